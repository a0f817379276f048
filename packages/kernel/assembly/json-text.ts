// XML's text as a JSON string.

import * as Char from "@xmltwin/scan/characters";
import { isSpace, referredCode, skipReference, skipSpaces } from "@xmltwin/scan/characters";
import * as Tape from "@xmltwin/scan/tape";
import { endAt, hasFlag, kindAt, linkAt, startAt } from "@xmltwin/scan/tape";
import { type Int, special, unit } from "./memory.ts";
import { out, putByte, putCode, putSpan, putText, rewind } from "./output.ts";

/** For trimming the text being written: whether leading blanks are still dropped, and where its last non-blank ends. */
let trimsStart = false;
let solidEnd: Int = 0;

function putCharacter(code: Int): void {
  if (!isSpace(code)) trimsStart = false;
  else if (trimsStart) return;
  if (code === Char.QUOTE || code === Char.BACKSLASH) putByte(Char.BACKSLASH);
  if (code >= Char.SPACE) putCode(code);
  else putText(code === Char.LINE_FEED ? "\\n" : code === Char.TAB ? "\\t" : "\\r");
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
    } else if (code === Char.AMPERSAND && kind !== Tape.CDATA) {
      putCharacter(referredCode(at));
      at = skipReference(at);
    } else {
      at += code === Char.RETURN && unit(at + 1) === Char.LINE_FEED ? 2 : 1;
      putCharacter(
        kind === Tape.ATTRIBUTE && code < Char.SPACE
          ? Char.SPACE
          : code === Char.RETURN
            ? Char.LINE_FEED
            : code,
      );
    }
  }
}

/** An attribute's value, or a text that is all of its element's. */
export function putString(entry: Int, trims: boolean): void {
  let start = startAt(entry);
  let end = endAt(entry);
  if (trims) {
    start = skipSpaces(start);
    while (isSpace(unit(end - 1))) end--;
  }
  putByte(Char.QUOTE);
  trimsStart = false;
  if (!hasFlag(entry, Tape.ENCODED | Tape.UNSAFE)) putSpan(start, end);
  else putEscaped(start, end, kindAt(entry), false);
  putByte(Char.QUOTE);
}

export function isSimpleText(entry: Int): boolean {
  return kindAt(entry) === Tape.TEXT && !hasFlag(entry, Tape.HIDES_SPACE);
}

/** All the text of an element whose content begins at `first`, joined. False, with nothing written, if it is empty. */
export function putJoinedText(open: Int, first: Int, trims: boolean): boolean {
  const before = out;
  let passed = endAt(open);
  putByte(Char.QUOTE);
  trimsStart = trims;
  solidEnd = out;
  for (let entry = first; entry <= linkAt(open); entry += Tape.ENTRY) {
    const kind = kindAt(entry);
    const start = startAt(entry);
    putEscaped(passed, start, Tape.TEXT, trims);
    if (kind === Tape.TEXT) putEscaped(start, endAt(entry), kind, trims);
    else if (kind === Tape.CDATA)
      putEscaped(start + "<![CDATA[".length, endAt(entry) - "]]>".length, kind, trims);
    else if (kind === Tape.OPEN) entry = linkAt(entry);
    passed = endAt(entry);
  }
  if (trims) rewind(solidEnd);
  const isEmpty = out === before + 1;
  putByte(Char.QUOTE);
  if (isEmpty) rewind(before);
  return !isEmpty;
}
