import type { Stats } from "node:fs";
import { lstatSync, readlinkSync, realpathSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { CommandError, Exit } from "../report.ts";
import { STDERR, STDOUT } from "./descriptor.ts";
import { identityOf } from "./input.ts";

/** Where results go. It is plain data, so that a worker can be given it. */
export interface Destination {
  readonly file: string;
  /** The file behind any symbolic links, or a descriptor that is open already. */
  readonly target: string | number;
  /** Beside the target, so that renaming is atomic. A device or a pipe has none. */
  readonly temporary: string | undefined;
  readonly isCompressed: boolean;
}

export const STANDARD_OUTPUT: Destination = {
  file: "standard output",
  target: STDOUT,
  temporary: undefined,
  isCompressed: false,
};

const MAX_LINKS = 40;
const temporaries = new Set<string>();

/** A signal would end the process without the exit handler. */
function cleanUpOnExit(): void {
  process.on("exit", () => {
    for (const temporary of temporaries) rmSync(temporary, { force: true });
  });
  for (const [signal, code] of Object.entries({ SIGINT: Exit.interrupted, SIGTERM: 143, SIGHUP: 129 })) {
    process.on(signal, () => process.exit(code));
  }
}

export function statOf(file: string, stat: (file: string) => Stats = statSync): Stats | undefined {
  try {
    return stat(file);
  } catch {
    return undefined;
  }
}

/** Follows links one at a time, since the last may dangle, and one on the way may name a descriptor. */
function targetOf(file: string): string | number {
  let path = file;
  for (let links = 0; links < MAX_LINKS; links++) {
    if (statOf(dirname(path))) path = join(realpathSync.native(dirname(path)), basename(path));
    const [, descriptor, name] = /^\/(?:dev|proc\/\d+)\/fd\/(\d+)$|^\/dev\/std(out|err)$/.exec(path) ?? [];
    if (descriptor ?? name) return Number(descriptor ?? (name === "out" ? STDOUT : STDERR));
    if (!statOf(path, lstatSync)?.isSymbolicLink()) return path;
    path = resolve(dirname(path), readlinkSync(path));
  }
  throw new CommandError("cannot be written: its symbolic links form a loop", file);
}

/** Call on the main thread, which removes the temporary file if the process ends early. */
export function destinationFor(
  file: string | undefined,
  isCompressed = /\.gz$/i.test(file ?? ""),
): Destination {
  if (file === undefined || file === "-") return STANDARD_OUTPUT;
  const target = targetOf(file);
  if (typeof target === "number" || statOf(target)?.isFile() === false)
    return { file, target, temporary: undefined, isCompressed };
  const temporary = join(dirname(target), `.xmltwin-${process.pid}-${temporaries.size}.tmp`);
  if (temporaries.size === 0) cleanUpOnExit();
  temporaries.add(temporary);
  return { file, target, temporary, isCompressed };
}

/** For output that is about the inputs, and no new form of them. */
export function refuseToReplace(output: string | undefined, inputs: readonly (string | undefined)[]): void {
  const identity = output === undefined || output === "-" ? undefined : identityOf(output);
  if (
    identity !== undefined &&
    inputs.some((input) => input !== undefined && identityOf(input) === identity)
  ) {
    throw new CommandError("the output would replace this input; choose another name", output);
  }
}
