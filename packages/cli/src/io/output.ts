import fs from "node:fs";
import { CommandError, systemFault } from "../report.ts";
import { createHighlighter } from "./colour.ts";
import { STDOUT, wantsColour, writeAll } from "./descriptor.ts";
import type { Destination } from "./destination.ts";
import { type Output, throughZlib, tryStat } from "./input.ts";
import { type Monitor, warn } from "./monitor.ts";

/** Reports a failure of the action as a failure to write the destination. */
function guardWrite<T>({ file }: Destination, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new CommandError(`cannot be written: ${systemFault(error)}`, file);
  }
}

/** Gives the new file the old one's owner and mode. Renaming would replace even a read-only file, so that is refused here. */
function inheritPermissions(descriptor: number, target: string, { mode, uid, gid }: fs.Stats): void {
  if ((mode & 0o222) === 0) throw new Error("it is read-only");
  fs.accessSync(target, fs.constants.W_OK);
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only a privileged user can give a file away; the mode still applies.
  }
  fs.fchmodSync(descriptor, mode & 0o7777);
}

/** Returns false if the reader has closed the pipe, as `head` does. */
function tryWrite(descriptor: number, chunk: string | Uint8Array): boolean {
  try {
    writeAll(descriptor, chunk);
    return true;
  } catch (error) {
    if (/^(EPIPE|ECONNRESET)$/.test((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw error;
  }
}

async function writeChunks(
  output: Output,
  descriptor: number,
  destination: Destination,
  mustFinish: boolean,
): Promise<void> {
  const { isCompressed } = destination;
  const highlight =
    descriptor === STDOUT && !isCompressed && wantsColour(STDOUT) ? createHighlighter() : undefined;
  let isOpen = true;
  for await (const chunk of isCompressed ? throughZlib("createGzip", output) : output) {
    isOpen &&= guardWrite(destination, () => tryWrite(descriptor, highlight?.(chunk) ?? chunk));
    if (!isOpen && !mustFinish) return;
  }
}

/**
 * Writes the output, and returns the function that commits it. Until then, an existing file is unchanged.
 * With `mustFinish`, the output is computed to its end even after a pipe has closed, since the exit code depends on it.
 */
export async function stageOutput(
  output: Output,
  destination: Destination,
  monitor: Monitor,
  mustFinish = false,
): Promise<() => void> {
  const { file, target, temporary } = destination;
  if (typeof target === "number") {
    await writeChunks(output, target, destination, mustFinish);
    return () => {};
  }
  const old = temporary === undefined ? undefined : tryStat(() => fs.statSync(target));
  const descriptor = guardWrite(destination, () => fs.openSync(temporary ?? target, temporary ? "wx" : "w"));
  try {
    if (old) guardWrite(destination, () => inheritPermissions(descriptor, target, old));
    await writeChunks(output, descriptor, destination, mustFinish);
    // Signals that came during synchronous work are handled between these two turns of the event loop.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
  } catch (error) {
    if (temporary) fs.rmSync(temporary, { force: true });
    throw error;
  } finally {
    guardWrite(destination, () => fs.closeSync(descriptor));
  }
  return () => {
    if (temporary) guardWrite(destination, () => fs.renameSync(temporary, target));
    if (old && old.nlink > 1)
      warn(monitor, file, "this file was replaced, so its other hard links keep the old content");
  };
}

/** Writes to a descriptor, or to a file that appears whole or not at all. */
export async function writeOutput(...args: Parameters<typeof stageOutput>): Promise<void> {
  const commit = await stageOutput(...args);
  commit();
}
