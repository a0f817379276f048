// One row of CSV onto the tape, as an object whose names are the numbers of its columns, from 1.

import {
  COMMA,
  GREATER_THAN,
  LINE_FEED,
  NON_ASCII,
  QUOTE,
  RETURN,
  SPACE,
  TAB,
} from "../../scan/src/portable/characters.ts";
import {
  ENCODED,
  ENTRY,
  NAME_SHIFT,
  NULL,
  OBJECT,
  putEntry,
  STRING,
  TAPE,
  UNSAFE,
} from "../../scan/src/portable/tape.ts";
import { type Int, legalLength, skipUntil, unit } from "./memory.ts";

let delimiter: Int = 0;
let width: Int = 0;
let emptyKind: Int = 0;

export function configureCsv(byte: Int, columns: Int, hasNulls: boolean): void {
  delimiter = byte;
  width = columns;
  emptyKind = hasNulls ? NULL : STRING;
}

/** Whether no character that begins with this byte is white space in Unicode. A blank row is left to the complete path. */
function isSurelySolid(byte: Int): boolean {
  return byte > SPACE && byte !== 0xc2 && byte !== 0xef && (byte < 0xe1 || byte > 0xe3);
}

/** Returns where the row's line ends, or the complement of where it went wrong. */
export function scanCsv(from: Int): Int {
  let top = TAPE + ENTRY;
  let at = from;
  let isFilled = false;
  let holdsBreak = false;
  let holdsDelimiter = false;
  for (let column: Int = 1; column <= width; column++) {
    const isQuoted = unit(at) === QUOTE;
    const start = isQuoted ? at + 1 : at;
    let flags: Int = 0;
    at = skipUntil(start, delimiter, GREATER_THAN);
    for (
      let code = unit(at);
      isQuoted
        ? code !== QUOTE || unit(at + 1) === QUOTE
        : code !== delimiter && code !== LINE_FEED && code !== RETURN;
      code = unit(at)
    ) {
      if (code === LINE_FEED || code === RETURN) holdsBreak = true;
      else if ((code < SPACE && code !== TAB) || legalLength(at) === 0) return ~at;
      if (code === delimiter) holdsDelimiter = true;
      if (isQuoted && (code === QUOTE || code === RETURN)) flags |= ENCODED;
      if (code < NON_ASCII && code !== COMMA) flags |= UNSAFE;
      at = skipUntil(at + (isQuoted && code === QUOTE ? 2 : 1), delimiter, GREATER_THAN);
    }
    if (at > start && isSurelySolid(unit(start))) isFilled = true;
    top = putEntry(
      top,
      (column << NAME_SHIFT) | (at === start ? emptyKind : STRING) | flags,
      start,
      at,
      top + ENTRY,
    );
    if (isQuoted) at++;
    if (column < width && unit(at++) !== delimiter) return ~at;
  }
  putEntry(TAPE, OBJECT, from, at, top);
  // A quoted line break beside a quoted delimiter may be rows that stray quotes have joined.
  return isFilled && !(holdsBreak && holdsDelimiter) ? at : ~from;
}
