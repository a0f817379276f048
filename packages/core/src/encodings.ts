// What each encoding label means. The tables come from the platform's TextDecoder, and the command adds more.

import { requireGlobal } from "./platform.ts";

export interface Encoding {
  readonly family: "utf-8" | "utf-16" | "utf-32" | "single-byte" | "multi-byte";
  /** The label as it was given, for messages and declarations. */
  readonly label: string;
  /** The same for every label of one encoding. Plain `utf-16` and `utf-32` leave the byte order open. */
  readonly id: string;
}

/** The part of `TextDecoder` that is used. Invalid bytes give U+FFFD. */
export interface Decoder {
  decode(bytes: Uint8Array, options?: { stream: boolean }): string;
}

/** Factories, by id, for decoders that the platform lacks or has only in part. The command adds them. */
export const addedDecoders = new Map<string, () => Decoder>();

export function decoderFor(id: string): Decoder {
  return addedDecoders.get(id)?.() ?? new (requireGlobal("TextDecoder"))(id);
}

/** Labels that `TextDecoder` does not know, or takes for a Windows code page where XML means them literally. */
const ALIASES: [RegExp, string][] = [
  [/^(utf-?8(-?sig|-?bom|mb4)?|cp65001)$/, "utf-8"],
  [/^(utf-?16|(iso-10646-)?ucs-?2|unicode)$/, "utf-16"],
  [/^(utf-?32|(iso-10646-)?ucs-?4)$/, "utf-32"],
  [/^utf-?(16|32)-?([lb]e)$/, "utf-$1$2"],
  [/^((us-?)?ascii|ansi-x3\.4-1968|iso646-us|646)$/, "ascii"],
  [/^(?:iso)?-?8859-?(\d+)(:\d+)?$/, "iso-8859-$1"],
  [/^((iso-?)?l(atin-?)?1|(cp|ibm)819|iso-ir-100|csisolatin1)$/, "iso-8859-1"],
  [/^l(?:atin-?)?([2-4])$/, "iso-8859-$1"],
  [/^l(atin-?)?5$/, "iso-8859-9"],
  [/^l(atin-?)?9$/, "iso-8859-15"],
  [/^(?:cp|ms|ansi|win(?:dows)?)?-?(125\d|874)$/, "windows-$1"],
  [/^(?:cp|ibm|oem|dos)?-?(437|850|852|866)$/, "ibm$1"],
  [/^((cp|ms|windows)-?932|s(hift)?-?jis|ms-kanji)$/, "shift_jis"],
  [/^((cp|ms|windows)-?936|euc-?cn|gb-2312(-80)?)$/, "gbk"],
  [/^((cp|ms|(x-)?windows)-?949|uhc|ks-c-5601-198[79])$/, "euc-kr"],
  [/^((cp|ms|windows)-?950|big-?5(-?hkscs)?)$/, "big5"],
  [/^(euc|koi8)(jp|kr|r|u)$/, "$1-$2"],
  [/^iso2022-?jp$/, "iso-2022-jp"],
  [/^mac-?roman$/, "macintosh"],
];

const OWN_TABLES = ["ascii", "iso-8859-1", "iso-8859-9", "iso-8859-11", "iso-8859-16"];
const MULTI_BYTE = ["shift_jis", "euc-jp", "iso-2022-jp", "gbk", "gb18030", "big5", "euc-kr"];

/** ISO-8859-16 from 0xA0 on. Node has no decoder for it. */
const LATIN_10 =
  "\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ";

/** Stands in a table for a byte that the encoding leaves undefined. */
export const UNDEFINED_BYTE = "\ufffd";

export function findEncoding(label: string): Encoding | undefined {
  let id = label.trim().toLowerCase().replace(/[_ ]/g, "-");
  const alias = ALIASES.find(([pattern]) => pattern.test(id));
  if (alias) id = id.replace(alias[0], alias[1]);
  if (!/^utf-(8|(16|32)([lb]e)?)$/.test(id) && !OWN_TABLES.includes(id) && !addedDecoders.has(id)) {
    try {
      if (typeof TextDecoder === "function") id = new TextDecoder(alias ? id : label).encoding;
      // Without `TextDecoder` only strings can be read, but their declaration may still name a common encoding.
      else if (!alias && !MULTI_BYTE.includes(id)) return undefined;
    } catch {
      return undefined;
    }
  }
  if (id.startsWith("utf-")) return { family: id.slice(0, 6) as Encoding["family"], label, id };
  return { family: MULTI_BYTE.includes(id) ? "multi-byte" : "single-byte", label, id };
}

const tables = new Map<string, string>();

/** The 256 characters of a single-byte encoding, by byte. */
export function characterTable({ id }: Encoding): string {
  let table = tables.get(id);
  if (table === undefined) {
    table = "";
    const isIso = id.startsWith("iso-8859-");
    const decoder = OWN_TABLES.includes(id) && !/-(9|11)$/.test(id) ? undefined : decoderFor(id);
    for (let byte = 0; byte < 256; byte++) {
      if (byte < 0x80 || (isIso && byte < 0xa0) || id === "iso-8859-1") table += String.fromCharCode(byte);
      else if (id === "iso-8859-16") table += LATIN_10[byte - 0xa0];
      // Without `stream`, Node 20 decodes windows-1252 as ISO-8859-1.
      else table += decoder?.decode(Uint8Array.of(byte), { stream: true }) ?? UNDEFINED_BYTE;
    }
    tables.set(id, table);
  }
  return table;
}

/**
 * Matches what a multi-byte decoder gives for invalid bytes. For Big5 that includes private-use characters,
 * which Node's decoder silently gives for the Hong Kong extension.
 */
export function multiByteFault(id: string): RegExp {
  return id === "big5" ? /[\x80-\x9f\ue000-\uf8ff\ufffd]/ : /[\x80-\x9f\uf8f5\uf8f8\ufffd]/;
}
