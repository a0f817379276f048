import { rmSync, statSync } from "node:fs";
import { COMMAND, fromRoot, measureCommand, median, runNode } from "../measure.ts";
import { judge, printTable } from "../report.ts";
import { generate, generateWorkbook, scratch } from "../samples.ts";

const MB = 1e6;

interface Run {
  readonly ms: number;
  readonly row: string[];
}

function convert(
  label: string,
  command: string,
  file: string,
  flags: string[],
  output: string,
  atMost = 80,
): Run {
  const { ms, peak } = measureCommand([command, file, ...flags, "-o", scratch(output)]);
  const size = statSync(file).size / MB;
  rmSync(file);
  return {
    ms,
    row: [label, size.toFixed(0), (ms / 1000).toFixed(1), peak.toFixed(0), judge(peak, { atMost })],
  };
}

function bothWays(bytes: number): [Run, Run] {
  return [
    convert(
      "XML to JSON Lines",
      "parse",
      generate("dump.xml", "records", bytes),
      ["--item-depth", "2"],
      "dump.jsonl",
    ),
    convert("JSON Lines to XML", "unparse", scratch("dump.jsonl"), ["--wrap", "dump/item"], "out.xml"),
  ];
}

function withTables(scale: number): Run[] {
  return [
    ...bothWays(470 * MB * scale),
    convert(
      "XML to CSV",
      "parse",
      generate("dump.xml", "records", 470 * MB * scale),
      ["--item-depth", "2"],
      "out.csv",
      150,
    ),
    convert(
      "a workbook of a million rows to XML",
      "convert",
      generateWorkbook(1e6 * scale),
      [],
      "out.xml",
      200,
    ),
  ];
}

export function big(): void {
  const [tenth, whole] = [withTables(0.1), withTables(1)];
  const tables = [
    convert("CSV to XML", "convert", generate("table.csv", "csv", 500 * MB), [], "out.xml"),
    convert("a JSON array to XML", "convert", generate("array.json", "json", 500 * MB), [], "out.xml"),
  ];
  rmSync(scratch("out.xml"));
  printTable(
    "Big files",
    ["", "input MB", "seconds", "peak MB", "target"],
    [...whole, ...tables].map(({ row }) => row),
  );

  const growth = whole.map(({ ms, row }, index) => {
    const ratio = ms / (tenth[index] as Run).ms;
    return [`${row[0]}: time for ten times the input`, ratio.toFixed(1), judge(ratio, { atMost: 12 })];
  });
  const source = generate("kept.xml", "records", 100 * MB);
  const { bytes } = JSON.parse(runNode(["--expose-gc", fromRoot("bench/dist/retain.js"), source]).stdout);
  const share = bytes / statSync(source).size;
  // The kept strings are a tenth of the input, at two bytes a character. The chunks would be twice all of it.
  const kept = [
    "memory held by one short string from each item, over the input's size",
    share.toFixed(2),
    judge(share, { atMost: 0.5 }),
  ];
  printTable("Scaling", ["", "ratio", "target"], [...growth, kept]);
}

export function jobs(): void {
  const files = Array.from({ length: 24 }, (_, index) => generate(`part-${index}.xml`, "records", 12 * MB));
  const timeWith = (count: number): number =>
    runNode([
      COMMAND,
      "parse",
      ...files,
      "--item-depth",
      "2",
      "--out-dir",
      scratch("parts"),
      "--jobs",
      String(count),
    ]).ms;
  const pairs = Array.from({ length: 3 }, () => ({ one: timeWith(1), two: timeWith(2) }));
  const [one, two] = [median(pairs.map((pair) => pair.one)), median(pairs.map((pair) => pair.two))];
  const row = [
    "24 files of 12 MB",
    (one / 1000).toFixed(1),
    (two / 1000).toFixed(1),
    (one / two).toFixed(2),
    judge(one / two, { atLeast: 1.5 }),
  ];
  printTable("Many files (seconds)", ["", "--jobs 1", "--jobs 2", "speed-up", "target"], [row]);
}
