import type { Content, Reading } from "../reading.ts";
import { Table } from "../table/records.ts";
import { breaksIn, type KernelHandoff, type RecordReader, readRecords } from "../text/records.ts";
import { chooseDelimiter, isSpaced } from "./dialect.ts";
import { CsvRows } from "./rows.ts";

const SAMPLE_LENGTH = 1 << 16;
const SEP_LINE = /^"?sep=([^\r\n])"?[,;\t]*(\r\n?|\n)/i;

class CsvReader implements RecordReader {
  private readonly table: Table;
  /** The first text, until there is enough of it to tell the dialect. */
  private sample = "";
  private rows: CsvRows | undefined = undefined;
  private isRegular: boolean | undefined = undefined;
  readonly kernelHandoff: KernelHandoff = {
    source: "csv",
    terminator: "\n",
    isReady: (kernel) => {
      const { rows, table, reading } = this;
      if (!rows?.isAtStart || !table.header) return false;
      const { nest, hasNulls = false } = reading.options;
      const { delimiter, isSpaced } = rows.dialect;
      const isPlain = !nest && !isSpaced && table.namedColumns.length === table.names.size;
      this.isRegular ??= isPlain && kernel.expectRows([...table.names.values()], delimiter, hasNulls);
      return this.isRegular;
    },
    pass: (extent, count) => {
      const rows = this.rows as CsvRows;
      rows.line += breaksIn(extent);
      rows.number += count;
    },
  };

  constructor(
    private readonly reading: Reading,
    private readonly usual: string,
  ) {
    this.table = new Table(reading);
  }

  get line(): number {
    return this.rows?.line ?? this.sample.split("\n").length;
  }

  *write(text: string | undefined): Generator<unknown, void> {
    if (this.rows === undefined) {
      this.sample += text ?? "";
      if (text !== undefined && this.sample.length < SAMPLE_LENGTH) return;
      yield* this.take(this.begin());
    } else if (text !== undefined) yield* this.take(text);
    if (text !== undefined) return;
    yield* this.take(undefined);
    yield* this.table.add(undefined);
  }

  /** Returns the text that is left for the rows. */
  private begin(): string {
    const { reading } = this;
    const [sepLine = "", announced] = SEP_LINE.exec(this.sample) ?? [];
    const text = this.sample.slice(sepLine.length);
    const lastLineEnd = text.length < SAMPLE_LENGTH ? -1 : text.lastIndexOf("\n", SAMPLE_LENGTH);
    const sample = lastLineEnd < 0 ? text : text.slice(0, lastLineEnd + 1);
    const delimiter = reading.options.delimiter ?? announced ?? chooseDelimiter(sample, this.usual, reading);
    this.rows = new CsvRows({ delimiter, isSpaced: isSpaced(sample, delimiter) }, reading.warn);
    if (sepLine) this.rows.line++;
    return text;
  }

  private *take(text: string | undefined): Generator<unknown, void> {
    const rows = this.rows as CsvRows;
    for (const row of rows.write(text)) {
      if (rows.width < 2) rows.width = row.cells.length;
      yield* this.table.add(row);
    }
  }
}

/** `usual` is the delimiter that the file's name suggests. */
export function readCsv(reading: Reading, usual: string): Content {
  return { records: readRecords(reading.text(), new CsvReader(reading, usual), reading.plan) };
}
