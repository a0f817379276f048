// What JavaScript's values mean to a writer.

import {
  describeValue,
  type Fail,
  guardCallback,
  isAsyncIterable,
  isBytes,
  isDate,
  isIterable,
  NumberLiteral,
  type ScalarType,
  type Warn,
  writeDefault,
} from "@xmltwin/core";

function classOf(value: object): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return typeof value === "object" && value !== null && classOf(value) === "Map";
}

/** True for the usual `{}`, which needs none of the work of `simplify`. */
export function isOrdinary(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const probed = value as Record<string | symbol, unknown>;
  return (
    value.constructor === Object &&
    probed.toJSON === undefined &&
    probed[Symbol.iterator] === undefined &&
    probed[Symbol.asyncIterator] === undefined
  );
}

/** An array, or an iterable that stands for one. Only for a simplified value. */
export function isList(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  return Array.isArray(value) || ((isIterable(value) || isAsyncIterable(value)) && !isMap(value));
}

/** A schema's type, and where to report what its spelling of a value loses. */
export interface Typed {
  readonly type: ScalarType;
  readonly warn: Warn;
}

/** Honours `toJSON`, and unboxes. */
function unwrap(given: object, fail: Fail): unknown {
  const { toJSON } = given as { toJSON?: unknown };
  const value: unknown =
    typeof toJSON === "function" && !isBytes(given) && !isDate(given)
      ? guardCallback(() => toJSON.call(given))()
      : given;
  if (typeof value !== "object" || value === null) return value;
  switch (classOf(value)) {
    case "Date":
      return Number.isNaN(value.valueOf()) ? fail("bad-value", "an invalid Date cannot be written") : value;
    case "String":
    case "Number":
    case "Boolean":
    case "BigInt":
      return value.valueOf();
    case "ArrayBuffer":
      return new Uint8Array(value as ArrayBuffer);
    case "Promise":
    case "RegExp":
    case "WeakMap":
    case "WeakSet":
      return fail("bad-value", `XML cannot hold ${describeValue(value)}`);
    default:
      return value;
  }
}

/** Unwraps a value, and turns into text a `Date`, bytes, and whatever its type spells in a way of its own. */
export function simplify(given: unknown, fail: Fail, typed?: Typed): unknown {
  if (typeof given === "string" || given === null) return given;
  if (typeof given !== "object") return typed?.type.write?.(given, typed.warn) ?? given;
  const value = given instanceof NumberLiteral ? given : unwrap(given, fail);
  return typed?.type.write?.(value, typed.warn) ?? writeDefault(value) ?? value;
}

/** The text of a simplified scalar, `""` for null; `undefined` for an object or a list. */
export function scalarText(value: unknown, fail: Fail): string | undefined {
  switch (typeof value) {
    case "string":
      return value;
    case "boolean":
    case "bigint":
      return String(value);
    case "object":
      return value === null ? "" : value instanceof NumberLiteral ? value.text : undefined;
    default:
      return Number.isFinite(value)
        ? String(value)
        : fail("bad-value", `XML cannot hold ${describeValue(value)}`);
  }
}

/** The text of a value that has to be a scalar. `place` names what it is written as. */
export function requireText(value: unknown, place: string, fail: Fail, typed?: Typed): string {
  const text = scalarText(simplify(value, fail, typed), fail);
  if (text !== undefined) return text;
  return fail("bad-value", `${place} must be text, a number or a boolean, not ${describeValue(value)}`);
}

/** A Map's entries, with each key as text. */
export function mapEntries(map: Map<unknown, unknown>, fail: Fail): [string, unknown][] {
  return Array.from(map, ([key, value]) => [requireText(key, "a key", fail), value]);
}

/** A simplified object or Map as an object. */
export function asRecord(value: unknown, fail: Fail): Record<string, unknown> {
  return isMap(value) ? Object.fromEntries(mapEntries(value, fail)) : (value as Record<string, unknown>);
}
