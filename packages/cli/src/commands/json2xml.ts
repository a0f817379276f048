import type { Request } from "../arguments/flags.ts";
import { download } from "../io/download.ts";
import { displayName, readInput } from "../io/input.ts";
import { convertData } from "./convert.ts";
import { eachFile, inputsOf } from "./each-file.ts";

/** As in the Python tool, a URL goes before a string, and a string before a file. */
export function runJson2xml(request: Request): Promise<number> {
  const { url, string, timeout, maxBytes } = request.flags;
  const { xpath, type, pretty = true, ...rest } = request.options;
  const options = xpath ? { style: "xpath", pretty } : { style: "json2xml", pretty, attrType: type, ...rest };
  const files = url !== undefined ? [url] : string !== undefined ? ["<string>"] : inputsOf(request);

  return eachFile({ ...request, files }, (file, monitor) => {
    async function* bytes(): AsyncGenerator<Uint8Array, void> {
      if (url !== undefined) yield await download(url, timeout, maxBytes);
      else yield* string === undefined ? readInput(file, monitor) : [Buffer.from(string)];
    }
    return convertData({ name: displayName(file), format: "json", bytes }, {}, options, monitor);
  });
}
