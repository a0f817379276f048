import { isBlank, skipSpace } from "@xmltwin/core";
import type { Flags } from "../arguments/flags.ts";
import { peek, STDIN } from "../io/input.ts";
import { gather } from "../io/memory.ts";
import { CommandError } from "../report.ts";
import { parseJson, readJsonLines } from "./json.ts";
import { readJsonArray } from "./json-array.ts";
import type { Content, Reading } from "./reading.ts";

export async function readWholeJson(text: AsyncIterable<string>, advice: string): Promise<unknown> {
  return parseJson((await gather(text, 6, advice)).join(""));
}

async function readJson(reading: Reading): Promise<Content> {
  const [head, text] = await peek(reading.text(), (chunks) => !isBlank(chunks.at(-1) ?? ""));
  const start = head.at(-1) ?? "";
  if (start[skipSpace(start)] === "[") return { records: readJsonArray(text, reading.position) };
  return { value: await readWholeJson(text, "a top-level array and JSON Lines stream") };
}

/** A format's library is loaded only when a file of that format is read. */
export const FORMATS = {
  json: readJson,
  jsonl: (reading) => ({ records: readJsonLines(reading.text(), reading.position) }),
  csv: async (reading) => (await import("./csv.ts")).readCsv(reading, ","),
  tsv: async (reading) => (await import("./csv.ts")).readCsv(reading, "\t"),
  xlsx: async (reading) => (await import("./xlsx.ts")).readXlsx(reading),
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

export function formatOf(file: string, { from, pattern }: Flags): FormatName {
  const extension = file === STDIN ? "json" : (/\.(\w+?)(\.gz)?$/i.exec(file)?.[1] ?? "");
  const given = (from ?? (pattern === undefined ? extension : "log")).toLowerCase();
  const name = OTHER_NAMES.get(given) ?? given;
  if (Object.hasOwn(FORMATS, name)) return name as FormatName;
  const problem =
    from === undefined ? "the file's name does not say its format" : `"${from}" is not a known format`;
  throw new CommandError(`${problem}; --from takes ${Object.keys(FORMATS).join(", ")}`);
}
