import { type Declaration, describeValue, isPlainObject, quote, type SpecialKind } from "@xmltwin/core";
import { asRecord, requireText } from "../values.ts";
import type { Writer } from "../write/writer.ts";

/** The text of each field that a value has. Any other field is an error, so nothing is dropped. */
function fieldsOf({ fail }: Writer, value: unknown, what: string, names: string[]): Record<string, string> {
  const record = asRecord(value, fail);
  const form = `${what} must be an object with ${names.join(", ")}`;
  if (!isPlainObject(record)) fail("bad-value", `${form}, not ${describeValue(value)}`);
  const fields: Record<string, string> = {};
  for (const [name, field] of Object.entries(record)) {
    if (field === undefined || field === null) continue;
    if (!names.includes(name)) fail("bad-value", `${form}, but has ${quote(name)}`);
    fields[name] = requireText(field, name, fail);
  }
  return fields;
}

/** Writes the value of a key that is neither an element, an attribute nor `#content`. */
export function writeSpecial(writer: Writer, kind: Exclude<SpecialKind, "content">, value: unknown): void {
  if (value === null) return;
  if (kind === "instruction") {
    const { target = "", data = "" } = fieldsOf(writer, value, "an instruction", ["target", "data"]);
    writer.instruction(target, data);
  } else if (kind === "declaration") {
    const fields = fieldsOf(writer, value, "a declaration", ["version", "encoding", "standalone"]);
    writer.declaration({ version: "1.0", ...fields } as Declaration);
  } else writer[kind](requireText(value, kind === "text" ? kind : `a ${kind}`, writer.fail));
}
