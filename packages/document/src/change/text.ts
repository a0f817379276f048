import { isHighSurrogate, isLowSurrogate } from "@xmltwin/core";
import type { TextPiece } from "../source/pieces.ts";
import type { Editor } from "./editor.ts";

export function joined(pieces: readonly TextPiece[]): string {
  return pieces.map((piece) => piece.value).join("");
}

/**
 * Changes the text of the pieces, of which there must be one, to `target`. Only the pieces in the range that
 * differs are rewritten, so in mixed content an edit stays in its place, and a CDATA section stays one.
 * Returns false if that range crosses other markup, so that the new text's place is a guess.
 */
export function editText(editor: Editor, pieces: readonly TextPiece[], target: string): boolean {
  const old = joined(pieces);
  if (old === target) return true;
  const shortest = Math.min(old.length, target.length);
  let from = 0;
  while (from < shortest && old[from] === target[from]) from++;
  if (isHighSurrogate(old.charCodeAt(from - 1))) from--;
  let suffix = 0;
  while (suffix < shortest - from && old[old.length - suffix - 1] === target[target.length - suffix - 1])
    suffix++;
  if (isLowSurrogate(old.charCodeAt(old.length - suffix))) suffix--;
  const to = old.length - suffix;

  let offset = 0;
  const placed = pieces.map((piece) => {
    offset += piece.value.length;
    return { piece, start: offset - piece.value.length, end: offset };
  });
  const overlapping = placed.filter(({ start, end }) => start < to && end > from);
  const touching = placed.filter(({ start, end }) => start <= to && end >= from);
  const candidates = overlapping.length > 0 ? overlapping : touching;
  // The piece that gets the new text: a CDATA section if possible, and a reference only as a last resort.
  const receiver =
    candidates.find(({ piece }) => piece.kind === "cdata") ??
    overlapping[0] ??
    touching.findLast(({ piece }) => editor.text[piece.start] !== "&") ??
    touching[0];

  for (const one of new Set([...overlapping, ...(receiver ? [receiver] : [])])) {
    const { piece, start } = one;
    const inserted = one === receiver ? target.slice(from, target.length - suffix) : "";
    const value = piece.value.slice(0, Math.max(from - start, 0)) + inserted + piece.value.slice(to - start);
    const { escaper } = editor.writer;
    const markup = piece.kind === "cdata" ? escaper.cdata(value) : escaper.text(value);
    editor.replace(piece, editor.layout.withLineEnds(markup, piece.start));
  }
  if (from === target.length - suffix) return true;
  return candidates.every(({ piece }, at) => piece.start === (candidates[at - 1]?.piece.end ?? piece.start));
}
