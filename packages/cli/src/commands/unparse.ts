import {
  declaredPrefix,
  isPlainObject,
  keysFor,
  type Options,
  Prewritten,
  quote,
  resolveOptions,
  type XmlWarning,
} from "@xmltwin/core";
import {
  type Chunks,
  JsonLines,
  type Position,
  readRecords,
  readUtf8,
  readWholeJson,
} from "@xmltwin/formats";
import { documentEncoder, ELEMENTS_ONLY, planOfConvention, unparseChunks } from "@xmltwin/unparse";
import type { Request } from "../arguments/flags.ts";
import { unusedInWriting, warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { displayName, readInput } from "../io/input.ts";
import type { Monitor } from "../io/monitor.ts";
import { warningsTo } from "../io/monitor.ts";
import type { Conversion } from "../jobs/job.ts";
import { CommandError } from "../report.ts";
import { bufferAndValidate, countRecords, type WriteXml, withErrorLine, withLineEnd } from "./xml-output.ts";

function namesIn(wrap: string): string[] {
  return wrap.replace(/^\//, "").split("/");
}

function check(request: Request): void {
  const { options, flags } = request;
  warnOfUnusedFlags(request, unusedInWriting(request));
  documentEncoder(resolveOptions(options).encoding ?? "utf-8");
  if (flags.rootAttribute && flags.wrap === undefined)
    throw new CommandError("--root-attribute needs --wrap; in JSON, give the root an attribute key");
  const malformed = flags.rootAttribute?.find((one) => !one.includes("="));
  if (malformed !== undefined)
    throw new CommandError(`--root-attribute takes name=value, not ${quote(malformed)}`);
  if (flags.wrap !== undefined && namesIn(flags.wrap).includes(""))
    throw new CommandError("--wrap takes names, as in dump/item");
}

async function* requireNamed(lines: AsyncIterable<unknown>): AsyncGenerator<unknown, void> {
  for await (const line of lines) {
    if (!isPlainObject(line) && !(line instanceof Prewritten))
      throw new CommandError("with a root alone, each line must be {name: item}; use --wrap root/item");
    yield line;
  }
}

async function* produce(file: string, { options: given, flags }: Request, monitor: Monitor): Chunks {
  const name = displayName(file);
  const onWarning = (warning: XmlWarning): void => {
    const advice =
      flags.wrap !== undefined && warning.message.includes("; declare ") ? " with --root-attribute" : "";
    warningsTo(monitor, name)({ ...warning, message: warning.message + advice });
  };
  const options: Options = { ...given, onWarning };
  const input = readInput(file, monitor);
  const text = readUtf8(input, { encoding: flags.inputEncoding, flag: "--input-encoding" });
  const settings = resolveOptions(options);
  const keys = keysFor(settings);
  const contentKey = keys.content;
  if (flags.wrap === undefined) {
    const value = await readWholeJson(text, "stream JSON Lines with --wrap root/item");
    // A lossless value holds the document's own last line end, so none is added.
    const isLossless = isPlainObject(value) && Object.hasOwn(value, contentKey);
    const write: WriteXml = (trace) => {
      const xml = unparseChunks(value, options, { trace });
      return isLossless ? xml : withLineEnd(xml, options);
    };
    return yield* bufferAndValidate(write, flags.xsd, name);
  }

  const position: Position = { line: undefined };
  const [root = "", ...names] = namesIn(flags.wrap);
  const attributes = (flags.rootAttribute ?? []).map((one) => one.split(/=(.*)/s) as [string, string]);
  const prefixes = new Set(attributes.flatMap(([key]) => declaredPrefix(key) ?? []));
  const rootAttributes = Object.fromEntries(attributes.map(([key, value]) => [keys.attribute(key), value]));
  // Validation errors need the source of each element, which the kernel does not track.
  const plan =
    flags.xsd === undefined
      ? planOfConvention(settings, [root, ...names], rootAttributes, prefixes)
      : undefined;
  const lines = countRecords(readRecords(text, new JsonLines(position), plan), monitor, name);
  const inner =
    names.length > 0
      ? lines
      : { [contentKey]: Object.assign(requireNamed(lines), { [ELEMENTS_ONLY]: true }) };
  const content = names.reduceRight((child: object, key) => ({ [key]: child }), inner);
  const value = { [root]: { ...rootAttributes, ...content } };
  const write: WriteXml = (trace) =>
    withLineEnd(
      withErrorLine(unparseChunks(value, options, { trace, unbound: prefixes }), position),
      options,
    );
  yield* flags.xsd === undefined ? write() : bufferAndValidate(write, flags.xsd, name, position);
}

export const conversion: Conversion = { name: "unparse", check, produce, extension: () => ".xml" };
