import { groupBy, type Keys } from "@xmltwin/core";
import type { Item } from "@xmltwin/parse";
import { stringify } from "csv-stringify/sync";
import { Columns } from "./columns.ts";
import { Spool } from "./spool.ts";

export interface CsvOptions {
  readonly delimiter: string;
  readonly bom: boolean;
  readonly escapesFormulas: boolean;
}

/** Ends a row in the spool. Unlike a line end, it cannot occur in a cell, since XML forbids it. */
const ROW_END = "\0";
const FORMULA = /^(\s*[-=+@＝＋－＠]|[\t\r])/;
const NUMBER = /^[-+]?(\d+([.,]\d+)*[.,]?|[.,]\d+)([eE][-+]?\d+)?$/;

function render(rows: string[][], { delimiter, escapesFormulas }: CsvOptions, rowEnd: string): string {
  for (const row of escapesFormulas ? rows : []) {
    for (let index = 0; index < row.length; index++) {
      const cell = row[index] as string;
      if (cell !== "" && FORMULA.test(cell) && !NUMBER.test(cell)) row[index] = `'${cell}`;
    }
  }
  // A spreadsheet may split at another delimiter, so cells in which that would expose a formula are quoted.
  return stringify(rows, { delimiter, record_delimiter: rowEnd, quoted_match: /[\r\n]|[,;\t]\s*[-=+@]/ });
}

/** In a table of one column, an empty cell is quoted, since readers skip blank lines. */
function renderBody(rows: string[][], width: number, options: CsvOptions): string {
  const text = render(rows, options, ROW_END);
  return width === 1 ? text.replace(/(?<=^|\0)\0/g, `""${ROW_END}`) : text;
}

function renderHeader(names: string[], options: CsvOptions): string {
  return (options.bom ? "\ufeff" : "") + render([[...names]], options, "\n");
}

/** Replaces each `ROW_END`. It yields in slices, since padding can make short rows many times longer. */
function* withRowEnds(chunk: Buffer, rowEnd: string): Generator<Uint8Array, void> {
  // Latin-1 keeps the bytes of a character that the chunk cuts in two.
  const replacement = Buffer.from(rowEnd).toString("latin1");
  const step = Math.ceil((1 << 22) / replacement.length);
  for (let at = 0; at < chunk.length; at += step) {
    const rows = chunk.toString("latin1", at, at + step).split(ROW_END);
    yield Buffer.from(rows.join(replacement), "latin1");
  }
}

/** For columns that are known from the start. */
export async function* writeColumns(
  names: string[],
  batches: AsyncIterable<string[][]>,
  options: CsvOptions,
): AsyncGenerator<string, void> {
  yield renderHeader(names, options);
  for await (const rows of batches) yield renderBody(rows, names.length, options).replaceAll(ROW_END, "\n");
}

/** The header is known only after the last record, so the rows wait in a spool, and are then padded to its width. */
export async function* writeFlattened(
  batches: AsyncIterable<Item[]>,
  keys: Keys,
  options: CsvOptions,
): AsyncGenerator<string | Uint8Array, void> {
  const columns = new Columns(keys);
  const spool = new Spool();
  /** Where in the spool the rows of each width end. */
  const ends = new Map<number, number>();
  try {
    for await (const items of batches) {
      const batch = items.map((item) => columns.rowOf(item));
      for (const [width, rows] of groupBy(batch, (row) => Math.max(row.length, 1))) {
        spool.write(renderBody(rows, width, options));
        ends.set(width, spool.length);
      }
    }
    const { names } = columns;
    if (names.length > 0) yield renderHeader(names, options);
    let start = 0;
    for (const [width, end] of ends) {
      const padding = options.delimiter.repeat(Math.max(names.length - width, 0));
      for (const chunk of spool.read(start, end)) yield* withRowEnds(chunk, `${padding}\n`);
      start = end;
    }
  } finally {
    spool.close();
  }
}
