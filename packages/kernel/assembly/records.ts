// Records of JSON or CSV to XML, for as long as they are usual.

import { COMMA, LINE_FEED, RETURN, SPACE, skipSpaces, TAB } from "../../scan/src/portable/characters.ts";
import { CUT_OFF, DECLINED, DONE, STOP, TAPE } from "../../scan/src/portable/tape.ts";
import { CSV, JSON_ARRAY, JSON_LINES, JSON_OBJECT } from "../src/rule.ts";
import { scanCsv } from "./csv-scanner.ts";
import { scanJson } from "./json-scanner.ts";
import { type Int, setWord, unit } from "./memory.ts";
import { out, setOut } from "./output.ts";
import { ruleFor } from "./rules.ts";
import { BATCH, breaks, count, measure, setCount } from "./run.ts";
import { putContent, putElement } from "./xml-emitter.ts";

/** What could not be read this close to the input's end may only have been cut off. */
const LOOKAHEAD: Int = 160;

/** Scans a record with what ends it. Returns where the next begins, or the complement of where it went wrong. */
function scanRecord(source: Int, from: Int, end: Int, maxDepth: Int): Int {
  const start = source === CSV ? from : skipSpaces(from);
  let at = source === CSV ? scanCsv(start) : scanJson(start, maxDepth);
  if (at < 0) return at;
  if (source === JSON_ARRAY || source === JSON_OBJECT) {
    at = skipSpaces(at);
    return source === JSON_OBJECT ? (at === end ? at : ~at) : unit(at) === COMMA ? at + 1 : ~at;
  }
  if (source === JSON_LINES) {
    measure(start, at);
    if (breaks > 0) return ~start;
    while (unit(at) === SPACE || unit(at) === TAB) at++;
  }
  if (unit(at) === RETURN) at++;
  return unit(at) === LINE_FEED ? at + 1 : ~at;
}

/** With `isNamed`, each record is an object whose members are the elements. `depth` is -1 if nothing is indented. */
export function recordsToXml(
  source: Int,
  from: Int,
  end: Int,
  depth: Int,
  maxDepth: Int,
  isNamed: boolean,
): Int {
  const first = out;
  let at = from;
  let status = DONE;
  setCount(0);
  while (status === DONE && out - first < BATCH) {
    const before = out;
    const next = scanRecord(source, at, end, maxDepth);
    if (next >= 0 && (isNamed ? putContent(TAPE, 0, depth) : putElement(TAPE, ruleFor(0, 0, false), depth))) {
      at = next;
      setCount(count + 1);
    } else {
      setOut(before);
      status = next < 0 && ~next + LOOKAHEAD >= end ? CUT_OFF : DECLINED;
    }
  }
  setWord(STOP, at);
  return status;
}
