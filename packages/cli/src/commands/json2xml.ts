import type { Request } from "../arguments/flags.ts";
import { warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { say } from "../io/descriptor.ts";
import { download } from "../io/download.ts";
import { displayName, readInput } from "../io/input.ts";
import { eachFile, inputsOf } from "../jobs/each-file.ts";
import { located } from "../report.ts";
import { convertData } from "./convert.ts";

/** As in the Python tool, `--url` takes precedence over `--string`, and that over a file. */
export function runJson2xml(request: Request): Promise<number> {
  const { url, string, timeout, maxBytes } = request.flags;
  const { xpath, type, pretty = true, ...rest } = request.options;
  const options = xpath
    ? { style: "xpath", pretty, indent: rest.indent, limits: rest.limits }
    : { style: "json2xml", pretty, attrType: type, ...rest };
  const files = url !== undefined ? [url] : string !== undefined ? ["<string>"] : inputsOf(request);
  const styleFlags = ["wrapper", "root", "type", "itemWrap", "cdata", "listHeaders", "invalidCharacters"];
  warnOfUnusedFlags(request, [
    [styleFlags, xpath, "with --xpath"],
    [["wrapper"], rest.root === false, "with --no-root"],
    [["indent"], !pretty, "with --no-pretty"],
    [["timeout", "maxBytes"], url === undefined, "without --url"],
    [["string"], url !== undefined, "beside --url"],
  ]);
  const [firstFile] = request.files;
  if (firstFile !== undefined && (url ?? string) !== undefined)
    say(located(firstFile, "warning: this file is not read, since --url and --string go first"));

  return eachFile({ ...request, files }, (file, monitor) => {
    async function* bytes(): AsyncGenerator<Uint8Array, void> {
      if (url !== undefined) yield await download(url, timeout, maxBytes);
      else yield* string === undefined ? readInput(file, monitor) : [Buffer.from(string)];
    }
    return convertData({ name: displayName(file), format: "json", bytes }, request.flags, options, monitor);
  });
}
