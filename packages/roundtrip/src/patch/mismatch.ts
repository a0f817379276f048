// A value that was parsed with other options differs from the document everywhere. `patch` would apply all those
// differences as edits, so it warns.

import { type Keys, localNameOf } from "@xmltwin/core";
import { isRecord } from "./equality.ts";

/** How often each key occurs in a value. */
function countKeys(root: unknown): Map<string, number> {
  const counts = new Map<string, number>();
  const containers = new Set([root]);
  for (const value of containers) {
    for (const [key, inner] of Object.entries(value as object)) {
      if (!Array.isArray(value)) counts.set(key, (counts.get(key) ?? 0) + 1);
      if (Array.isArray(inner) || isRecord(inner)) containers.add(inner);
    }
  }
  return counts;
}

/** The option that the value seems to have been parsed with, though `patch` was not given it. */
export function likelyOption(parsed: unknown, edited: unknown, keys: Keys): string | undefined {
  const [before, after] = [countKeys(parsed), countKeys(edited)];
  const lost = [...before.keys()].flatMap((key) => (after.has(key) ? [] : { key, ...keys.meaningOf(key) }));
  const gained = [...after.keys()].filter((key) => !before.has(key));
  const nameOf = (key: string): string => keys.meaningOf(key).name;
  const hasNamespace = (key: string): boolean => nameOf(key).includes(":") || nameOf(key) === "xmlns";
  const isAttribute = (key: string): boolean => keys.meaningOf(key).kind === "attribute";

  const locals = new Set(lost.map(({ name }) => localNameOf(name)));
  if (gained.some((key) => /[:/].*:/.test(key) && locals.has(key.slice(key.lastIndexOf(":") + 1))))
    return "`processNamespaces`";
  const attributes = lost.filter(({ kind }) => kind === "attribute");
  const hasNoAttributes = attributes.length > 0 && ![...after.keys()].some(isAttribute);
  const plain = attributes.filter(({ key }) => !hasNamespace(key));
  if (hasNoAttributes && plain.some(({ name }) => gained.some((key) => key.endsWith(name))))
    return "another `attrPrefix`";
  if (hasNoAttributes && plain.reduce((sum, { key }) => sum + (before.get(key) as number), 0) > 2)
    return "`xmlAttribs: false`";
  if (lost.some(({ key }) => hasNamespace(key)) && ![...after.keys()].some(hasNamespace))
    return "`stripPrefixes`";
  return undefined;
}
