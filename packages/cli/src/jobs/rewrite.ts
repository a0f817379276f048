// Runs `edit`, `format` and `patch` on their files, and writes to the output, in place, or into a folder.

import { realpathSync } from "node:fs";
import type { Options } from "@xmltwin/core";
import { peekBytes } from "@xmltwin/formats";
import { compressionOf } from "@xmltwin/parse";
import type { Request } from "../arguments/flags.ts";
import { destinationFor } from "../io/destination.ts";
import { displayName, readRaw, STDIN, sizeOf } from "../io/input.ts";
import { reportFailure } from "../io/monitor.ts";
import { stageOutput } from "../io/output.ts";
import { BYTES_PER_TAG, interruptibly, libraryOptions, readWhole } from "../io/whole.ts";
import { CommandError, Exit } from "../report.ts";
import { inputsOf, progressFor } from "./each-file.ts";
import { prepareOutputs } from "./names.ts";

async function isGzip(file: string): Promise<boolean> {
  const chunks = readRaw(file);
  const [head] = await peekBytes(chunks, 2);
  await chunks.return();
  return compressionOf(head) === "gzip";
}

/** No file is replaced until every result has been written to a temporary file. */
export async function rewriteFiles(
  request: Request,
  rewrite: (input: Uint8Array, options: Options) => Uint8Array,
  bytesPerTag = BYTES_PER_TAG.compare,
): Promise<number> {
  const { inPlace, outDir, output } = request.flags;
  // A file that is named twice, perhaps through a link, is changed once.
  const realPathOf = (file: string): string => (sizeOf(file) ? realpathSync(file) : file);
  const files = [...new Map(inputsOf(request).map((file) => [realPathOf(file), file])).values()];
  if (files.includes(STDIN) && (inPlace || outDir !== undefined)) {
    throw new CommandError(`${inPlace ? "--in-place" : "--out-dir"} needs a file, not standard input`);
  }
  if (files.length > 1 && !inPlace && outDir === undefined)
    throw new CommandError("several files need --in-place or --out-dir, since each gives a document");
  const outputs = outDir === undefined ? undefined : await prepareOutputs(files, outDir);
  const progress = progressFor(files, true);
  const commits: (() => void)[] = [];
  let hasFailed = false;
  for (const file of files) {
    try {
      const input = await readWhole(file, progress, bytesPerTag);
      const result = interruptibly(input, () => rewrite(input, libraryOptions(request, file, progress)));
      progress.clear();
      if (inPlace && Buffer.compare(result, input) === 0) continue;
      const destination = inPlace
        ? destinationFor(file, await isGzip(file))
        : destinationFor(outputs?.get(file) ?? output);
      commits.push(await stageOutput([result], destination, progress));
    } catch (error) {
      reportFailure(progress, error, displayName(file));
      hasFailed = true;
    }
  }
  if (hasFailed && inPlace && files.length > 1) progress.say("xmltwin: no file was changed\n");
  if (!hasFailed || !inPlace) for (const commit of commits) commit();
  return hasFailed ? Exit.failed : Exit.done;
}
