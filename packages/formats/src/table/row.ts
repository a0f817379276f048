import { NumberLiteral } from "@xmltwin/core";

export type Cell = string | number | boolean | NumberLiteral;

export interface Row {
  /** As a spreadsheet would number it, from 1. */
  readonly number: number;
  /** The line that it begins on. */
  readonly line: number;
  readonly cells: readonly Cell[];
  /** Each cell's column, from 0. Set for a sparse row, whose `cells` leaves out the empty ones. */
  readonly columns?: readonly number[];
}

export function textOfCell(cell: Cell): string {
  return cell instanceof NumberLiteral ? cell.text : String(cell);
}

export function isFilled(cell: Cell): boolean {
  return typeof cell !== "string" || cell.trim() !== "";
}

/** The cells that hold something, by column. */
export function filledCells({ cells, columns }: Row): Map<number, Cell> {
  return new Map(cells.flatMap((cell, index) => (isFilled(cell) ? [[columns?.[index] ?? index, cell]] : [])));
}
