// Each job on today's build and on the last release, which is built in the folder RELEASED.

import { basename, join } from "node:path";
import type { Contender } from "../contenders.ts";
import { COMMAND, fromRoot, inNode, runNode } from "../measure.ts";
import { geometricMean, judge, printTable } from "../report.ts";
import { generate, generateWorkbook, scratch } from "../samples.ts";
import { LINES, SPARK, withInstructions } from "./kernel.ts";
import { shapedRecords } from "./tasks.ts";

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 3);
const TARGET = { atMost: 1.1 };

/** `time` gives the milliseconds that the build in a folder takes on a file. */
type Job = [label: string, files: string[], time: (build: string, file: string) => number, rounds?: number];

const ON_XML: Contender[] = [
  "parse",
  "parse of bytes",
  "parse with types",
  "parse with namespaces",
  "parse with a callback",
  "parseStream",
  "lossless",
  "unparse",
  "unparse, pretty",
  "verify",
  "patch",
  "query",
  "inferShape",
];

function call(name: Contender, files: string[], calls = 1): Job {
  const label = calls > 1 ? `${name}, ${basename(files[0] as string)}` : name;
  return [label, files, (build, file) => inNode(name, calls, build)(file) as number];
}

function command(label: string, args: string[], files: string[], rounds = 2 * ROUNDS): Job {
  const time: Job[2] = (build, file) =>
    runNode([join(build, "dist/cli.cjs"), ...args, file, "-o", scratch("out")]).ms;
  return [`command: ${label}`, files, time, rounds];
}

function commands(dumps: string[]): Job[] {
  const xml = dumps.filter((file) => file.endsWith(".xml"));
  const lines = xml.map((file) => {
    const output = scratch(`${basename(file)}.jsonl`);
    runNode([COMMAND, "parse", file, ...LINES, "-o", output]);
    return output;
  });
  const records = [generate("some.xml", "records", 10e6)];
  return [
    command("start-up", ["parse"], [fromRoot("examples/feed.xml")], 15 * ROUNDS),
    command("a whole document to JSON", ["parse"], xml),
    command("XML to JSON Lines", ["parse", ...LINES], xml),
    command("with Spark's flags", ["parse", ...SPARK], xml.slice(0, 1)),
    command("one record in 1,000 declined", ["parse", ...LINES], [withInstructions("few.xml", 1000)]),
    command("every record declined", ["parse", ...LINES], [withInstructions("all.xml", 1)]),
    command("JSON Lines to XML", ["unparse", "--wrap", "dump/item"], lines),
    command(
      "CSV or JSON to XML",
      ["convert"],
      dumps.filter((file) => !xml.includes(file)),
    ),
    command("json2xml", ["json2xml", "--no-pretty"], [generate("nested.json", "nested", 40e6)]),
    command("a workbook to XML", ["convert"], [generateWorkbook(1e5)]),
    command("XML to CSV", ["parse", ...LINES, "--to", "csv"], records),
    command("edit", ["edit", "--all", "--set", "//key=2"], records),
    command("format", ["format"], records),
  ];
}

/** The two builds take turns, and the best time of each counts, since other load can only add to a time. */
function timeRatio([, files, time, rounds = ROUNDS]: Job, released: string): number {
  return geometricMean(
    files.map((file) => {
      const turns = Array.from(
        { length: rounds },
        () => [time(fromRoot(""), file), time(released, file)] as const,
      );
      return Math.min(...turns.map(([now]) => now)) / Math.min(...turns.map(([, before]) => before));
    }),
  );
}

export function release(xml: string[], json: string[], dumps: string[]): void {
  const released = process.env.RELEASED;
  if (released === undefined) {
    console.log("\nRELEASED is not set, so the comparison with the last release is skipped.");
    return;
  }
  const [small, shaped] = [[generate("1 KB", "records", 900)], [shapedRecords()]];
  const jobs = [
    ...ON_XML.map((name) => call(name, xml)),
    call("parse", small, 10_000),
    call("unparse", small, 10_000),
    call("parse with a shape", shaped),
    call("unparse with a shape", shaped),
    call("json2xml style", json),
    call("plain style", json),
    ...commands(dumps),
  ];
  const rows = jobs
    .filter(([label]) => new RegExp(process.env.BENCH_ROWS ?? "").test(label))
    .map((job) => {
      const ratio = timeRatio(job, released);
      return [job[0], ratio.toFixed(2), judge(ratio, TARGET)];
    });
  printTable("Beside the last release", ["", "time ratio", "target"], rows);
}
