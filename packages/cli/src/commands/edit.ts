import { quote, resolveOptions } from "@xmltwin/core";
import { type Edit, edit, readPath, splitAtEquals } from "@xmltwin/document";
import type { Request } from "../arguments/flags.ts";
import { unusedInReading, unusedWithoutValues, warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { rewriteFiles } from "../jobs/rewrite.ts";
import { CommandError } from "../report.ts";

export function runEdit(request: Request): Promise<number> {
  const { edits: typed = [], all, create } = request.flags;
  resolveOptions(request.options);
  if (typed.length === 0)
    throw new CommandError("give an edit: --set, --delete, --rename, --add, --before or --after");
  warnOfUnusedFlags(request, [
    [["create"], !typed.some(([action]) => action === "set"), "without --set"],
    ...unusedWithoutValues(request, "on edit"),
    ...unusedInReading(request),
  ]);
  const edits = typed.map(([action, argument]): Edit => {
    const [path, text] = action === "delete" ? [argument, ""] : splitArgument(action, argument);
    readPath(path);
    if (action === "set") return { set: path, value: text, create, all };
    if (action === "delete") return { delete: path, all };
    return action === "rename"
      ? { rename: path, name: text, all }
      : ({ [action]: path, xml: text, all } as unknown as Edit);
  });
  return rewriteFiles(request, (input, options) => edit(input, edits, options));
}

export function splitArgument(flag: string, argument: string): [path: string, text: string] {
  const parts = splitAtEquals(argument);
  if (parts) return parts;
  // An "=" that is there, but inside a bracket or a quote that is never closed, is better shown by the path's own error.
  if (argument.includes("=") && !/[\])]$/.test(argument)) readPath(argument);
  throw new CommandError(
    `--${flag} takes path=${flag === "set" ? "text" : flag === "rename" ? "name" : "xml"}, not ${quote(argument)}`,
  );
}
