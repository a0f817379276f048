import { type Convention, declarationName, isPlainObject, prefixOf, type XmlValue } from "@xmltwin/core";
import type { Item } from "./builder.ts";

function collectPrefixes(value: unknown, convention: Convention, prefixes: Set<string>): void {
  if (Array.isArray(value)) for (const entry of value) collectPrefixes(entry, convention, prefixes);
  if (!isPlainObject(value)) return;
  for (const [key, inner] of Object.entries(value)) {
    const { kind, name } = convention.meaningOf(key);
    if (kind === "element" || (kind === "attribute" && name.includes(":"))) prefixes.add(prefixOf(name));
    if (kind === "attribute" && name.endsWith(":type")) prefixes.add(prefixOf(String(inner)));
    if (kind === "xml")
      for (const [, prefix] of String(inner).matchAll(/[<\s]([^\s<>/:="']+):/g))
        prefixes.add(prefix as string);
    collectPrefixes(inner, convention, prefixes);
  }
}

/** An item's value with the namespace declarations above it that it needs. */
export function standalone({ path, value }: Item, convention: Convention): XmlValue {
  const [key = ""] = path.at(-1) ?? [];
  if (convention.meaningOf(key).kind === "attribute") return value;
  const prefixes = new Set([prefixOf(key)]);
  collectPrefixes(value, convention, prefixes);
  const declarations = [...prefixes].flatMap((prefix) => {
    const name = declarationName(prefix);
    const uri = path.findLast(([, attributes]) => attributes?.[name] !== undefined)?.[1]?.[name];
    return uri && typeof uri === "string" ? [[convention.attributeKey(name), uri]] : [];
  });
  if (declarations.length === 0) return value;
  return {
    ...Object.fromEntries(declarations),
    ...(isPlainObject(value) ? value : value === null ? {} : { [convention.keys.text]: value }),
  };
}
