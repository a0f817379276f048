// Which nodes a step's test accepts. Names match as they are written, unless the options say otherwise.

import { declaredPrefix, localNameOf, prefixOf, type Settings } from "@xmltwin/core";
import { Kind, type Tree } from "../source/tree.ts";
import type { Step } from "./syntax.ts";

export type NodeTest = (node: number) => boolean;

const KINDS = { text: Kind.text, comment: Kind.comment, "processing-instruction": Kind.instruction };

function matchesAsWritten(pattern: string, name: string, stripsPrefixes: boolean): boolean {
  if (declaredPrefix(name) !== undefined)
    return pattern === name || (pattern === "xmlns:*" && name !== "xmlns");
  if (pattern.endsWith("*")) return name.startsWith(pattern.slice(0, -1));
  return pattern === name || (stripsPrefixes && pattern === localNameOf(name));
}

export function compileTest({ axis, test, name: pattern }: Step, tree: Tree, settings: Settings): NodeTest {
  if (test === "node") {
    return (node) =>
      tree.kind(node) !== Kind.doctype &&
      (axis !== "attribute" || declaredPrefix(tree.name(node)) === undefined);
  }
  if (test !== "name")
    return (node) => tree.kind(node) === KINDS[test] && (pattern === "*" || tree.name(node) === pattern);

  const kind = axis === "attribute" ? Kind.attribute : Kind.element;
  const { processNamespaces, namespaces = {}, stripPrefixes } = settings;
  const prefix = prefixOf(pattern);
  const uris =
    processNamespaces && pattern !== "*"
      ? Object.keys(namespaces).filter((uri) => (namespaces[uri] ?? "") === prefix)
      : [];
  if (uris.length === 0) {
    const fits = tree.names.map((name) => matchesAsWritten(pattern, name, stripPrefixes));
    return (node) => fits[tree.nameIndex(node)] === true && tree.kind(node) === kind;
  }
  const local = localNameOf(pattern);
  const fits = tree.names.map(
    (name) => declaredPrefix(name) === undefined && (local === "*" || localNameOf(name) === local),
  );
  return (node) =>
    fits[tree.nameIndex(node)] === true &&
    tree.kind(node) === kind &&
    (uris.includes(tree.namespace(node) ?? "") || (prefix === "" && tree.name(node) === local));
}
