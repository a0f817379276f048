// How the document is laid out in lines, so that what is added looks like what is there.

import { skipSpaceBack } from "@xmltwin/core";
import type { Edit } from "../source-text.ts";
import type { SourceNode, Span } from "./recording.ts";

/** Where new markup goes, and how to write it there. */
export interface Slot {
  /** The indentation of the new lines; `undefined` if the markup is to stay on the line. */
  readonly indent: string | undefined;
  /** The edit that puts these pieces of markup in. */
  fill(markup: string[]): Edit;
}

const REST_OF_LINE = /[ \t]*(?=[\r\n])/y;
const REST_WITH_COMMENTS = /(?:[ \t]*<!--(?:(?!-->)[^\r\n])*-->)*[ \t]*(?=[\r\n])/y;

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function inlineSlot(at: number): Slot {
  return { indent: undefined, fill: (markup) => insertion(at, markup.join("")) };
}

export class Layout {
  private readonly text: string;
  private readonly usualLineEnd: string;

  constructor(text: string) {
    this.text = text;
    this.usualLineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  }

  /** New markup with the line ends that the document has near `at`. */
  withLineEnds(markup: string, at: number): string {
    if (!markup.includes("\n")) return markup;
    const near = /\r\n?|\n/.exec(
      this.text.slice(Math.max(at - (this.text[at] === "\n" ? 1 : 0), 0), at + 1000),
    );
    return markup.replaceAll("\n", near?.[0] ?? this.usualLineEnd);
  }

  /** The blank space before `at`, if nothing else precedes it on its line. */
  indentAt(at: number): string | undefined {
    const { text } = this;
    let start = at;
    while (text[start - 1] === " " || text[start - 1] === "\t") start--;
    return start === 0 || text[start - 1] === "\n" || text[start - 1] === "\r"
      ? text.slice(start, at)
      : undefined;
  }

  /** One level of indentation, as this element or else the first ones below the root show it. */
  unitIn(parent: SourceNode, root: SourceNode | undefined): string | undefined {
    for (const node of [parent, root]) {
      const inner = node?.firstChild && this.indentAt(node.firstChild.start);
      const outer = node && this.indentAt(node.start);
      if (inner !== undefined && node?.key !== "")
        return inner.slice(inner.startsWith(outer ?? "") ? outer?.length : 0);
    }
    return undefined;
  }

  /** Removes a span, with its line if it has that to itself. */
  removal({ start, end }: Span): Edit {
    const indent = this.indentAt(start);
    const lineEnd = this.match(REST_OF_LINE, end);
    const lineStart = start - (indent?.length ?? 0);
    if (indent === undefined || lineEnd === undefined || lineStart === 0) return { start, end, text: "" };
    return {
      start: lineStart - (this.text.startsWith("\r\n", lineStart - 2) ? 2 : 1),
      end: lineEnd,
      text: "",
    };
  }

  /** With `passesComments`, a comment at the end of the neighbour's line stays beside it. */
  after(neighbour: Span, passesComments: boolean): Slot {
    const indent = this.indentAt(neighbour.start);
    if (indent === undefined) return inlineSlot(neighbour.end);
    const at = this.match(passesComments ? REST_WITH_COMMENTS : REST_OF_LINE, neighbour.end) ?? neighbour.end;
    const lineBreak = this.withLineEnds(`\n${indent}`, at);
    return { indent, fill: (markup) => insertion(at, lineBreak + markup.join(lineBreak)) };
  }

  before({ start }: Span): Slot {
    const indent = this.indentAt(start);
    if (indent === undefined) return inlineSlot(start);
    const lineBreak = this.withLineEnds(`\n${indent}`, start);
    return { indent, fill: (markup) => insertion(start, markup.join(lineBreak) + lineBreak) };
  }

  /** At the end of an element that has no child element yet. */
  inside(parent: SourceNode, unit: string | undefined): Slot {
    const outer = this.indentAt(parent.start);
    const at = skipSpaceBack(this.text, parent.contentEnd, parent.contentStart);
    const endsOnOwnLine = /[\r\n]/.test(this.text.slice(at, parent.contentEnd));
    if (outer === undefined || (unit === undefined && !endsOnOwnLine)) return inlineSlot(parent.contentEnd);
    const indent = outer + (unit ?? "  ");
    const lineBreak = this.withLineEnds(`\n${indent}`, at);
    const last = endsOnOwnLine ? "" : this.withLineEnds(`\n${outer}`, at);
    const end = endsOnOwnLine ? at : parent.contentEnd;
    return {
      indent,
      fill: (markup) => ({ start: at, end, text: lineBreak + markup.join(lineBreak) + last }),
    };
  }

  private match(pattern: RegExp, at: number): number | undefined {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }
}
