// The core function library: https://www.w3.org/TR/xpath-10/#corelib

import { localNameOf, trim } from "@xmltwin/core";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";
import { inDocumentOrder } from "./axes.ts";
import { asNumber, asString, type PathValue } from "./values.ts";

export type ValueType = "nodes" | "string" | "number" | "boolean";

export interface Context {
  readonly tree: Tree;
  readonly node: number;
  readonly position: number;
  readonly size: number;
}

export interface PathFunction {
  readonly returns: ValueType;
  /** The types that the arguments are converted to. Any further arguments become strings. */
  readonly parameters: readonly (ValueType | "any")[];
  readonly minArgs: number;
  readonly maxArgs: number;
  call(context: Context, ...args: never[]): PathValue;
}

function define(
  returns: ValueType,
  parameters: PathFunction["parameters"],
  call: PathFunction["call"],
  minArgs = parameters.length,
  maxArgs = parameters.length,
): PathFunction {
  return { returns, parameters, minArgs, maxArgs, call };
}

function wordsOf(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

/** A function that describes the first node of its argument. */
function ofFirstNode(describe: (tree: Tree, node: number) => string): PathFunction {
  const call = ({ tree }: Context, [node]: number[]) => (node === undefined ? "" : describe(tree, node));
  return define("string", ["nodes"], call, 0);
}

function substring(_: Context, text: string, start: number, length?: number): string {
  const first = Math.round(start);
  const end = length === undefined ? Infinity : first + Math.round(length);
  return [...text].filter((_, index) => index + 1 >= first && index + 1 < end).join("");
}

function translate(_: Context, text: string, from: string, to: string): string {
  const [sources, targets] = [[...from], [...to]];
  const replace = (one: string): string =>
    sources.includes(one) ? (targets[sources.indexOf(one)] ?? "") : one;
  return Array.from(text, replace).join("");
}

function lang({ tree, node }: Context, wanted: string): boolean {
  for (let one = node; one > DOCUMENT; one = tree.parent(one)) {
    const language = tree.attribute(one, "xml:lang");
    if (language !== undefined) return `${language.toLowerCase()}-`.startsWith(`${wanted.toLowerCase()}-`);
  }
  return false;
}

const elementsById = new WeakMap<Tree, Map<string, number>>();

function id({ tree }: Context, given: PathValue): number[] {
  let index = elementsById.get(tree);
  if (index === undefined) {
    index = new Map();
    for (let node = tree.size - 1; node > DOCUMENT; node--) {
      if (tree.kind(node) !== Kind.attribute) continue;
      const [element, name] = [tree.parent(node), tree.name(node)];
      const isId = name === "xml:id" || tree.reader.typeOf(tree.name(element), name) === "ID";
      if (isId) index.set(trim(tree.value(node)), element);
    }
    elementsById.set(tree, index);
  }
  const texts = typeof given === "object" ? given.map((node) => tree.value(node)) : [asString(tree, given)];
  return inDocumentOrder(texts.flatMap(wordsOf).flatMap((word) => index.get(word) ?? []));
}

const stringLength = (_: Context, text: string): number => text.replace(/[\udc00-\udfff]/g, "").length;
const TWO_STRINGS = ["string", "string"] as const;
const identity = (_: Context, value: PathValue): PathValue => value;

/** A function whose only argument may be left out takes the context node in its place. */
export const FUNCTIONS: Readonly<Record<string, PathFunction>> = {
  last: define("number", [], ({ size }) => size),
  position: define("number", [], ({ position }) => position),
  count: define("number", ["nodes"], (_, nodes: number[]) => nodes.length),
  id: define("nodes", ["any"], id),
  name: ofFirstNode((tree, node) => tree.name(node)),
  "local-name": ofFirstNode((tree, node) =>
    tree.kind(node) === Kind.instruction ? tree.name(node) : localNameOf(tree.name(node)),
  ),
  "namespace-uri": ofFirstNode((tree, node) =>
    tree.kind(node) === Kind.instruction ? "" : (tree.namespace(node) ?? ""),
  ),
  string: define("string", ["string"], identity, 0),
  concat: define("string", ["string"], (_, ...texts: string[]) => texts.join(""), 2, Infinity),
  "starts-with": define("boolean", TWO_STRINGS, (_, text: string, part: string) => text.startsWith(part)),
  contains: define("boolean", TWO_STRINGS, (_, text: string, part: string) => text.includes(part)),
  "substring-before": define("string", TWO_STRINGS, (_, text: string, part: string) =>
    text.slice(0, Math.max(text.indexOf(part), 0)),
  ),
  "substring-after": define("string", TWO_STRINGS, (_, text: string, part: string) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : "",
  ),
  substring: define("string", ["string", "number", "number"], substring, 2),
  "string-length": define("number", ["string"], stringLength, 0),
  "normalize-space": define("string", ["string"], (_, text: string) => wordsOf(text).join(" "), 0),
  translate: define("string", [...TWO_STRINGS, "string"], translate),
  boolean: define("boolean", ["boolean"], identity),
  not: define("boolean", ["boolean"], (_, value: boolean) => !value),
  true: define("boolean", [], () => true),
  false: define("boolean", [], () => false),
  lang: define("boolean", ["string"], lang),
  number: define("number", ["number"], identity, 0),
  sum: define("number", ["nodes"], ({ tree }, nodes: number[]) =>
    nodes.reduce((sum, node) => sum + asNumber(tree, [node]), 0),
  ),
  floor: define("number", ["number"], (_, number: number) => Math.floor(number)),
  ceiling: define("number", ["number"], (_, number: number) => Math.ceil(number)),
  round: define("number", ["number"], (_, number: number) => Math.round(number)),
};
