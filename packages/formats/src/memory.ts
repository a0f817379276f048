// Estimates of the memory that reading needs. The command checks them against the heap, through `heap`.

import { XmlError } from "@xmltwin/core";

/** Less than this fits in any heap, so that a small job need not load the modules that can tell. */
const ALWAYS_FITS = 8 << 20;

const MAX_STRING_LENGTH = 500 << 20;

/** Does nothing until the command installs its own functions. `advice` tells the user how to need less memory. */
export const heap = {
  /** Throws unless the heap has room for this many more bytes. */
  check(_bytes: number, _advice: string): void {},
  /** A signal that throws, when it is polled, if the heap is nearly full. */
  watch: (_advice: string): AbortSignal | undefined => undefined,
};

export function tooBig(advice: string): XmlError {
  const reason = `this is too big to hold in memory; ${advice}; or raise Node's --max-old-space-size`;
  return new XmlError("limit", reason);
}

/** Throws unless the heap has room for this many more bytes. */
export function requireHeap(bytes: number, advice: string): void {
  if (bytes > ALWAYS_FITS) heap.check(bytes, advice);
}

/** Throws unless a parser has room for the text, at `cost` bytes for each match of `tokens`. */
export function requireHeapToParse(text: string, tokens: RegExp, cost: number, advice: string): void {
  if (text.length * cost < ALWAYS_FITS) return;
  let count = 0;
  for (tokens.lastIndex = 0; tokens.test(text); ) count++;
  requireHeap(2 * text.length + count * cost, advice);
}

/** Throws unless a text of this length can still be joined, and copied once. */
export function requireHeapToJoin(length: number, advice: string): void {
  if (length > MAX_STRING_LENGTH) throw tooBig(advice);
  requireHeap(2 * length, advice);
}
