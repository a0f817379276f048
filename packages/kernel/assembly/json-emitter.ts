// The tape of XML as JSON, as the rules say. Each function that returns a boolean returns false to decline.

import * as Char from "@xmltwin/scan/characters";
import { numberOf } from "@xmltwin/scan/names";
import * as Tape from "@xmltwin/scan/tape";
import { endAt, kindAt, linkAt, nameAt, startAt } from "@xmltwin/scan/tape";
import { scanXml } from "@xmltwin/scan/xml";
import * as Abi from "../src/abi.ts";
import { beginSiblings } from "./host.ts";
import { isSimpleText, putJoinedText, putString } from "./json-text.ts";
import { type Int, setWord, word } from "./memory.ts";
import { out, putByte, putSpan, putText, reserve, rewind } from "./output.ts";
import { beginObject, contextOf, has, note, noted, putName, ruleFor } from "./rules.ts";
import { count, decline, setCount } from "./run.ts";

/** The note on a key that an attribute has. The note on a child's key is the tape entry of the last such child. */
const TAKEN: Int = -1;

let textKeyStart: Int = 0;
let textKeyEnd: Int = 0;
let withName = false;
let maxAttributes: Int = 0;

export function configureJson(keyStart: Int, keyEnd: Int, namesItems: boolean, attributes: Int): void {
  textKeyStart = keyStart;
  textKeyEnd = keyEnd;
  withName = namesItems;
  maxAttributes = attributes;
}

/** The separator is "{" before an object's first key, and then ",". */
function putKey(rule: Int, separator: Int): void {
  putByte(separator);
  putName(rule);
}

/** Whether the element whose attributes were read last is under `xml:space="preserve"`. */
let isPreserved = false;

/** Begins an element's object, and writes the attributes that it holds. Returns the entry after them, or 0 to decline. */
function putAttributes(open: Int, context: Int, isUnderPreserve: boolean): Int {
  let separator = Char.OPEN_BRACE;
  let entry = open + Tape.ENTRY;
  isPreserved = isUnderPreserve;
  beginObject();
  for (; kindAt(entry) === Tape.ATTRIBUTE; entry += Tape.ENTRY) {
    const rule = ruleFor(context, nameAt(entry), Abi.ATTRIBUTE);
    if (rule === 0 || (has(rule, Abi.IS_XML_SPACE) && !readSpace(entry))) return 0;
    if (noted(rule) !== 0) return i32(decline(Abi.KEY_TWICE));
    note(rule, TAKEN);
    if (has(rule, Abi.HAS_NO_VALUE)) continue;
    if (!reserve(Abi.MAX_KEY_BYTES + Abi.JSON_GROWTH * (endAt(entry) - startAt(entry)))) return 0;
    putKey(rule, separator);
    putString(entry, false);
    separator = Char.COMMA;
  }
  return entry;
}

/** The value of `xml:space` is numbered like a name, so that the host can say what it means. */
function readSpace(attribute: Int): boolean {
  const value = numberOf(startAt(attribute), endAt(attribute));
  if (value === 0) return decline(Abi.ODD_SPACE);
  const rule = ruleFor(0, value, Abi.SPACE_VALUE);
  if (rule !== 0) isPreserved = has(rule, isPreserved ? Abi.KEEPS_PRESERVING : Abi.STARTS_PRESERVING);
  return rule !== 0;
}

/** Links each child of an element to the next with its key. Returns how many entries hold text, or -1 to decline. */
function chainChildren(first: Int, close: Int, parent: Int): Int {
  let texts: Int = 0;
  for (let entry = first; entry < close; entry += Tape.ENTRY) {
    if (kindAt(entry) === Tape.COMMENT && has(parent, Abi.DECLINES_COMMENT))
      return i32(decline(Abi.HAS_COMMENT)) - 1;
    if (kindAt(entry) !== Tape.OPEN) {
      if (kindAt(entry) !== Tape.COMMENT) texts++;
      continue;
    }
    const rule = ruleFor(contextOf(parent), nameAt(entry), Abi.ELEMENT);
    if (rule === 0) return -1;
    const last = noted(rule);
    if (last === TAKEN) return i32(decline(Abi.KEY_TWICE)) - 1;
    if (last !== 0 && !has(rule, Abi.HAS_NO_VALUE)) {
      setWord(linkAt(last) + Tape.LINK, entry);
      setWord(entry, word(entry) | Tape.CHAINED);
    }
    note(rule, entry);
    entry = linkAt(entry);
  }
  return texts;
}

function putElement(open: Int, rule: Int, isUnderPreserve: boolean): boolean {
  const close = linkAt(open);
  const start = out;
  const first = putAttributes(open, contextOf(rule), isUnderPreserve);
  if (first === 0) return false;
  const preserves = isPreserved;
  const isLeaf = first + Tape.ENTRY === close && kindAt(first) === Tape.TEXT;
  const texts = isLeaf ? 1 : chainChildren(first, close, rule);
  if (texts < 0) return false;

  let hasChildren = false;
  for (let entry = isLeaf ? close : first; entry < close; entry += Tape.ENTRY) {
    if (kindAt(entry) !== Tape.OPEN) continue;
    const separator = out > start ? Char.COMMA : Char.OPEN_BRACE;
    if (!Tape.hasFlag(entry, Tape.CHAINED) && !putSiblings(entry, contextOf(rule), separator, preserves))
      return false;
    hasChildren = true;
    entry = linkAt(entry);
  }

  const isObject = out > start;
  const trims = hasChildren ? has(rule, Abi.TRIMS_PARENT) : has(rule, Abi.TRIMS_LEAF) && !preserves;
  const mayHaveText = texts > 0 || !trims;
  if (mayHaveText && hasChildren && has(rule, Abi.DECLINES_MIXED)) return decline(Abi.HAS_MIXED);
  if (!reserve(Abi.MAX_KEY_BYTES + (mayHaveText ? Abi.JSON_GROWTH * (startAt(close) - endAt(open)) : 0)))
    return false;
  if (mayHaveText) {
    const before = out;
    const isKeyed = isObject || has(rule, Abi.KEYS_TEXT);
    if (isKeyed) {
      putByte(isObject ? Char.COMMA : Char.OPEN_BRACE);
      putSpan(textKeyStart, textKeyEnd);
    }
    const isSimple = isLeaf && isSimpleText(first);
    if (isSimple) putString(first, trims);
    if (isSimple || putJoinedText(open, first, trims)) {
      if (isKeyed) putByte(Char.CLOSE_BRACE);
      return true;
    }
    rewind(before);
  }
  if (isObject) putByte(Char.CLOSE_BRACE);
  else putText(has(rule, Abi.IS_OBJECT) ? "{}" : has(rule, Abi.IS_EMPTY_STRING) ? '""' : "null");
  return true;
}

/** Writes a child, and all its later siblings that have the same key. */
function putSiblings(first: Int, context: Int, separator: Int, preserves: boolean): boolean {
  const firstRule = ruleFor(context, nameAt(first), Abi.ELEMENT);
  if (has(firstRule, Abi.HAS_NO_VALUE)) return putItems(first, firstRule, preserves);
  const isList = linkAt(linkAt(first)) !== 0 || has(firstRule, Abi.IS_LIST);
  if (!reserve(Abi.MAX_KEY_BYTES)) return false;
  putKey(firstRule, separator);
  for (let entry = first; entry !== 0; entry = linkAt(linkAt(entry))) {
    if (isList) putByte(entry === first ? Char.OPEN_BRACKET : Char.COMMA);
    const rule = nameAt(entry) === nameAt(first) ? firstRule : ruleFor(context, nameAt(entry), Abi.ELEMENT);
    if (!putElement(entry, rule, preserves)) return false;
  }
  if (isList) putByte(Char.CLOSE_BRACKET);
  return true;
}

/** Writes a line for each item in an element, itself included. In an omitted element, the names are only checked. */
function putItems(open: Int, rule: Int, isUnderPreserve: boolean): boolean {
  if (has(rule, Abi.IS_ITEM)) {
    if (!reserve(Abi.MAX_KEY_BYTES)) return false;
    if (withName) putKey(rule, Char.OPEN_BRACE);
    if (!putElement(open, rule, isUnderPreserve)) return false;
    if (withName) putByte(Char.CLOSE_BRACE);
    putByte(Char.LINE_FEED);
    setCount(count + 1);
    return true;
  }
  const first = putAttributes(open, contextOf(rule), isUnderPreserve);
  if (first === 0) return false;
  const preserves = isPreserved;
  for (let entry = first; entry < linkAt(open); entry += Tape.ENTRY) {
    if (kindAt(entry) !== Tape.OPEN) continue;
    const child = ruleFor(contextOf(rule), nameAt(entry), Abi.ELEMENT);
    if (child === 0 || !putItems(entry, child, preserves)) return false;
    entry = linkAt(entry);
  }
  return true;
}

/** The rule of the last element that was written as a value for the host. */
let lastRule: Int = 0;

/** Writes what is on the tape, which is one child of the element that has this context and these flags. */
function putChild(context: Int, flags: Int, preserves: boolean): boolean {
  if (kindAt(Tape.TAPE) === Tape.COMMENT)
    return (flags & Abi.DECLINES_COMMENT) === 0 || decline(Abi.HAS_COMMENT);
  if (kindAt(Tape.TAPE) !== Tape.OPEN) return decline(Abi.NO_RECORD);
  const rule = ruleFor(context, nameAt(Tape.TAPE), Abi.ELEMENT);
  if (rule === 0) return false;
  if (has(rule, Abi.IS_ITEM | Abi.HAS_NO_VALUE)) return putItems(Tape.TAPE, rule, preserves);
  const start = out;
  if (!putElement(Tape.TAPE, rule, preserves)) return false;
  if (rule !== lastRule) beginSiblings(rule, start, count);
  lastRule = rule;
  putByte(Char.COMMA);
  setCount(count + 1);
  return true;
}

/**
 * Takes whole children of an open element, from `from` on, for as long as it can. It writes a line for each item, or
 * where a whole document is built, each child's value and a comma, for the host to put in the parent.
 */
export function xmlToJson(
  from: Int,
  end: Int,
  context: Int,
  flags: Int,
  maxDepth: Int,
  preserves: boolean,
): Int {
  const first = out;
  let at = from;
  let status = Tape.DONE;
  lastRule = 0;
  while (status === Tape.DONE && out - first < Abi.BATCH_BYTES) {
    const before = out;
    const counted = count;
    status = scanXml(at, end, maxDepth, maxAttributes, true);
    if (status !== Tape.DONE) break;
    if (putChild(context, flags, preserves)) at = word(Tape.STOP);
    else {
      rewind(before);
      setCount(counted);
      status = Tape.DECLINED;
    }
  }
  setWord(Tape.STOP, at);
  return status;
}
