// One JSON value onto the tape. Each function returns where its part ends, or the complement of where it went wrong.

import * as Char from "@xmltwin/scan/characters";
import { digitValue, isDigit, isLegalCode, skipSpaces, spells } from "@xmltwin/scan/characters";
import { FIRST_CHILD, fieldOf, lengthOf, NEXT_SIBLING, numberOf, standsAt } from "@xmltwin/scan/names";
import * as Tape from "@xmltwin/scan/tape";
import { hasRoom, putEntry } from "@xmltwin/scan/tape";
import { type Int, legalLength, setWord, skipUntil, unit, word } from "./memory.ts";

let top: Int = 0;

function hexAt(at: Int): Int {
  return (
    (digitValue(unit(at)) << 12) |
    (digitValue(unit(at + 1)) << 8) |
    (digitValue(unit(at + 2)) << 4) |
    digitValue(unit(at + 3))
  );
}

/** The character that the escape at a backslash stands for; negative unless XML can hold it. */
export function escapedCode(at: Int): Int {
  const letter = unit(at + 1);
  if (letter === Char.QUOTE || letter === Char.BACKSLASH || letter === Char.SLASH) return letter;
  if (!spells(at + 1, "u"))
    return spells(at + 1, "n")
      ? Char.LINE_FEED
      : spells(at + 1, "t")
        ? Char.TAB
        : spells(at + 1, "r")
          ? Char.RETURN
          : -1;
  const code = hexAt(at + 2);
  if (code >> 10 !== 0xd800 >> 10) return isLegalCode(code) ? code : -1;
  const low = spells(at + 6, "\\u") ? hexAt(at + 8) : -1;
  return low >> 10 === 0xdc00 >> 10 ? 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff) : -1;
}

export function escapeLength(at: Int, code: Int): Int {
  return !spells(at + 1, "u") ? 2 : code > 0xffff ? 12 : 6;
}

function readString(opening: Int, head: Int): Int {
  let flags: Int = 0;
  let at = skipUntil(opening + 1, Char.GREATER_THAN, Char.GREATER_THAN);
  for (let code = unit(at); code !== Char.QUOTE; code = unit(at)) {
    const escaped = code === Char.BACKSLASH ? escapedCode(at) : 0;
    if (escaped < 0 || code < Char.SPACE || legalLength(at) === 0) return ~at;
    if (code < Char.NON_ASCII) flags |= code === Char.BACKSLASH ? Tape.ENCODED : Tape.UNSAFE;
    at = skipUntil(
      at + (code === Char.BACKSLASH ? escapeLength(at, escaped) : 1),
      Char.GREATER_THAN,
      Char.GREATER_THAN,
    );
  }
  top = putEntry(top, head | Tape.STRING | flags, opening + 1, at, top + Tape.ENTRY);
  return at + 1;
}

/** Passes over one or more digits. */
function skipDigits(from: Int): Int {
  let at = from;
  while (isDigit(unit(at))) at++;
  return at > from ? at : ~at;
}

function readNumber(start: Int, head: Int): Int {
  let at = unit(start) === Char.HYPHEN ? start + 1 : start;
  at = unit(at) === Char.ZERO ? at + 1 : skipDigits(at);
  const whole = at;
  if (at >= 0 && unit(at) === Char.PERIOD) at = skipDigits(at + 1);
  if (at >= 0 && (unit(at) | 0x20) === "e".charCodeAt(0))
    at = skipDigits(unit(at + 1) === Char.PLUS || unit(at + 1) === Char.HYPHEN ? at + 2 : at + 1);
  if (at >= 0)
    top = putEntry(top, head | (at === whole ? Tape.INTEGER : Tape.FLOAT), start, at, top + Tape.ENTRY);
  return at;
}

/** The number of the key that begins after a quote; 0 for one with an escape in it. `guess` is the word that holds the likely one. */
function readKey(start: Int, guess: Int): Int {
  const likely = word(guess);
  if (likely !== 0 && standsAt(likely, start) && unit(start + lengthOf(likely)) === Char.QUOTE) return likely;
  let end = start;
  while (unit(end) !== Char.QUOTE && unit(end) !== Char.BACKSLASH && unit(end) >= Char.SPACE) end++;
  setWord(guess, unit(end) === Char.QUOTE ? numberOf(start, end) : 0);
  return word(guess);
}

/** `place` is the nearest key around the value, which helps to guess the first key inside it. */
function readContainer(opening: Int, head: Int, place: Int, depth: Int): Int {
  const isObject = unit(opening) === Char.OPEN_BRACE;
  const closer = isObject ? Char.CLOSE_BRACE : Char.CLOSE_BRACKET;
  const entry = top;
  let guess = fieldOf(place, FIRST_CHILD);
  let at = skipSpaces(opening + 1);
  top = putEntry(top, head | (isObject ? Tape.OBJECT : Tape.ARRAY), opening, opening, 0);
  for (let hasMore = unit(at) !== closer; hasMore; ) {
    let key: Int = 0;
    if (isObject) {
      key = unit(at) === Char.QUOTE ? readKey(at + 1, guess) : 0;
      if (key === 0) return ~at;
      guess = fieldOf(key, NEXT_SIBLING);
      at = skipSpaces(at + lengthOf(key) + 2);
      if (unit(at++) !== Char.COLON) return ~at;
    }
    at = readValue(skipSpaces(at), key << Tape.NAME_SHIFT, isObject ? key : place, depth - 1);
    if (at < 0) return at;
    at = skipSpaces(at);
    hasMore = unit(at) === Char.COMMA;
    if (hasMore) at = skipSpaces(at + 1);
    else if (unit(at) !== closer) return ~at;
  }
  setWord(entry + Tape.LINK, top);
  return at + 1;
}

function readValue(at: Int, head: Int, place: Int, depth: Int): Int {
  const code = unit(at);
  if (depth <= 0 || !hasRoom(top, 1)) return ~at;
  if (code === Char.QUOTE) return readString(at, head);
  if (code === Char.OPEN_BRACE || code === Char.OPEN_BRACKET) return readContainer(at, head, place, depth);
  if (isDigit(code) || code === Char.HYPHEN) return readNumber(at, head);
  const isNull = spells(at, "null");
  const end = at + (isNull || spells(at, "true") ? 4 : spells(at, "false") ? 5 : 0);
  top = putEntry(top, head | (isNull ? Tape.NULL : Tape.BOOLEAN), at, isNull ? at : end, top + Tape.ENTRY);
  return end > at ? end : ~at;
}

export function scanJson(from: Int, maxDepth: Int): Int {
  top = Tape.TAPE;
  return readValue(from, 0, 0, maxDepth);
}
