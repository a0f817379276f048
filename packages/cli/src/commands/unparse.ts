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
import { JsonLines, type Position, readRecords, readUtf8, readWholeJson } from "@xmltwin/formats";
import { documentEncoder, ELEMENTS_ONLY, planOfConvention, unparseChunks } from "@xmltwin/unparse";
import type { Request } from "../arguments/flags.ts";
import { unusedInWriting, warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { displayName, readInput } from "../io/input.ts";
import type { Monitor } from "../io/monitor.ts";
import { warningsTo } from "../io/monitor.ts";
import type { Conversion } from "../jobs/job.ts";
import { CommandError } from "../report.ts";
import { counted, heldBack, withLine, withLineEnd } from "./xml-output.ts";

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

async function* named(lines: AsyncIterable<unknown>): AsyncGenerator<unknown, void> {
  for await (const line of lines) {
    if (!isPlainObject(line) && !(line instanceof Prewritten))
      throw new CommandError("with a root alone, each line must be {name: item}; use --wrap root/item");
    yield line;
  }
}

async function* produce(
  file: string,
  { options: given, flags }: Request,
  monitor: Monitor,
): AsyncGenerator<Uint8Array, void> {
  const name = displayName(file);
  const onWarning = (warning: XmlWarning): void => {
    const advice =
      flags.wrap !== undefined && warning.message.includes("; declare ") ? " with --root-attribute" : "";
    warningsTo(monitor, name)({ ...warning, message: warning.message + advice });
  };
  const options: Options = { ...given, onWarning };
  const text = readUtf8(readInput(file, monitor), {
    encoding: flags.inputEncoding,
    flag: "--input-encoding",
  });
  const keys = keysFor(resolveOptions(options));
  const contentKey = keys.content;
  if (flags.wrap === undefined) {
    const value = await readWholeJson(text, "stream JSON Lines with --wrap root/item");
    // A lossless document says for itself how it ends.
    const isLossless = isPlainObject(value) && Object.hasOwn(value, contentKey);
    const write = (trace?: (path: string) => void): AsyncIterable<Uint8Array> => {
      const xml = unparseChunks(value, options, { trace });
      return isLossless ? xml : withLineEnd(xml, options.encoding, options.newl);
    };
    yield* heldBack(write, flags.xsd, name);
    return;
  }

  const position: Position = { line: undefined };
  const [root = "", ...names] = namesIn(flags.wrap);
  const attributes = (flags.rootAttribute ?? []).map((one): [string, string] => [
    one.slice(0, one.indexOf("=")),
    one.slice(one.indexOf("=") + 1),
  ]);
  const settled = new Set(attributes.flatMap(([key]) => declaredPrefix(key) ?? []));
  const rootAttributes = Object.fromEntries(attributes.map(([key, value]) => [keys.attribute(key), value]));
  // Only the complete path can say where each element came from.
  const plan =
    flags.xsd === undefined
      ? planOfConvention(resolveOptions(options), [root, ...names], rootAttributes, settled)
      : undefined;
  const lines = counted(readRecords(text, new JsonLines(position), plan), monitor, name);
  const inner =
    names.length > 0 ? lines : { [contentKey]: Object.assign(named(lines), { [ELEMENTS_ONLY]: true }) };

  const value = {
    [root]: {
      ...rootAttributes,
      ...names.reduceRight((content: object, key) => ({ [key]: content }), inner),
    },
  };
  const write = (trace?: (path: string) => void): AsyncIterable<Uint8Array> =>
    withLineEnd(
      withLine(unparseChunks(value, options, { trace, unbound: settled }), position),
      options.encoding,
      options.newl,
    );
  yield* flags.xsd === undefined ? write() : heldBack(write, flags.xsd, name, position);
}

export const conversion: Conversion = {
  name: "unparse",
  check,
  produce,
  extension: () => ".xml",
};
