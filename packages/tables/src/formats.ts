import { isBlank, quote, skipSpace, XmlError } from "@xmltwin/core";
import { readJsonArray } from "./json/array.ts";
import { parseJson, readJsonLines } from "./json/parse.ts";
import { gather } from "./memory.ts";
import { peek } from "./peek.ts";
import type { Content, Reading } from "./reading.ts";

export async function readWholeJson(text: AsyncIterable<string>, advice: string): Promise<unknown> {
  return parseJson((await gather(text, advice)).join(""), undefined, advice);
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
  csv: async (reading) => (await import("./table/csv.ts")).readCsv(reading, ","),
  tsv: async (reading) => (await import("./table/csv.ts")).readCsv(reading, "\t"),
  xlsx: async (reading) => (await import("./table/xlsx.ts")).readXlsx(reading),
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
