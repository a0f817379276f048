// How the document is laid out in lines, so that what is added looks like what is there.

import { isBlank, matchAt, type Options, type Span, skipSpaceBack, XmlError } from "@xmltwin/core";
import type { Splice } from "../source/text.ts";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";

/** Where new markup goes, and how to write it there. */
export interface Slot {
  /** The indentation of the new lines; `undefined` if the markup is to stay on the line. */
  readonly indent: string | undefined;
  /** The edit that puts these pieces of markup in. */
  fill(markup: string[]): Splice;
}

const LINE_END = /\r\n?|\n/;
const REST_OF_LINE = /[ \t]*(?=[\r\n])/y;
const REST_WITH_COMMENTS = /(?:[ \t]*<!--(?:(?!-->)[^\r\n])*-->)*[ \t]*(?=[\r\n])/y;

function insertion(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

export function inlineSlot(at: number): Slot {
  return { indent: undefined, fill: (markup) => insertion(at, markup.join("")) };
}

export class Layout {
  private readonly text: string;
  private readonly usualLineEnd: string;
  private readonly chosenLineEnd: string | undefined;
  private readonly chosenUnit: string | undefined;
  private usualUnit: string | undefined | null = null;

  /** If `indent` or `newl` is given, it overrides the document's own. */
  constructor(
    private readonly tree: Tree,
    { indent, newl }: Options = {},
  ) {
    const unit = typeof indent === "number" ? " ".repeat(indent) : indent;
    if (!isBlank(unit ?? "")) throw new XmlError("bad-option", "`indent` must be blank space here");
    this.text = tree.text;
    this.usualLineEnd = LINE_END.exec(tree.text)?.[0] ?? "\n";
    this.chosenLineEnd = /^(\r\n?|\n)$/.test(newl ?? "") ? newl : undefined;
    this.chosenUnit = unit;
  }

  /** New markup with the line ends that the document has near `at`. */
  withLineEnds(markup: string, at: number): string {
    if (!markup.includes("\n")) return markup;
    // The search starts one earlier at an LF, which may be the end of a CRLF.
    const from = Math.max(this.text[at] === "\n" ? at - 1 : at, 0);
    const near = LINE_END.exec(this.text.slice(from, at + 1000));
    return markup.replace(/\r?\n/g, this.chosenLineEnd ?? near?.[0] ?? this.usualLineEnd);
  }

  /** The blank space before `at`, if nothing else precedes it on its line. */
  indentAt(at: number): string | undefined {
    const { text } = this;
    let start = at;
    while (text[start - 1] === " " || text[start - 1] === "\t") start--;
    const isLineStart = start === 0 || text[start - 1] === "\n" || text[start - 1] === "\r";
    return isLineStart ? text.slice(start, at) : undefined;
  }

  /** One level of indentation, taken from this element's children, or else from the first indented element. */
  unitIn(parent: number): string | undefined {
    for (let node = 1; this.usualUnit === null; node++) {
      if (node >= this.tree.size) this.usualUnit = undefined;
      else if (this.tree.kind(node) === Kind.element) this.usualUnit = this.unitOf(node) ?? null;
    }
    return this.chosenUnit ?? (parent === DOCUMENT ? undefined : this.unitOf(parent)) ?? this.usualUnit;
  }

  private unitOf(parent: number): string | undefined {
    const { tree } = this;
    let child = tree.firstChild(parent);
    while (child < tree.after(parent) && tree.kind(child) !== Kind.element) child++;
    const inner = child < tree.after(parent) ? this.indentAt(tree.start(child)) : undefined;
    const outer = this.indentAt(tree.start(parent)) ?? "";
    return inner?.slice(inner.startsWith(outer) ? outer.length : 0);
  }

  /** The end of a span's last line, if nothing else is on its lines. `allowsComments` permits trailing comments. */
  private ownLineEnd({ start, end }: Span, allowsComments: boolean): number | undefined {
    if (this.indentAt(start) === undefined) return undefined;
    const rest = matchAt(allowsComments ? REST_WITH_COMMENTS : REST_OF_LINE, this.text, end);
    return rest ? end + rest[0].length : undefined;
  }

  /** A span with the comments that belong to it: on its line, and on the lines directly above. */
  withComments(span: Span): Span {
    const { text } = this;
    const lineEnd = this.ownLineEnd(span, true);
    if (lineEnd === undefined) return span;
    let { start } = span;
    for (;;) {
      const end = skipSpaceBack(text, start);
      const comment = text.endsWith("-->", end) ? text.lastIndexOf("<!--", end) : -1;
      const isAbove = /^[ \t]*(\r\n?|\n)[ \t]*$/.test(text.slice(end, start));
      if (comment < 0 || !isAbove) break;
      if (text.indexOf("-->", comment) + "-->".length !== end || this.indentAt(comment) === undefined) break;
      start = comment;
    }
    return { start, end: skipSpaceBack(text, lineEnd) };
  }

  /** Removes a span, with its line if it has that to itself. With `takesComments`, those on that line go too. */
  removal(span: Span, takesComments: boolean): Splice {
    const { start, end } = span;
    const lineEnd = this.ownLineEnd(span, takesComments);
    if (lineEnd === undefined) return { start, end, text: "" };
    const lineStart = start - (this.indentAt(start) as string).length;
    const lengthOfLineEnd = (at: number): number => (this.text.startsWith("\r\n", at) ? 2 : 1);
    // The line end before the line goes with it; the document's first line takes the one after it.
    if (lineStart === 0) return { start: 0, end: lineEnd + lengthOfLineEnd(lineEnd), text: "" };
    return { start: lineStart - lengthOfLineEnd(lineStart - 2), end: lineEnd, text: "" };
  }

  /** The slot after a node. With `skipsComments`, it is also after the comments at the end of the node's line. */
  after(neighbour: Span, skipsComments: boolean): Slot {
    const at = this.ownLineEnd(neighbour, skipsComments);
    if (at === undefined) return inlineSlot(neighbour.end);
    const indent = this.indentAt(neighbour.start);
    const lineBreak = this.withLineEnds(`\n${indent}`, at);
    return { indent, fill: (markup) => insertion(at, lineBreak + markup.join(lineBreak)) };
  }

  /** The slot before a node. With `skipsComments`, it is also before the comments directly above the node. */
  before(neighbour: Span, skipsComments: boolean): Slot {
    const { start } = skipsComments ? this.withComments(neighbour) : neighbour;
    const indent = this.indentAt(start);
    if (indent === undefined) return inlineSlot(start);
    const lineBreak = this.withLineEnds(`\n${indent}`, start - indent.length - 1);
    return { indent, fill: (markup) => insertion(start, markup.join(lineBreak) + lineBreak) };
  }

  /** The slot at the end of an element that has no child element yet. */
  inside(parent: number): Slot {
    const unit = this.unitIn(parent);
    const content = this.tree.inner(parent);
    const outer = parent === DOCUMENT ? undefined : this.indentAt(this.tree.start(parent));
    const at = skipSpaceBack(this.text, content.end, content.start);
    const endsOnOwnLine = /[\r\n]/.test(this.text.slice(at, content.end));
    if (outer === undefined || (unit === undefined && !endsOnOwnLine)) return inlineSlot(content.end);
    const indent = outer + (unit ?? "  ");
    const lineBreak = this.withLineEnds(`\n${indent}`, at);
    const last = endsOnOwnLine ? "" : this.withLineEnds(`\n${outer}`, at);
    const end = endsOnOwnLine ? at : content.end;
    const fill: Slot["fill"] = (markup) => ({
      start: at,
      end,
      text: lineBreak + markup.join(lineBreak) + last,
    });
    return { indent, fill };
  }
}
