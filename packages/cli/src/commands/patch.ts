import { quote, resolveOptions } from "@xmltwin/core";
import { compressionOf, parseWith } from "@xmltwin/parse";
import { assign, patch } from "@xmltwin/roundtrip";
import type { Request } from "../arguments/flags.ts";
import { readWholeJson } from "../formats/formats.ts";
import { displayName, peekBytes, readInput, readRaw, STDIN } from "../io/input.ts";
import { gatherBytes } from "../io/memory.ts";
import { warningsTo } from "../io/monitor.ts";
import { destinationFor, writeOutput } from "../io/output.ts";
import { readText } from "../io/text.ts";
import { CommandError, concerning, Exit } from "../report.ts";
import { progressFor } from "./each-file.ts";

function readEdited(file: string): Promise<unknown> {
  const text = readText(readInput(file), { encoding: undefined, flag: "an editor" });
  return concerning(displayName(file), () => readWholeJson(text, "use --set"));
}

export async function runPatch({ files, flags, options }: Request): Promise<number> {
  const [file = STDIN, editedFile] = files;
  const { set = [], inPlace } = flags;
  const settings = resolveOptions(options);
  const malformed = set.find((one) => !one.includes("="));
  if (malformed !== undefined) throw new CommandError(`--set takes path=text, not ${quote(malformed)}`);
  if (editedFile === undefined && set.length === 0)
    throw new CommandError("give an edited JSON file, or --set /path=text");
  if (file === STDIN && inPlace) throw new CommandError("--in-place needs a file, not standard input");
  if (file === STDIN && editedFile === STDIN)
    throw new CommandError("only one of the two files can be standard input");

  return concerning(displayName(file), async () => {
    const monitor = progressFor([file], true);
    const input = await gatherBytes(readInput(file, monitor), 30);
    const value = editedFile === undefined ? parseWith(input, settings) : await readEdited(editedFile);
    for (const one of set)
      assign(value as object, one.slice(0, one.indexOf("=")), one.slice(one.indexOf("=") + 1), options);
    const result = patch(input, value as object, {
      ...options,
      onWarning: warningsTo(monitor, displayName(file)),
    });
    monitor.clear();

    if (!inPlace) await writeOutput([result], destinationFor(flags.output));
    else if (result !== input) {
      const [head] = await peekBytes(readRaw(file), 2);
      await writeOutput([result], destinationFor(file, compressionOf(head) === "gzip"));
    }
    return Exit.done;
  });
}
