import {
  addedDecoders,
  characterTable,
  concatBytes,
  decoderFor,
  type Encoding,
  fromCodeUnits,
  multiByteFault,
  requireGlobal,
  UNDEFINED_BYTE,
} from "@xmltwin/core";

/** Takes decoded text in order. A byte-order mark is passed on as U+FEFF. */
export interface TextSink {
  text(text: string): void;
  /** Called in place of bytes that are invalid in the encoding; `byte` is the first, if it is known. */
  undecodable(byte: number | undefined): void;
}

/** Decodes the next chunk. A character may be cut anywhere between two chunks. */
export type Decode = (bytes: Uint8Array, isLast: boolean) => void;

export function createDecoder(encoding: Encoding, sink: TextSink): Decode {
  const { family, id } = encoding;
  if (family === "utf-8") return utf8Decoder(sink);
  if (family === "utf-16") return utf16Decoder(id === "utf-16le", sink);
  if (family === "utf-32") return utf32Decoder(id === "utf-32le", sink);
  if (family === "single-byte") return singleByteDecoder(characterTable(encoding), sink);
  return multiByteDecoder(id, sink);
}

export function describeUndecodable(byte: number | undefined, encoding: Encoding): string {
  const what = byte === undefined ? "a byte" : `the byte 0x${byte.toString(16).toUpperCase()}`;
  const example = encoding.family === "utf-8" ? ", such as windows-1252" : "";
  const isPartial = /^(big5|euc-kr)$/.test(encoding.id) && !addedDecoders.has(encoding.id);
  const more = isPartial ? "; only the command reads all of code page 949 and Big5-HKSCS" : "";
  return `${what} is not valid ${encoding.label}; name the input's true encoding in \`encoding\`${example}${more}`;
}

type DecodeWhole = (bytes: Uint8Array) => void;

/** Holds back the bytes after the last whole character, and gives `decode` the rest. */
function byWholeCharacters(wholeLength: (bytes: Uint8Array) => number, decode: DecodeWhole): Decode {
  let pending: Uint8Array | undefined;
  return (chunk, isLast) => {
    const bytes = pending ? concatBytes([pending, chunk]) : chunk;
    const length = isLast ? bytes.length : wholeLength(bytes);
    pending = length < bytes.length ? Uint8Array.from(bytes.subarray(length)) : undefined;
    if (length > 0) decode(bytes.subarray(0, length));
  };
}

const multipleOf = (unitSize: number) => (bytes: Uint8Array) => bytes.length - (bytes.length % unitSize);

function sequenceLength(lead: number): number {
  return lead < 0xc2 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 1;
}

/** The length of the valid sequence at `start`, or minus the length of the invalid one. */
function measureSequence(bytes: Uint8Array, start: number): number {
  const lead = bytes[start] as number;
  if (lead < 0x80) return 1;
  const length = sequenceLength(lead);
  for (let index = 1; index < length; index++) {
    const byte = bytes[start + index] ?? 0;
    // The second byte's range rules out overlong forms, surrogates and values past U+10FFFF.
    const min = index === 1 && lead === 0xe0 ? 0xa0 : index === 1 && lead === 0xf0 ? 0x90 : 0x80;
    const max = index === 1 && lead === 0xed ? 0x9f : index === 1 && lead === 0xf4 ? 0x8f : 0xbf;
    if (byte < min || byte > max) return -index;
  }
  return length === 1 ? -1 : length;
}

/** The length of the bytes without an incomplete sequence at their end. */
export function wholeUtf8Length(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back] as number;
    if ((byte & 0xc0) !== 0x80) return bytes.length - (sequenceLength(byte) > back ? back : 0);
  }
  return bytes.length;
}

let strictUtf8: TextDecoder | undefined;

/** Chunks are cut at whole characters here, because `stream: true` takes a much slower path in Node. */
function utf8Decoder(sink: TextSink): Decode {
  strictUtf8 ??= new (requireGlobal("TextDecoder"))("utf-8", { fatal: true, ignoreBOM: true });
  const decoder = strictUtf8;

  const decodeAroundInvalid = (bytes: Uint8Array): void => {
    let start = 0;
    for (let index = 0; index < bytes.length; ) {
      const length = measureSequence(bytes, index);
      if (length < 0) {
        sink.text(decoder.decode(bytes.subarray(start, index)));
        sink.undecodable(bytes[index]);
        start = index - length;
      }
      index += Math.abs(length);
    }
    sink.text(decoder.decode(bytes.subarray(start)));
  };
  return byWholeCharacters(wholeUtf8Length, (bytes) => {
    let text: string;
    try {
      text = decoder.decode(bytes);
    } catch (error) {
      if ((error as Error).name !== "TypeError") throw error;
      return decodeAroundInvalid(bytes);
    }
    sink.text(text);
  });
}

/** Lone surrogates are passed on, since the reader refuses them as illegal characters. */
function utf16Decoder(isLittleEndian: boolean, sink: TextSink): Decode {
  return byWholeCharacters(multipleOf(2), (bytes) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const units = new Uint16Array(bytes.length >> 1);
    for (let index = 0; index < units.length; index++)
      units[index] = view.getUint16(2 * index, isLittleEndian);
    sink.text(fromCodeUnits(units));
    if (bytes.length % 2 === 1) sink.undecodable(bytes.at(-1));
  });
}

function utf32Decoder(isLittleEndian: boolean, sink: TextSink): Decode {
  return byWholeCharacters(multipleOf(4), (bytes) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let text = "";
    for (let at = 0; at < bytes.length; at += 4) {
      const code = at + 4 > bytes.length ? Infinity : view.getUint32(at, isLittleEndian);
      const isValid = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
      if (isValid) text += String.fromCodePoint(code);
      if (isValid && text.length < 4096) continue;
      sink.text(text);
      text = "";
      if (!isValid) sink.undecodable(bytes[at]);
    }
    sink.text(text);
  });
}

function singleByteDecoder(table: string, sink: TextSink): Decode {
  return (bytes) => {
    const units = new Uint16Array(bytes.length);
    for (let index = 0; index < bytes.length; index++)
      units[index] = table.charCodeAt(bytes[index] as number);
    const text = fromCodeUnits(units);
    let start = 0;
    for (let at = text.indexOf(UNDEFINED_BYTE); at >= 0; at = text.indexOf(UNDEFINED_BYTE, start)) {
      sink.text(text.slice(start, at));
      sink.undecodable(bytes[at]);
      start = at + 1;
    }
    sink.text(text.slice(start));
  };
}

function multiByteDecoder(id: string, sink: TextSink): Decode {
  const decoder = decoderFor(id);
  // GB18030 can hold any character, U+FFFD too, so only a second, strict decoder can tell invalid bytes.
  let strict = id === "gb18030" ? new (requireGlobal("TextDecoder"))(id, { fatal: true }) : undefined;
  return (bytes, isLast) => {
    const text = decoder.decode(bytes, { stream: !isLast });
    try {
      strict?.decode(bytes, { stream: !isLast });
    } catch {
      strict = undefined;
    }
    for (const [index, part] of (strict ? [text] : text.split(multiByteFault(id))).entries()) {
      if (index > 0) sink.undecodable(undefined);
      sink.text(part);
    }
  };
}
