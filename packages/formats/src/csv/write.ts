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

/** Ends a row in the spool. No XML text holds it. */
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
  // A spreadsheet may split at another delimiter than ours, which must not lay a formula bare.
  return stringify(rows, { delimiter, record_delimiter: rowEnd, quoted_match: /[\r\n]|[,;\t]\s*[-=+@]/ });
}

/** A row of one empty cell would be a blank line, which readers skip. */
function withoutBlankRows(text: string, rowEnd: string): string {
  return text.replace(new RegExp(`(?<=^|${rowEnd})${rowEnd}`, "g"), `""${rowEnd}`);
}

/** For columns that are known from the start. */
export async function* writeChosen(
  names: string[],
  batches: AsyncIterable<string[][]>,
  options: CsvOptions,
): AsyncGenerator<string, void> {
  yield (options.bom ? "\ufeff" : "") + render([[...names]], options, "\n");
  for await (const rows of batches) {
    const text = render(rows, options, ROW_END);
    yield (names.length === 1 ? withoutBlankRows(text, ROW_END) : text).replaceAll(ROW_END, "\n");
  }
}

/** The header is known only after the last record, so the rows wait in a spool, and are then filled up to its width. */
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
      for (const [width, rows] of groupBy(
        items.map((item) => columns.rowOf(item)),
        (row) => Math.max(row.length, 1),
      )) {
        spool.write(
          width === 1
            ? withoutBlankRows(render(rows, options, ROW_END), ROW_END)
            : render(rows, options, ROW_END),
        );
        ends.set(width, spool.length);
      }
    }
    const { names } = columns;
    if (names.length > 0) yield (options.bom ? "\ufeff" : "") + render([names], options, "\n");
    let start = 0;
    for (const [width, end] of ends) {
      const filling = Buffer.from(
        `${options.delimiter.repeat(Math.max(names.length - width, 0))}\n`,
      ).toString("latin1");
      for (const chunk of spool.read(start, end)) {
        // In pieces, since many short rows of a wide table grow a lot.
        const step = Math.ceil((1 << 22) / filling.length);
        for (let at = 0; at < chunk.length; at += step)
          yield Buffer.from(
            chunk
              .toString("latin1", at, at + step)
              .split(ROW_END)
              .join(filling),
            "latin1",
          );
      }
      start = end;
    }
  } finally {
    spool.close();
  }
}
