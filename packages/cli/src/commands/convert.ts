import { XmlError, type XmlWarning } from "@xmltwin/core";
import { type Chunks, FORMATS, type FormatName, formatOf, type Reading, readUtf8 } from "@xmltwin/formats";
import {
  type DataOptions,
  dataToXmlBytes,
  planOfStyle,
  recordsToBytes,
  resolveStyle,
  styleOf,
} from "@xmltwin/styles";
import type { Flags, Request } from "../arguments/flags.ts";
import { unusedInWriting, warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { heapWatch } from "../io/heap.ts";
import { displayName, readInput, readRaw, STDIN, sizeOf } from "../io/input.ts";
import { type Monitor, warn } from "../io/monitor.ts";
import { inputsOf } from "../jobs/each-file.ts";
import type { Conversion } from "../jobs/job.ts";
import { bufferAndValidate, countRecords, type WriteXml, withErrorLine, withLineEnd } from "./xml-output.ts";

interface DataSource {
  readonly name: string;
  readonly format: FormatName;
  /** The path, if the input is a regular file. */
  readonly file?: string;
  bytes(): Chunks;
}

/** Formats that do not declare their encoding. For these, `--encoding` applies to the input. */
const UNLABELLED: readonly FormatName[] = ["csv", "tsv", "log"];

export async function* convertData(
  { name, format, file, bytes }: DataSource,
  flags: Flags,
  given: Record<string, unknown>,
  monitor: Monitor,
): AsyncGenerator<Uint8Array, void> {
  const isUnlabelled = UNLABELLED.includes(format);
  const { encoding, ...rest } = given as { encoding?: string };
  const options: Record<string, unknown> = {
    ...rest,
    encoding: flags.outputEncoding ?? (isUnlabelled ? undefined : encoding),
    // All the XML of one record is held at once.
    signal: heapWatch("split this record into smaller ones, or do not indent it", 64),
  };
  if (styleOf(options) === "plain")
    options.onWarning = ({ message }: XmlWarning) => warn(monitor, name, message);
  if (flags.nest && styleOf(options) === "plain" && !options.shape) options.arrays ??= "repeat";
  // The readers use Maps to keep integer-like keys in place, and dict2xml would not sort those.
  if (options.style === "dict2xml" && (format.startsWith("json") || format === "yaml"))
    options.dataSorter ??= "always";

  const onGuess = (message: string): void => warn(monitor, name, message);
  const textOptions = isUnlabelled
    ? { encoding: flags.inputEncoding ?? encoding, flag: "--encoding", onGuess }
    : { encoding: flags.inputEncoding, flag: "--input-encoding" };
  const reading: Reading = {
    options: { ...flags, hasNulls: options.nulls === "omit" || options.nulls === "nil" },
    file,
    position: { line: undefined },
    // Validation errors need the source of each element, which the kernel does not track.
    plan: flags.xsd === undefined ? planOfStyle(options as DataOptions) : undefined,
    bytes,
    warn: (message, where) => warn(monitor, name, message, where),
    text: () => readUtf8(bytes(), textOptions),
  };
  try {
    const content = await FORMATS[format](reading);
    const emptyFile = format === "jsonl" || format === "log" ? name : undefined;
    const toXml: WriteXml = (trace) => {
      if ("value" in content) return dataToXmlBytes(content.value, options as DataOptions, trace);
      const records = countRecords(content.records, monitor, emptyFile);
      return withErrorLine(recordsToBytes(records, options as DataOptions, trace), reading.position);
    };
    const write: WriteXml = (trace) => withLineEnd(toXml(trace), options);
    yield* flags.xsd === undefined ? write() : bufferAndValidate(write, flags.xsd, name, reading.position);
  } catch (error) {
    if (!(error instanceof XmlError) || error.code !== "illegal-character") throw error;
    const reason = `${error.reason}; set --invalid-characters remove or replace`;
    throw new XmlError(error.code, reason, { path: error.path, line: error.line });
  }
}

function produce(file: string, { flags, options }: Request, monitor: Monitor): AsyncIterable<Uint8Array> {
  const format = formatOf(file === STDIN ? undefined : file, flags);
  // A workbook is a zip file, which `readInput` would reject.
  const bytes = (): Chunks => (format === "xlsx" ? readRaw : readInput)(file, monitor);
  const path = sizeOf(file) === undefined ? undefined : file;
  return convertData({ name: displayName(file), format, file: path, bytes }, flags, options, monitor);
}

function check(request: Request): void {
  const { options, flags } = request;
  resolveStyle(styleOf(options), options);
  const formats = inputsOf(request).flatMap((file) => {
    try {
      return formatOf(file === STDIN ? undefined : file, flags);
    } catch {
      // An unknown format is reported when that file is converted.
      return [];
    }
  });
  const noneIs = (...names: FormatName[]): boolean =>
    formats.length > 0 && !formats.some((format) => names.includes(format));
  const when = `on ${[...new Set(formats)].join(" or ")} input`;
  const isOverridden = (format: FormatName): unknown =>
    UNLABELLED.includes(format) ? flags.inputEncoding : flags.outputEncoding;
  warnOfUnusedFlags(request, [
    [["delimiter"], noneIs("csv", "tsv"), when],
    [["headerRow", "nest"], noneIs("csv", "tsv", "xlsx"), when],
    [["sheet"], noneIs("xlsx"), when],
    [["pattern"], noneIs("log"), when],
    [["inputEncoding"], formats.every((format) => format === "xlsx"), when],
    [["encoding"], formats.every(isOverridden), "beside --input-encoding or --output-encoding"],
    ...unusedInWriting(request),
  ]);
}

export const conversion: Conversion = { name: "convert", check, produce, extension: () => ".xml" };
