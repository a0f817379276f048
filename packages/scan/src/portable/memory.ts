// The scanner's memory in JavaScript, where a unit is a UTF-16 code unit. When the files of this folder
// are compiled to WebAssembly, assembly/memory.ts stands in for this one, and a unit is a byte of UTF-8.

import { intern, isHighSurrogate, isLowSurrogate, isName } from "@xmltwin/core";

export type Int = number;

export const INPUT_LENGTH = 1 << 15;
/** The unit at which the spellings of names are kept, past the input and the zeros that end it. */
export const NAME_POOL: Int = INPUT_LENGTH + 16;
export const NAME_POOL_LENGTH: Int = 1 << 15;
const WORD_COUNT = 1 << 17;

export const units = /* @__PURE__ */ new Uint16Array(NAME_POOL + NAME_POOL_LENGTH);
export const words = /* @__PURE__ */ new Int32Array(WORD_COUNT);
/** The spelling of each name, by its number. */
export const names: string[] = [""];

export function unit(at: Int): Int {
  return units[at] as Int;
}

export function setUnit(at: Int, value: Int): void {
  units[at] = value;
}

export function word(index: Int): Int {
  return words[index] as Int;
}

export function setWord(index: Int, value: Int): void {
  words[index] = value;
}

export function wordCount(): Int {
  return WORD_COUNT;
}

export function areSame(first: Int, second: Int, length: Int): boolean {
  const all = units;
  for (let index = 0; index < length; index++) if (all[first + index] !== all[second + index]) return false;
  return true;
}

/** For each code unit below "^": whether the scan of a text has to stop at it. */
const STOPS = /* @__PURE__ */ Uint8Array.from({ length: 0x5e }, (_, code) =>
  Number(code < 0x20 || "<&\"']".includes(String.fromCharCode(code))),
);

/** The first unit from `from` on that is a control, markup, a quote, "]", or may be illegal. */
export function skipPlain(from: Int): Int {
  const all = units;
  const stops = STOPS;
  let at = from;
  for (let code = all[at] as Int; code < 0x5e ? stops[code] === 0 : code < 0xd800; ) code = all[++at] as Int;
  return at;
}

/** The length in units of a character beyond ASCII; 0 if XML does not allow it. */
export function legalLength(at: Int): Int {
  const code = unit(at);
  if (isHighSurrogate(code)) return isLowSurrogate(unit(at + 1)) ? 2 : 0;
  return isLowSurrogate(code) || code >= 0xfffe ? 0 : 1;
}

/** Takes note of a new name, and says whether it is legal. */
export function admitName(name: Int, start: Int, end: Int): boolean {
  names[name] = intern(String.fromCharCode(...units.subarray(start, end)));
  return isName(names[name]);
}
