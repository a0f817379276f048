// An element's content as it is written: each reference and CDATA section is a piece of its own, which the
// tree does not record. Only the elements that are edited are scanned.

import {
  matchAt,
  normalizeLineEnds,
  type Section,
  type Span,
  scanSection,
  skipSpace,
  type XmlValue,
} from "@xmltwin/core";
import type { Expansion } from "@xmltwin/parse";
import { DOCUMENT, Kind, type Tree } from "./tree.ts";

/** Literal text, one reference, or one CDATA section. */
export interface TextPiece extends Span {
  readonly kind: "text" | "cdata";
  readonly value: string;
}

export type Piece =
  | TextPiece
  | (Span & {
      readonly kind: "comment" | "instruction" | "doctype" | "declaration";
      readonly value: XmlValue;
    })
  | (Span & { readonly kind: "element"; readonly node: number; readonly expansion: Expansion | undefined })
  // A reference to an entity that holds markup but no element.
  | (Span & { readonly kind: "entity"; readonly expansion: Expansion });

export function isText(piece: Piece): piece is TextPiece {
  return piece.kind === "text" || piece.kind === "cdata";
}

export function expansionOf(piece: Piece): Expansion | undefined {
  return "expansion" in piece ? piece.expansion : undefined;
}

/** Text may begin with a stray `<` or `&`, which `recover` accepts. */
const REFERENCE_OR_TEXT = /&([^\s&;<]+);|.[^<&]*/sy;

function sectionPiece(tree: Tree, { kind, start, end, content }: Section): Piece {
  const value = normalizeLineEnds(content);
  if (kind !== "instruction") return { kind, start, end, value };
  const target = value.split(/[ \t\n]/, 1)[0] as string;
  if (target === "xml") return { kind: "declaration", start, end, value: tree.declared ?? null };
  return { kind, start, end, value: { target, data: value.slice(skipSpace(value, target.length)) } };
}

function referencePiece({ reader }: Tree, name: string, start: number): Piece {
  const end = start + `&${name};`.length;
  const value = reader.resolve(name);
  if (value !== null) return { kind: "text", start, end, value };
  return { kind: "entity", start, end, expansion: { start, end, replacement: reader.replacementOf(name) } };
}

function scanPiece(tree: Tree, start: number, limit: number): Piece {
  const { text } = tree;
  const doctype = text.startsWith("<!DOCTYPE", start)
    ? tree.children(DOCUMENT, Kind.doctype).find((node) => tree.start(node) === start)
    : undefined;
  if (doctype !== undefined) return { kind: "doctype", ...tree.span(doctype), value: tree.value(doctype) };
  // In a recovered document, a section that is not closed must not run past the span.
  const section = text[start] === "<" ? scanSection(text.slice(0, limit), start) : undefined;
  if (section) return sectionPiece(tree, section);
  const [markup, reference] = matchAt(REFERENCE_OR_TEXT, text, start) as RegExpExecArray;
  if (reference !== undefined) return referencePiece(tree, reference, start);
  const end = Math.min(start + markup.length, limit);
  return { kind: "text", start, end, value: normalizeLineEnds(text.slice(start, end)) };
}

export function elementPiece(tree: Tree, node: number): Piece {
  const expansion = tree.expansions.get(node);
  return { kind: "element", start: tree.start(node), end: tree.end(node), node, expansion };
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
