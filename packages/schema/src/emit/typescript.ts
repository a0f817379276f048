// Prints TypeScript declarations. All text from a document or a schema is escaped here, so that it cannot become code.

import { visible } from "@xmltwin/core";

/** A property of an interface, or an index signature. */
export interface Field {
  readonly key: string;
  readonly type: string;
  readonly optional?: boolean;
  /** Makes it an index signature for all keys that begin with this. `key` then names the parameter. */
  readonly keyPrefix?: string;
  readonly documentation?: string | undefined;
}

/** An interface if it has `fields`, and otherwise an alias for the union of `alternatives`. */
export type Declaration = {
  readonly name: string;
  readonly documentation?: string | undefined;
  /** A comment of our own, which is neither escaped nor wrapped. */
  readonly note?: string;
} & ({ readonly fields: Field[]; readonly base?: string } | { readonly alternatives: readonly string[] });

export interface Module {
  /** One field for each element that may be the root. */
  readonly roots: Field[];
  /** Whether each of several roots is printed on one line, or as a block. */
  readonly rootLayout: "line" | "block";
  readonly declarations: Declaration[];
}

/** Names that the output uses, or that would hide something every program needs. */
export const RESERVED_NAMES =
  "XmlDocument Array Boolean Date Error Function Map Number Object Promise Record Set String Symbol".split(
    " ",
  );

/** Where an optional key of these names is absent, TypeScript finds the member of `Object.prototype` instead. */
const INHERITED =
  /^(constructor|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|toLocaleString|toString|valueOf)$/;

const COMMENT_WIDTH = 100;
const UNION_WIDTH = 80;

export function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028-\u202e\u2066-\u2069]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16)}`,
  );
}

export function prefixedString(prefix: string): string {
  return prefix === "" ? "string" : `\`${prefix}\${string}\``;
}

export function union(types: readonly string[]): string {
  return types.join(" | ");
}

/** The distinct types after a space, or each on a line of its own if they are too long for one. */
function wrappedUnion(types: readonly string[], indent = ""): string {
  const distinct = [...new Set(types)];
  const line = union(distinct) || "never";
  if (line.length + indent.length < UNION_WIDTH) return ` ${line}`;
  return distinct.map((type) => `\n${indent}  | ${type}`).join("");
}

export function listOf(type: string): string {
  return type.includes(" | ") ? `(${type})[]` : `${type}[]`;
}

/** The type of a field whose entries may be of many types. */
export function wrappedListOf(types: readonly string[]): string {
  const entry = wrappedUnion(types, "  ");
  return entry.startsWith("\n") ? `(${entry}\n  )[]` : `(${entry.trim()})[]`;
}

/** The type of a key that several nodes share: the value of any one of them, or one list of all their values. */
export function oneOrListOf(types: readonly string[]): string {
  const distinct = [...new Set(types)];
  const entries = distinct.map((type) => type.replace(/\[\]$/, ""));
  return union([...distinct, `(${union(entries)})[]`]);
}

export function objectOf(field: Field): string {
  return `{ ${printField(field)} }`;
}

export function printField({ key, type, optional, keyPrefix }: Field): string {
  if (keyPrefix !== undefined) return `[${key}: ${prefixedString(keyPrefix)}]: ${type}`;
  const name = /^[A-Za-z_$][\w$]*$/.test(key) ? key : stringLiteral(key);
  if (!optional) return `${name}: ${type}`;
  return `${name}?: ${INHERITED.test(key) ? union([type, `Object["${key}"]`]) : type}`;
}

function printComment(text: string | undefined, indent = ""): string {
  if (!text) return "";
  // The compiler would obey a tag such as @deprecated or @ts-ignore.
  const safe = visible(text)
    .replaceAll("*/", "*\\/")
    .replace(/(^|[\s{/*])@/g, "$1\\@");
  const lines = safe.match(new RegExp(`\\S(?:.{0,${COMMENT_WIDTH}}(?= |$)|\\S*)`, "g")) ?? [];
  return lines.length === 1
    ? `${indent}/** ${lines[0]} */\n`
    : `${indent}/**\n${lines.map((line) => `${indent} * ${line}\n`).join("")}${indent} */\n`;
}

export function printBlock(fields: Field[]): string {
  const lines = fields.map((field) => `${printComment(field.documentation, "  ")}  ${printField(field)};\n`);
  return lines.length === 0 ? "{}" : `{\n${lines.join("")}}`;
}

function printDeclaration(declaration: Declaration): string {
  const { name, note, documentation } = declaration;
  const comment = note ? `/** ${note} */\n` : printComment(documentation);
  if ("alternatives" in declaration)
    return `${comment}export type ${name} =${wrappedUnion(declaration.alternatives)};`;
  const { base, fields } = declaration;
  return `${comment}export interface ${name} ${base ? `extends ${base} ` : ""}${printBlock(fields)}`;
}

function printRoot({ roots, rootLayout }: Module): string {
  const name = "XmlDocument";
  if (roots.length === 1) return printDeclaration({ name, fields: roots });
  if (rootLayout === "line") return printDeclaration({ name, alternatives: roots.map(objectOf) });
  return `export type ${name} = ${union(roots.map((root) => printBlock([root])))};`;
}

export function printModule(module: Module): string {
  return `${[printRoot(module), ...module.declarations.map(printDeclaration)].join("\n\n")}\n`;
}
