// Text that is not XML: it has no declaration, so its encoding comes from a flag, a mark or a guess.

import { isAscii, isUtf8 } from "node:buffer";
import { XmlError } from "@xmltwin/core";
import { createDecoder, encodingFor, markedEncoding, type TextSink, wholeUtf8Length } from "@xmltwin/parse";
import { needRoomToJoin } from "../memory.ts";
import { type Chunks, copyOf, peekBytes } from "../peek.ts";

export interface TextOptions {
  readonly encoding: string | undefined;
  /** The flag that names the input's encoding, for messages. */
  readonly flag: string;
  /** If given, text that is not UTF-8 is read as Windows-1252, and this is told. */
  readonly onGuess?: (message: string) => void;
}

/** Cuts chunks at whole characters of UTF-8. That does no harm to any other encoding. */
export async function* wholeCharacters(chunks: Chunks): AsyncGenerator<Uint8Array, void> {
  let carried: Uint8Array = new Uint8Array(0);
  for await (const chunk of chunks) {
    const bytes = carried.length > 0 ? Buffer.concat([carried, chunk]) : chunk;
    const length = wholeUtf8Length(bytes);
    carried = Uint8Array.from(bytes.subarray(length));
    if (length > 0) yield bytes.subarray(0, length);
  }
  if (carried.length > 0) yield carried;
}

/** Mostly UTF-8 is UTF-8, with any fault in it an error. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  if (isUtf8(bytes)) return true;
  const beyondAscii = new TextDecoder().decode(bytes).replace(/[\0-\x7f]+/g, "");
  return 2 * beyondAscii.replaceAll("\ufffd", "").length > beyondAscii.length;
}

/** The text as valid UTF-8, in chunks of whole characters, without a byte-order mark. An error has no line; the reader knows that. */
export async function* readUtf8(source: Chunks, options: TextOptions): AsyncGenerator<Uint8Array, void> {
  const [head, chunks] = await peekBytes(source, 4);
  const known = options.encoding ?? markedEncoding(head);
  let encoding = encodingFor(known ?? "UTF-8", head);
  let isDecided = known !== undefined || !options.onGuess;
  let isAtStart = true;
  let text = "";
  let isFaulty = false;
  const sink: TextSink = {
    text(more) {
      if (!isFaulty) text += more;
    },
    undecodable() {
      isFaulty = true;
    },
  };
  let decode = createDecoder(encoding, sink);
  function* convert(chunk: Uint8Array, isLast: boolean): Generator<Uint8Array, void> {
    let bytes = chunk;
    if (encoding.family !== "utf-8" || !isUtf8(chunk)) {
      decode(chunk, isLast || encoding.family === "utf-8");
      bytes = Buffer.from(text);
      text = "";
    }
    while (isAtStart && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf)
      bytes = bytes.subarray(3);
    isAtStart &&= bytes.length === 0;
    if (bytes.length > 0) yield bytes;
    if (isFaulty)
      throw new XmlError(
        "undecodable-byte",
        `this line has bytes that are not ${encoding.label}; name the true encoding with ${options.flag}`,
      );
  }

  for await (const chunk of wholeCharacters(chunks)) {
    if (!isDecided && !isAscii(chunk)) {
      isDecided = true;
      if (!isMostlyUtf8(chunk)) {
        options.onGuess?.(
          `this is not UTF-8, so it is read as Windows-1252; if that is wrong, set ${options.flag}`,
        );
        encoding = encodingFor("windows-1252", head);
        decode = createDecoder(encoding, sink);
      }
    }
    yield* convert(chunk, false);
  }
  yield* convert(new Uint8Array(0), true);
}

export function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
}

/** Gives an error of `readUtf8` its line. */
export function atLine(error: unknown, line: number): unknown {
  return error instanceof XmlError && error.code === "undecodable-byte" && error.line === undefined
    ? new XmlError(error.code, error.reason, { line })
    : error;
}

/** All the chunks of `readUtf8`. `advice` is for too many of them. */
export async function gatherText(chunks: Chunks | Uint8Array[], advice: string): Promise<Uint8Array[]> {
  const all: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of chunks) {
      length += chunk.length;
      needRoomToJoin(length, advice);
      all.push(Array.isArray(chunks) ? chunk : copyOf(chunk));
    }
  } catch (error) {
    const isUndecodable = error instanceof XmlError && error.code === "undecodable-byte";
    throw isUndecodable
      ? atLine(
          error,
          all.reduce((line, chunk) => line + textOf(chunk).split("\n").length - 1, 1),
        )
      : error;
  }
  return all;
}

export async function wholeText(chunks: Chunks | Uint8Array[], advice: string): Promise<string> {
  return textOf(Buffer.concat(await gatherText(chunks, advice)));
}
