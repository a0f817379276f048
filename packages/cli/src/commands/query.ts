import { PIECE_LENGTH, resolveOptions } from "@xmltwin/core";
import { asString, innerXml, outerXml, readPath, Selection } from "@xmltwin/document";
import { jsonChunks, stringifyTyped } from "@xmltwin/formats";
import type { Flags, Request } from "../arguments/flags.ts";
import { unusedInReading, unusedWithoutValues, warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { displayName } from "../io/input.ts";
import { BYTES_PER_TAG, interruptibly, libraryOptions, readWhole } from "../io/whole.ts";
import { eachFile, type Produce } from "../jobs/each-file.ts";
import { located } from "../report.ts";

function* linesOf(selection: Selection, { xml, inner, json }: Flags): Generator<string | Uint8Array, void> {
  const { tree, result, parsed } = selection;
  if (typeof result !== "object") {
    yield `${json ? JSON.stringify(result) : asString(tree, result)}\n`;
    return;
  }
  let chunk = "";
  for (const node of result) {
    if (parsed) yield* jsonChunks(parsed.valueOfNode(node), stringifyTyped);
    else chunk += `${xml ? outerXml(tree, node) : inner ? innerXml(tree, node) : tree.value(node)}\n`;
    if (chunk.length < PIECE_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

export function runQuery(given: Request): Promise<number> {
  const { flags, options } = given;
  const path = given.operand as string;
  resolveOptions(options);
  readPath(path);
  warnOfUnusedFlags(given, [
    ...unusedWithoutValues(given, flags.json ? undefined : "without --json"),
    ...unusedInReading(given),
  ]);
  const produce: Produce = async function* (file, monitor, found) {
    const input = await readWhole(file, monitor, BYTES_PER_TAG.query);
    const reading = libraryOptions(given, file, monitor);
    const selection = interruptibly(input, () => new Selection(input, path, reading, flags.json));
    if (typeof selection.result === "object" && selection.result.length === 0) {
      found();
      monitor.say(located(displayName(file), selection.explainNoMatch()));
    }
    yield* linesOf(selection, flags);
  };
  return eachFile(given, produce, true);
}
