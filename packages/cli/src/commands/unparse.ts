import { conventionOf, isPlainObject, resolveOptions } from "@xmltwin/core";
import { type Position, readJsonLines, readText, readWholeJson } from "@xmltwin/tables";
import { documentEncoder, ELEMENTS_ONLY, unparseStream } from "@xmltwin/unparse";
import type { Request } from "../arguments/flags.ts";
import { idleInWriting, warnOfIdle } from "../arguments/idle.ts";
import { displayName, readInput } from "../io/input.ts";
import type { Monitor } from "../io/monitor.ts";
import type { Conversion } from "../jobs/job.ts";
import { CommandError } from "../report.ts";
import { counted, heldBack, withLine, withLineEnd } from "./xml-output.ts";

function namesIn(wrap: string): string[] {
  return wrap.replace(/^\//, "").split("/");
}

function check(request: Request): void {
  const { options, flags } = request;
  warnOfIdle(request, idleInWriting(request));
  documentEncoder(resolveOptions(options).encoding ?? "utf-8");
  if (flags.wrap !== undefined && namesIn(flags.wrap).includes(""))
    throw new CommandError("--wrap takes names, as in dump/item");
}

async function* named(lines: AsyncIterable<unknown>): AsyncGenerator<unknown, void> {
  for await (const line of lines) {
    if (!isPlainObject(line))
      throw new CommandError("with a root alone, each line must be {name: item}; use --wrap root/item");
    yield line;
  }
}

async function* produce(
  file: string,
  { options, flags }: Request,
  monitor: Monitor,
): AsyncGenerator<Uint8Array, void> {
  const text = readText(readInput(file, monitor), {
    encoding: flags.inputEncoding,
    flag: "--input-encoding",
  });
  const contentKey = conventionOf(resolveOptions(options)).keys.content;
  if (flags.wrap === undefined) {
    const value = await readWholeJson(text, "stream JSON Lines with --wrap root/item");
    const xml = unparseStream(value as object, options);
    // A lossless document says for itself how it ends.
    const isLossless = isPlainObject(value) && Object.hasOwn(value, contentKey);
    yield* heldBack(
      isLossless ? xml : withLineEnd(xml, options.encoding, options.newl),
      flags.xsd,
      displayName(file),
    );
    return;
  }

  const position: Position = { line: undefined };
  const names = namesIn(flags.wrap);
  const lines = counted(readJsonLines(text, position), monitor, displayName(file));
  const inner =
    names.length > 1 ? lines : { [contentKey]: Object.assign(named(lines), { [ELEMENTS_ONLY]: true }) };
  const value = names.reduceRight((content: object, name) => ({ [name]: content }), inner);
  const xml = withLineEnd(withLine(unparseStream(value, options), position), options.encoding, options.newl);
  yield* flags.xsd === undefined ? xml : heldBack(xml, flags.xsd, displayName(file));
}

export const conversion: Conversion = {
  name: "unparse",
  check,
  produce,
  extension: () => ".xml",
  canJoin: false,
};
