// Whether two values would be written alike. A false "no" costs time, never a wrong result.

import { type Fail, getKey, pathStep } from "@xmltwin/core";
import { scalarText, simplify } from "@xmltwin/unparse";

/** Stands in for the real error, which the writer gives with its path. */
const unwritable = (() => undefined) as unknown as Fail;

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : scalarText(simplify(value, unwritable), unwritable);
}

function isRecord(value: unknown): value is Record<string, unknown> {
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
    const text = textOf(parsed);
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

/** A string that two values share if they are the same. */
export function fingerprint(value: unknown, ancestors: unknown[] = []): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (!Array.isArray(value) && !isRecord(value)) return JSON.stringify(textOf(value)) ?? "?";
  if (ancestors.includes(value)) return "?";
  ancestors.push(value);
  const parts = Array.isArray(value)
    ? value.map((entry) => fingerprint(entry, ancestors))
    : Object.keys(value)
        .sort()
        .map((key) => `${key}=${fingerprint(value[key], ancestors)}`);
  ancestors.pop();
  return `(${parts.join()})`;
}

/** How many keys two objects agree on. */
export function likeness(parsed: unknown, edited: unknown): number {
  if (!isRecord(parsed) || !isRecord(edited)) return 0;
  return Object.keys(parsed).filter((key) => isSame(parsed[key], getKey(edited, key))).length;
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
