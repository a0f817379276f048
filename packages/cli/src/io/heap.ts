// Node dies without a useful message when its heap runs out, so work that holds much data stops before that.

import { createRequire } from "node:module";
import type * as V8 from "node:v8";
import type * as Vm from "node:vm";
import { tooBig } from "@xmltwin/formats";

/** V8's limit includes its young generation, which cannot hold a large value. */
const YOUNG_GENERATION = 48 << 20;
/** Garbage is collected when this share of the heap is in use. */
const COLLECT_THRESHOLD = 0.75;
/** The work is refused if this share is still in use after that. */
const FAIL_THRESHOLD = 0.65;

/** Loads a module of Node synchronously, so that start-up does not pay for importing it. */
export function requireBuiltin<T>(name: string): T {
  return createRequire(process.execPath)(name);
}

let v8: typeof V8 | undefined;

function heapUsageWith(bytes: number): number {
  v8 ??= requireBuiltin<typeof V8>("node:v8");
  // The young objects count, since one collection may move them all to the old generation.
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return (used + bytes) / (limit - YOUNG_GENERATION);
}

/** Throws unless the heap has room for this many more bytes. */
export function checkHeap(bytes: number, advice: string): void {
  if (heapUsageWith(bytes) < COLLECT_THRESHOLD) return;
  v8?.setFlagsFromString("--expose-gc");
  requireBuiltin<typeof Vm>("node:vm").runInNewContext("gc()");
  if (heapUsageWith(bytes) > FAIL_THRESHOLD) throw tooBig(advice);
}

/** A `signal` for the library, which polls it as it works. Every `stride`th poll throws if the heap is nearly full. */
export function heapWatch(advice: string, stride = 1): AbortSignal {
  let calls = 0;
  const throwIfAborted = (): void => {
    if (++calls > 16 && calls % stride === 0) checkHeap(0, advice);
  };
  return Object.create({ aborted: false, throwIfAborted });
}
