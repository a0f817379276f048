// Editing, and reading and writing by a schema.

import { statSync, writeFileSync } from "node:fs";
import { asProcess, COMMAND, inNode, measureCommand, runNode } from "../measure.ts";
import { compare, judge, printTable } from "../report.ts";
import { generate, scratch } from "../samples.ts";

const ROUNDS = 3;

export function editing(files: string[]): void {
  const [few, many] = [20_000, 200_000].map((count) => {
    writeFileSync(scratch(`${count}.xml`), `<a>\n${"  <b><c>1</c></b>\n".repeat(count)}</a>\n`);
    return scratch(`${count}.xml`);
  });
  const rows = [
    ["query", "//b/c"],
    ["query", "//b/following-sibling::*[1]"],
    ["edit", "--all", "--set", "//c=2"],
  ].map((args) => {
    const [short = 0, long = 0] = [few, many].map(
      (file) => measureCommand([...args, file as string, "-o", scratch("out")]).ms,
    );
    return [
      args.join(" "),
      short.toFixed(0),
      long.toFixed(0),
      (long / short).toFixed(1),
      judge(long / short, { atMost: 12 }),
    ];
  });
  printTable("Ten times the siblings (ms)", ["", "20,000", "200,000", "ratio", "target"], rows);

  const largest = files.toSorted((a, b) => statSync(b).size - statSync(a).size).slice(0, 1);
  const path = "count(//*[@*])";
  compare(
    "query",
    largest,
    [
      ["xmllint --xpath", asProcess("xmllint", (file) => ["--xpath", path, file])],
      ["xmltwin", asProcess(process.execPath, (file) => [COMMAND, "query", path, file]), { atMost: 2 }],
    ],
    ROUNDS,
  );
  const { peak } = measureCommand(["query", path, ...largest, "-o", scratch("out")]);
  console.log(`\nIts peak is ${peak.toFixed(0)} MB; ${judge(peak, { atMost: 400 })}.`);
}

/** A generated document. The shape of its schema lies beside it, with `.shape` added to its name. */
export function shapedRecords(): string {
  const records = generate("shaped.xml", "records", 5e6);
  runNode([COMMAND, "infer", records, "--as", "xsd", "-o", `${records}.xsd`]);
  runNode([COMMAND, "infer", "--schema", `${records}.xsd`, "--as", "shape", "-o", `${records}.shape`]);
  return records;
}

/** `given` is a schema and a document that it accepts. */
export function shapes(given: string[]): void {
  const records = shapedRecords();
  for (const direction of ["parse", "unparse"] as const) {
    compare(
      `${direction} with a shape`,
      [records],
      [
        ["without", inNode(direction)],
        ["with", inNode(`${direction} with a shape`), { atMost: 1.5 }],
      ],
      ROUNDS,
    );
  }
  const [xsd, document] = given;
  if (xsd === undefined || document === undefined) return;
  compare(
    "Making a shape, beside checking one document",
    [xsd],
    [
      ["xmllint --schema", asProcess("xmllint", () => ["--noout", "--schema", xsd, document])],
      [
        "xmltwin",
        asProcess(process.execPath, () => [COMMAND, "infer", "--schema", xsd, "--as", "shape"]),
        { atMost: 3 },
      ],
    ],
    ROUNDS,
  );
}
