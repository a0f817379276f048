// What the host learns of a run, beside where it stopped.

import { equal, type Int } from "./memory.ts";

/** How many records it wrote. */
export let count: Int = 0;

export function setCount(records: Int): void {
  count = records;
}

/** Why it declined a record, as one of the codes in abi.ts. */
export let reason: Int = 0;

/** Records the reason for a decline. The result is always false, so that an emitter can return it. */
export function decline(why: Int): boolean {
  reason = why;
  return false;
}

/** Counts for the span that was measured last: line breaks, characters, and surrogate pairs in UTF-16. */
export let breaks: Int = 0;
export let characters: Int = 0;
export let pairs: Int = 0;

export function measure(start: Int, end: Int): void {
  let lines: Int = 0;
  let following: Int = 0;
  let long: Int = 0;
  for (let at = start; at < end; at += 16) {
    const bytes = v128.load(at);
    const inside = end - at >= 16 ? 0xffff : (1 << (end - at)) - 1;
    const isLoneReturn = v128.andnot(equal(bytes, 0x0d), equal(v128.load(at + 1), 0x0a));
    lines += popcnt(i8x16.bitmask(v128.or(equal(bytes, 0x0a), isLoneReturn)) & inside);
    if (i8x16.bitmask(bytes) === 0) continue;
    following += popcnt(i8x16.bitmask(i8x16.lt_s(bytes, i8x16.splat(i8(0xc0)))) & inside);
    long += popcnt(i8x16.bitmask(i8x16.ge_u(bytes, i8x16.splat(i8(0xf0)))) & inside);
  }
  breaks = lines;
  characters = end - start - following;
  pairs = long;
}
