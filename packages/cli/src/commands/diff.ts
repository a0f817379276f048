import { resolveOptions, shorten, visible } from "@xmltwin/core";
import { type Change, type ChangeSide, diffSides, readSide, type Side } from "@xmltwin/document";
import { jsonChunks, stringifyPlain } from "@xmltwin/formats";
import type { Request } from "../arguments/flags.ts";
import { destinationFor, refuseToReplace } from "../io/destination.ts";
import { heapWatch } from "../io/heap.ts";
import { displayName, STDIN } from "../io/input.ts";
import { writeOutput } from "../io/output.ts";
import { BYTES_PER_TAG, libraryOptions, readWhole } from "../io/whole.ts";
import { progressFor } from "../jobs/each-file.ts";
import { CommandError, Exit, withFileName, withoutIsolates } from "../report.ts";

const MAX_SHOWN_LENGTH = 200;

function* describe(a: string, b: string, changes: readonly Change[]): Generator<string, void> {
  for (const { kind, path, before, after } of changes) {
    const shown = (sign: string, { value }: ChangeSide): string =>
      value === null || kind === "moved"
        ? ""
        : `${sign} ${withoutIsolates(shorten(value.replace(/>\s*[\r\n]\s*</g, "><"), MAX_SHOWN_LENGTH))}\n`;
    yield `${visible(`${kind} ${path} (${a}:${before.line}, ${b}:${after.line})`)}\n${shown("-", before)}${shown("+", after)}`;
  }
}

export async function runDiff(request: Request): Promise<number> {
  const { files, flags, options } = request;
  resolveOptions(options);
  if (files.every((file) => file === STDIN))
    throw new CommandError("only one of the two files can be standard input");
  refuseToReplace(flags.output, files);
  const progress = progressFor(files, true);
  const read = (file: string): Promise<Side> =>
    withFileName(displayName(file), async () => {
      const input = await readWhole(file, progress, BYTES_PER_TAG.compare);
      return readSide(input, libraryOptions(request, file, progress));
    });
  const [a, b] = files as [string, string];
  const signal = heapWatch("compare smaller parts, which xmltwin query --xml can cut out");
  const difference = diffSides(await read(a), await read(b), signal);
  progress.clear();
  const output = flags.json
    ? jsonChunks(difference, stringifyPlain)
    : describe(displayName(a), displayName(b), difference.changes);
  await writeOutput(output, destinationFor(flags.output), progress);
  return difference.same ? Exit.done : Exit.found;
}
