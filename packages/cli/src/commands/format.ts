import { visible } from "@xmltwin/core";
import { format } from "@xmltwin/document";
import type { Request } from "../arguments/flags.ts";
import { displayName } from "../io/input.ts";
import { BYTES_PER_TAG, interruptibly, libraryOptions, readWhole } from "../io/whole.ts";
import { eachFile, type Produce } from "../jobs/each-file.ts";
import { rewriteFiles } from "../jobs/rewrite.ts";

export function runFormat(request: Request): Promise<number> {
  // A trial run reports bad options once, instead of once for each file.
  format("<a/>", request.options);
  if (!request.flags.check) return rewriteFiles(request, (input, options) => format(input, options));
  const produce: Produce = async function* (file, monitor, found) {
    const input = await readWhole(file, monitor, BYTES_PER_TAG.compare);
    if (interruptibly(input, () => format(input, libraryOptions(request, file, monitor))) === input) return;
    found();
    yield `${visible(displayName(file))}: not formatted\n`;
  };
  return eachFile(request, produce, true);
}
