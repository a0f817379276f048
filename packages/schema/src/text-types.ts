import type { TextType } from "@xmltwin/core";
import { autoTyped } from "@xmltwin/core";

/** No text of a type other than `string` is longer. */
export const MAX_TYPED_LENGTH = 40;

const DECIMAL = /^-?(0|[1-9]\d{0,8})\.\d{1,9}$/;
const DATE =
  /^([1-9]\d{3}-\d\d-\d\d)(T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,9})?(Z|[+-](0\d|1[0-3]):[0-5]\d)?)?$/;
const NUMERIC: readonly TextType[] = ["integer", "number", "decimal"];

export function typeOfText(text: string): TextType {
  const value = text.length > MAX_TYPED_LENGTH ? text : autoTyped(text);
  if (typeof value === "boolean") return "boolean";
  // XML Schema's decimal has no exponent.
  if (typeof value === "number")
    return Number.isInteger(value) ? "integer" : text.includes("e") ? "string" : "number";
  if (DECIMAL.test(text)) return "decimal";
  const [, day, time] = DATE.exec(text) ?? [];
  if (day === undefined || new Date(day).toJSON()?.slice(0, 10) !== day) return "string";
  return time === undefined ? "date" : "dateTime";
}

/** The narrowest type that holds both. */
export function widen(a: TextType | null, b: TextType): TextType {
  if (a === null || a === b) return b;
  const [first, second] = [NUMERIC.indexOf(a), NUMERIC.indexOf(b)];
  return first < 0 || second < 0 ? "string" : (NUMERIC[Math.max(first, second)] as TextType);
}
