// Running out of heap kills Node with no way to explain, so whole-file work stops before that.

import { CommandError } from "../report.ts";
import type { Chunks } from "./input.ts";

/** Less than this fits in any heap. */
const ALWAYS_FITS = 1 << 20;
/** V8's limit includes its young generation, which cannot hold a large value. */
const YOUNG_GENERATION = 48 << 20;
const LONGEST_STRING = 500 << 20;
const USABLE_SHARE = 0.6;

async function heap(): Promise<{ used: number; size: number }> {
  const { getHeapSpaceStatistics, getHeapStatistics } = await import("node:v8");
  const old = getHeapSpaceStatistics().filter((space) => !space.space_name.startsWith("new_"));
  return {
    used: old.reduce((sum, space) => sum + space.space_used_size, 0),
    size: getHeapStatistics().heap_size_limit - YOUNG_GENERATION,
  };
}

function tooBig(advice: string): CommandError {
  return new CommandError(
    `this is too big to hold in memory; ${advice}, or raise Node's --max-old-space-size`,
  );
}

/** Passes chunks on for as long as what is built from them leaves room in the heap. */
export async function* whileItFits(chunks: Chunks, advice: string): AsyncGenerator<Uint8Array, void> {
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    const { used, size } = length > ALWAYS_FITS ? await heap() : { used: 0, size: 0 };
    if (used > USABLE_SHARE * size) throw tooBig(advice);
    yield chunk;
  }
}

/** All the chunks, for work that needs about `growth` times their size in the heap. */
export async function gather<T extends string | Uint8Array>(
  chunks: AsyncIterable<T>,
  growth: number,
  advice: string,
): Promise<T[]> {
  const all: T[] = [];
  let length = 0;
  let most: number | undefined;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > ALWAYS_FITS) most ??= Math.min((await heap()).size / growth, LONGEST_STRING);
    if (length > (most ?? Infinity)) throw tooBig(advice);
    all.push(chunk);
  }
  return all;
}

export async function gatherBytes(chunks: Chunks, growth: number): Promise<Uint8Array> {
  return Buffer.concat(await gather(chunks, growth, "split it with xmltwin parse --item-depth"));
}
