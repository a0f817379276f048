// The XML scanner, for the library as JavaScript and for the command as WebAssembly. It reads an element's content,
// and refuses nothing: at anything unusual it stops, before the token that holds it. The input must end in a zero.

import * as Char from "./characters.ts";
import { isSpace, referredCode, skipReference, skipSpaces, spells } from "./characters.ts";
import { type Int, legalLength, setWord, skipPlain, unit, word } from "./memory.ts";
import {
  FIRST_CHILD,
  fieldOf,
  lengthOf,
  NEXT_ATTRIBUTE,
  NEXT_SIBLING,
  OWNER,
  readName,
  standsAt,
} from "./names.ts";
import * as Tape from "./tape.ts";
import { hasRoom, nameAt, putEntry } from "./tape.ts";

const SERIAL_MASK: Int = 0x3fffffff;

/** The flags of the span that was read last. */
let flags: Int = 0;
/** Numbers the start tags, to find an attribute that is given twice. */
let serial: Int = 0;

// Each of these returns where its span ends, or the complement of where it went wrong.

/** Text up to a "<", or an attribute's value up to its quote. */
function readText(from: Int, closer: Int): Int {
  flags = 0;
  let at = skipPlain(from);
  for (let code = unit(at); code !== closer; code = unit(at)) {
    if (code >= Char.NON_ASCII) {
      if (legalLength(at) === 0) return ~at;
      at += legalLength(at);
    } else if (code === Char.AMPERSAND) {
      const referred = referredCode(at);
      if (referred < 0) return ~at;
      flags |= isSpace(referred) ? Tape.ENCODED | Tape.HIDES_SPACE : Tape.ENCODED;
      at = skipReference(at);
    } else if (code === Char.LINE_FEED || code === Char.TAB || code === Char.RETURN) {
      flags |= closer === Char.LESS_THAN && code !== Char.RETURN ? Tape.UNSAFE : Tape.ENCODED;
      at++;
    } else if (
      code < Char.SPACE ||
      code === Char.LESS_THAN ||
      (code === Char.CLOSE_BRACKET && closer === Char.LESS_THAN && spells(at, "]]>"))
    )
      return ~at;
    else {
      flags |= Tape.UNSAFE;
      at++;
    }
    at = skipPlain(at);
  }
  return at;
}

/** A comment or a CDATA section, up to a doubled "-" or up to "]]>". */
function readSection(from: Int, closer: Int): Int {
  flags = Tape.UNSAFE;
  let at = from;
  for (
    let code = unit(at);
    code !== closer ||
    unit(at + 1) !== closer ||
    (closer !== Char.HYPHEN && unit(at + 2) !== Char.GREATER_THAN);
    code = unit(at)
  ) {
    const length = code >= Char.NON_ASCII ? legalLength(at) : code >= Char.SPACE || isSpace(code) ? 1 : 0;
    if (length === 0) return ~at;
    if (code === Char.RETURN) flags |= Tape.ENCODED;
    at = closer === Char.HYPHEN ? at + length : skipPlain(at + length);
  }
  return unit(at + 2) === Char.GREATER_THAN ? at : ~at;
}

/**
 * Fills the tape. With `takesOne` it is done after one whole element, or anything else at the outer level.
 * It is one long function so that its state stays in local variables.
 */
export function scanXml(from: Int, end: Int, maxDepth: Int, maxAttributes: Int, takesOne: boolean): Int {
  const deepest = maxDepth < Tape.MAX_DEPTH ? maxDepth : Tape.MAX_DEPTH;
  let stop = from;
  let top = Tape.TAPE;
  let depth: Int = 0;
  let guess = fieldOf(0, FIRST_CHILD);
  let at = from;
  while (hasRoom(top, maxAttributes + 2) && !(takesOne && depth === 0 && top > Tape.TAPE)) {
    at = skipSpaces(stop);
    if (unit(at) !== Char.LESS_THAN) {
      at = readText(stop, Char.LESS_THAN);
      if (at < 0) break;
      top = putEntry(top, Tape.TEXT | flags, stop, at, 0);
      stop = at;
      continue;
    }
    const start = at;
    const second = unit(++at);
    if (second === Char.SLASH) {
      const open = depth > 0 ? word(Tape.STACK + depth - 1) : 0;
      const name = depth > 0 ? nameAt(open) : readName(at + 1, fieldOf(0, NEXT_SIBLING));
      if (name === 0 || !standsAt(name, at + 1)) break;
      at = skipSpaces(at + 1 + lengthOf(name));
      if (unit(at++) !== Char.GREATER_THAN) break;
      if (depth > 0) setWord(open + Tape.LINK, top);
      top = putEntry(
        top,
        (depth > 0 ? Tape.CLOSE : Tape.CLOSE_OUTER) | (name << Tape.NAME_SHIFT),
        start,
        at,
        0,
      );
      if (depth > 0) depth--;
      guess = fieldOf(name, NEXT_SIBLING);
    } else if (second === Char.BANG) {
      const isComment = spells(start, "<!--");
      if (!isComment && !spells(start, "<![CDATA[")) break;
      at = isComment ? readSection(start + 4, Char.HYPHEN) : readSection(start + 9, Char.CLOSE_BRACKET);
      if (at < 0) break;
      at += 3;
      top = putEntry(top, (isComment ? Tape.COMMENT : Tape.CDATA) | flags, start, at, 0);
    } else {
      const name = readName(at, guess);
      if (name === 0 || depth >= deepest) break;
      serial = (serial + 1) & SERIAL_MASK;
      let last = top + Tape.ENTRY;
      let previous = name;
      at += lengthOf(name);
      for (let gap = at; isSpace(unit(gap)); gap = at) {
        at = skipSpaces(gap + 1);
        if (unit(at) === Char.GREATER_THAN || unit(at) === Char.SLASH) break;
        previous = readName(at, fieldOf(previous, NEXT_ATTRIBUTE));
        if (
          previous === 0 ||
          word(fieldOf(previous, OWNER)) === serial ||
          last - top > maxAttributes * Tape.ENTRY
        )
          break;
        setWord(fieldOf(previous, OWNER), serial);
        const equals = skipSpaces(at + lengthOf(previous));
        const opening = skipSpaces(equals + 1);
        const quote = unit(opening);
        if (unit(equals) !== Char.EQUALS || (quote !== Char.QUOTE && quote !== Char.APOSTROPHE)) break;
        at = readText(opening + 1, quote);
        if (at < 0) break;
        last = putEntry(last, Tape.ATTRIBUTE | flags | (previous << Tape.NAME_SHIFT), opening + 1, at++, 0);
      }
      if (at < 0) break;
      const isEmpty = unit(at) === Char.SLASH;
      if (isEmpty) at++;
      if (unit(at++) !== Char.GREATER_THAN) break;
      putEntry(top, Tape.OPEN | (name << Tape.NAME_SHIFT), start, at, isEmpty ? last : 0);
      if (!isEmpty) setWord(Tape.STACK + depth++, top);
      top = isEmpty ? putEntry(last, Tape.CLOSE | (name << Tape.NAME_SHIFT), at, at, 0) : last;
      guess = fieldOf(name, isEmpty ? NEXT_SIBLING : FIRST_CHILD);
    }
    stop = at;
  }
  setWord(Tape.STOP, stop);
  setWord(Tape.TOP, top);
  if (takesOne && depth === 0 && top > Tape.TAPE) return Tape.DONE;
  setWord(Tape.FAULT, at < 0 ? ~at : at);
  return word(Tape.FAULT) + Tape.LOOKAHEAD >= end ? Tape.CUT_OFF : Tape.DECLINED;
}
