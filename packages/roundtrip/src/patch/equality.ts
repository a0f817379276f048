// Whether two values would be written alike. A false "no" costs time, never a wrong result.

import { type Fail, getKey, isBytes, pathStep } from "@xmltwin/core";
import { hashText, mix } from "@xmltwin/document";
import { scalarText, simplify } from "@xmltwin/unparse";

/** Stands in for the real error, which the writer gives with its path. */
const unwritable = (() => undefined) as unknown as Fail;

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : scalarText(simplify(value, unwritable), unwritable);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  return value.constructor === Object || Object.hasOwn(value, "constructor") || !("constructor" in value);
}

/** `parsed` came from `parse`, so it has no cycle and this always ends. */
export function isSame(parsed: unknown, edited: unknown): boolean {
  if (parsed === edited) return true;
  if (Array.isArray(parsed)) {
    if (!Array.isArray(edited) || parsed.length !== edited.length) return false;
    for (let index = 0; index < parsed.length; index++)
      if (!isSame(parsed[index], edited[index])) return false;
    return true;
  }
  if (!isRecord(parsed)) {
    // Under `xs:hexBinary`, bytes are not the text that their base64 would be.
    const text = isBytes(edited) && !isBytes(parsed) ? undefined : textOf(parsed);
    return text !== undefined && edited !== undefined && text === textOf(edited);
  }
  if (!isRecord(edited)) return false;
  let count = 0;
  for (const key in parsed) {
    const one = parsed[key];
    const other = edited[key];
    if (one !== other && !isSame(one, other)) return false;
    count++;
  }
  for (const _ in edited) count--;
  return count === 0;
}

/** Hashes of values, which are equal if `isSame` holds. Each container is visited once. */
export class Hashes {
  private readonly known = new Map<object, number>();

  of(value: unknown): number {
    if (!Array.isArray(value) && !isRecord(value)) return hashText(textOf(value) ?? "");
    let hash = this.known.get(value);
    if (hash !== undefined) return hash;
    // An edited value may contain itself.
    this.known.set(value, 0);
    hash = 1;
    if (!Array.isArray(value)) hash = this.ofFields(value);
    else for (let index = 0; index < value.length; index++) hash = mix(hash, this.of(value[index]));
    this.known.set(value, hash);
    return hash;
  }

  /** The order of the keys does not change the hash. */
  ofFields(record: Record<string, unknown>): number {
    let hash = 2;
    for (const key in record) hash = (hash + mix(hashText(key), this.of(record[key]))) | 0;
    return hash;
  }
}

/** How many keys two objects agree on. */
export function likeness(parsed: unknown, edited: unknown): number {
  if (!isRecord(parsed) || !isRecord(edited)) return 0;
  return Object.keys(parsed).filter((key) => isSame(parsed[key], getKey(edited, key))).length;
}

export function isMostlySame(parsed: unknown, edited: unknown): boolean {
  if (!isRecord(parsed) || !isRecord(edited)) return false;
  return 2 * likeness(parsed, edited) > Object.keys({ ...parsed, ...edited }).length;
}

/** The path of the first difference between two parsed values. */
export function pathOfDifference(a: unknown, b: unknown): string {
  if (Array.isArray(a) && Array.isArray(b)) {
    const index = a.findIndex((entry, at) => !isSame(entry, b[at]));
    return index < 0 ? "" : `[${index + 1}]${pathOfDifference(a[index], b[index])}`;
  }
  if (!isRecord(a) || !isRecord(b)) return "";
  const key = Object.keys({ ...a, ...b }).find((one) => !isSame(getKey(a, one), getKey(b, one)));
  return key === undefined ? "" : pathStep(key) + pathOfDifference(getKey(a, key), getKey(b, key));
}
