import { isBlank, Locator, type Place, skipSpace, XmlError } from "@xmltwin/core";
import { requireHeapToJoin } from "../memory.ts";
import type { Position } from "../reading.ts";
import type { KernelHandoff, RecordReader } from "../text/records.ts";
import { parseJson, SMALLER_RECORDS, TRAILING_COMMA } from "./parse.ts";

const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;

/** Finds where the entries of a top-level array end. Checking them is left to the JSON parser. */
class Splitter {
  depth = 0;
  private inString = false;
  private isEscaped = false;

  /** The index of the next bracket or comma of the outer array, or -1. */
  next(chunk: string, from: number): number {
    for (let index = from; index < chunk.length; index++) {
      const code = chunk.charCodeAt(index);
      if (this.inString) {
        this.inString = this.isEscaped || code !== QUOTE;
        this.isEscaped = !this.isEscaped && code === BACKSLASH;
      } else if (code === QUOTE) this.inString = true;
      else if (code === 0x5b || code === 0x7b) {
        if (this.depth++ === 0) return index;
      } else if (code === 0x5d || code === 0x7d ? --this.depth === 0 : code === COMMA && this.depth === 1)
        return index;
    }
    return -1;
  }
}

/** The entries of a JSON text that begins with "[", one at a time. */
export class JsonArray implements RecordReader {
  private readonly splitter = new Splitter();
  private locator = new Locator("");
  private entry = "";
  private entryStart: [Locator, number] | undefined = undefined;
  private isFirst = true;
  private isClosed = false;
  readonly kernelHandoff: KernelHandoff = {
    source: "array",
    terminator: ",",
    isReady: () => this.entry === "" && this.splitter.depth === 1,
    pass: (extent) => {
      this.locator = this.locator.after(extent);
      this.entryStart = [this.locator, extent.tail.length];
      this.isFirst = false;
    },
  };

  constructor(private readonly position: Position) {}

  get line(): number {
    return this.locator.positionOf(this.locator.text.length).line;
  }

  *write(chunk: string | undefined): Generator<unknown, void> {
    if (chunk === undefined) return yield* this.finish();
    const { splitter } = this;
    const place = this.locator.placeOf(this.locator.text.length);
    // A cut through CRLF must not make two line ends of it.
    const isCut = this.locator.text.endsWith("\r") && chunk.startsWith("\n");
    this.locator = new Locator(chunk, { ...place, line: place.line - Number(isCut) });
    let start = 0;
    while (!this.isClosed) {
      const end = splitter.next(chunk, start);
      if (end < 0) break;
      const { entryStart } = this;
      const entry = this.entry + chunk.slice(start, end);
      this.isClosed = splitter.depth === 0;
      if (chunk[end] === "}") this.fail('the JSON is malformed: "]" expected', end);
      if (entryStart && !isBlank(entry)) {
        const blankLines = entry.slice(0, skipSpace(entry)).split("\n").length - 1;
        this.position.line = entryStart[0].positionOf(entryStart[1]).line + blankLines;
        yield parseJson(entry, this.origin);
        this.isFirst = false;
      } else if (entryStart && !(this.isFirst && this.isClosed)) {
        this.fail(this.isClosed ? TRAILING_COMMA : "the JSON is malformed: value expected", end);
      }
      this.entry = "";
      start = end + 1;
      this.entryStart = [this.locator, start];
    }
    requireHeapToJoin(this.entry.length, SMALLER_RECORDS);
    if (!this.isClosed) this.entry += chunk.slice(start);
    else if (!isBlank(chunk.slice(start)))
      this.fail("more follows the array; read JSON Lines with --from jsonl", skipSpace(chunk, start));
  }

  private *finish(): Generator<unknown, void> {
    if (this.isClosed) return;
    const cutOff = (): never => this.fail('the JSON is cut off: "]" expected', this.locator.text.length);
    // A missing quote or bracket is better reported where it is missing.
    yield Promise.resolve(isBlank(this.entry) || parseJson(this.entry, this.origin)).then(cutOff);
  }

  private readonly origin = (): Place | undefined => this.entryStart?.[0].placeOf(this.entryStart[1]);

  private fail(reason: string, index: number): never {
    throw new XmlError("syntax", reason, this.locator.placeOf(index));
  }
}
