// A bare ECMAScript scope has neither atob nor btoa.

import { fromCodeUnits } from "./values.ts";

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

export function toBase64(bytes: Uint8Array): string {
  const units = new Uint8Array(4 * Math.ceil(bytes.length / 3)).fill("=".charCodeAt(0));
  for (let digit = 0; 6 * digit < 8 * bytes.length; digit++) {
    const at = Math.floor((3 * digit) / 4);
    const pair = ((bytes[at] as number) << 8) | (bytes[at + 1] ?? 0);
    units[digit] = DIGITS.charCodeAt((pair >> (10 - ((6 * digit) % 8))) & 63);
  }
  return fromCodeUnits(units);
}

/** The text must be base64, without white space. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const padding = text.endsWith("==") ? 2 : Number(text.endsWith("="));
  const values = new Uint8Array(128);
  for (let value = 0; value < DIGITS.length; value++) values[DIGITS.charCodeAt(value)] = value;
  return new Uint8Array((3 * text.length) / 4 - padding).map((_, index) => {
    const at = Math.floor((4 * index) / 3);
    const pair = ((values[text.charCodeAt(at)] as number) << 6) | (values[text.charCodeAt(at + 1)] as number);
    return pair >> (4 - ((8 * index) % 6));
  });
}
