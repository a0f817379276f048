import { declarationName, isPlainObject, type Keys, prefixOf, type XmlValue } from "@xmltwin/core";
import type { Item } from "./builder.ts";

function collectPrefixes(value: unknown, keys: Keys, prefixes: Set<string>): void {
  if (Array.isArray(value)) for (const entry of value) collectPrefixes(entry, keys, prefixes);
  if (!isPlainObject(value)) return;
  for (const [key, inner] of Object.entries(value)) {
    const { kind, name } = keys.meaningOf(key);
    if (kind === "element" || (kind === "attribute" && name.includes(":"))) prefixes.add(prefixOf(name));
    if (kind === "attribute" && name.endsWith(":type")) prefixes.add(prefixOf(String(inner)));
    if (kind === "xml")
      for (const [, prefix] of String(inner).matchAll(/[<\s]([^\s<>/:="']+):/g))
        prefixes.add(prefix as string);
    collectPrefixes(inner, keys, prefixes);
  }
}

/** An item's value with the namespace declarations above it that it needs. */
export function standalone({ path, value }: Item, keys: Keys): XmlValue {
  const [key = ""] = path.at(-1) ?? [];
  if (keys.meaningOf(key).kind === "attribute") return value;
  const prefixes = new Set([prefixOf(key)]);
  collectPrefixes(value, keys, prefixes);
  const declarations = [...prefixes].flatMap((prefix) => {
    const name = declarationName(prefix);
    const uri = path.findLast(([, attributes]) => attributes?.[name] !== undefined)?.[1]?.[name];
    return uri && typeof uri === "string" ? [[keys.attribute(name), uri]] : [];
  });
  if (declarations.length === 0) return value;
  return {
    ...Object.fromEntries(declarations),
    ...(isPlainObject(value) ? value : value === null ? {} : { [keys.text]: value }),
  };
}
