// Estimates of the memory that reading needs. The command checks them against the heap, through `heap`.

import { XmlError } from "@xmltwin/core";
import type { Chunks } from "./chunks.ts";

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

/** Does nothing until the command installs its own functions. */
export const heap: HeapGuard = { check() {}, watch: () => undefined };

export function tooBig(advice: string): XmlError {
  const reason = `this is too big to hold in memory; ${advice}; or raise Node's --max-old-space-size`;
  return new XmlError("limit", reason);
}

/** Throws unless the heap has room for this many more bytes. */
export function needRoom(bytes: number, advice: string): void {
  if (bytes > ALWAYS_FITS) heap.check(bytes, advice);
}

/** Throws unless a parser has room for the text, at `cost` bytes for each match of `tokens`. */
export function needRoomToParse(text: string, tokens: RegExp, cost: number, advice: string): void {
  if (text.length * cost < ALWAYS_FITS) return;
  let count = 0;
  for (tokens.lastIndex = 0; tokens.test(text); ) count++;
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
    all.push(Buffer.from(chunk));
  }
  return all;
}
