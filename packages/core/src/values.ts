/** Text, or what the `types` option made of it. */
export type XmlScalar = string | number | boolean | bigint | Date | Uint8Array;

/**
 * What an element becomes: `null` when it is empty, its text when it has nothing else, otherwise
 * an object. A name that repeats gives an array. Scalars are strings unless `types` is set.
 */
export type XmlValue = XmlScalar | null | XmlObject | XmlValue[];

/** A document or an element: child elements by name, attributes under `@name`, text under `#text`. */
export interface XmlObject {
  [key: string]: XmlValue;
}

/** A document as text, or as bytes in any supported encoding. */
export type Input = string | Uint8Array;

/** A number that keeps the spelling it had in its source, such as `1.10` or a 20-digit id. */
export class NumberLiteral {
  constructor(readonly text: string) {}
}

/** Sets an own key, even one named `__proto__`. */
export function setKey<T>(object: Record<string, T>, key: string, value: T): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Reads an own key, so that `constructor` is not found on every object. */
export function getKey<T>(object: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // The last test accepts plain objects of another realm.
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** True for a `Uint8Array` or `Buffer` of any realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === "[object Uint8Array]";
}

/** True for a `Date` of any realm. */
export function isDate(value: unknown): value is Date {
  return typeof value === "object" && Object.prototype.toString.call(value) === "[object Date]";
}

/** An `ArrayBuffer` of any realm as bytes, and anything else as it is. */
export function toUint8Array<T>(value: T | ArrayBuffer): T | Uint8Array {
  const isBuffer =
    typeof value === "object" && Object.prototype.toString.call(value) === "[object ArrayBuffer]";
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : (value as T);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.asyncIterator in value;
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** The string whose UTF-16 code units are these numbers. */
export function fromCodeUnits(units: Uint8Array | Uint16Array): string {
  const parts: string[] = [];
  for (let start = 0; start < units.length; start += 8192) {
    parts.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(start, start + 8192)));
  }
  return parts.join("");
}

/** A value's kind, for a message: "an array", "a function". */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined || typeof value === "number") return String(value);
  if (Array.isArray(value)) return "an array";
  if (typeof value !== "object") return `a ${typeof value}`;
  if (value instanceof NumberLiteral) return "a number";
  return isPlainObject(value) ? "an object" : `an instance of ${value.constructor?.name ?? "a class"}`;
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
