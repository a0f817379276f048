// A cell stores a number, and only its format tells whether that is a date, a duration or a postcode.

import { NumberLiteral } from "@xmltwin/core";
import { format, isDateFormat } from "numfmt";
import type { Cell } from "../table/row.ts";

export type NumberReader = (stored: string) => Cell;

const DAY = 86_400_000;
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
/** The 1900 date system wrongly counts 29 February 1900. */
const FALSE_LEAP_DAY = 60;
const LAST_DAY = 2_958_465;

/** The formats that have only an id: ECMA-376, 18.8.30, with those of East Asia and Thailand. */
export function builtInFormat(id: number): string {
  const isBetween = (first: number, last: number): boolean => id >= first && id <= last;
  if (id === 46 || id === 79) return "[h]:mm:ss";
  return isBetween(14, 22) || isBetween(27, 36) || isBetween(45, 47) || isBetween(50, 58) || isBetween(71, 81)
    ? "yyyy-mm-dd"
    : "General";
}

function clockText(milliseconds: number): string {
  const rest = new Date(Math.abs(milliseconds) % 3_600_000).toISOString().slice(13, -1).replace(".000", "");
  return `${milliseconds < 0 ? "-" : ""}${String(Math.floor(Math.abs(milliseconds) / 3_600_000)).padStart(2, "0")}${rest}`;
}

/** A workbook's dates have no zone, so no local time comes into it. */
function dateText(serial: number, is1904: boolean, showsDay: boolean): string {
  const milliseconds = Math.round(serial * DAY);
  const day = Math.floor(milliseconds / DAY);
  const time = milliseconds - day * DAY;
  if (day === 0 && !(is1904 && showsDay)) return clockText(time);
  const epoch = is1904 ? EPOCH_1904 : EPOCH_1900 + (day > 0 && day < FALSE_LEAP_DAY ? DAY : 0);
  const isFalseLeapDay = !is1904 && day === FALSE_LEAP_DAY;
  const date = isFalseLeapDay ? "1900-02-29" : new Date(epoch + day * DAY).toISOString().replace(/T.*/, "");
  return time === 0 ? date : `${date}T${clockText(time)}`;
}

/** Respells the ISO date in a cell of type `d` to match what `dateText` gives. */
export function isoText(stored: string): string {
  return stored
    .replace(/Z$/, "")
    .replace(/\.0+$/, "")
    .replace(/^(1899-12-3[01])?T|T00:00:00$/g, "");
}

function plainNumber(stored: string): Cell {
  const number = Number(stored);
  if (/^-?\d+$/.test(stored) && !Number.isSafeInteger(number)) return new NumberLiteral(stored);
  return Number.isFinite(number) ? number : stored;
}

export function readerFor(code: string, is1904: boolean): NumberReader {
  const bare = code.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, "").split(";")[0] as string;
  const when =
    (fits: (number: number) => boolean, spell: (number: number) => string): NumberReader =>
    (stored) =>
      fits(Number(stored)) ? spell(Number(stored)) : plainNumber(stored);
  const isInRange = (number: number): boolean => Math.abs(number) < LAST_DAY + 1;
  if (/\[[hms]+\]/i.test(bare)) return when(isInRange, (days) => clockText(Math.round(days * DAY)));
  if (isDateFormat(code) || isDateFormat(bare))
    return when(isInRange, (serial) => dateText(serial, is1904, /[dy]/i.test(bare)));
  // A format's leading zeros are kept, since they mark a code, such as a postcode.
  if (!/^00[-0 ]*$/.test(bare)) return plainNumber;
  const isNatural = (number: number): boolean => Number.isSafeInteger(number) && number >= 0;
  return when(isNatural, (number) => format(code, number));
}
