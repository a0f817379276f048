// The output lies at the end of memory, which grows with it. An emitter reserves room before it writes.

import type { Int } from "./memory.ts";

const PAGE_SHIFT: Int = 16;
/** Copies go 16 bytes at a time, and may pass their end by that much. It also holds an emitter's few bytes of punctuation. */
const SLACK: Int = 256;
const MAX_MEMORY: Int = 1 << 30;

export let out: Int = 0;
let limit: Int = 0;

export function setOut(at: Int): void {
  out = at;
  limit = (memory.size() << PAGE_SHIFT) - SLACK;
}

function grow(length: Int): boolean {
  if (length > MAX_MEMORY - out || memory.grow(((out + length - limit) >> PAGE_SHIFT) + 16) < 0) return false;
  setOut(out);
  return true;
}

/** False if there is no room for so many more bytes. */
export function reserve(length: Int): boolean {
  return length <= limit - out || grow(length);
}

export function putByte(byte: Int): void {
  store<u8>(out++, byte);
}

export function putText(ascii: string): void {
  for (let index = 0; index < ascii.length; index++)
    store<u8>(out + index, load<u16>(changetype<usize>(ascii) + (index << 1)));
  out += ascii.length;
}

export function putSpan(start: Int, end: Int): void {
  let to = out;
  let at = start;
  do {
    v128.store(to, v128.load(at));
    to += 16;
    at += 16;
  } while (at < end);
  out += end - start;
}

/** As UTF-8. */
export function putCode(code: Int): void {
  const more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  putByte(more === 0 ? code : (0xff80 >> more) | (code >> (6 * more)));
  for (let shift = 6 * (more - 1); shift >= 0; shift -= 6) putByte(0x80 | ((code >> shift) & 0x3f));
}
