// Output goes straight to the descriptors. Node's streams do not notice a short write to a file, and are slow to load.

import { fstatSync, writeSync } from "node:fs";
import { highlight } from "./colour.ts";
import { tryStat } from "./input.ts";

export const STDOUT = 1;
export const STDERR = 2;

function streamOf(descriptor: number): NodeJS.WriteStream {
  return descriptor === STDOUT ? process.stdout : process.stderr;
}

export function isTerminal(descriptor: number): boolean {
  // The first test spares pipes and files the loading of the stream.
  return (
    tryStat(() => fstatSync(descriptor))?.isCharacterDevice() === true && streamOf(descriptor).isTTY === true
  );
}

export function wantsColour(descriptor: number): boolean {
  return !process.env.NO_COLOR && process.env.TERM !== "dumb" && isTerminal(descriptor);
}

/** Writes all of the chunk, or throws the system's error. */
export function writeAll(descriptor: number, chunk: string | Uint8Array): void {
  // A Windows console takes Unicode only through the stream.
  if (process.platform === "win32" && descriptor <= STDERR && isTerminal(descriptor)) {
    streamOf(descriptor).write(chunk);
    return;
  }
  const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      // Another process may have made a shared pipe non-blocking.
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Prints a message or help. Write errors are ignored, so that a closed pipe does not stop the work. */
export function say(text: string, descriptor = STDERR): void {
  try {
    writeAll(descriptor, descriptor === STDERR && wantsColour(STDERR) ? highlight(text, "message") : text);
  } catch {
    // There is nowhere left to report this.
  }
}
