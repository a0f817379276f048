import { deduplicateNames, quote, XmlError } from "@xmltwin/core";
import type { Reading } from "../reading.ts";
import { countTitles, doubtAbout, HEAD_ROWS } from "./header.ts";
import { nester } from "./nest.ts";
import { type Cell, filledCells, isFilled, type Row, textOfCell } from "./row.ts";

/** In a sheet without a header, the gaps between cells are columns up to here. */
const MAX_GAPS = 256;

/** Rows to records, for CSV and for workbooks. Each is a Map, which keeps columns such as `2024` in their place. */
export class Table {
  /** By column: the names that the header gives, and those that are made up for it. */
  readonly names = new Map<number, string>();
  /** The columns that the header names, which every record has. */
  named: number[] = [];
  /** `undefined` until the header is known, and for a table that has none. */
  header: Row | undefined = undefined;
  /** The first rows, until they have told which one is the header. */
  private head: Row[] | undefined = [];
  private nest: ReturnType<typeof nester> | undefined = undefined;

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

  /** Returns the rows below it. */
  private takeHeader(head: Row[]): Row[] {
    const { options, warn } = this.reading;
    const { headerRow } = options;
    if (head.length === 0)
      throw new XmlError(
        "bad-input",
        headerRow ? `there is no row ${headerRow} for --header-row` : "the input is empty",
      );
    if (headerRow === 0) return head;
    for (const { cells, line } of head.splice(0, headerRow === undefined ? countTitles(head) : 0)) {
      warn(
        `${quote(textOfCell(cells.find(isFilled) ?? ""))} is taken for a title and skipped; if it is the header, set --header-row`,
        { line },
      );
    }
    const header = head[0] as Row;
    const doubt = headerRow === undefined ? doubtAbout(head) : undefined;
    if (doubt)
      warn(`row ${header.number} is taken for the header, but ${doubt}; name the header with --header-row`, {
        line: header.line,
      });

    const given = filledCells(header);
    const columns = [...(header.columns ?? header.cells.keys())];
    const names = columns.map((column) => textOfCell(given.get(column) ?? `column${column + 1}`).trim());
    deduplicateNames(names, (index) => given.has(columns[index] as number));
    for (const [index, column] of columns.entries()) this.names.set(column, names[index] as string);
    this.header = header;
    this.named = [...given.keys()];
    this.nest = options.nest ? nester(names) : undefined;
    return head.slice(1);
  }

  private recordOf({ line, cells, columns }: Row): unknown {
    const { header, names, named, reading } = this;
    if (header && !columns && cells.length > names.size && cells.findLastIndex(isFilled) >= names.size) {
      const reason = `this row has ${cells.length} cells, but the header has ${names.size}`;
      throw new XmlError("syntax", `${reason}; check its quotes, or set --delimiter or --header-row`, {
        line,
      });
    }
    const record = new Map<string, Cell | null>();
    const empty = reading.options.hasNulls ? null : "";
    const put = (column: number, cell: Cell): void => {
      let name = names.get(column) ?? `column${column + 1}`;
      if (!names.has(column)) while (record.has(name)) name += "_2";
      record.set(name, cell === "" ? empty : cell);
    };
    const always = header
      ? named
      : Array.from(
          { length: Math.min((columns?.at(-1) ?? cells.length - 1) + 1, columns ? MAX_GAPS : Infinity) },
          (_, column) => column,
        );
    let next = 0;
    for (
      let index = 0;
      index < (header && !columns ? Math.min(cells.length, names.size) : cells.length);
      index++
    ) {
      const column = columns?.[index] ?? index;
      while ((always[next] ?? Infinity) < column) put(always[next++] as number, "");
      const isAlways = always[next] === column;
      if (isAlways) next++;
      // A column with no name and no value is only a delimiter too many.
      if (isAlways || cells[index] !== "") put(column, cells[index] as Cell);
    }
    while (next < always.length) put(always[next++] as number, "");
    reading.position.line = line;
    return this.nest ? this.nest(record) : record;
  }
}
