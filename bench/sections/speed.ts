import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { inNode, inPython } from "../measure.ts";
import { compare, type Entrant } from "../report.ts";
import { generate, scratch } from "../samples.ts";

const SMALL_CALLS = 100_000;
/** For close results, which one busy second could decide. */
const ROUNDS = 5;

/** fast-xml-parser and txml fail on an element named "constructor", so everyone gets it renamed. */
function readableByAll(file: string): string {
  const xml = readFileSync(file, "utf8");
  if (!xml.includes("<constructor")) return file;
  console.log(`\nIn ${basename(file)}, <constructor> is renamed to <Constructor> for all contenders.`);
  writeFileSync(scratch(basename(file)), xml.replace(/(<\/?)constructor\b/g, "$1Constructor"));
  return scratch(basename(file));
}

function pythonPeers(direction: "parse" | "unparse"): Entrant[] {
  return ["xmltodict", "xmltodict-rs", "xmltodict-fast"].map((peer) => [peer, inPython(peer, direction)]);
}

export function speed(given: string[]): void {
  const files = given.map(readableByAll);
  compare("Reading", files, [
    ["xmltwin", inNode("parse")],
    ["fast-xml-parser", inNode("fast-xml-parser"), { atLeast: 4.5 }],
    ["txml", inNode("txml"), { atLeast: 1.4 }],
    ["xml2js", inNode("xml2js")],
    ...pythonPeers("parse"),
    ["JSON.parse", inNode("JSON.parse")],
  ]);
  compare("Writing", files, [
    ["xmltwin", inNode("unparse")],
    ["fast-xml-parser", inNode("fast-xml-parser builder"), { atLeast: 4.5 }],
    ["xml2js", inNode("xml2js builder")],
    ...pythonPeers("unparse"),
    ["JSON.stringify", inNode("JSON.stringify")],
  ]);
}

export function small(): void {
  const files = [generate("1 KB", "records", 900)];
  compare("Reading a small document 100,000 times", files, [
    ["xmltwin", inNode("parse", SMALL_CALLS)],
    ["fast-xml-parser", inNode("fast-xml-parser", SMALL_CALLS), { atLeast: 3 }],
  ]);
  compare("Writing a small document 100,000 times", files, [
    ["xmltwin", inNode("unparse", SMALL_CALLS)],
    ["fast-xml-parser", inNode("fast-xml-parser builder", SMALL_CALLS), { atLeast: 3 }],
  ]);
}

export function features(files: string[]): void {
  compare(
    "Features beside a plain parse",
    files,
    [
      ["parse", inNode("parse")],
      ["parseStream", inNode("parseStream"), { atMost: 1.25 }],
      ["lossless", inNode("lossless"), { atMost: 2 }],
      ["patch, one edit", inNode("patch"), { atMost: 4 }],
      ["inferShape", inNode("inferShape"), { atMost: 2 }],
    ],
    ROUNDS,
  );
}

export function data(files: string[]): void {
  compare(
    "The json2xml style",
    files,
    [
      ["xmltwin", inNode("json2xml style")],
      ["json2xml-rs", inPython("json2xml-rs", "unparse"), { atLeast: 1 }],
    ],
    ROUNDS,
  );
  compare(
    "The plain style",
    files,
    [
      ["xmltwin", inNode("plain style")],
      ["js2xmlparser", inNode("js2xmlparser"), { atLeast: 3 }],
    ],
    ROUNDS,
  );
}
