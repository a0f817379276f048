// What stands between an element's children. It is scanned only for elements that are edited.

import { normalizeLineEnds, skipSpace, type XmlValue } from "@xmltwin/core";
import type { Expansion } from "@xmltwin/parse";
import type { Span } from "./text.ts";
import { DOCUMENT, Kind, type Tree } from "./tree.ts";

/** Literal text, one reference, or one CDATA section. */
export interface TextPiece extends Span {
  readonly kind: "text" | "cdata";
  readonly value: string;
}

export interface MarkupPiece extends Span {
  readonly kind: "comment" | "instruction" | "doctype" | "declaration";
  readonly value: XmlValue;
}

export interface ElementPiece extends Span {
  readonly kind: "element";
  readonly node: number;
  readonly expansion: Expansion | undefined;
}

/** A reference to an entity that holds markup but no element. */
interface EntityPiece extends Span {
  readonly kind: "entity";
  readonly expansion: Expansion;
}

export type Piece = TextPiece | MarkupPiece | ElementPiece | EntityPiece;

export function isText(piece: Piece): piece is TextPiece {
  return piece.kind === "text" || piece.kind === "cdata";
}

export function expansionOf(piece: Piece): Expansion | undefined {
  return "expansion" in piece ? piece.expansion : undefined;
}

const REFERENCE = /&([^\s&;<]+);/y;
const LITERAL = /[\s\S][^<&]*/y;

function scanPiece(tree: Tree, start: number, limit: number): Piece {
  const { text, declared, reader } = tree;
  const enclosed = (opener: string, closer: string): Span & { value: string } => {
    const found = text.indexOf(closer, start + opener.length);
    const end = found < 0 ? limit : found;
    return {
      start,
      end: end + closer.length,
      value: normalizeLineEnds(text.slice(start + opener.length, end)),
    };
  };
  const doctype = text.startsWith("<!DOCTYPE", start)
    ? tree.children(DOCUMENT, Kind.doctype).find((node) => tree.start(node) === start)
    : undefined;
  if (doctype !== undefined) return { kind: "doctype", ...tree.span(doctype), value: tree.value(doctype) };
  if (text.startsWith("<!--", start)) return { kind: "comment", ...enclosed("<!--", "-->") };
  if (text.startsWith("<![CDATA[", start)) return { kind: "cdata", ...enclosed("<![CDATA[", "]]>") };
  if (text.startsWith("<?", start)) {
    const { end, value } = enclosed("<?", "?>");
    const target = value.split(/[ \t\n]/, 1)[0] as string;
    if (target === "xml") return { kind: "declaration", start, end, value: declared ?? null };
    return {
      kind: "instruction",
      start,
      end,
      value: { target, data: value.slice(skipSpace(value, target.length)) },
    };
  }
  REFERENCE.lastIndex = start;
  const reference = REFERENCE.exec(text)?.[1];
  if (reference !== undefined) {
    const end = REFERENCE.lastIndex;
    const value = reader.resolve(reference);
    if (value !== null) return { kind: "text", start, end, value };
    return {
      kind: "entity",
      start,
      end,
      expansion: { start, end, replacement: reader.replacementOf(reference) },
    };
  }
  LITERAL.lastIndex = start;
  LITERAL.test(text);
  const end = Math.min(LITERAL.lastIndex, limit);
  return { kind: "text", start, end, value: normalizeLineEnds(text.slice(start, end)) };
}

export function elementPiece(tree: Tree, node: number): ElementPiece {
  return {
    kind: "element",
    start: tree.start(node),
    end: tree.end(node),
    node,
    expansion: tree.expansions.get(node),
  };
}

/** The pieces of a span that holds no element. */
export function scanSpan(tree: Tree, { start, end }: Span, pieces: Piece[] = []): Piece[] {
  for (let index = start; index < end; index = (pieces.at(-1) as Piece).end)
    pieces.push(scanPiece(tree, index, end));
  return pieces;
}

/** All of an element's content, in order. */
export function scanContent(tree: Tree, parent: number): Piece[] {
  const pieces: Piece[] = [];
  let { start, end } = tree.inner(parent);
  for (const child of tree.elements(parent)) {
    scanSpan(tree, { start, end: tree.start(child) }, pieces).push(elementPiece(tree, child));
    start = tree.end(child);
  }
  return scanSpan(tree, { start, end }, pieces);
}
