// Detects a CSV file's delimiter and spacing from its first lines.

import { XmlError } from "@xmltwin/core";
import type { Reading } from "../reading.ts";
import { looksLikeHeader, MAX_TITLE_ROWS } from "../table/header.ts";
import { type Cell, isFilled, textOfCell } from "../table/row.ts";
import { CsvRows } from "./rows.ts";

const DELIMITERS = new Map([
  [",", "commas"],
  [";", "semicolons"],
  ["\t", "tabs"],
  ["|", "bars"],
]);
const SAMPLE_ROWS = 100;
/** Such as `1.234,50 €`. */
const DECIMAL_WITH_COMMA = /^\D{0,4}\d[\d.\s']*,\d+\D{0,5}$/;

interface Fit {
  readonly delimiter: string;
  /** The number of one-cell rows above the header, which is the first wider row. */
  readonly titles: number;
  /** The share of the rows below the header that have its width. */
  readonly agreement: number;
}

function rowsIn(sample: string, delimiter: string, first: number): (readonly Cell[])[] {
  const rows: (readonly Cell[])[] = [];
  const parser = new CsvRows({ delimiter, isSpaced: false }, () => {});
  for (const { number, cells } of parser.write(`${sample}\n\n`)) {
    if (number >= first && cells.some(isFilled) && rows.push(cells) > SAMPLE_ROWS) break;
  }
  return rows;
}

function fitOf(sample: string, delimiter: string, headerRow: number | undefined): Fit | undefined {
  const rows = rowsIn(sample, delimiter, headerRow ?? 1);
  const widths = rows.map((cells) => cells.length);
  const titles = widths.findIndex((width) => width > 1);
  if (titles < 0 || titles > (headerRow === undefined ? MAX_TITLE_ROWS : 0)) return undefined;
  // Under a one-cell first row, bars and the commas in numbers are more likely part of the values.
  if (titles > 0 && (delimiter === "|" || !looksLikeHeader(rows[titles] ?? []))) return undefined;
  const below = widths.slice(titles + 1);
  if (below.length === 0) return titles === 0 ? { delimiter, titles, agreement: 1 } : undefined;
  const agreement = below.filter((width) => width === widths[titles]).length / below.length;
  // One-cell rows below a supposed title more likely belong to a table of one column.
  return titles > 0 && below.includes(1) && agreement < 0.9 ? undefined : { delimiter, titles, agreement };
}

/** `usual` is the delimiter that the file's name suggests. */
export function chooseDelimiter(sample: string, usual: string, reading: Reading): string {
  const { headerRow } = reading.options;
  const fits = [...DELIMITERS.keys()].flatMap((delimiter) => fitOf(sample, delimiter, headerRow) ?? []);
  // A delimiter that splits the first row beats one that takes it for a title, unless the other rows disagree.
  const score = ({ titles, agreement }: Fit): number => (agreement > 0.5 ? 10 - titles : 0) + agreement;
  const best = fits.filter((fit) => fits.every((other) => score(other) <= score(fit)));
  const delimiters = best.map(({ delimiter }) => delimiter);
  if (delimiters.length <= 1) return delimiters[0] ?? delimiterForOneColumn(sample, usual, reading);
  if (usual === "\t" && delimiters.includes(usual)) return usual;
  const names = delimiters.map((delimiter) => DELIMITERS.get(delimiter)).join(" and ");
  const reason = `${names} divide the rows equally well; choose one with --delimiter`;
  throw new XmlError("syntax", reason, { line: 1 });
}

/** For a file that no delimiter fits. Returns "", for no delimiter, if all its commas are decimal commas. */
function delimiterForOneColumn(sample: string, usual: string, { options, warn }: Reading): string {
  const [, ...rows] = rowsIn(sample, "", options.headerRow ?? 1);
  const values = rows.map(([cell = ""]) => textOfCell(cell));
  const suspect = [...DELIMITERS].find(
    ([other]) => other !== usual && values.every((text) => text.includes(other)),
  );
  if (suspect && values.length > 1 && options.headerRow === undefined) {
    const message = `this is read as one column; if ${suspect[1]} divide it, set --delimiter and --header-row`;
    warn(message, { line: 1 });
  }
  const withCommas = values.filter((text) => text.includes(","));
  const areDecimals = withCommas.length > 0 && withCommas.every((text) => DECIMAL_WITH_COMMA.test(text));
  return usual === "," && areDecimals ? "" : usual;
}

export function isSpaced(sample: string, delimiter: string): boolean {
  const [, ...parts] = sample.replace(/"[^"]*"/g, "x").split(delimiter || "\0");
  return delimiter !== "\t" && parts.length > 1 && parts.every((part) => /^([ \r\n]|$)/.test(part));
}
