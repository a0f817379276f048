// Random edits of a parsed value.

import fc from "fast-check";
import { legalText } from "./documents.ts";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** Every element below the document, as the holder and key through which it can be replaced. */
function elementsIn(holder, keys) {
  return Object.keys(holder).flatMap((key) => {
    if (key === keys.content) return holder[key].filter(isObject).flatMap((entry) => elementsIn(entry, keys));
    if (!/^[\p{L}_]/u.test(key)) return [];
    const slots = Array.isArray(holder[key])
      ? holder[key].map((_, index) => [holder[key], index])
      : [[holder, key]];
    return slots.flatMap(([owner, at]) => [
      [owner, at],
      ...(isObject(owner[at]) ? elementsIn(owner[at], keys) : []),
    ]);
  });
}

export function applyEdit(document, keys, { target, kind, pick, text, name }) {
  const elements = elementsIn(document, keys);
  if (elements.length === 0) return;
  const [owner, at] = elements[target % elements.length];
  if (kind === "replace") {
    // Dropping a declaration that is still in use is refused; a test of patch covers that.
    if (!JSON.stringify(owner[at]).includes("xmlns")) owner[at] = text;
    return;
  }
  if (!isObject(owner[at])) owner[at] = owner[at] === null ? {} : { [keys.text]: owner[at] };
  const element = owner[at];
  // Where a value leaves `xsi:nil` beside new content, `patch` removes it; that is an exception to the law.
  for (const key of Object.keys(element)) if (key.endsWith("nil")) delete element[key];
  const names = Object.keys(element).filter((key) => !key.includes("xmlns"));
  const key = names[pick % names.length];
  const list = Array.isArray(element[key]) ? element[key] : undefined;
  const fresh = pick % 2 ? text : { [`${keys.prefix}k`]: text, c: [text, null] };
  const entry = key !== keys.content ? fresh : pick % 3 ? { [name]: fresh } : text;

  if (kind === "text") element[keys.text] = pick % 2 ? text : `${element[keys.text] ?? ""}${text}`;
  else if (kind === "attribute") element[keys.prefix + name] = text;
  else if (kind === "child") element[name] = fresh;
  else if (kind === "delete") delete element[key];
  else if (kind === "remove") list?.splice(target % list.length, 1);
  else if (kind === "reverse") list?.reverse();
  else if (key !== keys.comment) list?.splice(target % (list.length + 1), 0, entry);
}

export const edits = fc.array(
  fc.record({
    target: fc.nat(),
    pick: fc.nat(1000),
    kind: fc.constantFrom("replace", "text", "attribute", "child", "delete", "remove", "insert", "reverse"),
    text: legalText,
    name: fc.constantFrom("a", "b", "n"),
  }),
  { minLength: 1, maxLength: 4 },
);
