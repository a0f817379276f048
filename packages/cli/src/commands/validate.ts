import { visible } from "@xmltwin/core";
import type { Request } from "../arguments/flags.ts";
import { displayName } from "../io/input.ts";
import { loadValidator } from "../io/schemas.ts";
import { readWhole } from "../io/whole.ts";
import { eachFile, type Produce } from "../jobs/each-file.ts";

export async function runValidate(request: Request): Promise<number> {
  const validator = await loadValidator(request.flags);
  // A trial run reports a bad schema once, instead of once for each file.
  await validator(Buffer.from("<a/>"), {});
  const produce: Produce = async function* (file, monitor, found) {
    const name = visible(displayName(file));
    const { valid, errors } = await validator(await readWhole(file, monitor), request.options);
    if (valid) return yield `${name}: valid\n`;
    found();
    monitor.say(errors.map(({ line, message }) => `${name}:${line}: ${visible(message)}\n`).join(""));
    yield `${name}: invalid\n`;
  };
  return eachFile(request, produce, true);
}
