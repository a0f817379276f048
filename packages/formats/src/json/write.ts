import { isBytes, isLowSurrogate, isPlainObject, PIECE_LENGTH, Prewritten, toBase64 } from "@xmltwin/core";
import { decodeUtf8 } from "../text/decode.ts";

/** Fewer bytes than this are not worth a write of their own. */
const SHORT_BYTES = 1 << 12;

/** A piece of output. */
export type Chunk = string | Uint8Array;

export type Stringify = (value: unknown, indent?: string) => string;

export const stringifyPlain: Stringify = (value, indent) => JSON.stringify(value, undefined, indent);

/** For typed values: a bigint is written as its digits, and bytes as base64. */
export const stringifyTyped: Stringify = (value, indent) => {
  // JSON.stringify cannot write a bigint, so it goes out as a marked string that is unquoted afterwards.
  const mark = `bigint ${Math.random()} `;
  function replace(this: Record<string, unknown>, key: string, converted: unknown): unknown {
    // A Buffer's toJSON has run by now, so the bytes are taken from the holder.
    const original = this[key];
    if (isBytes(original)) return toBase64(original);
    return typeof converted === "bigint" ? mark + converted : converted;
  }
  const [first, ...rest] = JSON.stringify(value, replace, indent).split(`"${mark}`);
  return first + rest.map((part) => part.replace('"', "")).join("");
};

function* piecesOfText(text: string): Generator<string, void> {
  yield '"';
  for (let start = 0; start < text.length; ) {
    const end = start + PIECE_LENGTH + Number(isLowSurrogate(text.charCodeAt(start + PIECE_LENGTH)));
    yield JSON.stringify(text.slice(start, end)).slice(1, -1);
    start = end;
  }
  yield '"';
}

/** What is left of `room` after a rough estimate of the value's JSON. Counting stops once that is negative. */
function roomAfter(value: unknown, room: number, depth: number): number {
  if (typeof value === "string") return room - value.length;
  if (value instanceof Prewritten) return -1;
  let left = room - 8 * depth;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length && left >= 0; index++)
      left = roomAfter(value[index], left, depth + 1);
  } else if (isPlainObject(value)) {
    for (const key in value) if (left >= 0) left = roomAfter(value[key], left - key.length, depth + 1);
  }
  return left;
}

/** Splits large containers, so that no one string has to hold a large document. */
function* piecesOf(value: unknown, stringify: Stringify, indent: string, depth: number): Generator<Chunk> {
  if (value instanceof Prewritten) return yield value.bytes;
  const margin = indent && `\n${indent.repeat(depth)}`;
  if (typeof value === "string" && value.length > PIECE_LENGTH) return yield* piecesOfText(value);
  const isArray = Array.isArray(value);
  const isLarge = (isArray || isPlainObject(value)) && roomAfter(value, PIECE_LENGTH, 1) < 0;
  const keys = !isLarge ? [] : isArray ? value : Object.keys(value);
  if (keys.length === 0) {
    const json = stringify(value, indent);
    yield indent ? json.replaceAll("\n", margin) : json;
    return;
  }
  let separator = isArray ? "[" : "{";
  for (let index = 0; index < keys.length; index++) {
    const key = isArray ? index : keys[index];
    const label = isArray ? "" : `${JSON.stringify(key)}:${indent && " "}`;
    yield separator + (indent && margin + indent) + label;
    yield* piecesOf((value as Record<string, unknown>)[key], stringify, indent, depth + 1);
    separator = ",";
  }
  yield margin + (isArray ? "]" : "}");
}

/** The text of `JSON.stringify` and a line end, in chunks. */
export function* jsonChunks(value: unknown, stringify: Stringify, indent = ""): Generator<Chunk, void> {
  let chunk = "";
  for (const piece of piecesOf(value, stringify, indent, 0)) {
    const isLong = typeof piece !== "string" && piece.length > SHORT_BYTES;
    if (!isLong) chunk += typeof piece === "string" ? piece : decodeUtf8(piece);
    if (!isLong && chunk.length < PIECE_LENGTH) continue;
    yield chunk;
    if (isLong) yield piece;
    chunk = "";
  }
  yield `${chunk}\n`;
}
