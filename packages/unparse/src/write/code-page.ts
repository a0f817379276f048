// Which characters an encoding can hold. Vendors' tables for the multi-byte encodings disagree, so only the
// characters of the national standards are encoded. All others become references, which every parser reads alike.

import { characterTable, decoderFor, type Encoding, UNDEFINED_BYTE } from "@xmltwin/core";

/** Maps each code point from U+0080 on to its one or two bytes. */
export type CodePage = ReadonlyMap<number, number>;

/** Inclusive ranges of byte sequences, as first, last, first, last and so on. */
type Ranges = readonly number[];

const GB_2312: Ranges = [
  0xa1a1, 0xa1a3, 0xa1a5, 0xa1a9, 0xa1ab, 0xa1fe, 0xa3a1, 0xa3fe, 0xa4a1, 0xa4f3, 0xa5a1, 0xa5f6, 0xa6a1,
  0xa6d8, 0xa7a1, 0xa7f1, 0xb0a1, 0xf7fe,
];
const GBK: Ranges = [...GB_2312, 0x8140, 0xa0fe, 0xaa40, 0xfe4f];

const STANDARD_RANGES: Readonly<Record<string, Ranges>> = {
  shift_jis: [
    0xa1, 0xdf, 0x8140, 0x815b, 0x815d, 0x815e, 0x8162, 0x817b, 0x817d, 0x8190, 0x8193, 0x81c9, 0x81cb,
    0x84be, 0x889f, 0xeaa4,
  ],
  "euc-jp": [
    0x8ea1, 0x8edf, 0xa1a1, 0xa1bc, 0xa1be, 0xa1bf, 0xa1c3, 0xa1dc, 0xa1de, 0xa1f0, 0xa1f3, 0xa2cb, 0xa2cd,
    0xa8c0, 0xb0a1, 0xf4a6,
  ],
  gb2312: GB_2312,
  gbk: GBK,
  gb18030: GBK,
  big5: [0xa140, 0xa144, 0xa146, 0xa14d, 0xa15d, 0xa1ac, 0xa344, 0xa3ba, 0xa440, 0xc67e, 0xc940, 0xf9d5],
  "euc-kr": [0xa1a1, 0xa2e5, 0xa3a1, 0xa4d3, 0xa4d5, 0xfdfe],
};

/** The encoding's id for output. GB 2312 is decoded as GBK, but a strict parser accepts only its own subset. */
export function outputId({ id, label }: Encoding): string {
  return id === "gbk" && !/gbk|936/i.test(label) ? "gb2312" : id;
}

function standardCharacters(encoding: Encoding): [string, number][] {
  const id = outputId(encoding);
  const decoder = decoderFor(encoding.id);
  const minTrailByte = /euc|2312/.test(id) ? 0xa1 : 0x40;
  const ranges = STANDARD_RANGES[id] ?? [];
  const pairs: [string, number][] = [];
  for (let at = 0; at < ranges.length; at += 2) {
    for (let code = ranges[at] as number; code <= (ranges[at + 1] as number); code++) {
      if ((code & 0xff) < minTrailByte) continue;
      const text = decoder.decode(code < 0x100 ? Uint8Array.of(code) : Uint8Array.of(code >> 8, code));
      if (/^[\xa0-\ud7ff\uf900-\uffef]$/.test(text)) pairs.push([text, code]);
    }
  }
  return pairs;
}

const codePages = new Map<string, CodePage>();

/** What an encoding can hold beyond ASCII; `undefined` if it holds all of Unicode. */
export function codePageOf(encoding: Encoding): CodePage | undefined {
  if (encoding.family.startsWith("utf")) return undefined;
  // Without the platform's tables, everything beyond ASCII is written as a reference.
  if (typeof TextDecoder !== "function" && encoding.id !== "iso-8859-1") return new Map();
  let codePage = codePages.get(outputId(encoding));
  if (codePage === undefined) {
    const pairs =
      encoding.family === "multi-byte"
        ? standardCharacters(encoding)
        : [...characterTable(encoding)].map((character, byte): [string, number] => [character, byte]);
    const usable = pairs.filter(([character]) => character >= "\x80" && character !== UNDEFINED_BYTE);
    // Reversed, so that a character with several byte sequences gets the first.
    codePage = new Map(usable.reverse().map(([character, bytes]) => [character.charCodeAt(0), bytes]));
    codePages.set(outputId(encoding), codePage);
  }
  return codePage;
}
