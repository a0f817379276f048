// JSON in which numbers keep their spelling, and integer-like keys their place.

import {
  isBlank,
  Locator,
  NumberLiteral,
  type Place,
  skipSpace,
  skipSpaceBack,
  withinEngineLimits,
  XmlError,
} from "@xmltwin/core";
import type { JSONVisitor } from "jsonc-parser";
import { heap, requireHeapToParse } from "../memory.ts";

/** Where a piece of JSON begins in its file. It is a function because only errors need it. */
type Origin = () => Place | undefined;

const NUMBER = /(?:^|[:,[])\s*(-?\d[\d.eE+-]*)(?=\s*(?:[,\]}]|$))/g;
const INTEGER_KEY = /"\d+"\s*:/;

/** Whether `JSON.parse` could respell a number or reorder keys. A false match inside a string only costs time. */
function needsLosslessParser(text: string): boolean {
  NUMBER.lastIndex = 0;
  for (let match = NUMBER.exec(text); match; match = NUMBER.exec(text)) {
    if (String(Number(match[1])) !== match[1]) return true;
  }
  return INTEGER_KEY.test(text);
}

/** Syntax that people wrongly use in JSON: a pattern for its start, and its name. */
const COMMON_MISTAKES: [RegExp, string][] = [
  [/^(\/[/*]|#)/, "comments"],
  [/^(NaN|-?Infinity|undefined|None|True|False)/, "this word; its own are true, false and null"],
  [/^'/, "single quotes"],
  [/^```/, "a Markdown code fence around it"],
];

export const TRAILING_COMMA = "JSON does not allow a comma before a closing bracket";

function describeError(code: string, text: string, offset: number): string {
  if (isBlank(text)) return "the input is empty";
  if (text[skipSpace(text)] === "<") return "this looks like XML or HTML, not JSON";
  if (code === "EndOfFileExpected" && "{[".includes(text[offset] as string)) {
    return "more JSON follows the first value; read JSON Lines with xmltwin unparse --wrap or xmltwin convert --from jsonl";
  }
  const rest = text.slice(offset, offset + 12);
  const mistake = COMMON_MISTAKES.find(([pattern]) => pattern.test(rest))?.[1];
  if (mistake) return `JSON does not allow ${mistake}`;
  if (/^[\]}]/.test(rest) && text[skipSpaceBack(text, offset) - 1] === ",") return TRAILING_COMMA;
  const words = code.replace(/\B[A-Z]/g, " $&").toLowerCase();
  return `the JSON is ${offset >= text.length ? "cut off" : "malformed"}: ${words}`;
}

/** `JSON.parse` reports no line, and keeps no spelling. This parser does both, more slowly. */
async function parseLossless(text: string, origin: Origin, advice: string): Promise<unknown> {
  const watch = heap.watch(advice);
  let count = 0;
  const { visit, printParseErrorCode } = await import("jsonc-parser");
  const open: (unknown[] | [string, unknown][])[] = [[]];
  const keys: (string | undefined)[] = [undefined];
  const add = (value: unknown): void => {
    const key = keys.at(-1);
    if (++count % 4096 === 0) watch?.throwIfAborted();
    (open.at(-1) as unknown[]).push(key === undefined ? value : [key, value]);
  };
  const begin = (): void => {
    open.push([]);
    keys.push(undefined);
  };
  const end = (finish: (entries: never) => unknown): void => {
    keys.pop();
    add(finish(open.pop() as never));
  };
  const toObject = (entries: [string, unknown][]): unknown =>
    entries.some(([key]) => /^\d+$/.test(key)) ? new Map(entries) : Object.fromEntries(entries);
  const visitor: JSONVisitor = {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectProperty: (key) => keys.splice(-1, 1, key),
    onObjectEnd: () => end(toObject),
    onArrayEnd: () => end((entries) => entries),
    onLiteralValue(value: unknown, offset, length) {
      const spelling = typeof value === "number" ? text.slice(offset, offset + length) : undefined;
      add(spelling === undefined || spelling === String(value) ? value : new NumberLiteral(spelling));
    },
    onError(code, offset) {
      const place = new Locator(text, origin()).placeOf(offset);
      throw new XmlError("syntax", describeError(printParseErrorCode(code), text, offset), place);
    },
  };
  withinEngineLimits(() => visit(text, visitor, { disallowComments: true }));
  return open[0]?.[0];
}

export const SMALLER_RECORDS = "split this record into smaller ones";
const TOKENS = /[,[{]/g;

/** The value, or for the few texts that need the slower parser, a promise of it. `advice` is for a text that is too big. */
export function parseJson(text: string, origin: Origin = () => undefined, advice = SMALLER_RECORDS): unknown {
  const isPlain = !needsLosslessParser(text);
  requireHeapToParse(text, TOKENS, 64, advice);
  try {
    if (isPlain) return JSON.parse(text);
  } catch {
    // The slower parser throws again, with a position.
  }
  return parseLossless(text, origin, advice);
}
