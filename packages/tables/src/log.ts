import { isBlank, XmlError } from "@xmltwin/core";
import type { Content, Reading } from "./reading.ts";
import { readLines } from "./text/decode.ts";

function compile(pattern: string | undefined): RegExp {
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

async function* recordsOf(pattern: RegExp, reading: Reading): AsyncGenerator<unknown, void> {
  let unmatched = 0;
  let firstUnmatched: number | undefined;
  for await (const { first, lines } of readLines(reading.text())) {
    for (const [index, line] of lines.entries()) {
      if (isBlank(line)) continue;
      const groups = (pattern.exec(line.trimEnd()) ?? pattern.exec(line))?.groups;
      reading.position.line = first + index;
      if (groups === undefined) {
        unmatched++;
        firstUnmatched ??= first + index;
      }
      yield groups ?? { raw: line };
    }
  }
  if (unmatched === 0) return;
  const lines =
    unmatched === 1
      ? "1 line does not match --pattern, and is"
      : `${unmatched} lines do not match --pattern, and are`;
  reading.warn(`${lines} kept as <raw>`, { line: firstUnmatched });
}

export function readLog(reading: Reading): Content {
  return { records: recordsOf(compile(reading.options.pattern), reading) };
}
