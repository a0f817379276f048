import {
  type Encoding,
  type Input,
  isBytes,
  type Settings,
  toUint8Array,
  withinEngineLimits,
} from "@xmltwin/core";
import { Cursor } from "./cursor.ts";
import { createDecoder } from "./decode/decode.ts";
import { sniff } from "./decode/sniff.ts";
import { parseWith } from "./parse.ts";

export interface WholeText {
  /** With its byte-order mark, if it has one. */
  readonly text: string;
  /** `undefined` if the input was a string. */
  readonly encoding: Encoding | undefined;
  /** False if `recover` replaced bytes that could not be decoded. */
  readonly isFaithful: boolean;
}

/** The text that the reader would get from this input. */
export function decodeWhole(given: Input | ArrayBuffer, settings: Settings): WholeText {
  const input = toUint8Array(given);
  if (typeof input === "string") return { text: input, encoding: undefined, isFaithful: true };
  // For bad input, here and below, a parse throws the error, because only the reader knows its position.
  if (!isBytes(input)) parseWith(input, settings);
  const { encoding, slip } = sniff(input, settings);
  if (slip !== undefined) new Cursor(settings).tolerate("encoding-mismatch", slip, 0);
  const parts: string[] = [];
  let isFaithful = true;
  const undecodable = (): void => {
    if (!settings.recover) parseWith(input, settings);
    isFaithful = false;
    parts.push("\ufffd");
  };
  const decode = createDecoder(encoding, { text: (text) => parts.push(text), undecodable });
  return withinEngineLimits(() => {
    decode(input, true);
    return { text: parts.join(""), encoding, isFaithful };
  });
}
