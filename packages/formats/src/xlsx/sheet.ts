import { booleanOf, trim } from "@xmltwin/core";
import type { Reading } from "../reading.ts";
import type { Cell, Row } from "../table/row.ts";
import { damaged, type PartHandler } from "./archive.ts";
import { isoText, readerFor } from "./numbers.ts";
import { RichText, unescapeText } from "./strings.ts";
import type { Sheet, Workbook } from "./workbook.ts";

/** The column of a reference such as `AB7`, from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let index = 0; reference.charCodeAt(index) >= 0x41; index++)
    column = column * 26 + (reference.charCodeAt(index) & 0x1f);
  return column - 1;
}

/** Collects a sheet's rows. Empty cells are not stored, since a sheet may be very sparse. */
class SheetReader {
  readonly rows: Row[] = [];
  /** The formulas without a stored result: the row of the first, and their number. */
  readonly uncomputed = { line: 0, count: 0 };
  private readonly inline = new RichText();
  private readonly general = readerFor("General", false);
  private number = 0;
  private column = -1;
  private cells: Cell[] = [];
  private columns: number[] = [];
  private type = "";
  private style = 0;
  private stored: string | undefined = undefined;
  private isInValue = false;
  private hasFormula = false;

  constructor(private readonly workbook: Workbook) {}

  readonly open: PartHandler["open"] = (name, attribute) => {
    if (name === "c") {
      const column = columnOf(attribute("r") ?? "");
      this.column = column < 0 ? this.column + 1 : column;
      this.type = attribute("t") ?? "n";
      this.style = Number(attribute("s") ?? 0);
      this.stored = undefined;
      this.hasFormula = false;
    } else if (name === "v") {
      this.isInValue = true;
      this.stored = "";
    } else if (name === "row") {
      this.number = Number(attribute("r")) || this.number + 1;
      this.column = -1;
    } else if (name === "f") this.hasFormula = true;
    else this.inline.onTag(name, true);
  };

  readonly text = (text: string): void => {
    if (this.isInValue) this.stored += text;
    else this.inline.add(text);
  };

  readonly close = (name: string): void => {
    if (name === "v") this.isInValue = false;
    else if (name === "c") {
      const cell = this.cell();
      if (cell === "") return;
      const at = this.columns.findLastIndex((column) => column < this.column) + 1;
      this.cells.splice(at, 0, cell);
      this.columns.splice(at, 0, this.column);
    } else if (name !== "row") this.inline.onTag(name, false);
    else if (this.cells.length > 0) {
      this.rows.push({ number: this.number, line: this.number, cells: this.cells, columns: this.columns });
      [this.cells, this.columns] = [[], []];
    }
  };

  private cell(): Cell {
    const { type, stored, workbook, uncomputed } = this;
    const inline = this.inline.take();
    if (inline !== "" || type === "inlineStr") return inline || unescapeText(stored ?? "");
    if (type === "str" && stored !== undefined) return unescapeText(stored);
    const value = trim(stored ?? "");
    if (value === "" && this.hasFormula && uncomputed.count++ === 0) uncomputed.line = this.number;
    if (value === "" || type === "e") return value;
    if (type === "b") return booleanOf(value) === true;
    if (type === "d") return isoText(value);
    if (type !== "s") return (workbook.numberReaders[this.style] ?? this.general)(value);
    const shared = workbook.strings.get(Number(value));
    if (shared === undefined) throw damaged(`a cell in row ${this.number} refers to a text that is missing`);
    return shared;
  }
}

/** A sheet's rows, in the groups in which they are read. */
export async function* rowsOf(book: Workbook, { part }: Sheet, warn?: Reading["warn"]): AsyncIterable<Row[]> {
  const reader = new SheetReader(book);
  for await (const _ of part === undefined ? [] : book.archive.stream(part, reader))
    yield reader.rows.splice(0);
  const { line, count } = reader.uncomputed;
  const formulas =
    count === 1
      ? "a formula has no stored result, and is"
      : `${count} formulas have no stored result, and are`;
  if (count > 0)
    warn?.(`${formulas} read as empty; open the workbook in a spreadsheet and save it`, { line });
}
