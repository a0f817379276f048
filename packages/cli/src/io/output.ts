import {
  closeSync,
  fchmodSync,
  fchownSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { CommandError, systemFault } from "../report.ts";

export type Output = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

/** A file to write. It is plain data, so that a worker can be given it. */
export interface Destination {
  readonly file: string;
  /** The file behind any symbolic link. */
  readonly target: string;
  /** Beside the target, so that renaming is atomic. A device or a pipe has none. */
  readonly temporary: string | undefined;
  readonly isCompressed: boolean;
}

const temporaries = new Set<string>();

/** A signal would end the process without the exit handler. */
function cleanUpOnExit(): void {
  process.on("exit", () => {
    for (const temporary of temporaries) rmSync(temporary, { force: true });
  });
  for (const [signal, code] of [
    ["SIGINT", 130],
    ["SIGTERM", 143],
    ["SIGHUP", 129],
  ] as const) {
    process.on(signal, () => process.exit(code));
  }
}

function statOf(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}

/** Call on the main thread, which removes the temporary file if the process ends early. */
export function destinationFor(
  file: string | undefined,
  isCompressed = /\.gz$/i.test(file ?? ""),
): Destination | undefined {
  if (file === undefined || file === "-") return undefined;
  const stats = statOf(file);
  if (stats && !stats.isFile()) return { file, target: file, temporary: undefined, isCompressed };
  const target = stats ? realpathSync(file) : file;
  const temporary = join(dirname(target), `.xmltwin-${process.pid}-${temporaries.size}.tmp`);
  if (temporaries.size === 0) cleanUpOnExit();
  temporaries.add(temporary);
  return { file, target, temporary, isCompressed };
}

async function compressed(output: Output): Promise<Output> {
  const [{ createGzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  return pipeline(output, createGzip(), () => {});
}

function copyPermissions(descriptor: number, { mode, uid, gid }: Stats): void {
  try {
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only a privileged user can give a file away; the mode still applies.
  }
  fchmodSync(descriptor, mode & 0o7777);
}

async function writeFile(
  output: Output,
  { file, target, temporary, isCompressed }: Destination,
): Promise<void> {
  const attempt = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw new CommandError(`cannot be written: ${systemFault(error)}`, file);
    }
  };
  const descriptor = attempt(() => openSync(temporary ?? target, temporary ? "wx" : "w"));
  try {
    try {
      const old = temporary && statOf(target);
      if (old) attempt(() => copyPermissions(descriptor, old));
      for await (const chunk of isCompressed ? await compressed(output) : output)
        attempt(() => writeFileSync(descriptor, chunk));
    } finally {
      closeSync(descriptor);
    }
    if (temporary) attempt(() => renameSync(temporary, target));
  } finally {
    if (temporary) rmSync(temporary, { force: true });
  }
}

async function writeStdout(output: Output): Promise<void> {
  const { stdout } = process;
  if (stdout.listenerCount("error") === 0) {
    stdout.on("error", (error: NodeJS.ErrnoException) => {
      // The reader has all that it wants, as with `| head`.
      if (error.code === "EPIPE") process.exit();
      process.stderr.write(`xmltwin: standard output cannot be written: ${systemFault(error)}\n`);
      process.exit(2);
    });
  }
  for await (const chunk of output) {
    if (!stdout.write(chunk)) await new Promise((resolve) => stdout.once("drain", resolve));
  }
}

/** Writes to standard output, or to a file that appears whole or not at all. */
export function writeOutput(output: Output, destination: Destination | undefined): Promise<void> {
  return destination ? writeFile(output, destination) : writeStdout(output);
}
