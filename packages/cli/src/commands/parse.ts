import { type Options, resolveOptions } from "@xmltwin/core";
import { type Item, parseAsync, parseBatches } from "@xmltwin/parse";
import type { Request } from "../arguments/flags.ts";
import { jsonChunks, stringifyPlain, stringifyTyped } from "../formats/json-output.ts";
import { displayName, readInput } from "../io/input.ts";
import { gatherBytes, whileItFits } from "../io/memory.ts";
import { type Monitor, warn, warningsTo } from "../io/monitor.ts";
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
}

async function* produce(file: string, request: Request, monitor: Monitor): AsyncGenerator<string, void> {
  const { flags } = request;
  const options: Options = { ...request.options, onWarning: warningsTo(monitor, displayName(file)) };
  const stringify = typeof options.types === "object" || flags.style ? stringifyTyped : stringifyPlain;
  const input = readInput(file, monitor);
  if (streams(request)) {
    const shown = ({ path, value }: Item): unknown =>
      flags.withPath ? [path, value] : flags.withName ? { [path.at(-1)?.[0] as string]: value } : value;
    let hasItems = false;
    for await (const items of parseBatches(
      whileItFits(input, "choose smaller items with --item-depth or --select"),
      options,
    )) {
      hasItems = true;
      monitor.advance(0, items.length);
      yield `${items.map((item) => stringify(shown(item))).join("\n")}\n`;
    }
    if (!hasItems)
      warn(monitor, displayName(file), `no element matches ${options.select ? "--select" : "--item-depth"}`);
    return;
  }

  const value =
    flags.style === undefined
      ? await parseAsync(whileItFits(input, "stream it with --item-depth 2 or --select NAME"), options)
      : (await import("@xmltwin/data")).xmlToData(await gatherBytes(input, 10), {
          ...options,
          style: flags.style as "xpath",
        });
  const isOnTerminal =
    flags.output === undefined && flags.outDir === undefined && process.stdout.isTTY === true;
  yield* jsonChunks(value, stringify, options.pretty ?? isOnTerminal);
}

export const conversion: Conversion = {
  check,
  produce,
  extension: (request) => (streams(request) ? ".jsonl" : ".json"),
  canJoin: true,
};
