import { pipeline } from "node:stream";
import { normalizeLineEnds, XmlError } from "@xmltwin/core";
import { CsvError, parse } from "csv-parse";
import { parse as parseSample } from "csv-parse/sync";
import { peek } from "../peek.ts";
import type { Content, Reading } from "../reading.ts";
import { isFilled, MOST_TITLE_ROWS, type Row, recordsOf } from "./records.ts";

const DELIMITERS = new Map([
  [",", "commas"],
  [";", "semicolons"],
  ["\t", "tabs"],
  ["|", "bars"],
]);
const SAMPLE_LENGTH = 1 << 16;
const SAMPLE_ROWS = 100;
const SEP_LINE = /^"?sep=([^\r\n])"?[,;\t]*(\r\n?|\n)/i;

const LENIENT = { relax_column_count: true, relax_quotes: true, record_delimiter: ["\r\n", "\n", "\r"] };

interface Fit {
  readonly delimiter: string;
  /** One-cell rows above the first wider one. */
  readonly titles: number;
  /** The share of the rows below that are as wide as it. */
  readonly agreement: number;
}

function fitOf(sample: string, delimiter: string, headerRow: number): Fit | undefined {
  const options = {
    ...LENIENT,
    delimiter,
    from: headerRow,
    to: headerRow + SAMPLE_ROWS,
    skip_records_with_error: true,
  };
  const rows: string[][] = parseSample(sample, options);
  const widths = rows.filter((cells) => cells.some(isFilled)).map((cells) => cells.length);
  const titles = widths.findIndex((width) => width > 1);
  if (titles < 0 || titles > MOST_TITLE_ROWS) return undefined;
  const below = widths.slice(titles + 1);
  if (below.length === 0) return titles === 0 ? { delimiter, titles, agreement: 1 } : undefined;
  const agreement = below.filter((width) => width === widths[titles]).length / below.length;
  // One-cell rows below a supposed title more likely belong to a table of one column.
  return titles > 0 && below.includes(1) && agreement < 0.9 ? undefined : { delimiter, titles, agreement };
}

function chooseDelimiter(sample: string, usual: string, headerRow: number): string {
  const fits = [...DELIMITERS.keys()].flatMap((delimiter) => fitOf(sample, delimiter, headerRow) ?? []);
  // A delimiter that splits the first row beats one that has to pass over it, unless it splits nothing else.
  const score = ({ titles, agreement }: Fit): number => (agreement > 0.5 ? 10 - titles : 0) + agreement;
  const best = fits.filter((fit) => fits.every((other) => score(other) <= score(fit)));
  if (best.length <= 1 || (usual === "\t" && best.some(({ delimiter }) => delimiter === usual))) {
    return best.length === 1 ? (best[0] as Fit).delimiter : usual;
  }
  const names = best.map(({ delimiter }) => DELIMITERS.get(delimiter)).join(" and ");
  throw new XmlError("syntax", `${names} divide the rows equally well; choose one with --delimiter`, {
    line: 1,
  });
}

/** Whether the rows are typed as "a, b, c" throughout, so that the space belongs to the delimiter. */
function isSpaced(sample: string, delimiter: string): boolean {
  const [, ...parts] = sample.replace(/"[^"]*"/g, "x").split(delimiter);
  return delimiter !== "\t" && parts.length > 1 && parts.every((part) => /^([ \r\n]|$)/.test(part));
}

async function* rowsOf(
  source: AsyncIterable<string>,
  usual: string,
  reading: Reading,
): AsyncGenerator<Row, void> {
  const { options: flags } = reading;
  const [head, text] = await peek(source, (chunks) => chunks.join("").length >= SAMPLE_LENGTH);
  const start = head.join("");
  const [sepLine = "", announced] = SEP_LINE.exec(start) ?? [];
  const sample = start.slice(
    sepLine.length,
    start.length < SAMPLE_LENGTH ? undefined : start.lastIndexOf("\n") + 1 || undefined,
  );
  const delimiter = flags.delimiter ?? announced ?? chooseDelimiter(sample, usual, flags.headerRow || 1);

  const ltrim = isSpaced(sample, delimiter);
  const parser = parse({ ...LENIENT, delimiter, ltrim, max_record_size: 64 << 20 });
  let line = 1;
  let number = sepLine ? -1 : 0;
  try {
    for await (const record of pipeline(text, parser, () => {}) as AsyncIterable<string[]>) {
      const first = line++;
      const cells = record.map((cell) => {
        if (!cell.includes("\n") && !cell.includes("\r")) return cell;
        const normalized = normalizeLineEnds(cell);
        line += normalized.split("\n").length - 1;
        return normalized;
      });
      if (++number > 0) yield { number, line: first, cells };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const isUnclosed = error.code === "CSV_QUOTE_NOT_CLOSED" || error.code === "CSV_MAX_RECORD_SIZE";
    const reason = isUnclosed ? `a quote in row ${Number(error.records) + 1} is never closed` : error.message;
    throw new XmlError("syntax", `the CSV is malformed: ${reason}`, {
      line: Math.max(line, Number(error.records) + 1),
    });
  }
}

/** `usual` is the delimiter that the file's name suggests. */
export function readCsv(reading: Reading, usual: string): Content {
  return { records: recordsOf(rowsOf(reading.text(), usual, reading), reading) };
}
