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
    if (action === "rename") return { rename: path, name: text, all };
    return { [action]: path, xml: text, all } as unknown as Edit;
  });
  return rewriteFiles(request, (input, options) => edit(input, edits, options));
}

export function splitArgument(flag: string, argument: string): [path: string, text: string] {
  const parts = splitAtEquals(argument);
  if (parts) return parts;
  // The "=" may be inside an unclosed bracket or quote. The XPath parser's error explains that better.
  if (argument.includes("=") && !/[\])]$/.test(argument)) readPath(argument);
  const expected = flag === "set" ? "text" : flag === "rename" ? "name" : "xml";
  throw new CommandError(`--${flag} takes path=${expected}, not ${quote(argument)}`);
}
