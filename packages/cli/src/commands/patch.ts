import { type Options, resolveOptions, XmlError } from "@xmltwin/core";
import { edit } from "@xmltwin/document";
import { readUtf8, readWholeJson } from "@xmltwin/formats";
import { parseWith } from "@xmltwin/parse";
import { assign, patch, patchAssigned } from "@xmltwin/roundtrip";
import type { Request } from "../arguments/flags.ts";
import { unusedInReading, warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { displayName, readInput, STDIN } from "../io/input.ts";
import { BYTES_PER_TAG } from "../io/whole.ts";
import { rewriteFiles } from "../jobs/rewrite.ts";
import { CommandError, withFileName } from "../report.ts";
import { splitArgument } from "./edit.ts";

function readEdited(file: string): Promise<unknown> {
  const text = readUtf8(readInput(file), { encoding: undefined, flag: "an editor" });
  return withFileName(displayName(file), () => readWholeJson(text, "use --set"));
}

/** Applies `path=text` to the value. Returns false if the value has no such path. */
function tryAssign(value: object, argument: string, options: Options): boolean {
  const at = argument.indexOf("=");
  try {
    assign(value, argument.slice(0, at), argument.slice(at + 1), options);
    return true;
  } catch (error) {
    if (error instanceof XmlError && error.code === "bad-path") return false;
    throw error;
  }
}

/** A path of `--set` is first looked up in the value, whose keys depend on the options. Failing that, it is XPath. */
function patchAndSet(input: Uint8Array, edited: unknown, sets: string[], options: Options): Uint8Array {
  const quiet = { ...options, onWarning: undefined };
  let result = input;
  let value = edited as object | undefined;
  const apply = (changed: object): Uint8Array =>
    (changed === edited ? patch : patchAssigned)(result, changed, options);
  for (const argument of sets) {
    value ??= parseWith(result, resolveOptions(quiet));
    if (tryAssign(value, argument, options)) continue;
    const [set, text] = splitArgument("set", argument);
    result = edit(apply(value), [{ set, value: text }], quiet);
    value = undefined;
  }
  return value === undefined ? result : apply(value);
}

export async function runPatch(request: Request): Promise<number> {
  const [file = STDIN, editedFile] = request.files;
  const { set = [] } = request.flags;
  resolveOptions(request.options);
  for (const argument of set) if (!argument.includes("=")) splitArgument("set", argument);
  if (editedFile === undefined && set.length === 0)
    throw new CommandError("give an edited JSON file, or --set /path=text");
  if (file === STDIN && editedFile === STDIN)
    throw new CommandError("only one of the two files can be standard input");
  warnOfUnusedFlags(request, [
    [["itemDepth", "select", "pretty"], true, "on patch"],
    ...unusedInReading(request),
  ]);
  const edited = editedFile === undefined ? undefined : await readEdited(editedFile);
  const rewrite = (input: Uint8Array, options: Options) => patchAndSet(input, edited, set, options);
  return rewriteFiles({ ...request, files: [file] }, rewrite, BYTES_PER_TAG.patch);
}
