// What reading a format costs in memory. Whether the heap has that much room is for the command to say.

import { XmlError } from "@xmltwin/core";
import { type Chunks, copyOf } from "./peek.ts";

/** Less than this fits in any heap, so that a small job need not load the modules that can tell. */
const ALWAYS_FITS = 8 << 20;

const MAX_STRING_LENGTH = 500 << 20;

/** `advice` tells the user how to need less memory. */
export interface HeapGuard {
  /** Throws unless the heap has room for this many more bytes. */
  check(bytes: number, advice: string): void;
  /** A signal that throws, when it is polled, if the heap is nearly full. */
  watch(advice: string): AbortSignal | undefined;
}

/** Unguarded until the command fills it in. */
export const heap: HeapGuard = { check() {}, watch: () => undefined };

export function tooBig(advice: string): XmlError {
  return new XmlError(
    "limit",
    `this is too big to hold in memory; ${advice}; or raise Node's --max-old-space-size`,
  );
}

/** Throws unless the heap has room for this many more bytes. */
export function needRoom(bytes: number, advice: string): void {
  if (bytes > ALWAYS_FITS) heap.check(bytes, advice);
}

/** Throws unless a parser has room for a text in which each of the `marks` may cost `cost` bytes. */
export function needRoomToParse(text: string, marks: RegExp, cost: number, advice: string): void {
  if (text.length * cost < ALWAYS_FITS) return;
  let count = 0;
  for (marks.lastIndex = 0; marks.test(text); ) count++;
  needRoom(2 * text.length + count * cost, advice);
}

/** Throws unless a text of this length can still be joined, and copied once. */
export function needRoomToJoin(length: number, advice: string): void {
  if (length > MAX_STRING_LENGTH) throw tooBig(advice);
  needRoom(2 * length, advice);
}

export async function gather(chunks: Chunks, advice: string): Promise<Uint8Array[]> {
  const all: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    needRoomToJoin(length, advice);
    all.push(copyOf(chunk));
  }
  return all;
}
