import { isBlank, XmlError } from "@xmltwin/core";
import type { Content, Reading } from "./reading.ts";
import { Lines } from "./text/lines.ts";
import { type RecordReader, readRecords } from "./text/records.ts";

function compilePattern(pattern: string | undefined): RegExp {
  const example = "as in --pattern '(?<time>\\S+) (?<level>\\w+) (?<message>.*)'";
  // Python and Go write a named group as (?P<name>…).
  const source = pattern?.replaceAll("(?P<", "(?<") ?? "";
  if (!/\(\?<[^=!]/.test(source))
    throw new XmlError("bad-option", `log lines need a pattern with named groups, ${example}`);
  try {
    return new RegExp(source, source.includes("\\p{") ? "su" : "s");
  } catch (error) {
    throw new XmlError("bad-option", `--pattern is not a regular expression: ${(error as Error).message}`);
  }
}

/** A terminal's control sequences: colours and the like, and links. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they begin with one
const ESCAPES = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\)|\([A-Z])/g;

class LogLines implements RecordReader {
  private readonly lines = new Lines();
  private readonly pattern: RegExp;
  private unmatched = 0;
  private firstUnmatched: number | undefined = undefined;
  private hasColour = false;

  constructor(private readonly reading: Reading) {
    this.pattern = compilePattern(reading.options.pattern);
  }

  get line(): number {
    return this.lines.line;
  }

  *write(text: string | undefined): Generator<unknown, void> {
    const { pattern, reading } = this;
    for (const original of this.lines.write(text)) {
      const line = original.replace(ESCAPES, "");
      if (line !== original && !this.hasColour)
        reading.warn("the log's colour codes are left out", { line: this.line });
      this.hasColour ||= line !== original;
      // The original line is tried last, since the pattern may itself contain colour codes.
      const groups = (pattern.exec(line.trimEnd()) ?? pattern.exec(line) ?? pattern.exec(original))?.groups;
      reading.position.line = this.line;
      if (groups === undefined && isBlank(line)) continue;
      if (groups === undefined && this.unmatched++ === 0) this.firstUnmatched = this.line;
      yield groups ?? { raw: line };
    }
    if (text !== undefined || this.unmatched === 0) return;
    const lines =
      this.unmatched === 1
        ? "1 line does not match --pattern, and is"
        : `${this.unmatched} lines do not match --pattern, and are`;
    reading.warn(`${lines} kept as <raw>`, { line: this.firstUnmatched });
  }
}

export function readLog(reading: Reading): Content {
  return { records: readRecords(reading.text(), new LogLines(reading)) };
}
