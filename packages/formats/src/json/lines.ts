import { XmlError } from "@xmltwin/core";
import type { Position } from "../reading.ts";
import { Lines } from "../text/lines.ts";
import type { RecordReader } from "../text/records.ts";
import { breaksIn, type KernelHandoff } from "../text/records.ts";
import { parseJson } from "./parse.ts";

const NOT_JSON_LINES = "in JSON Lines, each line must hold a whole value; this looks like ordinary JSON";

export class JsonLines implements RecordReader {
  private readonly lines = new Lines();
  readonly kernelHandoff: KernelHandoff = {
    source: "lines",
    terminator: "\n",
    isReady: () => this.lines.isAtStart,
    pass: (extent) => {
      this.lines.line += breaksIn(extent);
    },
  };

  constructor(private readonly position: Position) {}

  get line(): number {
    return this.lines.line;
  }

  *write(text: string | undefined): Generator<unknown, void> {
    for (const json of this.lines.write(text)) {
      const { line } = this;
      this.position.line = line;
      if (/^\s*[[{]\s*$/.test(json)) throw new XmlError("syntax", NOT_JSON_LINES, { line });
      // Files that were joined have a byte-order mark wherever one of them began.
      yield parseJson(json.replace(/^\ufeff/, ""), () => ({ line, column: 1, excerpt: "", caret: 0 }));
    }
  }
}
