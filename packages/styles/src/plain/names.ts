import { getKey, isLocalName, LOCAL_NAME_PART } from "@xmltwin/core";
import type { KeyCase, StyleSettings } from "../options.ts";

const NOT_IN_NAME = new RegExp(`[^${LOCAL_NAME_PART}]`, "gu");

/** Each character that a name cannot hold becomes `_`, and one that cannot begin it gets `_` before it. */
export function sanitizeLocalName(name: string): string {
  const sanitized = name.replace(NOT_IN_NAME, "_");
  return isLocalName(sanitized) ? sanitized : `_${sanitized}`;
}

/** A word ends at punctuation, before a capital, and before the last capital of `XMLFile`. */
const WORD = /\p{Lu}[\p{Lu}\p{M}]*(?=\p{Lu}\p{Ll})|\p{Lu}*[\p{Ll}\p{Lo}\p{Lm}\p{Lt}\p{M}\p{N}]+|\p{Lu}+/gu;

function changeCase(name: string, keyCase: KeyCase | undefined): string {
  const words = keyCase && name.match(WORD)?.map((word) => word.toLowerCase());
  if (!words) return name;
  if (keyCase === "kebab" || keyCase === "snake") return words.join(keyCase === "kebab" ? "-" : "_");
  const capitalize = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());
  return words.map((word, index) => (index === 0 && keyCase === "camel" ? word : capitalize(word))).join("");
}

/** A key after `rename` and `keyCase`, before it is sanitized. A prefix keeps its spelling. */
export function applyNaming(key: string, { rename, keyCase }: StyleSettings<"plain">): string {
  const renamed = typeof rename === "function" ? rename(key) : rename && getKey(rename, key);
  if (renamed !== undefined) return String(renamed);
  if (keyCase === undefined || /^(xmlns$|(xmlns|xml|xsi):)/.test(key)) return key;
  const localStart = key.indexOf(":") + 1;
  return key.slice(0, localStart) + changeCase(key.slice(localStart), keyCase);
}

/** The attribute for the option `schemaLocation`. A location alone is paired with the root's namespace, if it has one. */
export function schemaLocationAttribute(location: string, namespace?: string): [name: string, value: string] {
  if (namespace === undefined || /\S\s+\S/.test(location)) return ["xsi:schemaLocation", location];
  if (namespace === "") return ["xsi:noNamespaceSchemaLocation", location];
  return ["xsi:schemaLocation", `${namespace} ${location}`];
}
