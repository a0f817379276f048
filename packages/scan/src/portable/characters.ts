import { type Int, unit } from "./memory.ts";

export const TAB: Int = 0x09;
export const LINE_FEED: Int = 0x0a;
export const RETURN: Int = 0x0d;
export const SPACE: Int = 0x20;
export const BANG: Int = 0x21;
export const QUOTE: Int = 0x22;
export const HASH: Int = 0x23;
export const AMPERSAND: Int = 0x26;
export const APOSTROPHE: Int = 0x27;
export const PLUS: Int = 0x2b;
export const COMMA: Int = 0x2c;
export const HYPHEN: Int = 0x2d;
export const PERIOD: Int = 0x2e;
export const SLASH: Int = 0x2f;
export const ZERO: Int = 0x30;
export const COLON: Int = 0x3a;
export const SEMICOLON: Int = 0x3b;
export const LESS_THAN: Int = 0x3c;
export const EQUALS: Int = 0x3d;
export const GREATER_THAN: Int = 0x3e;
export const OPEN_BRACKET: Int = 0x5b;
export const BACKSLASH: Int = 0x5c;
export const CLOSE_BRACKET: Int = 0x5d;
export const UNDERSCORE: Int = 0x5f;
export const OPEN_BRACE: Int = 0x7b;
export const CLOSE_BRACE: Int = 0x7d;
export const NON_ASCII: Int = 0x80;

const LOWER_A: Int = 0x61;
const LOWER_F: Int = 0x66;
const LOWER_Z: Int = 0x7a;
const LOWER_CASE: Int = 0x20;

export function isSpace(code: Int): boolean {
  return code === SPACE || code === LINE_FEED || code === TAB || code === RETURN;
}

export function skipSpaces(from: Int): Int {
  let at = from;
  for (let code = unit(at); code <= SPACE && isSpace(code); code = unit(at)) at++;
  return at;
}

export function isDigit(code: Int): boolean {
  return code >= ZERO && code < COLON;
}

/** -1 for anything but a hexadecimal digit. */
export function digitValue(code: Int): Int {
  const letter = code | LOWER_CASE;
  return isDigit(code) ? code - ZERO : letter >= LOWER_A && letter <= LOWER_F ? letter - LOWER_A + 10 : -1;
}

/** A name that holds more than ASCII is judged as a whole, once. */
export function mayBeInName(code: Int): boolean {
  const letter = code | LOWER_CASE;
  return (
    (letter >= LOWER_A && letter <= LOWER_Z) ||
    (code >= HYPHEN && code <= COLON && code !== SLASH) ||
    code === UNDERSCORE ||
    code >= NON_ASCII
  );
}

/** https://www.w3.org/TR/xml/#NT-Char */
export function isLegalCode(code: Int): boolean {
  if (code < SPACE) return isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

export function spells(at: Int, text: string): boolean {
  for (let index = 0; index < text.length; index++)
    if (unit(at + index) !== text.charCodeAt(index)) return false;
  return true;
}

/** The character that the reference at an "&" stands for; -1 unless it is predefined, or numeric and legal. */
export function referredCode(at: Int): Int {
  if (unit(at + 1) !== HASH) {
    if (spells(at + 1, "amp;")) return AMPERSAND;
    if (spells(at + 1, "lt;")) return LESS_THAN;
    if (spells(at + 1, "gt;")) return GREATER_THAN;
    return spells(at + 1, "quot;") ? QUOTE : spells(at + 1, "apos;") ? APOSTROPHE : -1;
  }
  const base: Int = spells(at + 2, "x") ? 16 : 10;
  let next = at + (base === 16 ? 3 : 2);
  let code: Int = 0;
  for (
    let digit = digitValue(unit(next));
    digit >= 0 && digit < base && next < at + 10;
    digit = digitValue(unit(++next))
  )
    code = code * base + digit;
  return unit(next) === SEMICOLON && isLegalCode(code) ? code : -1;
}

/** The unit after a reference that `referredCode` has accepted. */
export function skipReference(from: Int): Int {
  let at = from + 3;
  while (unit(at) !== SEMICOLON) at++;
  return at + 1;
}
