// What the options make of each name in each place. The host is asked once, and writes its answer into a table here.

import {
  BYTES,
  CONTEXT,
  FLAGS,
  KEY,
  LENGTH,
  QUESTION,
  RULE_COUNT,
  RULE_SIZE,
  STAMP_SIZE,
} from "../src/rule.ts";
import { type Int, RULES } from "./memory.ts";

/** Fills in a rule, and says whether the kernel may write that name there. */
declare function describe(rule: Int, context: Int, name: Int, isAttribute: boolean): boolean;

const STAMPS: Int = RULES + RULE_COUNT * RULE_SIZE;

/** 0 if the name is to be declined. `context` is that of the rule of the element around it. */
export function ruleFor(context: Int, name: Int, isAttribute: boolean): Int {
  const question = (((context << 12) | name) << 2) | (isAttribute ? 3 : 1);
  let slot = ((question * 0x9e3779b1) >>> 16) & (RULE_COUNT - 1);
  for (
    let rule = RULES + slot * RULE_SIZE;
    load<i32>(rule, QUESTION) !== question;
    rule = RULES + slot * RULE_SIZE
  ) {
    if (load<i32>(rule, QUESTION) === 0) {
      if (!describe(rule, context, name, isAttribute)) return 0;
      store<i32>(rule, question, QUESTION);
    } else slot = (slot + 1) & (RULE_COUNT - 1);
  }
  return RULES + slot * RULE_SIZE;
}

export function has(rule: Int, flag: Int): boolean {
  return (load<i32>(rule, FLAGS) & flag) !== 0;
}

export function contextOf(rule: Int): Int {
  return load<i32>(rule, CONTEXT);
}

/** The bytes that stand for the name in the output. */
export function startOf(rule: Int): Int {
  return load<i32>(rule, BYTES);
}

export function endOf(rule: Int): Int {
  return load<i32>(rule, BYTES) + load<i32>(rule, LENGTH);
}

/** Names that come out alike share a key, and each key has a stamp: the last object that had it, and one more word. */
function stampOf(rule: Int): Int {
  return STAMPS + load<i32>(rule, KEY) * STAMP_SIZE;
}

let serial: Int = 0;

export function beginObject(): void {
  serial++;
}

/** What was noted for the rule's key in the current object, or 0. */
export function noted(rule: Int): Int {
  return load<i32>(stampOf(rule)) === serial ? load<i32>(stampOf(rule), 4) : 0;
}

export function note(rule: Int, value: Int): void {
  store<i32>(stampOf(rule), serial);
  store<i32>(stampOf(rule), value, 4);
}
