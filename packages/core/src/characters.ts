// The character classes of XML 1.0, fifth edition.

import { flatten } from "./strings.ts";

/** https://www.w3.org/TR/xml/#NT-NameStartChar, without the colon. For expressions with the `u` flag. */
export const LOCAL_NAME_START =
  "A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";
/** https://www.w3.org/TR/xml/#NT-NameChar, without the colon. */
export const LOCAL_NAME_PART = `\\u0300-\\u036F${LOCAL_NAME_START}\\-.0-9\\xB7\\u203F\\u2040`;
/** https://www.w3.org/TR/xml/#NT-Name */
export const NAME = `[:${LOCAL_NAME_START}][${LOCAL_NAME_PART}:]*`;

const WHOLE_NAME = new RegExp(`^${NAME}$`, "u");

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

/** https://www.w3.org/TR/xml-names/#NT-NCName */
export function isLocalName(text: string): boolean {
  return !text.includes(":") && WHOLE_NAME.test(text);
}

/** https://www.w3.org/TR/xml/#NT-Char */
export function isCharacter(code: number): boolean {
  if (code < 0x20) return code === 9 || code === 10 || code === 13;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

export function isHighSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xd800;
}

export function isLowSurrogate(code: number): boolean {
  return (code & 0xfc00) === 0xdc00;
}

/** Without the `u` flag this scans several times faster, but it also stops at surrogate pairs. */
const SUSPECT = /[^\t\n\r -\ud7ff\ue000-\ufffd]/g;

/** The index of the first character from `from` on that XML cannot hold, or -1. */
export function findIllegal(text: string, from = 0): number {
  SUSPECT.lastIndex = from;
  while (SUSPECT.test(text)) {
    const index = SUSPECT.lastIndex - 1;
    if (!isHighSurrogate(text.charCodeAt(index)) || !isLowSurrogate(text.charCodeAt(index + 1))) return index;
    SUSPECT.lastIndex++;
  }
  return -1;
}

/** Replaces each character that XML cannot hold. */
export function replaceIllegal(text: string, replace: (character: string) => string): string {
  return text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, replace);
}

/** `U+00E9` */
export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

export function describeIllegal(code: number): string {
  const kind = code < 0x20 ? "control character" : code < 0xe000 ? "lone surrogate" : "character";
  return `the ${kind} ${codePointName(code)} is not allowed in XML`;
}

/** https://www.w3.org/TR/xml/#NT-S */
function isSpace(code: number): boolean {
  return code <= 0x20 && (code === 0x20 || code === 10 || code === 9 || code === 13);
}

/** The index of the first character from `from` on that is not XML white space. */
export function skipSpace(text: string, from = 0): number {
  let index = from;
  while (index < text.length && isSpace(text.charCodeAt(index))) index++;
  return index;
}

/** The index at which the run of XML white space that ends at `from` begins, but not before `floor`. */
export function skipSpaceBack(text: string, from = text.length, floor = 0): number {
  let index = from;
  while (index > floor && isSpace(text.charCodeAt(index - 1))) index--;
  return index;
}

export function isBlank(text: string): boolean {
  return skipSpace(text) === text.length;
}

/** Trims XML's white space only. `String.prototype.trim` would also take U+00A0 and U+3000. */
export function trim(text: string): string {
  const start = skipSpace(text);
  const end = skipSpaceBack(text, text.length, start);
  return end - start === text.length ? text : text.slice(start, end);
}

/** https://www.w3.org/TR/xml/#sec-line-ends */
export function normalizeLineEnds(text: string): string {
  return flatten(text.replace(/\r\n?/g, "\n"));
}

/** The code point that `#65` or `#x41` stands for, legal or not; NaN for any other form. */
export function referencedCode(reference: string): number {
  if (/^#[0-9]+$/.test(reference)) return Number(reference.slice(1));
  return /^#x[0-9a-fA-F]+$/.test(reference) ? Number.parseInt(reference.slice(2), 16) : Number.NaN;
}

/**
 * The reference that is written for an ASCII character in text or, with `quote`, in an attribute value in
 * that quote. `undefined` if the character is written as it is, or if XML cannot hold it at all.
 */
export function referenceFor(code: number, quote?: string): string | undefined {
  const character = String.fromCharCode(code);
  if (character === "&") return "&amp;";
  if (character === "<") return "&lt;";
  if (character === ">") return "&gt;";
  if (character === quote) return quote === '"' ? "&quot;" : "&apos;";
  // A parser would turn a literal CR into LF, and any literal white space in an attribute into a space.
  return (quote ? "\t\n\r" : "\r").includes(character) ? `&#${code};` : undefined;
}
