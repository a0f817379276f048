// XPath's four types, and how they convert and compare: https://www.w3.org/TR/xpath-10/#booleans

import { plainDecimal, trim } from "@xmltwin/core";
import type { Tree } from "../source/tree.ts";

/** An array is a node-set, in document order. */
export type PathValue = readonly number[] | string | number | boolean;

type Primitive = string | number | boolean;

export function asString(tree: Tree, value: PathValue): string {
  if (typeof value === "object") return value.length === 0 ? "" : tree.value(value[0] as number);
  return typeof value === "number" ? plainDecimal(value) : String(value);
}

export function asNumber(tree: Tree, value: PathValue): number {
  if (typeof value === "number" || typeof value === "boolean") return Number(value);
  const text = trim(asString(tree, value));
  return /^-?(\d+(\.\d*)?|\.\d+)$/.test(text) ? Number(text) : Number.NaN;
}

export function asBoolean(value: PathValue): boolean {
  return typeof value === "object" ? value.length > 0 : Boolean(value);
}

export const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  div: (a, b) => a / b,
  mod: (a, b) => a % b,
};

function comparePrimitives(tree: Tree, operator: string, a: Primitive, b: Primitive): boolean {
  if (operator === "=" || operator === "!=") {
    const has = (type: string): boolean => typeof a === type || typeof b === type;
    const wantsEqual = operator === "=";
    if (has("boolean")) return (Boolean(a) === Boolean(b)) === wantsEqual;
    return (has("number") ? asNumber(tree, a) === asNumber(tree, b) : a === b) === wantsEqual;
  }
  const [x, y] = [asNumber(tree, a), asNumber(tree, b)];
  return operator === "<" ? x < y : operator === "<=" ? x <= y : operator === ">" ? x > y : x >= y;
}

/** Caches the string values of large node-sets, since a join compares the same set many times. */
const textsOfSets = new WeakMap<readonly number[], Set<string>>();

function textsOf(tree: Tree, nodes: readonly number[]): Set<string> {
  const texts = textsOfSets.get(nodes) ?? new Set(nodes.map((node) => tree.value(node)));
  if (nodes.length > 8) textsOfSets.set(nodes, texts);
  return texts;
}

export function compareValues(tree: Tree, operator: string, a: PathValue, b: PathValue): boolean {
  if (typeof a === "object" && typeof b === "object" && operator === "=") {
    const [few, many] = a.length < b.length ? [a, textsOf(tree, b)] : [b, textsOf(tree, a)];
    return few.some((node) => many.has(tree.value(node)));
  }
  if (typeof a === "object") {
    if (typeof b === "boolean") return comparePrimitives(tree, operator, a.length > 0, b);
    return a.some((node) => compareValues(tree, operator, tree.value(node), b));
  }
  if (typeof b !== "object") return comparePrimitives(tree, operator, a, b);
  if (typeof a === "boolean") return comparePrimitives(tree, operator, a, b.length > 0);
  return b.some((node) => comparePrimitives(tree, operator, a, tree.value(node)));
}
