// The scanner's memory in WebAssembly, where a unit is a byte of UTF-8, and its index is its address.
// This folder is AssemblyScript. It imports the scanner of the package scan, and this file stands in for the memory.ts there.

import { NAME_POOL, NAME_POOL_LENGTH, WORDS } from "../src/abi.ts";

export { NAME_POOL, NAME_POOL_LENGTH } from "../src/abi.ts";
export { admitName } from "./host.ts";

export type Int = i32;

let wordLimit: Int = 0;

export function setWordCount(count: Int): void {
  wordLimit = count;
}

export function wordCount(): Int {
  return wordLimit;
}

export function unit(at: Int): Int {
  return load<u8>(at);
}

export function setUnit(at: Int, value: Int): void {
  assert(at >= NAME_POOL && at < NAME_POOL + NAME_POOL_LENGTH);
  store<u8>(at, value);
}

export function word(index: Int): Int {
  assert(u32(index) < u32(wordLimit));
  return load<i32>(index << 2, WORDS);
}

export function setWord(index: Int, value: Int): void {
  assert(u32(index) < u32(wordLimit));
  store<i32>(index << 2, value, WORDS);
}

export function areSame(first: Int, second: Int, length: Int): boolean {
  let index: Int = 0;
  for (; index + 8 <= length; index += 8)
    if (load<u64>(first + index) !== load<u64>(second + index)) return false;
  const difference = load<u64>(first + index) ^ load<u64>(second + index);
  return i32(ctz(difference) >> 3) >= length - index;
}

/** Marks the bytes that equal a code. */
export function equal(bytes: v128, code: Int): v128 {
  return i8x16.eq(bytes, i8x16.splat(i8(code)));
}

/** The first byte of U+F000 to U+FFFF, among which are the two that XML does not allow. */
export const SUSPECT: Int = 0xef;

/** Marks controls, `SUSPECT`, and the three characters that both XML and JSON treat specially. */
export function special(bytes: v128): v128 {
  const marks = v128.or(
    v128.or(equal(bytes, 0x22), equal(bytes, 0x26)),
    v128.or(equal(bytes, 0x3c), equal(bytes, 0x5c)),
  );
  return v128.or(marks, v128.or(i8x16.lt_u(bytes, i8x16.splat(0x20)), equal(bytes, SUSPECT)));
}

/** The first byte from `from` on that is `special`, or one of two others. */
export function skipUntil(from: Int, one: Int, other: Int): Int {
  let at = from - 16;
  let marks: Int = 0;
  while (marks === 0) {
    at += 16;
    const bytes = v128.load(at);
    marks = i8x16.bitmask(v128.or(special(bytes), v128.or(equal(bytes, one), equal(bytes, other))));
  }
  return at + ctz(marks);
}

export function skipPlain(from: Int): Int {
  return skipUntil(from, 0x27, 0x5d);
}

/** The input is known to be valid UTF-8, so it can be passed over one byte at a time. */
export function legalLength(at: Int): Int {
  return unit(at) === SUSPECT && unit(at + 1) === 0xbf && unit(at + 2) >= 0xbe ? 0 : 1;
}
