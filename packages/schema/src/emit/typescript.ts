// The spelling of TypeScript. Whatever comes from a document or a schema goes through here, and so stays text.

import { visible } from "@xmltwin/core";

/** Names that the output uses, or that would hide something every program needs. */
export const RESERVED = [
  "XmlDocument",
  "Array",
  "Boolean",
  "Date",
  "Error",
  "Function",
  "Map",
  "Number",
  "Object",
  "Promise",
  "Record",
  "Set",
  "String",
  "Symbol",
];

/** The members that TypeScript finds on every object. Where such a key is missing, that member is found in its place. */
export const INHERITED = [
  "constructor",
  "hasOwnProperty",
  "isPrototypeOf",
  "propertyIsEnumerable",
  "toLocaleString",
  "toString",
  "valueOf",
];

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028-\u202e\u2066-\u2069]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16)}`,
  );
}

export function propertyName(key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : stringLiteral(key);
}

const COMMENT_WIDTH = 100;

export function docComment(text: string | undefined, indent = ""): string {
  if (!text) return "";
  // A tag such as @deprecated or @ts-ignore would be obeyed.
  const safe = visible(text)
    .replaceAll("*/", "*\\/")
    .replace(/(^|[\s{/*])@/g, "$1\\@");
  const lines = safe.match(new RegExp(`\\S(?:.{0,${COMMENT_WIDTH}}(?= |$)|\\S*)`, "g")) ?? [];
  return lines.length === 1
    ? `${indent}/** ${lines[0]} */\n`
    : `${indent}/**\n${lines.map((line) => `${indent} * ${line}\n`).join("")}${indent} */\n`;
}
