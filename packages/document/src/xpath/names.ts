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

/** A test of a node's name that is made once for each name. */
function byName(tree: Tree, test: (name: string) => boolean): NodeTest {
  const known: boolean[] = [];
  return (node) => {
    const index = tree.nameIndex(node);
    while (known.length <= index) known.push(test(tree.names[known.length] as string));
    return known[index] as boolean;
  };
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
    // A schema's keys are local names, and its paths can be pasted in.
    const fits = byName(tree, (name) =>
      matchesAsWritten(pattern, name, stripPrefixes || settings.shape?.version === 2),
    );
    return (node) => tree.kind(node) === kind && fits(node);
  }
  const local = localNameOf(pattern);
  const fits = byName(
    tree,
    (name) => declaredPrefix(name) === undefined && (local === "*" || localNameOf(name) === local),
  );
  return (node) =>
    tree.kind(node) === kind &&
    fits(node) &&
    (uris.includes(tree.namespace(node) ?? "") || (prefix === "" && tree.name(node) === local));
}
