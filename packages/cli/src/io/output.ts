import type { Stats } from "node:fs";
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  openSync,
  renameSync,
  rmSync,
} from "node:fs";
import { CommandError, systemFault } from "../report.ts";
import { painter } from "./colour.ts";
import { STDOUT, wantsColour, writeAll } from "./descriptor.ts";
import { type Destination, statOf } from "./destination.ts";
import { copiesOf } from "./input.ts";
import { type Monitor, warn } from "./monitor.ts";

export type Output = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

async function compressed(output: Output): Promise<Output> {
  const [{ createGzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  return pipeline(copiesOf(output), createGzip(), () => {});
}

function attempt<T>({ file }: Destination, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new CommandError(`cannot be written: ${systemFault(error)}`, file);
  }
}

/** Renaming needs only the folder's permission, so the file's own is checked here. */
function takeOver(descriptor: number, target: string, { mode, uid, gid }: Stats): void {
  if ((mode & 0o222) === 0) throw new Error("it is read-only");
  accessSync(target, constants.W_OK);
  try {
    fchownSync(descriptor, uid, gid);
  } catch {
    // Only a privileged user can give a file away; the mode still applies.
  }
  fchmodSync(descriptor, mode & 0o7777);
}

/** False if the reader has all that it wants, as with `| head`. */
function send(descriptor: number, chunk: string | Uint8Array): boolean {
  try {
    writeAll(descriptor, chunk);
    return true;
  } catch (error) {
    if (/^(EPIPE|ECONNRESET)$/.test((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}

async function pour(
  output: Output,
  descriptor: number,
  destination: Destination,
  finishes: boolean,
): Promise<void> {
  let isRead = true;
  const isColoured = descriptor === STDOUT && !destination.isCompressed && wantsColour(STDOUT);
  const paint = isColoured ? painter() : undefined;
  for await (const chunk of destination.isCompressed ? await compressed(output) : output) {
    isRead &&= attempt(destination, () => send(descriptor, paint?.(chunk) ?? chunk));
    if (!isRead && !finishes) return;
  }
}

/**
 * Writes all but the last step, which is returned: until then, a file that is to be replaced is as it was.
 * With `finishes`, the output is worked out to its end even if nobody reads it, since the exit code depends on it.
 */
export async function stageOutput(
  output: Output,
  destination: Destination,
  monitor: Monitor,
  finishes = false,
): Promise<() => void> {
  const { file, target, temporary } = destination;
  if (typeof target === "number") {
    await pour(output, target, destination, finishes);
    return () => {};
  }
  const old = temporary === undefined ? undefined : statOf(target);
  const descriptor = attempt(destination, () => openSync(temporary ?? target, temporary ? "wx" : "w"));
  try {
    if (old) attempt(destination, () => takeOver(descriptor, target, old));
    await pour(output, descriptor, destination, finishes);
    // Signals that came during synchronous work are handled between these two turns of the event loop.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    throw error;
  } finally {
    attempt(destination, () => closeSync(descriptor));
  }
  return () => {
    if (temporary) attempt(destination, () => renameSync(temporary, target));
    if (old && old.nlink > 1)
      warn(monitor, file, "this file was replaced, so its other hard links keep the old content");
  };
}

/** Writes to a descriptor, or to a file that appears whole or not at all. */
export async function writeOutput(
  output: Output,
  destination: Destination,
  monitor: Monitor,
  finishes = false,
): Promise<void> {
  (await stageOutput(output, destination, monitor, finishes))();
}
