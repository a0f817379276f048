// Which characters an encoding can hold. Vendors' tables for the multi-byte encodings disagree, so only the
// part that their national standards share is written. All else becomes a reference, which every receiver reads alike.

import { characterTable, decoderFor, type Encoding, UNDEFINED_BYTE } from "@xmltwin/core";

/** The one or two bytes of each character from U+0080 on, by code point. */
export type Repertoire = ReadonlyMap<number, number>;

/** Pairs of a first and a last code. */
type Ranges = readonly number[];

const GB_2312: Ranges = [
  0xa1a1, 0xa1a3, 0xa1a5, 0xa1a9, 0xa1ab, 0xa1fe, 0xa3a1, 0xa3fe, 0xa4a1, 0xa4f3, 0xa5a1, 0xa5f6, 0xa6a1,
  0xa6d8, 0xa7a1, 0xa7f1, 0xb0a1, 0xf7fe,
];
const GBK: Ranges = [...GB_2312, 0x8140, 0xa0fe, 0xaa40, 0xfe4f];

const SHARED: Readonly<Record<string, Ranges>> = {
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

/** Like `id`, but GB 2312 is told apart: it is read as GBK, yet a strict receiver takes only its own part. */
export function writtenId({ id, label }: Encoding): string {
  return id === "gbk" && !/gbk|936/i.test(label) ? "gb2312" : id;
}

function sharedCharacters(encoding: Encoding): [string, number][] {
  const id = writtenId(encoding);
  const decoder = decoderFor(encoding.id);
  const leastTrail = /euc|2312/.test(id) ? 0xa1 : 0x40;
  const ranges = SHARED[id] ?? [];
  const pairs: [string, number][] = [];
  for (let at = 0; at < ranges.length; at += 2) {
    for (let code = ranges[at] as number; code <= (ranges[at + 1] as number); code++) {
      if ((code & 0xff) < leastTrail) continue;
      const text = decoder.decode(code < 0x100 ? Uint8Array.of(code) : Uint8Array.of(code >> 8, code));
      if (/^[\xa0-\ud7ff\uf900-\uffef]$/.test(text)) pairs.push([text, code]);
    }
  }
  return pairs;
}

const repertoires = new Map<string, Repertoire>();

/** What an encoding can hold beyond ASCII; `undefined` if it holds all of Unicode. */
export function repertoireOf(encoding: Encoding): Repertoire | undefined {
  if (encoding.family.startsWith("utf")) return undefined;
  // Without the platform's tables, references still say it all.
  if (typeof TextDecoder !== "function" && encoding.id !== "iso-8859-1") return new Map();
  let repertoire = repertoires.get(writtenId(encoding));
  if (repertoire === undefined) {
    const pairs =
      encoding.family === "multi-byte"
        ? sharedCharacters(encoding)
        : [...characterTable(encoding)].map((character, byte): [string, number] => [character, byte]);
    const usable = pairs.filter(([character]) => character >= "\x80" && character !== UNDEFINED_BYTE);
    // Reversed, so that the first spelling of a character wins.
    repertoire = new Map(usable.reverse().map(([character, bytes]) => [character.charCodeAt(0), bytes]));
    repertoires.set(writtenId(encoding), repertoire);
  }
  return repertoire;
}
