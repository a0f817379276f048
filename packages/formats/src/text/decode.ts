// Text that is not XML: it has no declaration, so its encoding comes from a flag, a byte-order mark or a guess.

import { isAscii, isUtf8 } from "node:buffer";
import { XmlError } from "@xmltwin/core";
import { createDecoder, encodingFor, markedEncoding, type TextSink, wholeUtf8Length } from "@xmltwin/parse";
import { type Chunks, peekBytes } from "../chunks.ts";
import { requireHeapToJoin } from "../memory.ts";

interface TextOptions {
  readonly encoding: string | undefined;
  /** The flag that names the input's encoding, for messages. */
  readonly flag: string;
  /** If given, text that is not UTF-8 is read as Windows-1252, and this function gets the warning. */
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

/** Whether most non-ASCII characters are valid UTF-8. The rest are then errors, and no sign of another encoding. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  if (isUtf8(bytes)) return true;
  const beyondAscii = new TextDecoder().decode(bytes).replace(/[\0-\x7f]+/g, "");
  return 2 * beyondAscii.replaceAll("\ufffd", "").length > beyondAscii.length;
}

/** The text as valid UTF-8, in chunks of whole characters, without a byte-order mark. Its errors lack a line, which the caller adds with `atLine`. */
export async function* readUtf8(source: Chunks, options: TextOptions): AsyncGenerator<Uint8Array, void> {
  const [head, chunks] = await peekBytes(source, 4);
  const known = options.encoding ?? markedEncoding(head);
  let encoding = encodingFor(known ?? "UTF-8", head);
  let isDecided = known !== undefined || !options.onGuess;
  let isAtStart = true;
  let text = "";
  let hasInvalidBytes = false;
  const sink: TextSink = {
    text(more) {
      if (!hasInvalidBytes) text += more;
    },
    undecodable() {
      hasInvalidBytes = true;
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
    if (!hasInvalidBytes) return;
    const reason = `this line has bytes that are not ${encoding.label}; name the true encoding with ${options.flag}`;
    throw new XmlError("undecodable-byte", reason);
  }

  for await (const chunk of wholeCharacters(chunks)) {
    if (!isDecided && !isAscii(chunk)) {
      isDecided = true;
      if (!isMostlyUtf8(chunk)) {
        const advice = `if that is wrong, set ${options.flag}`;
        options.onGuess?.(`this is not UTF-8, so it is read as Windows-1252; ${advice}`);
        encoding = encodingFor("windows-1252", head);
        decode = createDecoder(encoding, sink);
      }
    }
    yield* convert(chunk, false);
  }
  yield* convert(new Uint8Array(0), true);
}

export function decodeUtf8(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
}

/** Gives an error of `readUtf8` its line. */
export function atLine(error: unknown, line: number): unknown {
  return error instanceof XmlError && error.code === "undecodable-byte" && error.line === undefined
    ? new XmlError(error.code, error.reason, { line })
    : error;
}

/** Copies all chunks, and gives an error of `readUtf8` its line. `advice` goes into the error if they do not fit in memory. */
export async function collectChunks(chunks: Chunks | Uint8Array[], advice: string): Promise<Uint8Array[]> {
  const all: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of chunks) {
      length += chunk.length;
      requireHeapToJoin(length, advice);
      all.push(Array.isArray(chunks) ? chunk : Buffer.from(chunk));
    }
  } catch (error) {
    if (!(error instanceof XmlError) || error.code !== "undecodable-byte") throw error;
    const line = all.reduce((count, chunk) => count + decodeUtf8(chunk).split("\n").length - 1, 1);
    throw atLine(error, line);
  }
  return all;
}

export async function wholeText(chunks: Chunks | Uint8Array[], advice: string): Promise<string> {
  return decodeUtf8(Buffer.concat(await collectChunks(chunks, advice)));
}
