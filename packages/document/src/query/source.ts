// A node as XML that stands alone.

import {
  DOCUMENT_SCOPE,
  declarationName,
  isXsiName,
  prefixOf,
  resolveOptions,
  type Token,
  tokenize,
  trim,
} from "@xmltwin/core";
import { Writer } from "@xmltwin/unparse";
import { Kind, type Tree } from "../source/tree.ts";

const ENTITY_REFERENCE = /&(?!#|(amp|lt|gt|quot|apos);)/;

/** For what an entity or the DTD has a share in: the node written anew from the tree. */
function write(tree: Tree, node: number, writer: Writer): void {
  const kind = tree.kind(node);
  if (kind === Kind.text) writer.text(tree.value(node));
  else if (kind === Kind.comment) writer.comment(tree.value(node));
  else if (kind === Kind.instruction) writer.instruction(tree.name(node), tree.value(node));
  else {
    const tag = writer.tag(tree.name(node));
    writer.start(tag);
    for (const one of tree.attributes(node)) writer.attribute(writer.tag(tree.name(one)), tree.value(one));
    for (const child of tree.children(node)) write(tree, child, writer);
    writer.end(tag);
  }
}

function newWriter(tree: Tree, node: number): Writer {
  const limits = { maxDepth: Infinity, maxAttributes: Infinity, maxTokenLength: Infinity };
  return new Writer(resolveOptions({ fullDocument: false, shortEmptyElements: true, limits }), () =>
    tree.path(node),
  );
}

function rewritten(tree: Tree, nodes: number[], path: number): string {
  const writer = newWriter(tree, path);
  for (const node of nodes) write(tree, node, writer);
  return writer.result();
}

/** The declarations above an element that it, or anything in it, relies on. */
function borrowedDeclarations(tree: Tree, element: number): [name: string, uri: string][] {
  const outer = tree.scope(tree.parent(element));
  if (outer === DOCUMENT_SCOPE) return [];
  const prefixes = new Set<string>();
  for (let node = element, end = tree.after(element); node < end; node++) {
    const name = tree.name(node);
    const isAttribute = tree.kind(node) === Kind.attribute;
    if (tree.kind(node) === Kind.element || (isAttribute && name.includes(":"))) prefixes.add(prefixOf(name));
    if (isAttribute && isXsiName(name, "type", tree.scope(node)))
      prefixes.add(prefixOf(trim(tree.value(node))));
  }
  return [...prefixes].flatMap((prefix) => {
    const uri = prefix === "xml" ? undefined : outer.uriOf(prefix);
    return uri && tree.attribute(element, declarationName(prefix)) === undefined
      ? [[declarationName(prefix), uri] as const as [string, string]]
      : [];
  });
}

function refersToEntity(markup: string): boolean {
  // Most markup fails the first test, which is much cheaper than tokenizing.
  if (!ENTITY_REFERENCE.test(markup)) return false;
  const isLiteral = (token: Token): boolean => "isClosed" in token && token.isClosed;
  return [...tokenize(markup)].some((token) => !isLiteral(token) && ENTITY_REFERENCE.test(token.markup));
}

export function outerXml(tree: Tree, node: number): string {
  const kind = tree.kind(node);
  if (kind === Kind.attribute) {
    const written = tree.written(node);
    return written
      ? tree.text.slice(written.nameStart, written.end)
      : newWriter(tree, node).escaper.attribute(tree.name(node), tree.value(node));
  }
  const source = tree.text.slice(tree.start(node), tree.end(node));
  if (kind === Kind.document) return source;
  const xml = tree.expansions.has(node) || refersToEntity(source) ? rewritten(tree, [node], node) : source;
  const declarations = kind === Kind.element ? borrowedDeclarations(tree, node) : [];
  if (declarations.length === 0) return xml;
  const { escaper } = newWriter(tree, node);
  const at = "<".length + tree.name(node).length;
  return (
    xml.slice(0, at) +
    declarations.map(([name, uri]) => ` ${escaper.attribute(name, uri)}`).join("") +
    xml.slice(at)
  );
}

/** An element's content, or an attribute's value, as it is written. */
export function innerXml(tree: Tree, node: number): string {
  const kind = tree.kind(node);
  if (kind === Kind.attribute) return outerXml(tree, node).replace(/^[^"']*.|.$/g, "");
  if (kind === Kind.text) return outerXml(tree, node);
  if (kind > Kind.text) return tree.value(node);
  const { start, end } = tree.inner(node);
  return tree.expansions.has(node) ? rewritten(tree, tree.children(node), node) : tree.text.slice(start, end);
}
