// The output lies at the end of memory, which grows with it. An emitter reserves room before it writes.

import { BY_SCANNER, MAX_MEMORY, NO_MEMORY, PADDING, PAGE_SIZE } from "../src/abi.ts";
import type { Int } from "./memory.ts";
import { decline, setCount } from "./run.ts";

export let out: Int = 0;
let limit: Int = 0;
/** How far the output may go by what was reserved. Only assertions read it. */
let reserved: Int = 0;

export function beginRun(output: Int): void {
  out = reserved = output;
  limit = memory.size() * PAGE_SIZE - PADDING;
  setCount(0);
  decline(BY_SCANNER);
}

/** Takes back what was written after an address. */
export function rewind(to: Int): void {
  assert(to <= out);
  out = to;
}

function grow(length: Int): boolean {
  if (length > MAX_MEMORY - out || memory.grow((out + length - limit) / PAGE_SIZE + 16) < 0)
    return decline(NO_MEMORY);
  limit = memory.size() * PAGE_SIZE - PADDING;
  return true;
}

/** False if there is no room for this many more bytes. A few bytes of punctuation beyond them fit in the padding. */
export function reserve(length: Int): boolean {
  if (!ASC_NO_ASSERT) reserved = max(reserved, out + length);
  return length <= limit - out || grow(length);
}

function assertReserved(length: Int): void {
  assert(length >= 0 && out + length + 16 <= reserved + PADDING);
}

export function putByte(byte: Int): void {
  assertReserved(1);
  store<u8>(out++, byte);
}

export function putText(ascii: string): void {
  assertReserved(ascii.length);
  for (let index = 0; index < ascii.length; index++)
    store<u8>(out + index, load<u16>(changetype<usize>(ascii) + (index << 1)));
  out += ascii.length;
}

export function putSpan(start: Int, end: Int): void {
  assertReserved(end - start);
  let to = out;
  let at = start;
  do {
    v128.store(to, v128.load(at));
    to += 16;
    at += 16;
  } while (at < end);
  out += end - start;
}

/** Writes a code point as UTF-8. */
export function putCode(code: Int): void {
  const more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  putByte(more === 0 ? code : (0xff80 >> more) | (code >> (6 * more)));
  for (let shift = 6 * (more - 1); shift >= 0; shift -= 6) putByte(0x80 | ((code >> shift) & 0x3f));
}
