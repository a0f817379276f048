// The tape of XML as JSON, by the convention. Each function returns false to decline.

import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COMMA,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  spells,
} from "../../scan/src/portable/characters.ts";
import {
  ATTRIBUTE,
  CDATA,
  CLOSE_OUTER,
  COMMENT,
  DECLINED,
  DONE,
  ENCODED,
  END,
  ENTRY,
  kindAt,
  LINK,
  nameAt,
  OPEN,
  START,
  STOP,
  TAPE,
  TEXT,
} from "../../scan/src/portable/tape.ts";
import { scanXml } from "../../scan/src/portable/xml.ts";
import { IS_DROPPED, IS_ITEM, IS_LIST, IS_OBJECT, IS_XML_SPACE, KEYS_TEXT } from "../src/rule.ts";
import { isSimpleText, MAX_GROWTH, putJoinedText, putString } from "./json-text.ts";
import { type Int, setWord, word } from "./memory.ts";
import { out, putByte, putSpan, putText, reserve, setOut } from "./output.ts";
import { beginObject, contextOf, endOf, has, note, noted, ruleFor, startOf } from "./rules.ts";
import { BATCH, count, setCount } from "./run.ts";

/** Marks an entry's head: it follows a sibling with the same key, and is written with that one. */
const CHAINED: Int = 128;
/** Noted for the key of an attribute. For that of a child, its last entry is. */
const TAKEN: Int = -1;
/** The host gives no longer key. */
const MAX_KEY_LENGTH: Int = 1024;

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

/** Whether the element of an attribute `xml:space` is under "preserve". */
function preservesAfter(attribute: Int, before: boolean): boolean {
  const start = word(attribute + START);
  const length = word(attribute + END) - start;
  if (length === "preserve".length && spells(start, "preserve")) return true;
  return before && !(length === "default".length && spells(start, "default"));
}

/** The separator is "{" before an object's first key, and then ",". */
function putKey(rule: Int, separator: Int): void {
  putByte(separator);
  putSpan(startOf(rule), endOf(rule));
}

/** Links each child to the next with its key. Returns how many entries hold text, or -1. */
function chainChildren(first: Int, close: Int, context: Int): Int {
  let texts: Int = 0;
  for (let entry = first; entry < close; entry += ENTRY) {
    if (kindAt(entry) !== OPEN) {
      if (kindAt(entry) !== COMMENT) texts++;
      continue;
    }
    const rule = ruleFor(context, nameAt(entry), false);
    const last = rule === 0 ? TAKEN : noted(rule);
    if (last === TAKEN) return -1;
    if (last !== 0) {
      setWord(word(last + LINK) + LINK, entry);
      setWord(entry, word(entry) | CHAINED);
    }
    note(rule, entry);
    entry = word(entry + LINK);
  }
  return texts;
}

function putElement(open: Int, rule: Int, isUnderPreserve: boolean): boolean {
  const close = word(open + LINK);
  const context = contextOf(rule);
  let preserves = isUnderPreserve;
  let separator = OPEN_BRACE;
  let first = open + ENTRY;
  beginObject();
  for (; kindAt(first) === ATTRIBUTE; first += ENTRY) {
    const attribute = ruleFor(context, nameAt(first), true);
    if (attribute === 0 || !reserve(MAX_KEY_LENGTH + MAX_GROWTH * (word(first + END) - word(first + START))))
      return false;
    if (has(attribute, IS_XML_SPACE)) {
      if ((word(first) & ENCODED) !== 0) return false;
      preserves = preservesAfter(first, preserves);
    }
    if (has(attribute, IS_DROPPED)) continue;
    if (noted(attribute) !== 0) return false;
    note(attribute, TAKEN);
    putKey(attribute, separator);
    putString(first, false);
    separator = COMMA;
  }

  const isLeaf = first + ENTRY === close && kindAt(first) === TEXT;
  const texts = isLeaf ? 1 : chainChildren(first, close, context);
  let hasChildren = false;
  if (texts < 0) return false;
  for (let entry = isLeaf ? close : first; entry < close; entry += ENTRY) {
    if (kindAt(entry) !== OPEN) continue;
    if ((word(entry) & CHAINED) === 0 && !putSiblings(entry, context, separator, preserves)) return false;
    separator = COMMA;
    hasChildren = true;
    entry = word(entry + LINK);
  }

  const trims = hasChildren || !preserves;
  if (
    !reserve(
      MAX_KEY_LENGTH + (texts > 0 || !trims ? MAX_GROWTH * (word(close + START) - word(open + END)) : 0),
    )
  )
    return false;
  if (texts > 0 || !trims) {
    const before = out;
    const isKeyed = separator === COMMA || has(rule, KEYS_TEXT);
    if (isKeyed) {
      putByte(separator);
      putSpan(textKeyStart, textKeyEnd);
    }
    const isSimple = isLeaf && isSimpleText(first);
    if (isSimple) putString(first, trims);
    if (isSimple || putJoinedText(open, first, trims)) {
      if (isKeyed) putByte(CLOSE_BRACE);
      return true;
    }
    setOut(before);
  }
  if (separator === COMMA) putByte(CLOSE_BRACE);
  else putText(has(rule, IS_OBJECT) ? "{}" : "null");
  return true;
}

/** A child with all its later siblings of the same key. */
function putSiblings(first: Int, context: Int, separator: Int, preserves: boolean): boolean {
  let rule = ruleFor(context, nameAt(first), false);
  const isList = word(word(first + LINK) + LINK) !== 0 || has(rule, IS_LIST);
  if (!reserve(MAX_KEY_LENGTH)) return false;
  putKey(rule, separator);
  for (let entry = first; entry !== 0; entry = word(word(entry + LINK) + LINK)) {
    if (isList) putByte(entry === first ? OPEN_BRACKET : COMMA);
    if (nameAt(entry) !== nameAt(first)) rule = ruleFor(context, nameAt(entry), false);
    if (!putElement(entry, rule, preserves)) return false;
    rule = nameAt(entry) === nameAt(first) ? rule : ruleFor(context, nameAt(first), false);
  }
  if (isList) putByte(CLOSE_BRACKET);
  return true;
}

/** A line for each item in or at an element. `levels` counts down to 1 at the depth of items, if a depth chooses them. */
function putItems(open: Int, context: Int, levels: Int, isUnderPreserve: boolean): boolean {
  const rule = ruleFor(context, nameAt(open), false);
  if (rule === 0 || !reserve(MAX_KEY_LENGTH)) return false;
  if (levels === 1 || has(rule, IS_ITEM)) {
    if (withName) putKey(rule, OPEN_BRACE);
    if (!putElement(open, rule, isUnderPreserve)) return false;
    if (withName) putByte(CLOSE_BRACE);
    putByte(LINE_FEED);
    setCount(count + 1);
    return true;
  }
  let preserves = isUnderPreserve;
  beginObject();
  // Items further in begin objects of their own, but only after these attributes.
  for (let entry = open + ENTRY; entry < word(open + LINK); entry += ENTRY) {
    if (kindAt(entry) === OPEN) {
      if (!putItems(entry, contextOf(rule), levels - 1, preserves)) return false;
      entry = word(entry + LINK);
    } else if (kindAt(entry) === ATTRIBUTE) {
      const attribute = ruleFor(contextOf(rule), nameAt(entry), true);
      if (attribute === 0 || (has(attribute, IS_XML_SPACE) && (word(entry) & ENCODED) !== 0)) return false;
      if (has(attribute, IS_XML_SPACE)) preserves = preservesAfter(entry, preserves);
      if (has(attribute, IS_DROPPED)) continue;
      if (noted(attribute) !== 0) return false;
      note(attribute, TAKEN);
    }
  }
  return true;
}

/** Tells the host that siblings with this rule begin at an address of the output, after so many others. */
declare function beginSiblings(rule: Int, at: Int, count: Int): void;

/**
 * Takes whole elements from `from` on, for as long as it can. If `streams`, it writes a line for each item; otherwise
 * each element's value and a comma, for the host to put in their parent.
 */
export function xmlToJson(
  from: Int,
  end: Int,
  context: Int,
  maxDepth: Int,
  preserves: boolean,
  streams: boolean,
  levels: Int,
): Int {
  const first = out;
  let at = from;
  let status = DONE;
  let lastRule: Int = 0;
  setCount(0);
  while (status === DONE && out - first < BATCH) {
    const before = out;
    const counted = count;
    status = scanXml(at, end, maxDepth, maxAttributes, true);
    if (status !== DONE) break;
    const kind = kindAt(TAPE);
    let isTaken =
      kind === COMMENT ||
      (streams &&
        kind !== CLOSE_OUTER &&
        kind !== TEXT &&
        kind !== CDATA &&
        putItems(TAPE, context, levels, preserves));
    if (kind === OPEN && !streams) {
      const rule = ruleFor(context, nameAt(TAPE), false);
      isTaken = rule !== 0 && putElement(TAPE, rule, preserves);
      if (isTaken && rule !== lastRule) beginSiblings(rule, before, count);
      lastRule = rule;
      putByte(COMMA);
      setCount(count + 1);
    }
    if (isTaken) at = word(STOP);
    else {
      setOut(before);
      setCount(counted);
      status = DECLINED;
    }
  }
  setWord(STOP, at);
  return status;
}
