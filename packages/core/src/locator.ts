import { isLowSurrogate } from "./characters.ts";
import { type Place, visible } from "./errors.ts";
import { detach } from "./strings.ts";

/** How many characters an excerpt shows on each side of its place. */
const CONTEXT = 36;
const LONG_LINE = 1000;
const LINE_END = /[\r\n]/;

/** The text, indexable by code point. It is split only if it has surrogates, since a stream calls this for every chunk. */
function charactersOf(text: string): string | string[] {
  return /[\ud800-\udbff]/.test(text) ? [...text] : text;
}

function joined(characters: string | string[]): string {
  return typeof characters === "string" ? characters : characters.join("");
}

/** How many of the ascending numbers are at most `limit`, by binary search. */
function countUpTo(numbers: readonly number[], limit: number): number {
  let low = 0;
  let high = numbers.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((numbers[middle] as number) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function findLineStarts(text: string): number[] {
  const starts: number[] = [];
  if (text.includes("\r")) {
    for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text); ) starts.push(lineEnd.lastIndex);
  } else {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  }
  return starts;
}

function findSurrogatePairEnds(text: string): number[] {
  const ends: number[] = [];
  for (const pair = /[\ud800-\udbff][\udc00-\udfff]/g; pair.test(text); ) ends.push(pair.lastIndex);
  return ends;
}

/** The size of text that the reader skipped. Only its `tail` is kept, for the excerpts of later errors. */
export interface Extent {
  readonly breaks: number;
  /** The characters after the last line break. */
  readonly columns: number;
  /** In UTF-16 code units. */
  readonly length: number;
  readonly tail: string;
}

/** Turns indexes of one piece of text into lines, columns and excerpts. It finds the lines on first use. */
export class Locator {
  private lineStarts: number[] | undefined;
  private pairEnds: number[] | undefined;

  /** `origin` is the place at which the piece begins, if that is not the start of the document. */
  constructor(
    readonly text: string,
    private readonly origin?: Place,
  ) {}

  positionOf(index: number): { line: number; column: number } {
    const { origin } = this;
    const { breaks, lineStart } = this.lineOf(index);
    const pairs = this.countPairs(lineStart, index);
    const firstColumn = breaks === 0 && origin ? origin.column : 1;
    return { line: (origin?.line ?? 1) + breaks, column: firstColumn + index - lineStart - pairs };
  }

  /** `following` is text that comes after this piece, for the excerpt. */
  placeOf(index: number, following = ""): Place {
    const { text, origin } = this;
    const { breaks, lineStart } = this.lineOf(index);
    let from = Math.max(lineStart, index - 2 * CONTEXT);
    if (from < index && isLowSurrogate(text.charCodeAt(from))) from++;
    const earlier = breaks === 0 && origin ? joined(charactersOf(origin.excerpt).slice(0, origin.caret)) : "";
    const before = charactersOf(earlier + text.slice(from, index));
    const ahead = (text.slice(index, index + 2 * CONTEXT) + following).slice(0, 2 * CONTEXT);
    const after = charactersOf(ahead.split(LINE_END, 1)[0] as string);
    const head = before.length > CONTEXT ? `…${joined(before.slice(1 - CONTEXT))}` : joined(before);
    const tail = after.length > CONTEXT ? `${joined(after.slice(0, CONTEXT - 1))}…` : joined(after);
    const { line, column } = this.positionOf(index);
    return { line, column, excerpt: detach(visible(head + tail)), caret: Math.min(before.length, CONTEXT) };
  }

  /** The locator for the tail of skipped text that directly follows this piece. */
  after({ breaks, columns, tail }: Extent): Locator {
    const end = this.placeOf(this.text.length);
    if (breaks + columns === 0) return new Locator(tail, end);
    const column = (breaks > 0 ? 1 : end.column) + columns;
    return new Locator(tail, { line: end.line + breaks, column, excerpt: "", caret: 0 });
  }

  /** On a long line this uses an index, so that many places on it do not each cost its length. */
  private countPairs(start: number, end: number): number {
    if (end - start < LONG_LINE) return findSurrogatePairEnds(this.text.slice(start, end)).length;
    this.pairEnds ??= findSurrogatePairEnds(this.text);
    return countUpTo(this.pairEnds, end) - countUpTo(this.pairEnds, start);
  }

  private lineOf(index: number): { breaks: number; lineStart: number } {
    this.lineStarts ??= findLineStarts(this.text);
    const breaks = countUpTo(this.lineStarts, index);
    return { breaks, lineStart: this.lineStarts[breaks - 1] ?? 0 };
  }
}
