// The `types` option: text to numbers, booleans, dates and bytes.

import { fromBase64 } from "../base64.ts";
import { isBlank, trim } from "../characters.ts";
import { quote } from "../errors.ts";
import type { TypeName } from "../options/xml-options.ts";
import type { DeclaredType } from "../shape/declared.ts";

/** The number or boolean that is written back as this very text; otherwise the text. */
export function autoTyped(text: string): string | number | boolean {
  const first = text.charCodeAt(0);
  if (first > 0x39 || first < 0x2d) return text === "true" ? true : text === "false" ? false : text;
  const number = Number(text);
  // Past 2^53 some ids would survive and their neighbours would not, so none is converted.
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === text ? number : text;
}

type Warn = (loss: string) => void;

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;
const DATE = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d)?)(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d)?$/;
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

function significantDigits(decimal: string): string {
  const digits = decimal.replace(/[eE].*|\D/g, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end).replace(/^0+/, "");
}

function toNumber(text: string): number {
  if (text.length > 1000 || !DECIMAL.test(text)) throw new Error("it is not a number");
  const number = Number(text);
  const digits = significantDigits(text);
  // C's "%.17g" and "%.18e" spell a double with more digits than JavaScript does, and lose nothing.
  const isLonger =
    digits.length <= 100 &&
    /[.eE]/.test(text) &&
    digits === significantDigits(number.toPrecision(digits.length || 1));
  if (!Number.isFinite(number) || (significantDigits(String(number)) !== digits && !isLonger)) {
    throw new Error('a number would lose digits; use "bigint" or "string"');
  }
  return number;
}

function toBigint(text: string): bigint {
  if (!INTEGER.test(text)) throw new Error("it is not a whole number");
  return BigInt(text);
}

function toInteger(text: string): number {
  const number = Number(toBigint(text));
  if (!Number.isSafeInteger(number)) throw new Error('a number would lose digits; use "bigint"');
  return number;
}

/** https://www.w3.org/TR/xmlschema-2/#boolean */
function toBoolean(text: string): boolean {
  if (!/^(true|false|1|0)$/.test(text)) throw new Error("it is not true, false, 1 or 0");
  return text === "true" || text === "1";
}

/** A time without a zone is taken as UTC, so that the result does not depend on the machine. */
function toDate(text: string, warn: Warn): Date {
  const [, day, time = "00:00", fraction = "", zone = "Z"] = DATE.exec(text) ?? [];
  const date = new Date(`${day}T${time}${fraction && `.${fraction}`}${zone}`);
  // Date moves 30 February on into March.
  if (Number.isNaN(date.getTime()) || new Date(`${day}T00:00Z`).toISOString().slice(0, 10) !== day) {
    throw new Error("it is not an ISO 8601 date");
  }
  if (/[1-9]/.test(fraction.slice(3)))
    warn(`a Date holds only milliseconds, so ${quote(text)} and any like it lose their last digits`);
  return date;
}

function toBytes(text: string): Uint8Array {
  const packed = text.replace(/[ \t\r\n]+/g, "");
  if (packed.length % 4 !== 0 || !BASE64.test(packed)) throw new Error("it is not base64");
  return fromBase64(packed);
}

const CONVERTERS = {
  number: toNumber,
  integer: toInteger,
  bigint: toBigint,
  boolean: toBoolean,
  date: toDate,
  base64: toBytes,
};

/** The same for a type of a schema. A number that JavaScript cannot hold stays text. */
export function convertDeclared(text: string, { text: kind, spelled }: DeclaredType): unknown {
  const value = trim(text);
  if (spelled) return text;
  if (kind === "boolean") return toBoolean(value);
  if (kind === "integer" || kind === "whole")
    return Number.isSafeInteger(Number(toBigint(value))) ? Number(value) : text;
  if (kind !== "real" || /^([-+]?INF|NaN|-0+(\.0*)?)$/.test(value)) return text;
  if (!DECIMAL.test(value)) throw new Error("it is not a number");
  return significantDigits(String(Number(value))) === significantDigits(value) ? Number(value) : text;
}

/** Throws an `Error` that says why, if the text does not fit. */
export function convertText(text: string, type: TypeName, warn: Warn): unknown {
  if (type === "string") return text;
  // As an empty element does.
  return isBlank(text) && type !== "base64" ? null : CONVERTERS[type](trim(text), warn);
}
