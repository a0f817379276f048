// Records of JSON or CSV to XML, for as long as they are usual.

import * as Char from "@xmltwin/scan/characters";
import { skipSpaces } from "@xmltwin/scan/characters";
import * as Tape from "@xmltwin/scan/tape";
import * as Abi from "../src/abi.ts";
import { scanCsv } from "./csv-scanner.ts";
import { scanJson } from "./json-scanner.ts";
import { type Int, setWord, unit } from "./memory.ts";
import { out, rewind } from "./output.ts";
import { ruleFor } from "./rules.ts";
import { breaks, count, measure, setCount } from "./run.ts";
import { putContent, putElement } from "./xml-emitter.ts";

/** Scans a record with what ends it. Returns where the next begins, or the complement of where it went wrong. */
function scanRecord(source: Int, from: Int, end: Int, maxDepth: Int): Int {
  const start = source === Abi.CSV ? from : skipSpaces(from);
  let at = source === Abi.CSV ? scanCsv(start) : scanJson(start, maxDepth);
  if (at < 0) return at;
  if (source === Abi.JSON_ARRAY || source === Abi.JSON_OBJECT) {
    at = skipSpaces(at);
    return source === Abi.JSON_OBJECT ? (at === end ? at : ~at) : unit(at) === Char.COMMA ? at + 1 : ~at;
  }
  if (source === Abi.JSON_LINES) {
    measure(start, at);
    if (breaks > 0) return ~start;
    while (unit(at) === Char.SPACE || unit(at) === Char.TAB) at++;
  }
  if (unit(at) === Char.RETURN) at++;
  return unit(at) === Char.LINE_FEED ? at + 1 : ~at;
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
  let status = Tape.DONE;

  while (status === Tape.DONE && out - first < Abi.BATCH_BYTES) {
    const before = out;
    const next = scanRecord(source, at, end, maxDepth);
    if (
      next >= 0 &&
      (isNamed ? putContent(Tape.TAPE, 0, depth) : putElement(Tape.TAPE, ruleFor(0, 0, Abi.ELEMENT), depth))
    ) {
      at = next;
      setCount(count + 1);
    } else {
      rewind(before);
      status = next < 0 && ~next + Tape.LOOKAHEAD >= end ? Tape.CUT_OFF : Tape.DECLINED;
    }
  }
  setWord(Tape.STOP, at);
  return status;
}
