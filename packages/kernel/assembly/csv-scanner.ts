// One row of CSV onto the tape, as an object whose names are the numbers of its columns, from 1.

import * as Char from "@xmltwin/scan/characters";
import * as Tape from "@xmltwin/scan/tape";
import { putEntry } from "@xmltwin/scan/tape";
import { type Int, legalLength, skipUntil, unit } from "./memory.ts";

let delimiter: Int = 0;
let width: Int = 0;
let emptyKind: Int = 0;

export function configureCsv(byte: Int, columns: Int, hasNulls: boolean): void {
  delimiter = byte;
  width = columns;
  emptyKind = hasNulls ? Tape.NULL : Tape.STRING;
}

/** Whether no character that begins with this byte is white space in Unicode. A blank row is left to the complete path. */
function isSurelySolid(byte: Int): boolean {
  return byte > Char.SPACE && byte !== 0xc2 && byte !== 0xef && (byte < 0xe1 || byte > 0xe3);
}

/** Returns where the row's line ends, or the complement of where it went wrong. */
export function scanCsv(from: Int): Int {
  let top = Tape.TAPE + Tape.ENTRY;
  let at = from;
  let isFilled = false;
  let holdsBreak = false;
  let holdsDelimiter = false;
  for (let column: Int = 1; column <= width; column++) {
    const isQuoted = unit(at) === Char.QUOTE;
    const start = isQuoted ? at + 1 : at;
    let flags: Int = 0;
    at = skipUntil(start, delimiter, Char.GREATER_THAN);
    for (
      let code = unit(at);
      isQuoted
        ? code !== Char.QUOTE || unit(at + 1) === Char.QUOTE
        : code !== delimiter && code !== Char.LINE_FEED && code !== Char.RETURN;
      code = unit(at)
    ) {
      if (code === Char.LINE_FEED || code === Char.RETURN) holdsBreak = true;
      else if ((code < Char.SPACE && code !== Char.TAB) || legalLength(at) === 0) return ~at;
      if (code === delimiter) holdsDelimiter = true;
      if (isQuoted && (code === Char.QUOTE || code === Char.RETURN)) flags |= Tape.ENCODED;
      if (code < Char.NON_ASCII && code !== Char.COMMA) flags |= Tape.UNSAFE;
      at = skipUntil(at + (isQuoted && code === Char.QUOTE ? 2 : 1), delimiter, Char.GREATER_THAN);
    }
    if (at > start && isSurelySolid(unit(start))) isFilled = true;
    top = putEntry(
      top,
      (column << Tape.NAME_SHIFT) | (at === start ? emptyKind : Tape.STRING) | flags,
      start,
      at,
      top + Tape.ENTRY,
    );
    if (isQuoted) at++;
    if (column < width && unit(at++) !== delimiter) return ~at;
  }
  putEntry(Tape.TAPE, Tape.OBJECT, from, at, top);
  // A quoted line break beside a quoted delimiter may be rows that stray quotes have joined.
  return isFilled && !(holdsBreak && holdsDelimiter) ? at : ~from;
}
