import { deduplicateNames, quote, XmlError } from "@xmltwin/core";
import type { Reading } from "../reading.ts";
import { countTitles, HEAD_ROWS, headerDoubt } from "./header.ts";
import { createNester, type Nester } from "./nest.ts";
import { type Cell, filledCells, isFilled, type Row, textOfCell } from "./row.ts";

/** In a sheet without a header, empty cells get a key only in this many columns, since a row may be very sparse. */
const MAX_GAPS = 256;

function columnsWithoutHeader(cells: Row["cells"], columns: Row["columns"]): number[] {
  const length = columns ? Math.min((columns.at(-1) ?? -1) + 1, MAX_GAPS) : cells.length;
  return Array.from({ length }, (_, column) => column);
}

/** Rows to records, for CSV and for workbooks. Each is a Map, which keeps columns such as `2024` in their place. */
export class Table {
  /** The name of each of the header's columns. An empty header cell gets a generated name. */
  readonly names = new Map<number, string>();
  /** The columns that the header names, which every record has. */
  namedColumns: number[] = [];
  /** `undefined` until the header is known, and for a table that has none. */
  header: Row | undefined = undefined;
  /** The first rows, buffered until the header is chosen. */
  private head: Row[] | undefined = [];
  private nest: Nester | undefined = undefined;

  constructor(private readonly reading: Reading) {}

  /** Without a row, the table has ended. */
  *add(row: Row | undefined): Generator<unknown, void> {
    const { head } = this;
    if (row && (row.number < (this.reading.options.headerRow ?? 1) || !row.cells.some(isFilled))) return;
    if (head === undefined) {
      if (row) yield this.recordOf(row);
    } else if (!row || head.push(row) === HEAD_ROWS) {
      this.head = undefined;
      for (const early of this.takeHeader(head)) yield this.recordOf(early);
    }
  }

  /** Chooses the header among the first rows, and returns the rows below it. */
  private takeHeader(head: Row[]): Row[] {
    const { options, warn } = this.reading;
    const { headerRow } = options;
    if (head.length === 0) {
      const reason = headerRow ? `there is no row ${headerRow} for --header-row` : "the input is empty";
      throw new XmlError("bad-input", reason);
    }
    if (headerRow === 0) return head;
    for (const { cells, line } of head.splice(0, headerRow === undefined ? countTitles(head) : 0)) {
      const title = quote(textOfCell(cells.find(isFilled) ?? ""));
      warn(`${title} is taken for a title and skipped; if it is the header, set --header-row`, { line });
    }
    const header = head[0] as Row;
    const doubt = headerRow === undefined ? headerDoubt(head) : undefined;
    if (doubt) {
      const message = `row ${header.number} is taken for the header, but ${doubt}; name the header with --header-row`;
      warn(message, { line: header.line });
    }

    const given = filledCells(header);
    const columns = [...(header.columns ?? header.cells.keys())];
    const names = columns.map((column) => textOfCell(given.get(column) ?? `column${column + 1}`).trim());
    deduplicateNames(names, (index) => given.has(columns[index] as number));
    for (const [index, column] of columns.entries()) this.names.set(column, names[index] as string);
    this.header = header;
    this.namedColumns = [...given.keys()];
    this.nest = options.nest ? createNester(names) : undefined;
    return head.slice(1);
  }

  private recordOf({ line, cells, columns }: Row): unknown {
    const { header, names, namedColumns, reading } = this;
    if (header && !columns && cells.length > names.size && cells.findLastIndex(isFilled) >= names.size) {
      const reason = `this row has ${cells.length} cells, but the header has ${names.size}; check its quotes, or set --delimiter or --header-row`;
      throw new XmlError("syntax", reason, { line });
    }
    const record = new Map<string, Cell | null>();
    const empty = reading.options.hasNulls ? null : "";
    const put = (column: number, cell: Cell): void => {
      let name = names.get(column) ?? `column${column + 1}`;
      if (!names.has(column)) while (record.has(name)) name += "_2";
      record.set(name, cell === "" ? empty : cell);
    };
    const required = header ? namedColumns : columnsWithoutHeader(cells, columns);
    const count = header && !columns ? Math.min(cells.length, names.size) : cells.length;
    let next = 0;
    for (let index = 0; index < count; index++) {
      const column = columns?.[index] ?? index;
      while ((required[next] ?? Infinity) < column) put(required[next++] as number, "");
      const isRequired = required[next] === column;
      if (isRequired) next++;
      // An empty cell in an unnamed column is just a surplus delimiter.
      if (isRequired || cells[index] !== "") put(column, cells[index] as Cell);
    }
    while (next < required.length) put(required[next++] as number, "");
    reading.position.line = line;
    return this.nest ? this.nest(record) : record;
  }
}
