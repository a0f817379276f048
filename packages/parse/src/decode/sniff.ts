// Which encoding a document is in: https://www.w3.org/TR/xml/#sec-guessing

import { type Encoding, findEncoding, fromCodeUnits, quote, XmlError } from "@xmltwin/core";

export interface Sniffed {
  readonly encoding: Encoding;
  /** Set if the first bytes disprove the declared encoding. */
  readonly slip: string | undefined;
}

/** The declaration is looked for in this many bytes. */
export const HEAD_LENGTH = 4096;

const DECLARED = /^[^<]*<\?xml\s[^>]*?\bencoding\s*=\s*["']([A-Za-z][\w.:-]*)["']/;
const AT_START = { line: 1, column: 1, excerpt: "", caret: 0 };

const ARCHIVES: [magic: string, format: string][] = [
  ["\x1f\x8b", "gzip"],
  ["\xfd7zXZ", "xz"],
  ["PK\x03\x04", "zip"],
  ["\x28\xb5\x2f\xfd", "zstd"],
];

/** The kind of archive that these first bytes begin, if any. */
export function compressionOf(head: Uint8Array): string | undefined {
  const start = fromCodeUnits(head.subarray(0, 6));
  return /^BZh[1-9]/.test(start) ? "bzip2" : ARCHIVES.find(([magic]) => start.startsWith(magic))?.[1];
}

/** What a byte-order mark or the zero bytes of UTF-16 say. */
export function markedEncoding(head: Uint8Array): string | undefined {
  const [first, second, third, fourth] = head;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "UTF-8";
  if (head.length < 2) return undefined;
  if (head.length > 3 && ((first === 0 && second === 0) || (third === 0 && fourth === 0))) {
    return first || fourth ? "UTF-32" : undefined;
  }
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "UTF-16LE";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "UTF-16BE";
  return undefined;
}

/** The encoding of a label. For plain UTF-16, the first bytes give the byte order. */
export function encodingFor(label: string, head: Uint8Array): Encoding {
  const encoding = findEncoding(label);
  if (encoding === undefined) {
    const reason = `the encoding ${quote(label)} is not supported; convert the input, or name the true one in \`encoding\``;
    throw new XmlError("unsupported-encoding", reason, AT_START);
  }
  if (encoding.id !== "utf-16") return encoding;
  return { ...encoding, id: markedEncoding(head) === "UTF-16BE" ? "utf-16be" : "utf-16le" };
}

/** The option, else the byte-order mark, else the declaration, else UTF-8. */
export function sniff(bytes: Uint8Array, option: string | undefined): Sniffed {
  const compression = compressionOf(bytes);
  if (compression) {
    throw new XmlError(
      "not-xml",
      `the input is ${compression}-compressed, not XML; unpack it first`,
      AT_START,
    );
  }
  if (option !== undefined) return { encoding: encodingFor(option, bytes), slip: undefined };

  const marked = markedEncoding(bytes);
  const head = bytes.subarray(0, HEAD_LENGTH);
  const start = fromCodeUnits(head.subarray(0, head.indexOf(0x3e) + 1 || head.length));
  const label = DECLARED.exec(start.replaceAll("\0", ""))?.[1];
  const declared = label === undefined ? undefined : findEncoding(label);
  // A declaration that was read as single bytes cannot be right about being in UTF-16.
  const encoding = encodingFor(
    marked ?? (declared?.family === "utf-16" ? "UTF-8" : (label ?? "UTF-8")),
    bytes,
  );
  const agrees = declared?.id === encoding.id || (declared?.id === "utf-16" && encoding.family === "utf-16");
  const slip = `the document declares ${quote(label ?? "")}, but its first bytes show that it is in ${encoding.label}`;
  return { encoding, slip: label === undefined || agrees ? undefined : slip };
}
