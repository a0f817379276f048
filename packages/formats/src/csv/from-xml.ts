import { keysFor, type Options, quote, resolveOptions, unplacedWarning } from "@xmltwin/core";
import { RecordQuery } from "@xmltwin/document";
import { drive, type Item, parseBatches } from "@xmltwin/parse";
import type { Chunks } from "../chunks.ts";
import type { Chunk } from "../json/write.ts";
import { type CsvOptions, writeColumns, writeFlattened } from "./write.ts";

interface Extraction extends CsvOptions {
  /** Names and their XPath. Without any, the columns are all that the records have. */
  readonly columns: readonly (readonly [name: string, path: string])[];
  onItems(count: number): void;
}

async function* queryRows(input: Chunks, options: Options, table: Extraction): AsyncGenerator<string[][]> {
  const { columns, onItems } = table;
  const settings = resolveOptions(options);
  const paths = columns.map(([, path]) => path);
  const query = new RecordQuery(paths, settings);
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
    const message = `the column ${quote(name)} matches nothing in any record`;
    settings.onWarning?.(unplacedWarning("bad-path", message, "/"));
  }
}

/** A row for each item that the options choose. */
export function xmlToCsv(input: Chunks, options: Options, table: Extraction): AsyncIterable<Chunk> {
  const names = table.columns.map(([name]) => name);
  if (names.length > 0) return writeColumns(names, queryRows(input, options, table), table);
  async function* batches(): AsyncGenerator<Item[], void> {
    for await (const items of parseBatches(input, options)) {
      table.onItems(items.length);
      yield items;
    }
  }
  return writeFlattened(batches(), keysFor(resolveOptions(options)), table);
}
