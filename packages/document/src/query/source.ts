// The markup of a node, made well-formed outside its document.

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
import { quotedValue, Writer } from "@xmltwin/unparse";
import { Kind, type Tree } from "../source/tree.ts";

const ENTITY_REFERENCE = /&(?!#|(amp|lt|gt|quot|apos);)/;

/** Serializes a node from the tree. Its source text cannot be used where that depends on the DTD. */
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
  const settings = resolveOptions({ fullDocument: false, shortEmptyElements: true, limits });
  return new Writer(settings, () => tree.path(node));
}

/** An error names the path of `owner`. */
function serialize(tree: Tree, nodes: number[], owner: number): string {
  const writer = newWriter(tree, owner);
  for (const node of nodes) write(tree, node, writer);
  return writer.result();
}

function attributeMarkup(tree: Tree, owner: number, name: string, value: string): string {
  return `${name}=${quotedValue(newWriter(tree, owner).escaper, value)}`;
}

/** The markup for the ancestors' namespace declarations that an element or its descendants rely on. */
function inheritedDeclarations(tree: Tree, element: number): string {
  const outer = tree.scope(tree.parent(element));
  if (outer === DOCUMENT_SCOPE) return "";
  const prefixes = new Set<string>();
  for (let node = element, end = tree.after(element); node < end; node++) {
    const name = tree.name(node);
    const isAttribute = tree.kind(node) === Kind.attribute;
    if (tree.kind(node) === Kind.element || (isAttribute && name.includes(":"))) prefixes.add(prefixOf(name));
    if (isAttribute && isXsiName(name, "type", tree.scope(node)))
      prefixes.add(prefixOf(trim(tree.value(node))));
  }
  let markup = "";
  for (const prefix of prefixes) {
    const [name, uri] = [declarationName(prefix), outer.uriOf(prefix)];
    if (uri && prefix !== "xml" && tree.attribute(element, name) === undefined)
      markup += ` ${attributeMarkup(tree, element, name, uri)}`;
  }
  return markup;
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
    if (written) return tree.text.slice(written.nameStart, written.end);
    return attributeMarkup(tree, node, tree.name(node), tree.value(node));
  }
  const source = tree.text.slice(tree.start(node), tree.end(node));
  if (kind === Kind.document) return source;
  const xml = tree.expansions.has(node) || refersToEntity(source) ? serialize(tree, [node], node) : source;
  const declarations = kind === Kind.element ? inheritedDeclarations(tree, node) : "";
  const at = "<".length + tree.name(node).length;
  return declarations === "" ? xml : xml.slice(0, at) + declarations + xml.slice(at);
}

/** An element's content, or an attribute's value, as it is written. */
export function innerXml(tree: Tree, node: number): string {
  const kind = tree.kind(node);
  if (kind === Kind.attribute) return outerXml(tree, node).replace(/^[^"']*.|.$/g, "");
  if (kind === Kind.text) return outerXml(tree, node);
  if (kind > Kind.text) return tree.value(node);
  const { start, end } = tree.inner(node);
  return tree.expansions.has(node) ? serialize(tree, tree.children(node), node) : tree.text.slice(start, end);
}
