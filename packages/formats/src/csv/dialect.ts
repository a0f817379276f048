// How a table is written, as far as its first lines tell.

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

interface Fit {
  readonly delimiter: string;
  /** One-cell rows above the first wider one. */
  readonly titles: number;
  /** The share of the rows below that are as wide as it. */
  readonly agreement: number;
}

function rowsIn(sample: string, delimiter: string, first: number): (readonly Cell[])[] {
  const rows: (readonly Cell[])[] = [];
  for (const { number, cells } of new CsvRows({ delimiter, isSpaced: false }, () => {}).write(
    `${sample}\n\n`,
  )) {
    if (number >= first && cells.some(isFilled) && rows.push(cells) > SAMPLE_ROWS) break;
  }
  return rows;
}

function fitOf(sample: string, delimiter: string, headerRow: number | undefined): Fit | undefined {
  const rows = rowsIn(sample, delimiter, headerRow ?? 1);
  const widths = rows.map((cells) => cells.length);
  const titles = widths.findIndex((width) => width > 1);
  if (titles < 0 || titles > (headerRow === undefined ? MAX_TITLE_ROWS : 0)) return undefined;
  // Below one name, bars are more likely part of the values, and so are commas in numbers.
  if (titles > 0 && (delimiter === "|" || !looksLikeHeader(rows[titles] ?? []))) return undefined;
  const below = widths.slice(titles + 1);
  if (below.length === 0) return titles === 0 ? { delimiter, titles, agreement: 1 } : undefined;
  const agreement = below.filter((width) => width === widths[titles]).length / below.length;
  // One-cell rows below a supposed title more likely belong to a table of one column.
  return titles > 0 && below.includes(1) && agreement < 0.9 ? undefined : { delimiter, titles, agreement };
}

/** `usual` is the delimiter that the file's name suggests. */
export function chooseDelimiter(
  sample: string,
  usual: string,
  { options: { headerRow }, warn }: Reading,
): string {
  const fits = [...DELIMITERS.keys()].flatMap((delimiter) => fitOf(sample, delimiter, headerRow) ?? []);
  // A delimiter that splits the first row beats one that has to pass over it, unless it splits nothing else.
  const score = ({ titles, agreement }: Fit): number => (agreement > 0.5 ? 10 - titles : 0) + agreement;
  const best = fits.filter((fit) => fits.every((other) => score(other) <= score(fit)));
  if (best.length === 1) return (best[0] as Fit).delimiter;
  if (best.length > 1 && !(usual === "\t" && best.some(({ delimiter }) => delimiter === usual))) {
    const names = best.map(({ delimiter }) => DELIMITERS.get(delimiter)).join(" and ");
    throw new XmlError("syntax", `${names} divide the rows equally well; choose one with --delimiter`, {
      line: 1,
    });
  }
  if (best.length > 1) return usual;
  const values = rowsIn(sample, "", headerRow ?? 1)
    .slice(1)
    .map(([cell = ""]) => textOfCell(cell));
  const divider = [...DELIMITERS.keys()].find(
    (one) => one !== usual && values.length > 1 && values.every((text) => text.includes(one)),
  );
  if (divider && headerRow === undefined)
    warn(
      `this is read as one column; if ${DELIMITERS.get(divider)} divide it, set --delimiter and --header-row`,
      { line: 1 },
    );
  const withCommas = values.filter((text) => text.includes(","));
  return usual === "," &&
    withCommas.length > 0 &&
    withCommas.every((text) => /^\D{0,4}\d[\d.\s']*,\d+\D{0,5}$/.test(text))
    ? ""
    : usual;
}

export function isSpaced(sample: string, delimiter: string): boolean {
  const [, ...parts] = sample.replace(/"[^"]*"/g, "x").split(delimiter || "\0");
  return delimiter !== "\t" && parts.length > 1 && parts.every((part) => /^([ \r\n]|$)/.test(part));
}
