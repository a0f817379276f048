import { keysFor, type Options, quote, resolveOptions, unplacedWarning } from "@xmltwin/core";
import { RecordQuery } from "@xmltwin/document";
import { drive, type Item, parseBatches } from "@xmltwin/parse";
import type { Chunks } from "../chunks.ts";
import { type CsvOptions, writeChosen, writeFlattened } from "./write.ts";

export interface Extraction extends CsvOptions {
  /** Names and their XPath. Without any, the columns are all that the records have. */
  readonly columns: readonly (readonly [name: string, path: string])[];
  onItems(count: number): void;
}

async function* chosenRows(
  input: Chunks,
  options: Options,
  { columns, onItems }: Extraction,
): AsyncGenerator<string[][], void> {
  const settings = resolveOptions(options);
  const query = new RecordQuery(
    columns.map(([, path]) => path),
    settings,
  );
  const isFound = columns.map(() => false);
  let count = 0;
  const cellOf = (texts: string[], column: number): string => {
    isFound[column] ||= texts.length > 0;
    return texts.join("; ");
  };
  for await (const rows of drive(input, options.signal, () => [query.reader, query.rows])) {
    count += rows.length;
    onItems(rows.length);
    yield rows.map((row) => row.map(cellOf));
  }
  for (const [name] of columns.filter((_, column) => count > 0 && !isFound[column])) {
    settings.onWarning?.(
      unplacedWarning("bad-path", `the column ${quote(name)} matches nothing in any record`, "/"),
    );
  }
}

/** A row for each item that the options choose. */
export function xmlToCsv(
  input: Chunks,
  options: Options,
  extraction: Extraction,
): AsyncIterable<string | Uint8Array> {
  if (extraction.columns.length > 0)
    return writeChosen(
      extraction.columns.map(([name]) => name),
      chosenRows(input, options, extraction),
      extraction,
    );
  async function* batches(): AsyncGenerator<Item[], void> {
    for await (const items of parseBatches(input, options)) {
      extraction.onItems(items.length);
      yield items;
    }
  }
  return writeFlattened(batches(), keysFor(resolveOptions(options)), extraction);
}
