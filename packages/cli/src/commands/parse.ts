import { isBlank, resolveOptions } from "@xmltwin/core";
import { type Item, parseAsync, parseBatches } from "@xmltwin/parse";
import { jsonChunks, stringifyPlain, stringifyTyped } from "@xmltwin/tables";
import type { Request } from "../arguments/flags.ts";
import { idleInReading, warnOfIdle } from "../arguments/idle.ts";
import { isTerminal, STDOUT } from "../io/descriptor.ts";
import { displayName, readInput } from "../io/input.ts";
import { type Monitor, warn } from "../io/monitor.ts";
import { BYTES_PER_TAG, libraryOptions, readWhole } from "../io/whole.ts";
import type { Conversion } from "../jobs/job.ts";
import { CommandError } from "../report.ts";

function streams({ options }: Request): boolean {
  return Boolean(options.itemDepth || options.select);
}

function check(request: Request): void {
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
  const forData = [
    "entities",
    "disableEntities",
    "strict",
    "recover",
    "encoding",
    "limits",
    "pretty",
    "indent",
  ];
  warnOfIdle(request, [
    [["pretty", "indent"], streams(request) && pretty !== false, "on JSON Lines"],
    [["indent"], pretty === false, "with --no-pretty"],
    [Object.keys(request.options).filter((name) => !forData.includes(name)), style, "with --style"],
    ...idleInReading(request),
  ]);
}

async function* produce(file: string, request: Request, monitor: Monitor): AsyncGenerator<string, void> {
  const { flags } = request;
  const advice = streams(request)
    ? "choose smaller items with --item-depth or --select"
    : "stream it with --item-depth 2 or --select NAME";
  const options = libraryOptions(request, file, monitor, advice);
  const stringify =
    typeof options.types === "object" || options.shape || flags.style ? stringifyTyped : stringifyPlain;
  const input = readInput(file, monitor);
  if (streams(request)) {
    const shown = ({ path, value }: Item): unknown =>
      flags.withPath ? [path, value] : flags.withName ? { [path.at(-1)?.[0] as string]: value } : value;
    let hasItems = false;
    for await (const items of parseBatches(input, options)) {
      hasItems = true;
      monitor.advance(0, items.length);
      // Only the first item can have begun in an earlier piece, and so be of any size.
      const [first, ...others] = items.map(shown);
      yield* jsonChunks(first, stringify);
      yield others.map((item) => `${stringify(item)}\n`).join("");
    }
    const isXpath =
      Array.isArray(options.select) &&
      options.select.some((pattern) => /[[(]|::|(?<!:)\/\/|\.\./.test(pattern));
    const advice = isXpath ? "; a pattern is not XPath, which xmltwin query takes" : "";
    if (!hasItems || isXpath)
      warn(
        monitor,
        displayName(file),
        `no element matches ${hasItems ? "a part of " : ""}${options.select ? "--select" : "--item-depth"}${advice}`,
      );
    return;
  }

  const value =
    flags.style === undefined
      ? await parseAsync(input, options)
      : (await import("@xmltwin/data")).xmlToData(await readWhole(file, monitor, BYTES_PER_TAG.compare), {
          ...options,
          style: flags.style as "xpath",
        });
  const isOnTerminal = flags.output === undefined && flags.outDir === undefined && isTerminal(STDOUT);
  const { indent = 2, pretty = isOnTerminal || "indent" in request.typed } = options;
  yield* jsonChunks(
    value,
    stringify,
    !pretty ? "" : typeof indent === "number" ? " ".repeat(indent) : indent,
  );
}

export const conversion: Conversion = {
  name: "parse",
  check,
  produce,
  extension: (request) => (streams(request) ? ".jsonl" : ".json"),
  canJoin: true,
};
