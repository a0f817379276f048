// The table of rules. The host is asked once for each name in each context, and writes its answer here.

import * as Abi from "../src/abi.ts";
import { fillRule } from "./host.ts";
import type { Int } from "./memory.ts";
import { putSpan } from "./output.ts";
import { decline } from "./run.ts";

/** The address of a rule; 0 if the name is declined. `context` is that of the rule of the element around it. */
export function ruleFor(context: Int, name: Int, subject: Int): Int {
  assert(u32(context) < u32(Abi.RULE_COUNT) && u32(name) < 1 << 12);
  const question = (((context << 12) | name) << 2) | subject;
  let slot = ((question * 0x9e3779b1) >>> 16) & (Abi.RULE_COUNT - 1);
  let rule = Abi.RULES + slot * Abi.RULE_SIZE;
  while (load<i32>(rule, Abi.QUESTION) !== question) {
    if (load<i32>(rule, Abi.QUESTION) !== 0) {
      slot = (slot + 1) & (Abi.RULE_COUNT - 1);
      rule = Abi.RULES + slot * Abi.RULE_SIZE;
    } else if (fillRule(rule, context, name, subject)) store<i32>(rule, question, Abi.QUESTION);
    else return i32(decline(Abi.BY_HOST));
  }
  return rule;
}

function fieldOf(rule: Int, field: Int): Int {
  assert(rule >= Abi.RULES && rule < Abi.STAMPS);
  return load<i32>(rule + field);
}

/** Whether a rule has any of these flags. */
export function has(rule: Int, flags: Int): boolean {
  return (fieldOf(rule, Abi.FLAGS) & flags) !== 0;
}

export function contextOf(rule: Int): Int {
  return fieldOf(rule, Abi.CONTEXT);
}

/** Writes the bytes that stand for the rule's name. */
export function putName(rule: Int): void {
  putSpan(fieldOf(rule, Abi.TEXT_START), fieldOf(rule, Abi.TEXT_END));
}

// An emitter can note one word for each key of the object that it is writing. A stamp says which object a note is from.

let serial: Int = 0;

function stampOf(rule: Int): Int {
  return Abi.STAMPS + fieldOf(rule, Abi.KEY) * Abi.STAMP_SIZE;
}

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
