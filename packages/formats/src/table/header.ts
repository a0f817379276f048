// Which of a table's first rows is its header.

import { type Cell, filledCells, type Row, textOfCell } from "./row.ts";

/** A title, a subtitle and a date line at most. */
export const MAX_TITLE_ROWS = 3;
/** How many rows are examined to find the header. */
export const HEAD_ROWS = 16;

/** Years do not count as numbers, since they often name columns. */
function isNumber(cell: Cell | undefined): boolean {
  const text = cell === undefined ? "" : textOfCell(cell).trim();
  return /^[-+]?[\d\s.,']*\d$/.test(text) && !/^(19|20)\d\d$/.test(text);
}

export function looksLikeHeader(cells: Iterable<Cell>): boolean {
  return [...cells].every((cell) => typeof cell !== "boolean" && !isNumber(cell));
}

/** How many of the first rows are one-cell titles above a wider header. */
export function countTitles(rows: readonly Row[]): number {
  const filled = rows.map(filledCells);
  const count = filled.findIndex(({ size }) => size > 1);
  const header = filled[count];
  if (header === undefined || count > MAX_TITLE_ROWS) return 0;
  // A spreadsheet pads a title with empty cells, and then it could also be a header with empty names.
  const isTitle = ({ cells, columns }: Row, index: number): boolean =>
    (cells.length === 1 && !columns) ||
    (looksLikeHeader(header.values()) &&
      (header.size > 2 || Math.min(...(filled[index]?.keys() ?? [])) <= Math.min(...header.keys())));
  return rows.slice(0, count).every(isTitle) ? count : 0;
}

/** A reason to suspect that the first row is not the header, or only a part of it. */
export function headerDoubt(rows: readonly Row[]): string | undefined {
  const [header, second, ...body] = rows.map(filledCells);
  if (!header || !second) return undefined;
  const [first = ""] = header.values();
  if (/^(#|\/\/)\s*\S+\s+\S|^# \p{L}/u.test(textOfCell(first))) return "it looks like a comment";
  const fuller = [second, ...body].findIndex(
    (row) => row.size > header.size + 1 && looksLikeHeader(row.values()),
  );
  if (fuller >= 0 || (header.size === 1 && second.size > 1))
    return `row ${rows[Math.max(fuller, 0) + 1]?.number} is fuller`;
  const isNumeric = (column: number): boolean =>
    body.length > 0 && body.every((row) => isNumber(row.get(column)));
  if ([...header].some(([column, cell]) => isNumber(cell) && isNumber(second.get(column))))
    return "it holds numbers, as the rows below do";
  const labelsNumericColumn = [...second].some(
    ([column, cell]) => isNumeric(column) && /\p{L}/u.test(textOfCell(cell)),
  );
  const isSecondHeader = labelsNumericColumn && looksLikeHeader(second.values());
  return isSecondHeader ? `row ${rows[1]?.number} looks like a second one` : undefined;
}
