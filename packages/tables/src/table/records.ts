// Rows to records, for CSV and for spreadsheets.

import { keepApart, quote, XmlError } from "@xmltwin/core";
import { peek } from "../peek.ts";
import type { Reading } from "../reading.ts";

export type Cell = string | number | boolean;

export interface Row {
  /** As a spreadsheet would number it, from 1. */
  readonly number: number;
  /** The line that it begins on. */
  readonly line: number;
  readonly cells: readonly Cell[];
}

/** A title, a subtitle and a date line at most. */
export const MOST_TITLE_ROWS = 3;

export function isFilled(cell: Cell): boolean {
  return typeof cell !== "string" || cell.trim() !== "";
}

function looksLikeHeader({ cells }: Row): boolean {
  return cells
    .filter(isFilled)
    .every((cell) => typeof cell === "string" && /\p{L}|^\s*(19|20)\d\d\s*$/u.test(cell));
}

/** How many of the first rows are one-cell titles above a wider header. */
function countTitles(rows: readonly Row[]): number {
  const count = rows.findIndex(({ cells }) => cells.filter(isFilled).length > 1);
  const header = rows[count];
  if (header === undefined || count > MOST_TITLE_ROWS) return 0;
  // A spreadsheet pads a title with empty cells, and then it could also be a header with empty names.
  const isTitle = ({ cells }: Row): boolean =>
    cells.length === 1 ||
    (looksLikeHeader(header) && (isFilled(cells[0] as Cell) || header.cells.filter(isFilled).length > 2));
  return rows.slice(0, count).every(isTitle) ? count : 0;
}

async function* withoutBlankRows(
  rows: AsyncIterable<Row> | Iterable<Row>,
  first: number,
): AsyncGenerator<Row, void> {
  for await (const row of rows) if (row.number >= first && row.cells.some(isFilled)) yield row;
}

/** Each row as a Map, which keeps columns such as `2024` in their place. */
export async function* recordsOf(
  source: AsyncIterable<Row> | Iterable<Row>,
  reading: Reading,
): AsyncGenerator<unknown, void> {
  const { headerRow } = reading.options;
  const [head, rows] = await peek(
    withoutBlankRows(source, headerRow ?? 1),
    (some) => some.length > MOST_TITLE_ROWS,
  );
  if (head.length === 0) {
    throw new XmlError(
      "bad-input",
      headerRow ? `there is no row ${headerRow} for --header-row` : "the input is empty",
    );
  }
  const titles = headerRow === undefined ? countTitles(head) : 0;
  for (const { cells, line } of head.slice(0, titles)) {
    const title = quote(String(cells.find(isFilled)));
    reading.warn(`${title} is taken for a title and skipped; if it is the header, set --header-row`, {
      line,
    });
  }

  const header = headerRow === 0 ? undefined : (head[titles] as Row);
  const given = header?.cells.map((cell) => String(cell).trim()) ?? [];
  const names = given.map((name, index) => name || `column${index + 1}`);
  keepApart(names, (index) => given[index] !== "");
  for await (const { number, line, cells } of rows) {
    if (header && number <= header.number) continue;
    if (header && cells.length > names.length && cells.findLastIndex(isFilled) >= names.length) {
      const reason = `this row has ${cells.length} cells, but the header has ${names.length}`;
      throw new XmlError("syntax", `${reason}; check its quotes, or set --delimiter or --header-row`, {
        line,
      });
    }
    const record = new Map<string, Cell>();
    for (let index = 0; index < (header ? names : cells).length; index++) {
      const cell = cells[index] ?? "";
      // A column with no name and no value is only a delimiter too many.
      if (cell !== "" || given[index] !== "") record.set(names[index] ?? `column${index + 1}`, cell);
    }
    reading.position.line = line;
    yield record;
  }
}
