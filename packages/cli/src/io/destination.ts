import { existsSync, lstatSync, readlinkSync, realpathSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { CommandError, Exit } from "../report.ts";
import { STDERR, STDOUT } from "./descriptor.ts";
import { identityOf, tryStat } from "./input.ts";

/** Where results go. It is plain data, so that a worker can be given it. */
export interface Destination {
  readonly file: string;
  /** The file behind any symbolic links, or a descriptor that is open already. */
  readonly target: string | number;
  /** The file that is written first. It is in the target's folder, so that renaming is atomic. A device or a pipe has none. */
  readonly temporary: string | undefined;
  readonly isCompressed: boolean;
}

const MAX_LINKS = 40;
const temporaries = new Set<string>();

/** Removes the temporary files at exit. Signals call `process.exit`, since by default they skip the exit handler. */
function cleanUpOnExit(): void {
  process.on("exit", () => {
    for (const temporary of temporaries) rmSync(temporary, { force: true });
  });
  for (const [signal, code] of Object.entries({ SIGINT: Exit.interrupted, SIGTERM: 143, SIGHUP: 129 })) {
    process.on(signal, () => process.exit(code));
  }
}

/** Follows links one at a time, since the last may dangle, and one on the way may name a descriptor. */
function targetOf(file: string): string | number {
  let path = file;
  for (let links = 0; links < MAX_LINKS; links++) {
    if (existsSync(dirname(path))) path = join(realpathSync.native(dirname(path)), basename(path));
    const [, descriptor, name] = /^\/(?:dev|proc\/\d+)\/fd\/(\d+)$|^\/dev\/std(out|err)$/.exec(path) ?? [];
    if (descriptor ?? name) return Number(descriptor ?? (name === "out" ? STDOUT : STDERR));
    if (!tryStat(() => lstatSync(path))?.isSymbolicLink()) return path;
    path = resolve(dirname(path), readlinkSync(path));
  }
  throw new CommandError("cannot be written: its symbolic links form a loop", file);
}

/** Call on the main thread, which removes the temporary file if the process ends early. */
export function destinationFor(file?: string, isCompressed = /\.gz$/i.test(file ?? "")): Destination {
  if (file === undefined || file === "-")
    return { file: "standard output", target: STDOUT, temporary: undefined, isCompressed: false };
  const target = targetOf(file);
  if (typeof target === "number" || tryStat(() => statSync(target))?.isFile() === false)
    return { file, target, temporary: undefined, isCompressed };
  const temporary = join(dirname(target), `.xmltwin-${process.pid}-${temporaries.size}.tmp`);
  if (temporaries.size === 0) cleanUpOnExit();
  temporaries.add(temporary);
  return { file, target, temporary, isCompressed };
}

/** Throws if the output is one of these inputs, so that a report cannot overwrite its subject. */
export function refuseToReplace(output: string | undefined, inputs: readonly (string | undefined)[]): void {
  const identity = output === undefined || output === "-" ? undefined : identityOf(output);
  if (identity && inputs.some((input) => input && identityOf(input) === identity))
    throw new CommandError("the output would replace this input; choose another name", output);
}
