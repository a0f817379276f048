// The XML scanner, for the library as JavaScript and for the command as WebAssembly. It reads an element's content,
// and refuses nothing: at anything unusual it stops, before the token that holds it. The input must end in a zero.

import {
  AMPERSAND,
  APOSTROPHE,
  BANG,
  CLOSE_BRACKET,
  EQUALS,
  GREATER_THAN,
  HYPHEN,
  isSpace,
  LESS_THAN,
  LINE_FEED,
  NON_ASCII,
  QUOTE,
  RETURN,
  referredCode,
  SLASH,
  SPACE,
  skipReference,
  skipSpaces,
  spells,
  TAB,
} from "./characters.ts";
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
import {
  ATTRIBUTE,
  CDATA,
  CLOSE,
  CLOSE_OUTER,
  COMMENT,
  CUT_OFF,
  DECLINED,
  DONE,
  ENCODED,
  ENTRY,
  HIDES_SPACE,
  hasRoom,
  LINK,
  MAX_DEPTH,
  NAME_SHIFT,
  nameAt,
  OPEN,
  putEntry,
  STACK,
  STOP,
  TAPE,
  TEXT,
  TOP,
  UNSAFE,
} from "./tape.ts";

/** What could not be read this close to the input's end may only have been cut off. */
const LOOKAHEAD: Int = 160;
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
    if (code >= NON_ASCII) {
      if (legalLength(at) === 0) return ~at;
      at += legalLength(at);
    } else if (code === AMPERSAND) {
      const referred = referredCode(at);
      if (referred < 0) return ~at;
      flags |= isSpace(referred) ? ENCODED | HIDES_SPACE : ENCODED;
      at = skipReference(at);
    } else if (code === LINE_FEED || code === TAB || code === RETURN) {
      flags |= closer === LESS_THAN && code !== RETURN ? UNSAFE : ENCODED;
      at++;
    } else if (
      code < SPACE ||
      code === LESS_THAN ||
      (code === CLOSE_BRACKET && closer === LESS_THAN && spells(at, "]]>"))
    )
      return ~at;
    else {
      flags |= UNSAFE;
      at++;
    }
    at = skipPlain(at);
  }
  return at;
}

/** A comment or a CDATA section, up to a doubled "-" or up to "]]>". */
function readSection(from: Int, closer: Int): Int {
  flags = UNSAFE;
  let at = from;
  for (
    let code = unit(at);
    code !== closer || unit(at + 1) !== closer || (closer !== HYPHEN && unit(at + 2) !== GREATER_THAN);
    code = unit(at)
  ) {
    const length = code >= NON_ASCII ? legalLength(at) : code >= SPACE || isSpace(code) ? 1 : 0;
    if (length === 0) return ~at;
    if (code === RETURN) flags |= ENCODED;
    at = closer === HYPHEN ? at + length : skipPlain(at + length);
  }
  return unit(at + 2) === GREATER_THAN ? at : ~at;
}

/**
 * Fills the tape. With `takesOne` it is done after one whole element, or anything else at the outer level.
 * It is one long function so that its state stays in local variables.
 */
export function scanXml(from: Int, end: Int, maxDepth: Int, maxAttributes: Int, takesOne: boolean): Int {
  const deepest = maxDepth < MAX_DEPTH ? maxDepth : MAX_DEPTH;
  let stop = from;
  let top = TAPE;
  let depth: Int = 0;
  let guess = fieldOf(0, FIRST_CHILD);
  let at = from;
  while (hasRoom(top, maxAttributes + 2) && !(takesOne && depth === 0 && top > TAPE)) {
    at = skipSpaces(stop);
    if (unit(at) !== LESS_THAN) {
      at = readText(stop, LESS_THAN);
      if (at < 0) break;
      top = putEntry(top, TEXT | flags, stop, at, 0);
      stop = at;
      continue;
    }
    const start = at;
    const second = unit(++at);
    if (second === SLASH) {
      const open = depth > 0 ? word(STACK + depth - 1) : 0;
      const name = depth > 0 ? nameAt(open) : readName(at + 1, fieldOf(0, NEXT_SIBLING));
      if (name === 0 || !standsAt(name, at + 1)) break;
      at = skipSpaces(at + 1 + lengthOf(name));
      if (unit(at++) !== GREATER_THAN) break;
      if (depth > 0) setWord(open + LINK, top);
      top = putEntry(top, (depth > 0 ? CLOSE : CLOSE_OUTER) | (name << NAME_SHIFT), start, at, 0);
      if (depth > 0) depth--;
      guess = fieldOf(name, NEXT_SIBLING);
    } else if (second === BANG) {
      const isComment = spells(start, "<!--");
      if (!isComment && !spells(start, "<![CDATA[")) break;
      at = isComment ? readSection(start + 4, HYPHEN) : readSection(start + 9, CLOSE_BRACKET);
      if (at < 0) break;
      at += 3;
      top = putEntry(top, (isComment ? COMMENT : CDATA) | flags, start, at, 0);
    } else {
      const name = readName(at, guess);
      if (name === 0 || depth >= deepest) break;
      serial = (serial + 1) & SERIAL_MASK;
      let last = top + ENTRY;
      let previous = name;
      at += lengthOf(name);
      for (let gap = at; isSpace(unit(gap)); gap = at) {
        at = skipSpaces(gap + 1);
        if (unit(at) === GREATER_THAN || unit(at) === SLASH) break;
        previous = readName(at, fieldOf(previous, NEXT_ATTRIBUTE));
        if (previous === 0 || word(fieldOf(previous, OWNER)) === serial || last - top > maxAttributes * ENTRY)
          break;
        setWord(fieldOf(previous, OWNER), serial);
        const equals = skipSpaces(at + lengthOf(previous));
        const opening = skipSpaces(equals + 1);
        const quote = unit(opening);
        if (unit(equals) !== EQUALS || (quote !== QUOTE && quote !== APOSTROPHE)) break;
        at = readText(opening + 1, quote);
        if (at < 0) break;
        last = putEntry(last, ATTRIBUTE | flags | (previous << NAME_SHIFT), opening + 1, at++, 0);
      }
      if (at < 0) break;
      const isEmpty = unit(at) === SLASH;
      if (isEmpty) at++;
      if (unit(at++) !== GREATER_THAN) break;
      putEntry(top, OPEN | (name << NAME_SHIFT), start, at, isEmpty ? last : 0);
      if (!isEmpty) setWord(STACK + depth++, top);
      top = isEmpty ? putEntry(last, CLOSE | (name << NAME_SHIFT), at, at, 0) : last;
      guess = fieldOf(name, isEmpty ? NEXT_SIBLING : FIRST_CHILD);
    }
    stop = at;
  }
  setWord(STOP, stop);
  setWord(TOP, top);
  if (takesOne && depth === 0 && top > TAPE) return DONE;
  return (at < 0 ? ~at : at) + LOOKAHEAD >= end ? CUT_OFF : DECLINED;
}
