// What stands between an element's children. It is scanned only for elements that are edited.

import { normalizeLineEnds, skipSpace, type XmlValue } from "@xmltwin/core";
import type { Expansion } from "@xmltwin/parse";
import type { Recording, SourceNode, Span } from "./recording.ts";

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
  readonly node: SourceNode;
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
  return piece.kind === "entity"
    ? piece.expansion
    : piece.kind === "element"
      ? piece.node.expansion
      : undefined;
}

const REFERENCE = /&([^\s&;<]+);/y;
const LITERAL = /[\s\S][^<&]*/y;

function scanPiece(text: string, start: number, limit: number, recording: Recording): Piece {
  const enclosed = (opener: string, closer: string): Span & { value: string } => {
    const found = text.indexOf(closer, start + opener.length);
    const end = found < 0 ? limit : found;
    return {
      start,
      end: end + closer.length,
      value: normalizeLineEnds(text.slice(start + opener.length, end)),
    };
  };
  const { doctypeSpan, declared, reader } = recording;
  if (start === doctypeSpan?.start)
    return { kind: "doctype", start, end: doctypeSpan.end, value: doctypeSpan.text };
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

export function elementPiece(node: SourceNode): ElementPiece {
  return { kind: "element", start: node.start, end: node.end, node };
}

/** All of an element's content, in order. */
export function scanContent(text: string, parent: SourceNode, recording: Recording): Piece[] {
  const pieces: Piece[] = [];
  let index = parent.contentStart;
  const scanUpTo = (limit: number): void => {
    while (index < limit) {
      const piece = scanPiece(text, index, limit, recording);
      pieces.push(piece);
      index = piece.end;
    }
  };
  for (const child of parent.children) {
    scanUpTo(child.start);
    pieces.push(elementPiece(child));
    index = child.end;
  }
  scanUpTo(parent.contentEnd);
  return pieces;
}
