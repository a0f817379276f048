import {
  characterTable,
  type Encoding,
  findEncoding,
  MULTI_BYTE_FAULT,
  quote,
  UNDEFINED_BYTE,
  XmlError,
} from "@xmltwin/core";

/** The one or two bytes of each character from U+0080 on, by code point. */
export type Repertoire = ReadonlyMap<number, number>;

const repertoires = new Map<string, Repertoire>();

function decodablePairs(id: string): [string, number][] {
  const decoder = new TextDecoder(id);
  const pairs: [string, number][] = [];
  for (let lead = 0x81; lead < 0xff; lead++) {
    pairs.push([decoder.decode(Uint8Array.of(lead)), lead]);
    for (let trail = 0x40; trail < 0xff; trail++) {
      pairs.push([decoder.decode(Uint8Array.of(lead, trail)), (lead << 8) | trail]);
    }
  }
  return pairs.filter(([text]) => text.length === 1 && !MULTI_BYTE_FAULT.test(text));
}

/** What an encoding can hold beyond ASCII; `undefined` if it holds all of Unicode. */
export function repertoireOf(encoding: Encoding): Repertoire | undefined {
  if (encoding.family === "utf-8" || encoding.family === "utf-16") return undefined;
  let repertoire = repertoires.get(encoding.id);
  if (repertoire === undefined) {
    const pairs =
      encoding.family === "multi-byte"
        ? decodablePairs(encoding.id)
        : [...characterTable(encoding)].map((character, byte): [string, number] => [character, byte]);
    const usable = pairs.filter(([character]) => character >= "\x80" && character !== UNDEFINED_BYTE);
    // Reversed, so that the first spelling of a character wins.
    repertoire = new Map(usable.reverse().map(([character, bytes]) => [character.charCodeAt(0), bytes]));
    repertoires.set(encoding.id, repertoire);
  }
  return repertoire;
}

export const UTF_8: Encoding = { family: "utf-8", label: "utf-8", id: "utf-8" };

/** https://www.w3.org/TR/xml/#NT-EncName */
export function isEncodingName(label: unknown): label is string {
  return typeof label === "string" && /^[A-Za-z][A-Za-z0-9._-]*$/.test(label);
}

function refuse(label: string): never {
  const choices = "UTF-8, UTF-16, ASCII or a single-byte encoding";
  throw new XmlError(
    "unsupported-encoding",
    `${quote(label)} cannot be written; set \`encoding\` to ${choices}`,
  );
}

export function outputEncoding(label: string | undefined): Encoding {
  if (label === undefined) return UTF_8;
  return (isEncodingName(label) ? findEncoding(label) : undefined) ?? refuse(label);
}

/** Text as bytes. The writer has made sure that the encoding holds every character. */
export function encodeText(text: string, encoding: Encoding): Uint8Array {
  if (encoding.family === "utf-8") return new TextEncoder().encode(text);
  const bytes = new Uint8Array(2 * text.length);
  const view = new DataView(bytes.buffer);
  const repertoire = repertoireOf(encoding);
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const unit = repertoire === undefined || code < 0x80 ? code : (repertoire.get(code) as number);
    if (repertoire !== undefined && unit < 0x100) bytes[length++] = unit;
    else {
      view.setUint16(length, unit, repertoire === undefined && encoding.id !== "utf-16be");
      length += 2;
    }
  }
  return bytes.subarray(0, length);
}

/**
 * Encodes the chunks of one new document. The multi-byte encodings are refused: vendors' tables
 * for them disagree, so a strict receiver could read other characters than were meant.
 */
export function documentEncoder(label: string): (text: string) => Uint8Array {
  const encoding = outputEncoding(label);
  if (encoding.family === "multi-byte") refuse(label);
  let mark = encoding.id === "utf-16" ? "\ufeff" : "";
  return (text) => {
    const bytes = encodeText(mark + text, encoding);
    mark = "";
    return bytes;
  };
}
