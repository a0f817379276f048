// The core function library: https://www.w3.org/TR/xpath-10/#corelib

import { localNameOf, trim } from "@xmltwin/core";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";
import { inDocumentOrder } from "./axes.ts";
import { asNumber, asString, type PathValue } from "./values.ts";

export type ValueType = "nodes" | "string" | "number" | "boolean";

export interface Focus {
  readonly tree: Tree;
  readonly node: number;
  readonly position: number;
  readonly size: number;
}

export interface PathFunction {
  readonly returns: ValueType;
  /** What the arguments are converted to. The last stands for any further ones. */
  readonly takes: readonly (ValueType | "any")[];
  readonly least: number;
  readonly most: number;
  call(focus: Focus, ...args: never[]): PathValue;
}

function define(
  returns: ValueType,
  takes: PathFunction["takes"],
  call: PathFunction["call"],
  least = takes.length,
  most = takes.length,
): PathFunction {
  return { returns, takes, least, most, call };
}

function wordsOf(text: string): string[] {
  return text.match(/[^ \t\r\n]+/g) ?? [];
}

function ofFirst(describe: (tree: Tree, node: number) => string): PathFunction {
  return define(
    "string",
    ["nodes"],
    ({ tree }, [node]: number[]) => (node === undefined ? "" : describe(tree, node)),
    0,
  );
}

function substring(_: Focus, text: string, start: number, length?: number): string {
  const first = Math.round(start);
  const end = length === undefined ? Infinity : first + Math.round(length);
  return [...text].filter((_, index) => index + 1 >= first && index + 1 < end).join("");
}

function translate(_: Focus, text: string, from: string, to: string): string {
  const [olds, news] = [[...from], [...to]];
  return [...text]
    .map((character) => (olds.includes(character) ? (news[olds.indexOf(character)] ?? "") : character))
    .join("");
}

function lang({ tree, node }: Focus, wanted: string): boolean {
  for (let one = node; one > DOCUMENT; one = tree.parent(one)) {
    const language = tree.attribute(one, "xml:lang");
    if (language !== undefined) return `${language.toLowerCase()}-`.startsWith(`${wanted.toLowerCase()}-`);
  }
  return false;
}

const elementsById = new WeakMap<Tree, Map<string, number>>();

function id({ tree }: Focus, given: PathValue): number[] {
  let index = elementsById.get(tree);
  if (index === undefined) {
    index = new Map();
    for (let node = tree.size - 1; node > DOCUMENT; node--) {
      if (tree.kind(node) !== Kind.attribute) continue;
      const isId =
        tree.name(node) === "xml:id" ||
        tree.reader.typeOf(tree.name(tree.parent(node)), tree.name(node)) === "ID";
      if (isId) index.set(trim(tree.value(node)), tree.parent(node));
    }
    elementsById.set(tree, index);
  }
  const texts = typeof given === "object" ? given.map((node) => tree.value(node)) : [asString(tree, given)];
  return inDocumentOrder(texts.flatMap(wordsOf).flatMap((word) => index.get(word) ?? []));
}

const TWO_STRINGS = ["string", "string"] as const;
const unchanged = (_: Focus, value: PathValue): PathValue => value;

/** A function whose only argument may be left out takes the context node in its place. */
export const FUNCTIONS: Readonly<Record<string, PathFunction>> = {
  last: define("number", [], ({ size }) => size),
  position: define("number", [], ({ position }) => position),
  count: define("number", ["nodes"], (_, nodes: number[]) => nodes.length),
  id: define("nodes", ["any"], id),
  name: ofFirst((tree, node) => tree.name(node)),
  "local-name": ofFirst((tree, node) =>
    tree.kind(node) === Kind.instruction ? tree.name(node) : localNameOf(tree.name(node)),
  ),
  "namespace-uri": ofFirst((tree, node) =>
    tree.kind(node) === Kind.instruction ? "" : (tree.namespace(node) ?? ""),
  ),
  string: define("string", ["string"], unchanged, 0),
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
  "string-length": define(
    "number",
    ["string"],
    (_, text: string) => text.replace(/[\udc00-\udfff]/g, "").length,
    0,
  ),
  "normalize-space": define("string", ["string"], (_, text: string) => wordsOf(text).join(" "), 0),
  translate: define("string", [...TWO_STRINGS, "string"], translate),
  boolean: define("boolean", ["boolean"], unchanged),
  not: define("boolean", ["boolean"], (_, value: boolean) => !value),
  true: define("boolean", [], () => true),
  false: define("boolean", [], () => false),
  lang: define("boolean", ["string"], lang),
  number: define("number", ["number"], unchanged, 0),
  sum: define("number", ["nodes"], ({ tree }, nodes: number[]) =>
    nodes.reduce((sum, node) => sum + asNumber(tree, [node]), 0),
  ),
  floor: define("number", ["number"], (_, number: number) => Math.floor(number)),
  ceiling: define("number", ["number"], (_, number: number) => Math.ceil(number)),
  round: define("number", ["number"], (_, number: number) => Math.round(number)),
};
