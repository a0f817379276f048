// Which nodes a step's test accepts. Names match as they are written, unless the options say otherwise.

import { declaredPrefix, localNameOf, prefixOf, type Settings } from "@xmltwin/core";
import { Kind, type Tree } from "../source/tree.ts";
import type { Step } from "./syntax.ts";

type NodeTest = (node: number) => boolean;

const KINDS = { text: Kind.text, comment: Kind.comment, "processing-instruction": Kind.instruction };

function matchesAsWritten(pattern: string, name: string, stripsPrefixes: boolean): boolean {
  if (declaredPrefix(name) !== undefined)
    return pattern === name || (pattern === "xmlns:*" && name !== "xmlns");
  if (pattern.endsWith("*")) return name.startsWith(pattern.slice(0, -1));
  return pattern === name || (stripsPrefixes && pattern === localNameOf(name));
}

/** Runs `test` once for each distinct name in the tree, and caches the results. */
function byName(tree: Tree, test: (name: string) => boolean): NodeTest {
  const results: boolean[] = [];
  return (node) => {
    const index = tree.nameIndex(node);
    while (results.length <= index) results.push(test(tree.names[results.length] as string));
    return results[index] as boolean;
  };
}

export function compileTest({ axis, test, name: pattern }: Step, tree: Tree, settings: Settings): NodeTest {
  if (test === "node") {
    if (axis === "attribute") return (node) => declaredPrefix(tree.name(node)) === undefined;
    return (node) => tree.kind(node) !== Kind.doctype;
  }
  if (test !== "name")
    return (node) => tree.kind(node) === KINDS[test] && (pattern === "*" || tree.name(node) === pattern);

  const kind = axis === "attribute" ? Kind.attribute : Kind.element;
  const { processNamespaces, namespaces = {}, stripPrefixes } = settings;
  const prefix = prefixOf(pattern);
  const mapped = processNamespaces && pattern !== "*" ? Object.keys(namespaces) : [];
  const uris = mapped.filter((uri) => (namespaces[uri] ?? "") === prefix);
  if (uris.length === 0) {
    // A schema's shape has local names as keys, so a path made of those keys must match prefixed names too.
    const ignoresPrefixes = stripPrefixes || settings.shape?.version === 2;
    const matchesName = byName(tree, (name) => matchesAsWritten(pattern, name, ignoresPrefixes));
    return (node) => tree.kind(node) === kind && matchesName(node);
  }
  const local = localNameOf(pattern);
  const hasLocalName = (name: string): boolean => local === "*" || localNameOf(name) === local;
  const matchesName = byName(tree, (name) => declaredPrefix(name) === undefined && hasLocalName(name));
  return (node) =>
    tree.kind(node) === kind &&
    matchesName(node) &&
    (uris.includes(tree.namespace(node) ?? "") || (prefix === "" && tree.name(node) === local));
}
