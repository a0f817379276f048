import { quote, XmlError } from "@xmltwin/core";
import { writeObject } from "@xmltwin/kernel";
import { type Chunks, peek } from "./chunks.ts";
import { JsonArray } from "./json/array.ts";
import { JsonLines } from "./json/lines.ts";
import { parseJson } from "./json/parse.ts";
import type { Content, Reading } from "./reading.ts";
import { collectChunks, wholeText } from "./text/decode.ts";
import { readRecords } from "./text/records.ts";

export async function readWholeJson(text: Chunks | Uint8Array[], advice: string): Promise<unknown> {
  return parseJson(await wholeText(text, advice), undefined, advice);
}

async function readJson(reading: Reading): Promise<Content> {
  const firstIn = (chunks: Uint8Array[]): number | undefined => chunks.at(-1)?.find((byte) => byte > 0x20);
  const [head, text] = await peek(reading.text(), (chunks) => firstIn(chunks) !== undefined);
  if (firstIn(head) === "[".charCodeAt(0))
    return { records: readRecords(text, new JsonArray(reading.position), reading.plan) };
  const advice = "a top-level array and JSON Lines stream";
  const chunks = await collectChunks(text, advice);
  // The members of an object stand in the root as the records of an array do.
  const members = writeObject(chunks, reading.plan);
  return members ? { records: [members] } : { value: await readWholeJson(chunks, advice) };
}

/** A format's library is loaded only when a file of that format is read. */
export const FORMATS = {
  json: readJson,
  jsonl: (reading) => ({
    records: readRecords(reading.text(), new JsonLines(reading.position), reading.plan),
  }),
  csv: async (reading) => (await import("./csv/read.ts")).readCsv(reading, ","),
  tsv: async (reading) => (await import("./csv/read.ts")).readCsv(reading, "\t"),
  xlsx: async (reading) => (await import("./xlsx/read.ts")).readXlsx(reading),
  yaml: async (reading) => (await import("./yaml.ts")).readYaml(reading),
  log: async (reading) => (await import("./log.ts")).readLog(reading),
} satisfies Record<string, (reading: Reading) => Content | Promise<Content>>;

export type FormatName = keyof typeof FORMATS;

const OTHER_NAMES = new Map([
  ["ndjson", "jsonl"],
  ["yml", "yaml"],
  ["tab", "tsv"],
  ["xlsm", "xlsx"],
]);

/** Without a file's name, it is JSON. */
export function formatOf(
  file: string | undefined,
  { from, pattern }: { from?: string; pattern?: string },
): FormatName {
  const extension = file === undefined ? "json" : (/\.(\w+?)(\.gz)?$/i.exec(file)?.[1] ?? "");
  const given = (from ?? (pattern === undefined ? extension : "log")).toLowerCase();
  const name = OTHER_NAMES.get(given) ?? given;
  if (Object.hasOwn(FORMATS, name)) return name as FormatName;
  const problem =
    from === undefined ? "the file's name does not say its format" : `${quote(from)} is not a known format`;
  throw new XmlError("bad-input", `${problem}; --from takes ${Object.keys(FORMATS).join(", ")}`);
}

export async function loadCsvWriter(): Promise<typeof import("./csv/from-xml.ts").xmlToCsv> {
  return (await import("./csv/from-xml.ts")).xmlToCsv;
}
