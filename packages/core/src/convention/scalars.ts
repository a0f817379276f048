// How text becomes a number, a boolean, a date or bytes, and how each becomes text again.

import { fromBase64, toBase64 } from "../base64.ts";
import { isBlank, trim } from "../characters.ts";
import { quote } from "../errors.ts";
import type { TextKind } from "../shape/declared.ts";
import { isBytes, isDate, NumberLiteral, type XmlScalar } from "../values.ts";

/** Reports that a conversion loses something. */
export type Warn = (loss: string) => void;

export interface ScalarType {
  /** What `read` can return, as TypeScript spells it. */
  readonly gives: readonly string[];
  /** Missing if text stays text. Throws an `Error` that says why, if the text does not fit. */
  readonly read?: ((text: string, warn: Warn) => XmlScalar | null) | undefined;
  /** Set if this type spells bytes otherwise than in base64. */
  readonly readBytes?: ScalarType["read"];
  /** The text of a value that this type spells in a way of its own; `undefined` for any other value. */
  readonly write?: (value: unknown, warn: Warn) => string | undefined;
}

export const PLAIN_TEXT: ScalarType = { gives: ["string"] };

/** The number or boolean that is written back as this very text; otherwise the text. */
export function autoTyped(text: string): string | number | boolean {
  const first = text.charCodeAt(0);
  if (first > 0x39 || first < 0x2d) return text === "true" ? true : text === "false" ? false : text;
  const number = Number(text);
  // Past 2^53 some ids would survive and their neighbours would not, so none is converted.
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === text ? number : text;
}

/** https://www.w3.org/TR/xmlschema-2/#boolean */
export function booleanOf(text: string): boolean | undefined {
  return text === "true" || text === "1" ? true : text === "false" || text === "0" ? false : undefined;
}

function readBoolean(text: string): boolean {
  return booleanOf(text) ?? refuse("it is not true, false, 1 or 0");
}

function refuse(reason: string): never {
  throw new Error(reason);
}

// Numbers.

/** A decimal number, which may have an exponent. */
export const NUMBER_SYNTAX = /^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/;

function significantDigits(number: string): string {
  const digits = number.replace(/[eE].*|\D/g, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end).replace(/^0+/, "");
}

function keepsDigits(text: string): boolean {
  if (!NUMBER_SYNTAX.test(text)) refuse("it is not a number");
  return significantDigits(String(Number(text))) === significantDigits(text);
}

function readNumber(text: string): number {
  if (text.length > 1000) refuse("it is not a number");
  const number = Number(text);
  if (keepsDigits(text) && Number.isFinite(number)) return number;
  // C's "%.17g" and "%.18e" spell a double with more digits than JavaScript does, and lose nothing.
  const digits = significantDigits(text);
  const isExact =
    digits.length <= 100 &&
    /[.eE]/.test(text) &&
    digits === significantDigits(number.toPrecision(digits.length || 1));
  return isExact ? number : refuse('a number would lose digits; use "bigint" or "string"');
}

function readBigint(text: string): bigint {
  return /^[+-]?\d+$/.test(text) ? BigInt(text) : refuse("it is not a whole number");
}

function readInteger(text: string): number {
  const number = Number(readBigint(text));
  return Number.isSafeInteger(number) ? number : refuse('a number would lose digits; use "bigint"');
}

/** A number, or the spelling of one, without an exponent. */
export function plainDecimal(number: number | string): string {
  const [, sign, whole = "", fraction = "", exponent] =
    /^([-+]?)(?=\.?\d)(\d*)\.?(\d*)[eE]([-+]?\d{1,3})$/.exec(String(number)) ?? [];
  if (exponent === undefined) return String(number);
  const digits = whole + fraction;
  const point = whole.length + Number(exponent);
  if (point <= 0) return `${sign}0.${"0".repeat(-point)}${digits}`;
  if (point >= digits.length) return sign + digits.padEnd(point, "0");
  return `${sign}${digits.slice(0, point)}.${digits.slice(point)}`;
}

/** A string gets here only from `toJSON`, as that of a decimal library's number does. */
function writeDecimal(value: unknown): string | undefined {
  if (value instanceof NumberLiteral) return plainDecimal(value.text);
  return typeof value === "string" || Number.isFinite(value)
    ? plainDecimal(value as string | number)
    : undefined;
}

/** JSON may spell a whole number as `5.0`. */
function writeInteger(value: unknown): string | undefined {
  return writeDecimal(value)?.replace(/(\d)\.0*$/, "$1");
}

/** https://www.w3.org/TR/xmlschema-2/#double */
export function writeDouble(value: unknown): string | undefined {
  return typeof value === "number" ? `${value}`.replace("Infinity", "INF") : undefined;
}

// Dates.

const DATE_SYNTAX = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d(?::\d\d)?)(?:\.(\d+))?)?(Z|[+-]\d\d:\d\d)?$/;

/** A time without a zone is taken as UTC, so that the result does not depend on the machine. */
function readDate(text: string, warn: Warn): Date {
  const [, day, time = "00:00", fraction = "", zone = "Z"] = DATE_SYNTAX.exec(text) ?? [];
  const date = new Date(`${day}T${time}${fraction && `.${fraction}`}${zone}`);
  // Date moves 30 February on into March.
  if (Number.isNaN(date.getTime()) || new Date(`${day}T00:00Z`).toISOString().slice(0, 10) !== day)
    refuse("it is not an ISO 8601 date");
  if (/[1-9]/.test(fraction.slice(3)))
    warn(`a Date holds only milliseconds, so ${quote(text)} and any like it lose their last digits`);
  return date;
}

/** ISO 8601 in UTC. XML Schema allows neither a plus sign nor padding in a year of more than four digits. */
function schemaDateTime(date: Date): string {
  return date.toISOString().replace(/^\+?(-?)0*(?=\d{4})/, "$1");
}

/** The day that a `Date` stands for. People make one at midnight, either in UTC or in their own zone. */
function dayOf(date: Date, warn: Warn): string {
  const isMidnight = (instant: Date): boolean => instant.toISOString().endsWith("T00:00:00.000Z");
  const local = new Date(0);
  local.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  const isLocalMidnight = new Date(date).setHours(0, 0, 0, 0) === date.getTime();
  if (!isMidnight(date) && !isLocalMidnight)
    warn(`the schema's type has no time of day, so ${date.toISOString()} is written by its day in UTC`);
  return schemaDateTime(isLocalMidnight && !isMidnight(date) ? local : date).replace(/T.*/, "");
}

/** A type that holds a part of a day. In `form`, `$1` is the year, `$2` the month and `$3` the day. */
function partOfDay(form: string): ScalarType["write"] {
  return (value, warn) => {
    const day = isDate(value) ? dayOf(value, warn) : typeof value === "string" ? value : undefined;
    return day?.replace(/T.*/, "").replace(/^(-?\d+)-(\d\d)-(\d\d)$/, form);
  };
}

// Bytes.

export function readBase64(text: string): Uint8Array {
  const packed = text.replace(/[ \t\r\n]+/g, "");
  return packed.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(packed)
    ? fromBase64(packed)
    : refuse("it is not base64");
}

function readHex(text: string): Uint8Array {
  const digits = trim(text);
  if (digits.length % 2 === 1 || /[^\da-f]/i.test(digits)) refuse("it is not hexadecimal");
  return Uint8Array.from(digits.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

function writeHex(value: unknown): string | undefined {
  const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, "0");
  return isBytes(value) ? Array.from(value, hex).join("") : undefined;
}

/** How a `Date` and bytes are written where no schema says otherwise. */
export function writeDefault(value: unknown): string | undefined {
  return isDate(value) ? value.toISOString() : isBytes(value) ? toBase64(value) : undefined;
}

// The types.

/** Blank text gives `null`, as an empty element does. */
function named(gives: string, read: (text: string, warn: Warn) => XmlScalar): ScalarType {
  return { gives: [gives], read: (text, warn) => (isBlank(text) ? null : read(trim(text), warn)) };
}

export const TYPE_NAMES = ["string", "number", "integer", "bigint", "boolean", "date", "base64"] as const;

export type TypeName = (typeof TYPE_NAMES)[number];

/** What a name in the `types` option stands for. */
export function namedType(name: TypeName): ScalarType {
  return {
    string: PLAIN_TEXT,
    number: named("number", readNumber),
    integer: named("number", readInteger),
    bigint: named("bigint", readBigint),
    boolean: named("boolean", readBoolean),
    date: named("Date", readDate),
    base64: { gives: ["Uint8Array"], read: readBase64 },
  }[name];
}

function readSchemaInteger(text: string): number | string {
  const number = Number(readBigint(trim(text)));
  return Number.isSafeInteger(number) ? Number(trim(text)) : text;
}

function readSchemaDouble(text: string): number | string {
  const value = trim(text);
  return !/^([-+]?INF|NaN|-0+(\.0*)?)$/.test(value) && keepsDigits(value) ? Number(value) : text;
}

/** By a type's `TextKind`, or else by the built-in type that it derives from. A number that JSON cannot hold stays text. */
const SCHEMA_TYPES: Readonly<Record<string, ScalarType>> = {
  boolean: { gives: ["boolean"], read: (text) => readBoolean(trim(text)) },
  integer: { gives: ["number"], read: readSchemaInteger, write: writeInteger },
  whole: { gives: ["number", "string"], read: readSchemaInteger, write: writeInteger },
  real: { gives: ["number", "string"], read: readSchemaDouble, write: writeDouble },
  decimal: writtenBy(writeDecimal),
  hexBinary: { gives: ["string"], readBytes: readHex, write: writeHex },
  dateTime: writtenBy((value) => (isDate(value) ? schemaDateTime(value) : undefined)),
  time: writtenBy((value) => (isDate(value) ? schemaDateTime(value).replace(/.*T/, "") : undefined)),
  date: writtenBy(partOfDay("$1-$2-$3")),
  gYearMonth: writtenBy(partOfDay("$1-$2")),
  gYear: writtenBy(partOfDay("$1")),
  gMonthDay: writtenBy(partOfDay("--$2-$3")),
  gMonth: writtenBy(partOfDay("--$2")),
  gDay: writtenBy(partOfDay("---$3")),
};

function writtenBy(write: ScalarType["write"]): ScalarType {
  return { gives: ["string"], write };
}

/** With `hasPattern`, text is not converted, since writing it back could give a spelling that the pattern refuses. */
export function schemaType(
  kind: TextKind | undefined,
  builtIn: string | undefined,
  hasPattern: boolean,
): ScalarType {
  const type = SCHEMA_TYPES[(kind === "string" ? builtIn : kind) ?? ""] ?? PLAIN_TEXT;
  return hasPattern ? { ...type, gives: ["string"], read: undefined } : type;
}
