// Running out of heap kills Node with no way to explain, so work that holds much stops before that.

import { createRequire } from "node:module";
import type * as V8 from "node:v8";
import type * as Vm from "node:vm";
import { XmlError } from "@xmltwin/core";
import { type Chunks, copyOf } from "./peek.ts";

/** Less than this fits in any heap, so that a small job need not load the modules that can tell. */
const ALWAYS_FITS = 8 << 20;
/** V8's limit includes its young generation, which cannot hold a large value. */
const YOUNG_GENERATION = 48 << 20;
const LONGEST_STRING = 500 << 20;
/** Garbage is collected at the first share of the heap, and the work is refused if the second is still in use. */
const CROWDED = 0.75;
const FULL = 0.65;

/** Loads a module of Node on first use, without waiting. */
export function builtin<T>(name: string): T {
  return createRequire(process.execPath)(name);
}

let v8: typeof V8 | undefined;

function shareUsedWith(bytes: number): number {
  v8 ??= builtin<typeof V8>("node:v8");
  // The young objects count, since one collection may move them all to the old generation.
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return (used + bytes) / (limit - YOUNG_GENERATION);
}

function tooBig(advice: string): XmlError {
  return new XmlError(
    "limit",
    `this is too big to hold in memory; ${advice}; or raise Node's --max-old-space-size`,
  );
}

function checkRoom(bytes: number, advice: string): void {
  if (shareUsedWith(bytes) < CROWDED) return;
  v8?.setFlagsFromString("--expose-gc");
  builtin<typeof Vm>("node:vm").runInNewContext("gc()");
  if (shareUsedWith(bytes) > FULL) throw tooBig(advice);
}

/** Throws unless the heap has room for this many more bytes. */
export function needRoom(bytes: number, advice: string): void {
  if (bytes > ALWAYS_FITS) checkRoom(bytes, advice);
}

/** Throws unless a parser has room for a text in which each of the `marks` may cost `cost` bytes. */
export function needRoomToParse(text: string, marks: RegExp, cost: number, advice: string): void {
  if (text.length * cost < ALWAYS_FITS) return;
  let count = 0;
  for (marks.lastIndex = 0; marks.test(text); ) count++;
  needRoom(2 * text.length + count * cost, advice);
}

/** For the library's `signal`, which it asks after each piece of work: it aborts when the heap is nearly full. Small pieces are counted in `stride`s. */
export function heapWatch(advice: string, stride = 1): AbortSignal {
  let calls = 0;
  const throwIfAborted = (): void => {
    if (++calls > 16 && calls % stride === 0) checkRoom(0, advice);
  };
  return Object.create({ aborted: false, throwIfAborted });
}

/** Throws unless a text of this length can still be joined, and copied once. */
export function needRoomToJoin(length: number, advice: string): void {
  if (length > LONGEST_STRING) throw tooBig(advice);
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
