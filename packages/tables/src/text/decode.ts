// Text that is not XML: it has no declaration, so its encoding comes from a flag, a mark or a guess.

import { isAscii } from "node:buffer";
import { type Encoding, XmlError } from "@xmltwin/core";
import { createDecoder, encodingFor, markedEncoding } from "@xmltwin/parse";
import { needRoomToJoin } from "../memory.ts";
import { type Chunks, peekBytes } from "../peek.ts";

export interface TextOptions {
  readonly encoding: string | undefined;
  /** The flag that names the input's encoding, for messages. */
  readonly flag: string;
  /** If given, text that is not UTF-8 is read as Windows-1252, and this is told. */
  readonly onGuess?: (message: string) => void;
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Passes ASCII on as it is. The first chunk with more decides: mostly UTF-8 is UTF-8, with any fault an error. */
async function* withGuess(
  chunks: Chunks,
  decide: (isUtf8: boolean) => void,
): AsyncGenerator<Uint8Array, void> {
  let held: Uint8Array = Buffer.alloc(0);
  let isDecided = false;
  const judge = (isLast: boolean): void => {
    const beyondAscii = new TextDecoder().decode(held, { stream: !isLast }).replace(/[\0-\x7f]+/g, "");
    isDecided = true;
    decide(
      2 * beyondAscii.replaceAll("\ufffd", "").length > beyondAscii.length || !beyondAscii.includes("\ufffd"),
    );
  };
  for await (const chunk of chunks) {
    if (isDecided || (held.length === 0 && isAscii(chunk))) yield chunk;
    else {
      held = Buffer.concat([held, chunk]);
      if (isAscii(held.subarray(0, -3))) continue;
      judge(false);
      yield held;
    }
  }
  if (isDecided || held.length === 0) return;
  judge(true);
  yield held;
}

/** Decoded text, without a byte-order mark. */
export async function* readText(source: Chunks, options: TextOptions): AsyncGenerator<string, void> {
  const [head, chunks] = await peekBytes(source, 4);
  const known = options.encoding ?? markedEncoding(head);
  let encoding: Encoding = encodingFor(known ?? "UTF-8", head);
  let text = "";
  let line = 1;
  const sink = {
    text: (more: string): void => {
      text += more;
    },
    undecodable: (): never => {
      const reason = `this line has bytes that are not ${encoding.label}; name the true encoding with ${options.flag}`;
      throw new XmlError("undecodable-byte", reason, { line: line + countLines(text) });
    },
  };
  let decode = createDecoder(encoding, sink);
  const decide = (isValid: boolean): void => {
    if (isValid) return;
    options.onGuess?.(
      `this is not UTF-8, so it is read as Windows-1252; if that is wrong, set ${options.flag}`,
    );
    encoding = encodingFor("windows-1252", head);
    decode = createDecoder(encoding, sink);
  };

  let isAtStart = true;
  for await (const chunk of known === undefined && options.onGuess ? withGuess(chunks, decide) : chunks) {
    decode(chunk, false);
    if (text === "") continue;
    line += countLines(text);
    yield isAtStart ? text.replace(/^\ufeff+/, "") : text;
    isAtStart = false;
    text = "";
  }
  decode(new Uint8Array(0), true);
  if (text !== "") yield text;
}

/** Lines without their ends, in groups. The first of a group has the number `first`. */
export async function* readLines(
  text: AsyncIterable<string>,
): AsyncGenerator<{ first: number; lines: string[] }, void> {
  let rest = "";
  let first = 1;
  let endedInReturn = false;
  for await (const chunk of text) {
    const lines = chunk.slice(endedInReturn && chunk.startsWith("\n") ? 1 : 0).split(/\r\n?|\n/);
    endedInReturn = chunk.endsWith("\r");
    lines[0] = rest + lines[0];
    rest = lines.pop() as string;
    needRoomToJoin(rest.length, "no line may be this long");
    yield { first, lines };
    first += lines.length;
  }
  if (rest !== "") yield { first, lines: [rest] };
}
