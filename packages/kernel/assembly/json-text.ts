// XML's text as a JSON string.

import {
  AMPERSAND,
  BACKSLASH,
  isSpace,
  LINE_FEED,
  QUOTE,
  RETURN,
  referredCode,
  SPACE,
  skipReference,
  skipSpaces,
  TAB,
} from "../../scan/src/portable/characters.ts";
import {
  ATTRIBUTE,
  CDATA,
  ENCODED,
  END,
  ENTRY,
  HIDES_SPACE,
  kindAt,
  LINK,
  OPEN,
  START,
  TEXT,
  UNSAFE,
} from "../../scan/src/portable/tape.ts";
import { type Int, special, unit, word } from "./memory.ts";
import { out, putByte, putCode, putSpan, putText, setOut } from "./output.ts";

/** No byte of the source becomes more than this many. */
export const MAX_GROWTH: Int = 2;

/** Where the text being written begins; and for trimming, whether it has begun, and where its last character that is not blank ends. */
let trimsStart = false;
let solidEnd: Int = 0;

function putCharacter(code: Int): void {
  if (!isSpace(code)) trimsStart = false;
  else if (trimsStart) return;
  if (code === QUOTE || code === BACKSLASH) putByte(BACKSLASH);
  if (code >= SPACE) putCode(code);
  else putText(code === LINE_FEED ? "\\n" : code === TAB ? "\\t" : "\\r");
  if (!isSpace(code)) solidEnd = out;
}

/** Decodes and escapes. With `trims` it keeps track of the blank ends, a character at a time. */
function putEscaped(start: Int, end: Int, kind: Int, trims: boolean): void {
  for (let at = start; at < end; ) {
    const run = trims ? 0 : min(ctz(i8x16.bitmask(special(v128.load(at))) | 0x10000), end - at);
    const code = unit(at);
    if (run > 0) {
      putSpan(at, at + run);
      at += run;
    } else if (code >= 0x80) {
      putByte(unit(at++));
      trimsStart = false;
      solidEnd = out;
    } else if (code === AMPERSAND && kind !== CDATA) {
      putCharacter(referredCode(at));
      at = skipReference(at);
    } else {
      at += code === RETURN && unit(at + 1) === LINE_FEED ? 2 : 1;
      putCharacter(kind === ATTRIBUTE && code < SPACE ? SPACE : code === RETURN ? LINE_FEED : code);
    }
  }
}

/** An attribute's value, or a text that is all of its element's. */
export function putString(entry: Int, trims: boolean): void {
  let start = word(entry + START);
  let end = word(entry + END);
  if (trims) {
    start = skipSpaces(start);
    while (isSpace(unit(end - 1))) end--;
  }
  putByte(QUOTE);
  trimsStart = false;
  if ((word(entry) & (ENCODED | UNSAFE)) === 0) putSpan(start, end);
  else putEscaped(start, end, kindAt(entry), false);
  putByte(QUOTE);
}

export function isSimpleText(entry: Int): boolean {
  return kindAt(entry) === TEXT && (word(entry) & HIDES_SPACE) === 0;
}

/** All the text of an element whose content begins at `first`, joined. False, with nothing written, if it is empty. */
export function putJoinedText(open: Int, first: Int, trims: boolean): boolean {
  const before = out;
  let passed = word(open + END);
  putByte(QUOTE);
  trimsStart = trims;
  solidEnd = out;
  for (let entry = first; entry <= word(open + LINK); entry += ENTRY) {
    const kind = kindAt(entry);
    const start = word(entry + START);
    putEscaped(passed, start, TEXT, trims);
    if (kind === TEXT) putEscaped(start, word(entry + END), kind, trims);
    else if (kind === CDATA)
      putEscaped(start + "<![CDATA[".length, word(entry + END) - "]]>".length, kind, trims);
    else if (kind === OPEN) entry = word(entry + LINK);
    passed = word(entry + END);
  }
  if (trims) setOut(solidEnd);
  const isEmpty = out === before + 1;
  putByte(QUOTE);
  if (isEmpty) setOut(before);
  return !isEmpty;
}
