// What each encoding label means. The tables come from the platform's TextDecoder.

export interface Encoding {
  readonly family: "utf-8" | "utf-16" | "single-byte" | "multi-byte";
  /** The label as it was given, for messages and declarations. */
  readonly label: string;
  /** The same for every label of one encoding. Plain `utf-16` leaves the byte order open. */
  readonly id: string;
}

/** Labels that the web either lacks or reads as some Windows code page; XML means them literally. */
const ALIASES: [RegExp, string][] = [
  [/^utf[-_]?8(-sig|-bom)?$/, "utf-8"],
  [/^(utf[-_]?16|(iso-10646-)?ucs-?2|unicode)$/, "utf-16"],
  [/^utf[-_]?16[-_]?([lb]e)$/, "utf-16$1"],
  [/^((us-?)?ascii|ansi_x3\.4-1968|iso646-us)$/, "ascii"],
  [/^iso[-_]?8859[-_]?(\d+)(:\d+)?$/, "iso-8859-$1"],
  [/^(l(atin[-_]?)?1|(cp|ibm)819|iso-ir-100|csisolatin1)$/, "iso-8859-1"],
  [/^l(atin[-_]?)?5$/, "iso-8859-9"],
  [/^l(atin[-_]?)?9$/, "iso-8859-15"],
  [/^(?:cp|win(?:dows)?)[-_]?(125\d|874)$/, "windows-$1"],
  [/^(cp|ms|windows)-?932$/, "shift_jis"],
  [/^(cp|ms|windows)-?936$/, "gbk"],
  [/^(cp|ms|windows)-?949$/, "euc-kr"],
  [/^(cp|ms|windows)-?950$/, "big5"],
];

const OWN_TABLES = ["ascii", "iso-8859-1", "iso-8859-9", "iso-8859-11", "iso-8859-16"];
const MULTI_BYTE = ["shift_jis", "euc-jp", "iso-2022-jp", "gbk", "gb18030", "big5", "euc-kr"];

/** ISO-8859-16 from 0xA0 on. Node has no decoder for it. */
const LATIN_10 =
  "\xa0ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ";

/** Stands in a table for a byte that the encoding leaves undefined. */
export const UNDEFINED_BYTE = "\ufffd";

export function findEncoding(label: string): Encoding | undefined {
  let id = label.trim().toLowerCase();
  const alias = ALIASES.find(([pattern]) => pattern.test(id));
  if (alias) id = id.replace(alias[0], alias[1]);
  if (id !== "utf-8" && id !== "utf-16" && !OWN_TABLES.includes(id)) {
    try {
      id = new TextDecoder(id).encoding;
    } catch {
      return undefined;
    }
  }
  if (id === "utf-8") return { family: id, label, id };
  if (id.startsWith("utf-16")) return { family: "utf-16", label, id };
  return { family: MULTI_BYTE.includes(id) ? "multi-byte" : "single-byte", label, id };
}

const tables = new Map<string, string>();

/** The 256 characters of a single-byte encoding, by byte. */
export function characterTable({ id }: Encoding): string {
  let table = tables.get(id);
  if (table === undefined) {
    table = "";
    const isIso = id.startsWith("iso-8859-");
    const decoder = OWN_TABLES.includes(id) && !/-(9|11)$/.test(id) ? undefined : new TextDecoder(id);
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

/** What ICU's multi-byte decoders give for bytes that mean nothing. */
export const MULTI_BYTE_FAULT = /[\x80-\x9f\uf8f5\uf8f8\ufffd]/;
