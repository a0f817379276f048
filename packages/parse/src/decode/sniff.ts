// Which encoding a document is in: https://www.w3.org/TR/xml/#sec-guessing

import { type Encoding, findEncoding, fromCodeUnits, quote, type Settings, XmlError } from "@xmltwin/core";
import { MAX_NOTICE_LENGTH, noticeLength } from "./notice.ts";

export interface Sniffed {
  readonly encoding: Encoding;
  /** The message to report if the first bytes contradict the declared encoding. */
  readonly slip?: string | undefined;
}

/** How many bytes are searched for the declaration. */
const HEAD_LENGTH = 4096;

const DECLARED = /^[^<]*<\?xml\s[^>]*?\bencoding\s*=\s*["']([A-Za-z][\w.:-]*)["']/;
const START = { line: 1, column: 1, excerpt: "", caret: 0 };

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

/** The encoding that a byte-order mark shows, or the zero bytes of UTF-16 and UTF-32. */
export function markedEncoding(head: Uint8Array): string | undefined {
  const [first, second, third, fourth] = head;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "UTF-8";
  if (head.length < 2) return undefined;
  if (head.length > 3 && ((first === 0 && second === 0) || (third === 0 && fourth === 0))) {
    return first ? "UTF-32LE" : fourth ? "UTF-32BE" : undefined;
  }
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "UTF-16LE";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "UTF-16BE";
  return undefined;
}

/** The encoding of a label. For plain UTF-16 and UTF-32, the first bytes give the byte order. */
export function encodingFor(label: string, head: Uint8Array): Encoding {
  const encoding = findEncoding(label);
  if (encoding === undefined) {
    const isDos = /^(cp|ibm)?[-_]?(437|850|852)$/i.test(label);
    const state = isDos ? "can be read only by the command" : "is not supported";
    const reason = `the encoding ${quote(label)} ${state}; convert the input, or name the true one in \`encoding\``;
    throw new XmlError("unsupported-encoding", reason, START);
  }
  if (!/^utf-(16|32)$/.test(encoding.id)) return encoding;
  return { ...encoding, id: encoding.id + (markedEncoding(head)?.endsWith("BE") ? "be" : "le") };
}

function noticeIn(bytes: Uint8Array, { recover }: Settings): number | undefined {
  return recover ? noticeLength(fromCodeUnits(bytes.subarray(0, MAX_NOTICE_LENGTH)), false) : 0;
}

/** Whether these first bytes are enough for `sniff`. */
export function canSniff(bytes: Uint8Array, settings: Settings): boolean {
  const start = markedEncoding(bytes) ? 0 : noticeIn(bytes, settings);
  if (start === undefined) return false;
  return bytes.length >= start + HEAD_LENGTH || (bytes.length >= 6 && bytes.includes(0x3e, start));
}

/** Chooses the encoding: by the option, else the byte-order mark, else the declaration, else UTF-8. */
export function sniff(bytes: Uint8Array, settings: Settings): Sniffed {
  const compression = compressionOf(bytes);
  if (compression)
    throw new XmlError("not-xml", `the input is ${compression}-compressed, not XML; unpack it first`, START);
  // "<?xm" in EBCDIC.
  if (fromCodeUnits(bytes.subarray(0, 4)) === "\x4c\x6f\xa7\x94") {
    const reason =
      "the input is in EBCDIC, which is not supported; convert it, as with iconv -f IBM037 -t UTF-8";
    throw new XmlError("unsupported-encoding", reason, START);
  }
  if (settings.encoding !== undefined) return { encoding: encodingFor(settings.encoding, bytes) };

  const marked = markedEncoding(bytes);
  const head = bytes.subarray(noticeIn(bytes, settings)).subarray(0, HEAD_LENGTH);
  const start = fromCodeUnits(head.subarray(0, head.indexOf(0x3e) + 1 || HEAD_LENGTH));
  const label = DECLARED.exec(start.replaceAll("\0", ""))?.[1];
  if (label === undefined) return { encoding: encodingFor(marked ?? "UTF-8", bytes) };
  const declared = findEncoding(label);
  // Without a mark, the declaration was readable as single bytes, so it is wrong if it names UTF-16 or UTF-32.
  const isWide = declared?.family === "utf-16" || declared?.family === "utf-32";
  const encoding = encodingFor(marked ?? (isWide ? "UTF-8" : label), bytes);
  const agrees = declared?.id === encoding.id || declared?.id === encoding.family;
  const slip = `the document declares ${quote(label)}, but its first bytes show that it is in ${encoding.label}`;
  return { encoding, slip: agrees ? undefined : slip };
}
