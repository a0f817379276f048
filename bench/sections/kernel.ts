import { createHash } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { asProcess, COMMAND, inNode, inPython, measureCommand, median } from "../measure.ts";
import { compare, judge, printTable } from "../report.ts";
import { generate, scratch } from "../samples.ts";

const ROUNDS = 3;
export const LINES = ["--item-depth", "2"];
export const SPARK = ["--select", "node", "--force-list", "tag", "--attr-prefix", "", "--cdata-key", "value"];

const WITHOUT_KERNEL = { ...process.env, XMLTWIN_KERNEL: "off" };

const digestOf = (file: string): string => createHash("sha256").update(readFileSync(file)).digest("hex");

/** The slow side runs once, between the runs of the fast one. The result stays in the file "ours". */
function row(label: string, args: string[], atLeast: number): string[] {
  const run = (): ReturnType<typeof measureCommand> => measureCommand([...args, "-o", scratch("ours")]);
  const first = run();
  const base = measureCommand([...args, "-o", scratch("base")], COMMAND, WITHOUT_KERNEL);
  const runs = [first, ...Array.from({ length: ROUNDS - 1 }, run)];
  if (digestOf(scratch("ours")) !== digestOf(scratch("base")))
    throw new Error(`${label}: the outputs differ`);
  const ms = median(runs.map((one) => one.ms));
  const figures = [base.ms.toFixed(0), ms.toFixed(0), Math.max(...runs.map((one) => one.peak)).toFixed(0)];
  return [
    label,
    basename(args[1] as string),
    ...figures,
    (base.ms / ms).toFixed(2),
    judge(base.ms / ms, { atLeast }),
  ];
}

function xmlRows(file: string): string[][] {
  const rows = [
    row("a whole document to JSON", ["parse", file], 4),
    row("XML to JSON Lines", ["parse", file, ...LINES], 7),
  ];
  const lines = scratch(`${basename(file, ".xml")}.jsonl`);
  renameSync(scratch("ours"), lines);
  rows.push(row("JSON Lines to XML", ["unparse", lines, "--wrap", "dump/item"], 5));
  return readFileSync(file).includes("<node ")
    ? [...rows, row("with Spark's flags", ["parse", file, ...SPARK], 6)]
    : rows;
}

/** An instruction in a record makes the kernel decline it. */
export function withInstructions(name: string, every: number): string {
  let count = 0;
  const xml = readFileSync(generate(name, "records", 40e6), "utf8");
  writeFileSync(
    scratch(name),
    xml.replaceAll("</item>", (tag) => (++count % every === 0 ? `<?p?>${tag}` : tag)),
  );
  return scratch(name);
}

export function kernel(dumps: string[]): void {
  const xml = dumps.filter((file) => file.endsWith(".xml"));
  printTable(
    "The kernel beside the complete path",
    ["", "file", "base ms", "ms", "peak MB", "speed-up", "target"],
    [
      ...xml.flatMap(xmlRows),
      ...dumps
        .filter((file) => !xml.includes(file))
        .map((file) => row("to XML", ["convert", file], file.endsWith(".csv") ? 10 : 6)),
      row("one record in 1,000 declined", ["parse", withInstructions("few.xml", 1000), ...LINES], 3),
      row("every record declined", ["parse", withInstructions("all.xml", 1), ...LINES], 0.83),
    ],
  );
  const ours = asProcess(process.execPath, (file) => [COMMAND, "parse", file, ...LINES]);
  const xmllint = asProcess("xmllint", (file) => ["--stream", "--noout", file]);
  compare(
    "XML to JSON Lines, beside reading alone",
    xml,
    [
      ["xmltwin", ours],
      ["xmllint --stream", xmllint, { atLeast: 1.5 }],
    ],
    ROUNDS,
  );
  compare("The same, beside a Python peer", xml, [
    ["xmltwin", ours],
    ["xmltodict-fast", inPython("xmltodict-fast", "lines")],
  ]);
  compare(
    "xmltwin json2xml, from a file",
    [generate("flat.json", "json", 40e6), generate("nested.json", "nested", 40e6)],
    [
      ["xmltwin", asProcess(process.execPath, (file) => [COMMAND, "json2xml", file, "--no-pretty"])],
      ["json2xml-rs", inPython("json2xml-rs", "convert"), { atLeast: 2 }],
    ],
  );
}

export function builds(files: string[]): void {
  compare(
    "parse, from a string",
    files,
    [
      ["ES module", inNode("parse")],
      ["CommonJS", inNode("CommonJS parse"), { atMost: 1.15 }],
    ],
    ROUNDS,
  );

  compare(
    "unparse",
    files,
    [
      ["ES module", inNode("unparse")],
      ["CommonJS", inNode("CommonJS unparse"), { atMost: 1.15 }],
    ],
    ROUNDS,
  );
}
