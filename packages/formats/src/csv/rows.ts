// Parses RFC 4180 and its common violations. CSV libraries are not used, since they let a stray quote swallow the rows below it.

import { normalizeLineEnds, XmlError } from "@xmltwin/core";
import type { Reading } from "../reading.ts";
import type { Row } from "../table/row.ts";

interface Dialect {
  /** Empty for a table of one column. */
  readonly delimiter: string;
  /** The rows are typed as "a, b, c", so that the space belongs to the delimiter. */
  readonly isSpaced: boolean;
}

const SHORT_ROW = 1 << 12;
const MAX_ROW_LENGTH = 64 << 20;
const LINE_BREAK = /\r\n?|\n/;
const QUOTE = '"';

export class CsvRows {
  line = 1;
  /** The number of the last row. */
  number = 0;
  /** How many cells a row is expected to have, once that is known. */
  width = 0;
  private readonly cellEnd: RegExp;
  private text = "";
  /** A long unfinished row is parsed again only when its text has doubled, to keep the time linear. */
  private triedLength = 0;
  private hasWarned = false;

  constructor(
    readonly dialect: Dialect,
    private readonly warn: Reading["warn"],
  ) {
    const escaped = dialect.delimiter.replace(/[^\w\s\x80-\uffff]/g, "\\$&");
    this.cellEnd = new RegExp(`[\\r\\n]${escaped && `|${escaped}`}`, "g");
  }

  get isAtStart(): boolean {
    return this.text === "";
  }

  /** Without text, the input has ended. */
  *write(more: string | undefined): Generator<Row, void> {
    this.text += more ?? "";
    const { text } = this;
    if (more !== undefined && this.triedLength > SHORT_ROW && text.length < 2 * this.triedLength) return;
    let at = 0;
    while (at < text.length) {
      const cells: string[] = [];
      const end = this.readRow(at, cells, more === undefined || text.length - at > MAX_ROW_LENGTH);
      if (end < 0) break;
      const { line } = this;
      this.line++;
      for (const cell of cells) if (cell.includes("\n")) this.line += cell.split("\n").length - 1;
      at = end;
      yield { number: ++this.number, line, cells };
    }
    this.text = text.slice(at);
    this.triedLength = this.text.length;
    if (this.triedLength > MAX_ROW_LENGTH) this.fail("is longer than 64 Mi characters");
  }

  /** Returns the index after the row, or -1 if the text ends first. */
  private readRow(start: number, cells: string[], isLast: boolean): number {
    const { text, cellEnd } = this;
    const { delimiter, isSpaced } = this.dialect;
    for (let at = start; ; at += delimiter.length) {
      while (isSpaced && (text[at] === " " || text[at] === "\t")) at++;
      const closed = text[at] === QUOTE ? this.endOfQuoted(start, at, isLast) : 0;
      if (closed < 0) return -1;
      cellEnd.lastIndex = at;
      const end = closed || (cellEnd.exec(text)?.index ?? text.length);
      if (closed) cells.push(normalizeLineEnds(text.slice(at + 1, end - 1).replaceAll('""', QUOTE)));
      else cells.push(text.slice(at, end));
      at = end;
      if (delimiter !== "" && text.startsWith(delimiter, at)) continue;
      if (text[at] === "\n") return at + 1;
      if (at + 1 >= text.length && !(isLast && text.length - start <= MAX_ROW_LENGTH)) return -1;
      return at + (text.startsWith("\r\n", at) ? 2 : 1);
    }
  }

  /** The index after a quoted cell; 0 if the quote is only a character of the cell, and -1 if it is too early to tell. */
  private endOfQuoted(rowStart: number, start: number, isLast: boolean): number {
    const { text } = this;
    const { delimiter } = this.dialect;
    let end = text.indexOf(QUOTE, start + 1);
    while (end >= 0 && text[end + 1] === QUOTE) end = text.indexOf(QUOTE, end + 2);
    if (!isLast && (end < 0 || (end + 1 + delimiter.length >= text.length && text[end + 1] !== "\n")))
      return -1;
    if (end < 0 && delimiter !== "\t") this.fail("has a quote that is never closed");
    const isClosed =
      end >= 0 &&
      (/^[\r\n]?$/.test(text.charAt(end + 1)) || (delimiter !== "" && text.startsWith(delimiter, end + 1)));
    if (end >= 0 && !LINE_BREAK.test(text.slice(start, end))) return isClosed ? end + 1 : 0;
    if (!isClosed) return this.warnOfQuote("a quote here closes no cell, and is kept as text");

    // Two stray quotes on different rows look like one quoted cell. Lines that are all full rows give them away.
    const rest = text.slice(end, end + 4096).split(LINE_BREAK, 1)[0];
    const lines = (text.slice(rowStart, end) + rest).split(LINE_BREAK);
    if (this.width < 2 || !lines.every((line) => line.split(delimiter).length === this.width)) return end + 1;
    if (delimiter === "\t")
      return this.warnOfQuote("a quote here would join whole rows into one cell, and is kept as text");
    if (lines.length > 2 || this.width > 2)
      this.warnOfQuote(
        `one quoted cell here holds what look like ${lines.length} rows; if they are, double or remove the quotes`,
      );
    return end + 1;
  }

  /** Warns once for each file. Returns the 0 by which `endOfQuoted` says that the quote is text. */
  private warnOfQuote(message: string): 0 {
    if (!this.hasWarned) this.warn(message, { line: this.line });
    this.hasWarned = true;
    return 0;
  }

  private fail(problem: string): never {
    const reason = `the CSV is malformed: row ${this.number + 1} ${problem}`;
    throw new XmlError("syntax", reason, { line: this.line });
  }
}
