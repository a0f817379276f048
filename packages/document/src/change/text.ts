import { isHighSurrogate, isLowSurrogate } from "@xmltwin/core";
import type { TextPiece } from "../source/pieces.ts";
import type { Editor } from "./editor.ts";

export function joined(pieces: readonly TextPiece[]): string {
  return pieces.map((piece) => piece.value).join("");
}

/**
 * Makes the pieces spell `target`. Those outside the stretch that differs keep their bytes, so in
 * mixed content an edit stays in its place, and a CDATA section stays one. There must be a piece.
 * Returns false if the stretch reaches across other markup, so that the new text's place is a guess.
 */
export function editText(work: Editor, pieces: readonly TextPiece[], target: string): boolean {
  const old = joined(pieces);
  if (old === target) return true;
  const shortest = Math.min(old.length, target.length);
  let from = 0;
  while (from < shortest && old[from] === target[from]) from++;
  if (isHighSurrogate(old.charCodeAt(from - 1))) from--;
  let kept = 0;
  while (kept < shortest - from && old[old.length - kept - 1] === target[target.length - kept - 1]) kept++;
  if (isLowSurrogate(old.charCodeAt(old.length - kept))) kept--;
  const to = old.length - kept;

  let offset = 0;
  const placed = pieces.map((piece) => {
    offset += piece.value.length;
    return { piece, start: offset - piece.value.length, end: offset };
  });
  const overlapping = placed.filter(({ start, end }) => start < to && end > from);
  const touching = placed.filter(({ start, end }) => start <= to && end >= from);
  const host =
    (overlapping.length > 0 ? overlapping : touching).find(({ piece }) => piece.kind === "cdata") ??
    overlapping[0] ??
    touching.findLast(({ piece }) => work.text[piece.start] !== "&") ??
    touching[0];

  for (const one of new Set([...overlapping, ...(host ? [host] : [])])) {
    const { piece, start } = one;
    const inserted = one === host ? target.slice(from, target.length - kept) : "";
    const value = piece.value.slice(0, Math.max(from - start, 0)) + inserted + piece.value.slice(to - start);
    const { escaper } = work.writer;
    const markup = piece.kind === "cdata" ? escaper.cdata(value) : escaper.text(value);
    work.replace(piece, work.layout.withLineEnds(markup, piece.start));
  }
  const rivals = overlapping.length > 0 ? overlapping : touching;
  return (
    from === target.length - kept ||
    rivals.every(({ piece }, index) => piece.start === (rivals[index - 1]?.piece.end ?? piece.start))
  );
}
