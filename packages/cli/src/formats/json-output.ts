import { isBytes, isPlainObject } from "@xmltwin/core";

/** The entries of a list this long are the records, and each is written in one piece. */
const LONG_LIST = 100;
const DEEPEST_SPLIT = 6;
const CHUNK_LENGTH = 1 << 16;

export type Stringify = (value: unknown, indent?: string) => string;

export const stringifyPlain: Stringify = (value, indent) => JSON.stringify(value, undefined, indent);

/** For typed values: a bigint is written as its digits, and bytes as base64. */
export const stringifyTyped: Stringify = (value, indent) => {
  const mark = `bigint ${Math.random()} `;
  const replace = (_: string, inner: unknown): unknown =>
    typeof inner === "bigint" ? mark + inner : isBytes(inner) ? Buffer.from(inner).toString("base64") : inner;
  const [first, ...rest] = JSON.stringify(value, replace, indent).split(`"${mark}`);
  return first + rest.map((part) => part.replace('"', "")).join("");
};

/** Splits the outer containers, so that no one string has to hold a large document. */
function* piecesOf(
  value: unknown,
  stringify: Stringify,
  indent: string,
  depth: number,
  splits: boolean,
): Generator<string, void> {
  const margin = indent && `\n${indent.repeat(depth)}`;
  const isArray = Array.isArray(value);
  const keys = !splits ? [] : isArray ? [...value.keys()] : isPlainObject(value) ? Object.keys(value) : [];
  if (keys.length === 0) {
    const json = stringify(value, indent);
    yield indent ? json.replaceAll("\n", margin) : json;
    return;
  }
  let separator = isArray ? "[" : "{";
  for (const key of keys) {
    yield separator +
      (indent && margin + indent) +
      (isArray ? "" : `${JSON.stringify(key)}:${indent && " "}`);
    yield* piecesOf(
      (value as Record<string, unknown>)[key],
      stringify,
      indent,
      depth + 1,
      keys.length < LONG_LIST && depth < DEEPEST_SPLIT,
    );
    separator = ",";
  }
  yield margin + (isArray ? "]" : "}");
}

/** The text of `JSON.stringify` and a line end, in chunks. */
export function* jsonChunks(
  value: unknown,
  stringify: Stringify,
  isPretty: boolean,
): Generator<string, void> {
  let chunk = "";
  for (const piece of piecesOf(value, stringify, isPretty ? "  " : "", 0, true)) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield `${chunk}\n`;
}
