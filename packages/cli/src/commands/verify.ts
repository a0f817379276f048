import { groupBy, resolveOptions, shorten, visible } from "@xmltwin/core";
import { jsonChunks, stringifyPlain } from "@xmltwin/formats";
import { type Loss, verify } from "@xmltwin/roundtrip";
import type { Request } from "../arguments/flags.ts";
import { unusedInWriting, warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { displayName } from "../io/input.ts";
import { BYTES_PER_TAG, interruptibly, libraryOptions, readWhole } from "../io/whole.ts";
import { eachFile, type Produce } from "../jobs/each-file.ts";
import { inCommandTerms } from "../report.ts";

const SHOWN_PER_KIND = 3;

function describe(name: string, losses: readonly Loss[]): string {
  if (losses.length === 0) return `${name}: exact\n`;
  const lines = [`${name}: ${losses.length} ${losses.length === 1 ? "loss" : "losses"}`];
  for (const [kind, group] of groupBy(losses, (loss) => loss.kind)) {
    lines.push(`  ${kind}: ${group.length}`);
    for (const { line, column, path, message } of group.slice(0, SHOWN_PER_KIND)) {
      lines.push(`    ${name}:${line}:${column}: ${inCommandTerms(`${message} (at ${shorten(path, 120)})`)}`);
    }
    if (group.length > SHOWN_PER_KIND)
      lines.push(`    and ${group.length - SHOWN_PER_KIND} more; --json lists all`);
    for (const hint of new Set(group.map((loss) => loss.hint)))
      lines.push(`    hint: ${inCommandTerms(hint)}`);
  }
  return `${lines.join("\n")}\n`;
}

export function runVerify(request: Request): Promise<number> {
  resolveOptions(request.options);
  warnOfUnusedFlags(request, [[["itemDepth", "select"], true, "on verify"], ...unusedInWriting(request)]);
  const produce: Produce = async function* (file, monitor, found) {
    const name = displayName(file);
    const input = await readWhole(file, monitor, BYTES_PER_TAG.compare);
    const verdict = interruptibly(input, () => verify(input, libraryOptions(request, file, monitor)));
    if (!verdict.exact) found();
    yield* request.flags.json
      ? jsonChunks({ file: name, ...verdict }, stringifyPlain)
      : [describe(visible(name), verdict.losses)];
  };
  return eachFile(request, produce, true);
}
