import { isBlank, resolveOptions } from "@xmltwin/core";
import { readPath, splitAtEquals } from "@xmltwin/document";
import { jsonChunks, loadCsvWriter, stringifyTyped, xmlToJson } from "@xmltwin/formats";
import type { Request } from "../arguments/flags.ts";
import { holdsXpath, INPUT_OPTIONS, unusedInReading, warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { isTerminal, STDOUT } from "../io/descriptor.ts";
import { displayName, type Output, readInput } from "../io/input.ts";
import { type Monitor, warn } from "../io/monitor.ts";
import { BYTES_PER_TAG, libraryOptions, readWhole } from "../io/whole.ts";
import type { Conversion } from "../jobs/job.ts";
import { CommandError } from "../report.ts";

const SMALLER_ITEMS = "choose smaller items with --item-depth or --select";

function streams({ options }: Request): boolean {
  return Boolean(options.itemDepth || options.select);
}

function formOf({ flags }: Request): string {
  return flags.to ?? /\.([ct]sv)(\.gz)?$/i.exec(flags.output ?? "")?.[1]?.toLowerCase() ?? "json";
}

function columnsOf({ flags }: Request): [name: string, path: string][] {
  return (flags.column ?? []).map((argument) => splitAtEquals(argument) ?? [argument, argument]);
}

function checkTable(request: Request): void {
  const { flags, options } = request;
  const isTable = formOf(request) !== "json";
  if (isTable && !streams(request))
    throw new CommandError("a table needs --select or --item-depth, to say which elements are its rows");
  if (/["\r\n]|^$/.test(flags.delimiter ?? ","))
    throw new CommandError("--delimiter cannot be empty, a quote or a line end");
  for (const [, path] of columnsOf(request)) readPath(path);
  warnOfUnusedFlags(request, [
    [["column", "delimiter", "bom", "escapeFormulas"], !isTable, "without --to csv"],
    [["withPath", "withName", "standaloneItems"], isTable, "on a table"],
    [["omit", "emptyLists"], isTable && flags.column, "on the cells of --column, which its XPath chooses"],
    [["standaloneItems"], !streams(request), "without --select or --item-depth"],
    [["standaloneItems"], options.processNamespaces || options.stripPrefixes, "where keys have no prefixes"],
  ]);
}

function check(request: Request): void {
  checkTable(request);
  const { withPath, withName, style } = request.flags;
  resolveOptions(request.options);
  if ((withPath || withName) && !streams(request)) {
    throw new CommandError("--with-path and --with-name need --item-depth or --select");
  }
  if (style !== undefined && streams(request))
    throw new CommandError("--style reads a whole document, and cannot stream");
  const { indent, pretty } = request.options;
  if (typeof indent === "string" && !isBlank(indent))
    throw new CommandError("--indent takes a number of spaces, or tab");
  const forData = [...INPUT_OPTIONS, "pretty", "indent"];
  warnOfUnusedFlags(request, [
    [["pretty", "indent"], streams(request) && pretty !== false, "on JSON Lines"],
    [["indent"], pretty === false, "with --no-pretty"],
    [Object.keys(request.options).filter((name) => !forData.includes(name)), style, "with --style"],
    ...unusedInReading(request),
  ]);
}

async function* produceItems(file: string, request: Request, monitor: Monitor): Output {
  const { flags } = request;
  const options = libraryOptions(request, file, monitor, SMALLER_ITEMS);
  const input = readInput(file, monitor);
  let hasItems = false;
  const onItems = (count: number): void => {
    hasItems ||= count > 0;
    monitor.advance(0, count);
  };
  const form = formOf(request);
  if (form === "json") yield* xmlToJson(input, options, { ...flags, indent: "", onItems });
  else {
    const { delimiter = form === "tsv" ? "\t" : ",", bom = false, escapeFormulas = true } = flags;
    const table = { delimiter, bom, escapesFormulas: escapeFormulas, columns: columnsOf(request), onItems };
    yield* (await loadCsvWriter())(input, options, table);
  }
  const { select } = options;
  const isXpath = holdsXpath(select);
  const omitNote = options.omit ? " outside what --omit leaves out" : "";
  const advice = isXpath ? "; a pattern is not XPath, which xmltwin query takes" : omitNote;
  const flag = select ? "--select" : "--item-depth";
  if (!hasItems || isXpath)
    warn(monitor, displayName(file), `no element matches ${hasItems ? "a part of " : ""}${flag}${advice}`);
}

async function* produceDocument(file: string, request: Request, monitor: Monitor): Output {
  const { flags } = request;
  const options = libraryOptions(request, file, monitor, "stream it with --item-depth 2 or --select NAME");
  const isOnTerminal = flags.output === undefined && flags.outDir === undefined && isTerminal(STDOUT);
  const { indent: unit = 2, pretty = isOnTerminal || "indent" in request.spellings } = options;
  const indent = !pretty ? "" : typeof unit === "number" ? " ".repeat(unit) : unit;
  if (flags.style === undefined)
    return yield* xmlToJson(readInput(file, monitor), options, { indent, onItems() {} });
  const { xmlToData } = await import("@xmltwin/styles");
  const input = await readWhole(file, monitor, BYTES_PER_TAG.compare);
  yield* jsonChunks(xmlToData(input, { ...options, style: flags.style as "xpath" }), stringifyTyped, indent);
}

export const conversion: Conversion = {
  name: "parse",
  check,
  produce: (file, request, monitor) =>
    (streams(request) ? produceItems : produceDocument)(file, request, monitor),
  extension: (request) =>
    formOf(request) !== "json" ? `.${formOf(request)}` : streams(request) ? ".jsonl" : ".json",
  canJoin: (request) => formOf(request) === "json",
};
