// The tape of a value as XML. Each function that returns a boolean returns false to decline.

import * as Char from "@xmltwin/scan/characters";
import * as Tape from "@xmltwin/scan/tape";
import { endAt, hasFlag, kindAt, linkAt, nameAt, startAt } from "@xmltwin/scan/tape";
import * as Abi from "../src/abi.ts";
import { escapedCode, escapeLength } from "./json-scanner.ts";
import { equal, type Int, special, unit } from "./memory.ts";
import { out, putByte, putCode, putSpan, putText, reserve, rewind } from "./output.ts";
import { beginObject, contextOf, has, note, noted, putName, ruleFor } from "./rules.ts";
import { decline } from "./run.ts";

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
): void {
  style = way;
  isCsv = readsCsv;
  isShort = short;
  omitsNulls = omits;
  maxAttributes = attributes;
}

export function configureMargin(start: Int, lineEnd: Int, indent: Int): void {
  margin = start;
  lineEndLength = lineEnd;
  indentLength = indent;
}

function putCharacter(code: Int, inAttribute: boolean): void {
  if (code === Char.AMPERSAND) putText("&amp;");
  else if (code === Char.LESS_THAN) putText("&lt;");
  else if (code === Char.GREATER_THAN) putText("&gt;");
  else if (code === Char.RETURN) putText("&#13;");
  else if (inAttribute && (code === Char.QUOTE || code < Char.SPACE))
    putText(code === Char.QUOTE ? "&quot;" : code === Char.TAB ? "&#9;" : "&#10;");
  else putCode(code);
}

function putScalar(entry: Int, inAttribute: boolean): void {
  const end = endAt(entry);
  let at = startAt(entry);
  if (!hasFlag(entry, Tape.ENCODED | Tape.UNSAFE)) {
    putSpan(at, end);
    return;
  }
  const isEncoded = hasFlag(entry, Tape.ENCODED);
  while (at < end) {
    const bytes = v128.load(at);
    const run = min(
      ctz(i8x16.bitmask(v128.or(special(bytes), equal(bytes, Char.GREATER_THAN))) | 0x10000),
      end - at,
    );
    const code = unit(at);
    if (run > 0 || code >= 0x80) {
      putSpan(at, at + max(run, 1));
      at += max(run, 1);
    } else if (isEncoded && !isCsv && code === Char.BACKSLASH) {
      const escaped = escapedCode(at);
      putCharacter(escaped, inAttribute);
      at += escapeLength(at, escaped);
    } else {
      at +=
        isEncoded &&
        isCsv &&
        (code === Char.QUOTE || (code === Char.RETURN && unit(at + 1) === Char.LINE_FEED))
          ? 2
          : 1;
      putCharacter(code === Char.RETURN ? Char.LINE_FEED : code, inAttribute);
    }
  }
}

function lengthAt(entry: Int): Int {
  return endAt(entry) - startAt(entry);
}

/** Reserves room for a tag, and for the text of a scalar. */
function hasRoomFor(entry: Int, depth: Int): boolean {
  return reserve(
    2 * (Abi.MAX_KEY_BYTES + lineEndLength + max(depth, 0) * indentLength) + Abi.XML_GROWTH * lengthAt(entry),
  );
}

function putMargin(depth: Int): void {
  if (depth !== INLINE) putSpan(margin, margin + lineEndLength + depth * indentLength);
}

/** The names that json2xml has for the types of JSON. */
function typeName(kind: Int): string {
  if (kind === Tape.STRING) return "str";
  if (kind === Tape.INTEGER) return "int";
  if (kind === Tape.FLOAT) return "float";
  if (kind === Tape.BOOLEAN) return "bool";
  if (kind === Tape.NULL) return "null";
  return kind === Tape.OBJECT ? "dict" : "list";
}

function putType(kind: Int): void {
  putText(' type="');
  putText(typeName(kind));
  putByte(Char.QUOTE);
}

/** Writes an object's attributes, and checks its keys. Returns the entry of its text, 0 if it has none, or -1. */
function putAttributes(object: Int, context: Int, allowsAny: boolean): Int {
  let text: Int = 0;
  let attributes: Int = 0;
  beginObject();
  for (let entry = object + Tape.ENTRY; entry < linkAt(object); entry = linkAt(entry)) {
    const rule = ruleFor(context, nameAt(entry), Abi.ELEMENT);
    if (rule === 0) return -1;
    if (noted(rule) !== 0) return i32(decline(Abi.KEY_TWICE)) - 1;
    note(rule, entry);
    if (!has(rule, Abi.IS_ATTRIBUTE | Abi.IS_TEXT)) continue;
    if (!allowsAny || kindAt(entry) < Tape.STRING || ++attributes > maxAttributes)
      return i32(decline(Abi.UNFIT_VALUE)) - 1;
    if (!hasRoomFor(entry, 0)) return -1;
    if (has(rule, Abi.IS_TEXT)) text = lengthAt(entry) > 0 ? entry : 0;
    else if (kindAt(entry) !== Tape.NULL || !omitsNulls) {
      putByte(Char.SPACE);
      putName(rule);
      putByte(Char.EQUALS);
      putByte(Char.QUOTE);
      putScalar(entry, true);
      putByte(Char.QUOTE);
    }
  }
  return text;
}

function putMembers(object: Int, context: Int, depth: Int): boolean {
  for (let entry = object + Tape.ENTRY; entry < linkAt(object); entry = linkAt(entry)) {
    const rule = ruleFor(context, nameAt(entry), Abi.ELEMENT);
    if (has(rule, Abi.IS_ATTRIBUTE | Abi.IS_TEXT)) continue;
    if (
      !(kindAt(entry) === Tape.ARRAY && has(rule, Abi.REPEATS)
        ? putEntries(entry, rule, depth)
        : putElement(entry, rule, depth))
    )
      return false;
  }
  return true;
}

function putEntries(array: Int, rule: Int, depth: Int): boolean {
  for (let entry = array + Tape.ENTRY; entry < linkAt(array); entry = linkAt(entry))
    if (!putElement(entry, rule, depth)) return false;
  return true;
}

/** Writes only an object's members, into an element that the complete path has begun. */
export function putContent(object: Int, context: Int, depth: Int): boolean {
  if (kindAt(object) !== Tape.OBJECT) return decline(Abi.UNFIT_VALUE);
  return putAttributes(object, context, false) === 0 && putMembers(object, context, depth);
}

export function putElement(entry: Int, rule: Int, depth: Int): boolean {
  const kind = kindAt(entry);
  if (kind === Tape.NULL && omitsNulls) return true;
  if (rule === 0 || !hasRoomFor(entry, depth)) return false;
  if (
    (kind === Tape.ARRAY && style === Abi.CONVENTION) ||
    (kind === Tape.NULL && has(rule, Abi.DECLINES_NULL))
  )
    return decline(Abi.UNFIT_VALUE);
  putMargin(depth);
  putByte(Char.LESS_THAN);
  putName(rule);
  if (style === Abi.TYPED) putType(kind);
  const text =
    kind === Tape.OBJECT ? putAttributes(entry, contextOf(rule), true) : kind === Tape.ARRAY ? 0 : entry;
  if (text < 0) return false;
  putByte(Char.GREATER_THAN);
  const content = out;
  if (kind >= Tape.STRING) putScalar(entry, false);
  else {
    const inner = depth === INLINE || text !== 0 ? INLINE : depth + 1;
    if (text !== 0 && style === Abi.PLAIN && !putMixedText(text)) return false;
    // The entries of a list are asked for under the name 0.
    if (
      !(kind === Tape.OBJECT
        ? putMembers(entry, contextOf(rule), inner)
        : putEntries(entry, ruleFor(contextOf(rule), 0, Abi.ELEMENT), inner))
    )
      return false;
    if ((text !== 0 && style !== Abi.PLAIN && !putMixedText(text)) || !hasRoomFor(entry, depth)) return false;
    if (out > content && inner !== INLINE) putMargin(depth);
  }
  if (out === content && isShort) {
    rewind(content - 1);
    putByte(Char.SLASH);
  } else {
    putByte(Char.LESS_THAN);
    putByte(Char.SLASH);
    putName(rule);
  }
  putByte(Char.GREATER_THAN);
  return true;
}

function putMixedText(entry: Int): boolean {
  if (!hasRoomFor(entry, 0)) return false;
  putScalar(entry, false);
  return true;
}
