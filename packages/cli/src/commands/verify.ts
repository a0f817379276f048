import { groupBy, resolveOptions, shorten, visible } from "@xmltwin/core";
import { type Loss, verify } from "@xmltwin/roundtrip";
import type { Request } from "../arguments/flags.ts";
import { jsonChunks, stringifyPlain } from "../formats/json-output.ts";
import { displayName, readInput } from "../io/input.ts";
import { gatherBytes } from "../io/memory.ts";
import { warningsTo } from "../io/monitor.ts";
import { inCommandTerms } from "../report.ts";
import { eachFile } from "./each-file.ts";

const SHOWN_PER_KIND = 3;

function describe(name: string, losses: readonly Loss[]): string {
  if (losses.length === 0) return `${name}: exact\n`;
  const lines = [`${name}: ${losses.length} ${losses.length === 1 ? "loss" : "losses"}`];
  for (const [kind, group] of groupBy(losses, (loss) => loss.kind)) {
    lines.push(`  ${kind}: ${group.length}`);
    for (const { line, column, path, message } of group.slice(0, SHOWN_PER_KIND)) {
      lines.push(`    ${name}:${line}:${column}: ${message} (at ${shorten(path, 120)})`);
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
  return eachFile(request, async function* (file, monitor, found) {
    const name = displayName(file);
    const input = await gatherBytes(readInput(file, monitor), 60);
    const verdict = verify(input, { ...request.options, onWarning: warningsTo(monitor, name) });
    if (!verdict.exact) found();
    yield* request.flags.json
      ? jsonChunks({ file: name, ...verdict }, stringifyPlain, false)
      : [describe(visible(name), verdict.losses)];
  });
}
