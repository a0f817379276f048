// The tape of a value as XML. Each function that returns a boolean returns false to decline.

import {
  AMPERSAND,
  BACKSLASH,
  EQUALS,
  GREATER_THAN,
  LESS_THAN,
  LINE_FEED,
  QUOTE,
  RETURN,
  SLASH,
  SPACE,
  TAB,
} from "../../scan/src/portable/characters.ts";
import {
  ARRAY,
  BOOLEAN,
  ENCODED,
  END,
  ENTRY,
  FLOAT,
  INTEGER,
  kindAt,
  LINK,
  NULL,
  nameAt,
  OBJECT,
  START,
  STRING,
  UNSAFE,
} from "../../scan/src/portable/tape.ts";
import { CONVENTION, IS_ATTRIBUTE, IS_TEXT, PLAIN, REPEATS, TYPED } from "../src/rule.ts";
import { escapedCode, escapeLength } from "./json-scanner.ts";
import { equal, type Int, special, unit, word } from "./memory.ts";
import { out, putByte, putCode, putSpan, putText, reserve, setOut } from "./output.ts";
import { beginObject, contextOf, endOf, has, note, noted, ruleFor, startOf } from "./rules.ts";

/** No byte of the source becomes more than this many, as a quote does in an attribute. */
const MAX_GROWTH: Int = 6;
/** The host gives no longer name. */
const MAX_NAME_LENGTH: Int = 1024;
/** The depth of an element in mixed content, to which no white space is added. */
const INLINE: Int = -1;

let style: Int = 0;
let isCsv = false;
let isShort = false;
let omitsNulls = false;
let maxAttributes: Int = 0;
/** A line end, and then as many levels of indentation as can be needed. */
let margin: Int = 0;
let lineEndLength: Int = 0;
let indentLength: Int = 0;

export function configureXml(
  way: Int,
  readsCsv: boolean,
  short: boolean,
  omits: boolean,
  attributes: Int,
  marginAt: Int,
  lineEnd: Int,
  indent: Int,
): void {
  style = way;
  isCsv = readsCsv;
  isShort = short;
  omitsNulls = omits;
  maxAttributes = attributes;
  margin = marginAt;
  lineEndLength = lineEnd;
  indentLength = indent;
}

function putCharacter(code: Int, inAttribute: boolean): void {
  if (code === AMPERSAND) putText("&amp;");
  else if (code === LESS_THAN) putText("&lt;");
  else if (code === GREATER_THAN) putText("&gt;");
  else if (code === RETURN) putText("&#13;");
  else if (inAttribute && (code === QUOTE || code < SPACE))
    putText(code === QUOTE ? "&quot;" : code === TAB ? "&#9;" : "&#10;");
  else putCode(code);
}

function putScalar(entry: Int, inAttribute: boolean): void {
  const end = word(entry + END);
  let at = word(entry + START);
  if ((word(entry) & (ENCODED | UNSAFE)) === 0) {
    putSpan(at, end);
    return;
  }
  const isEncoded = (word(entry) & ENCODED) !== 0;
  while (at < end) {
    const bytes = v128.load(at);
    const run = min(
      ctz(i8x16.bitmask(v128.or(special(bytes), equal(bytes, GREATER_THAN))) | 0x10000),
      end - at,
    );
    const code = unit(at);
    if (run > 0 || code >= 0x80) {
      putSpan(at, at + max(run, 1));
      at += max(run, 1);
    } else if (isEncoded && !isCsv && code === BACKSLASH) {
      const escaped = escapedCode(at);
      putCharacter(escaped, inAttribute);
      at += escapeLength(at, escaped);
    } else {
      at += isEncoded && isCsv && (code === QUOTE || (code === RETURN && unit(at + 1) === LINE_FEED)) ? 2 : 1;
      putCharacter(code === RETURN ? LINE_FEED : code, inAttribute);
    }
  }
}

function lengthAt(entry: Int): Int {
  return word(entry + END) - word(entry + START);
}

/** Reserves room for a tag, and for the text of a scalar. */
function hasRoomFor(entry: Int, depth: Int): boolean {
  return reserve(
    2 * (MAX_NAME_LENGTH + lineEndLength + max(depth, 0) * indentLength) + MAX_GROWTH * lengthAt(entry),
  );
}

function putMargin(depth: Int): void {
  if (depth !== INLINE) putSpan(margin, margin + lineEndLength + depth * indentLength);
}

function putType(kind: Int): void {
  if (kind === STRING) putText(' type="str"');
  else if (kind === INTEGER) putText(' type="int"');
  else
    putText(
      kind === FLOAT
        ? ' type="float"'
        : kind === BOOLEAN
          ? ' type="bool"'
          : kind === NULL
            ? ' type="null"'
            : kind === OBJECT
              ? ' type="dict"'
              : ' type="list"',
    );
}

/** Writes an object's attributes, and checks its keys. Returns the entry of its text, 0 if it has none, or -1. */
function putAttributes(object: Int, context: Int, allowsAny: boolean): Int {
  let text: Int = 0;
  let attributes: Int = 0;
  beginObject();
  for (let entry = object + ENTRY; entry < word(object + LINK); entry = word(entry + LINK)) {
    const rule = ruleFor(context, nameAt(entry), false);
    if (rule === 0 || noted(rule) !== 0) return -1;
    note(rule, entry);
    if (!has(rule, IS_ATTRIBUTE | IS_TEXT)) continue;
    if (!allowsAny || kindAt(entry) < STRING || ++attributes > maxAttributes || !hasRoomFor(entry, 0))
      return -1;
    if (has(rule, IS_TEXT)) text = lengthAt(entry) > 0 ? entry : 0;
    else if (kindAt(entry) !== NULL || !omitsNulls) {
      putByte(SPACE);
      putSpan(startOf(rule), endOf(rule));
      putByte(EQUALS);
      putByte(QUOTE);
      putScalar(entry, true);
      putByte(QUOTE);
    }
  }
  return text;
}

function putMembers(object: Int, context: Int, depth: Int): boolean {
  for (let entry = object + ENTRY; entry < word(object + LINK); entry = word(entry + LINK)) {
    const rule = ruleFor(context, nameAt(entry), false);
    if (has(rule, IS_ATTRIBUTE | IS_TEXT)) continue;
    if (
      !(kindAt(entry) === ARRAY && has(rule, REPEATS)
        ? putEntries(entry, rule, depth)
        : putElement(entry, rule, depth))
    )
      return false;
  }
  return true;
}

function putEntries(array: Int, rule: Int, depth: Int): boolean {
  for (let entry = array + ENTRY; entry < word(array + LINK); entry = word(entry + LINK))
    if (!putElement(entry, rule, depth)) return false;
  return true;
}

/** An object's members alone, for an element that the complete path has begun. */
export function putContent(object: Int, context: Int, depth: Int): boolean {
  return (
    kindAt(object) === OBJECT &&
    putAttributes(object, context, false) === 0 &&
    putMembers(object, context, depth)
  );
}

export function putElement(entry: Int, rule: Int, depth: Int): boolean {
  const kind = kindAt(entry);
  if (kind === NULL && omitsNulls) return true;
  if (rule === 0 || (kind === ARRAY && style === CONVENTION) || !hasRoomFor(entry, depth)) return false;
  putMargin(depth);
  putByte(LESS_THAN);
  putSpan(startOf(rule), endOf(rule));
  if (style === TYPED) putType(kind);
  const text = kind === OBJECT ? putAttributes(entry, contextOf(rule), true) : kind === ARRAY ? 0 : entry;
  if (text < 0) return false;
  putByte(GREATER_THAN);
  const content = out;
  if (kind >= STRING) putScalar(entry, false);
  else {
    const inner = depth === INLINE || text !== 0 ? INLINE : depth + 1;
    if (text !== 0 && style === PLAIN && !putMixedText(text)) return false;
    // The entries of a list are asked for under the name 0.
    if (
      !(kind === OBJECT
        ? putMembers(entry, contextOf(rule), inner)
        : putEntries(entry, ruleFor(contextOf(rule), 0, false), inner))
    )
      return false;
    if ((text !== 0 && style !== PLAIN && !putMixedText(text)) || !hasRoomFor(entry, depth)) return false;
    if (out > content && inner !== INLINE) putMargin(depth);
  }
  if (out === content && isShort) {
    setOut(content - 1);
    putByte(SLASH);
  } else {
    putByte(LESS_THAN);
    putByte(SLASH);
    putSpan(startOf(rule), endOf(rule));
  }
  putByte(GREATER_THAN);
  return true;
}

function putMixedText(entry: Int): boolean {
  if (!hasRoomFor(entry, 0)) return false;
  putScalar(entry, false);
  return true;
}
