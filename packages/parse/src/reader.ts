import {
  concatBytes,
  describeIllegal,
  describeValue,
  type Extent,
  findIllegal,
  type Input,
  isBytes,
  isHighSurrogate,
  PIECE_LENGTH,
  referencedCode,
  type Settings,
  toUint8Array,
  withinEngineLimits,
  XmlError,
} from "@xmltwin/core";
import { fastPaths } from "@xmltwin/scan";
import type { Cursor } from "./cursor.ts";
import { createDecoder, type Decode, describeUndecodable } from "./decode/decode.ts";
import { noticeLength } from "./decode/notice.ts";
import { canSniff, sniff } from "./decode/sniff.ts";
import type { Handler } from "./events.ts";
import { Lookahead } from "./tokenize/lookahead.ts";
import { Replay } from "./tokenize/replay.ts";
import { Tokenizer } from "./tokenize/tokenizer.ts";
import { WellFormedness } from "./tokenize/well-formedness.ts";

/** Bytes are decoded this many at a time. */
const DECODED_LENGTH = 1 << 20;

/** The scanner does not measure tokens, but takes none that is as long as this. */
const MAX_SCANNED_LENGTH = 1 << 21;

const NO_BYTES = new Uint8Array(0);

/** A character reference at the end of a chunk, and the start of another. */
const OPEN_PAIR = /(?:&(#\w{5});)?((?:&(?:#\w{0,5})?)?)$/;

/** The last index up to `end` that does not lie inside CRLF, "]]>", a surrogate pair or, for `recover`, its two references. */
function safeEnd(text: string, end: number, recovers: boolean): number {
  const last = text.charCodeAt(end - 1);
  if (last === 0x0d || isHighSurrogate(last)) return end - 1;
  if (last === 0x5d) return text[end - 2] === "]" ? end - 2 : end - 1;
  if (!recovers) return end;
  const [both = "", first = "", second = ""] = OPEN_PAIR.exec(text.slice(Math.max(end - 16, 0), end)) ?? [];
  return end - (isHighSurrogate(referencedCode(first)) ? both : second).length;
}

/** Takes a document in chunks of text or bytes, cut anywhere, and sends its events to a handler. */
export class Reader {
  readonly wellFormedness: WellFormedness;
  /** `undefined` where the scanner is not used. */
  private readonly replay: Replay | undefined;
  private readonly tagEnds = new Lookahead(">");
  isUtf8 = false;
  private readonly tokenizer: Tokenizer;
  /** The first bytes, until there are enough of them to tell the encoding. */
  private head: Uint8Array = NO_BYTES;
  private decode: Decode | undefined = undefined;
  /** The last characters so far, if the next ones can change their meaning. */
  private carried = "";
  private isAtStart = true;
  private mayHaveNotice: boolean;

  constructor(
    private readonly settings: Settings,
    private readonly cursor: Cursor,
    handler: Handler,
  ) {
    this.mayHaveNotice = settings.recover;
    this.wellFormedness = new WellFormedness(settings, cursor, handler);
    this.tokenizer = new Tokenizer(this.wellFormedness);
    const canScan = fastPaths.isOn && this.wellFormedness.maxTokenLength >= MAX_SCANNED_LENGTH;
    this.replay = canScan ? new Replay(this.wellFormedness) : undefined;
  }

  /** Why the command's kernel cannot take the bytes that come next; `undefined` inside an element, with nothing held back. */
  get obstacleToKernel(): string | undefined {
    const { wellFormedness } = this;
    if (this.replay === undefined) return "a limit is set too low";
    if (wellFormedness.depth === 0 || wellFormedness.isAbandoned) return "it stands outside the root element";
    if (!this.isUtf8) return "the encoding is not UTF-8";
    return this.carried === "" && this.tokenizer.isBetweenTokens
      ? undefined
      : "a token has begun on the complete path";
  }

  /** Goes on after whole elements that the command's kernel has taken. */
  pass(extent: Extent): void {
    this.cursor.pass(extent, this.marks);
    this.wellFormedness.pass(this.cursor.length);
  }

  private readonly marks = (): number[] => [...this.wellFormedness.marks, ...this.tokenizer.marks];

  /** Reads a whole document. */
  read(input: Input | ArrayBuffer): void {
    withinEngineLimits(() => {
      this.write(toUint8Array(input), true);
      this.end();
    });
  }

  write(chunk: Input, isLast = false): void {
    this.settings.signal?.throwIfAborted();
    if (typeof chunk === "string") {
      if (this.head.length > 0) this.writeBytes(NO_BYTES, true);
      this.writeText(chunk, isLast);
    } else if (isBytes(chunk)) {
      for (let start = 0; start < chunk.length; start += DECODED_LENGTH) {
        this.writeBytes(chunk.subarray(start, start + DECODED_LENGTH), false);
      }
    } else {
      const reason = `the input must be a string or a Uint8Array, not ${describeValue(chunk)}`;
      throw new XmlError("bad-input", reason);
    }
  }

  end(): void {
    if (this.decode || this.head.length > 0) this.writeBytes(NO_BYTES, true);
    this.writeText("", true);
    this.wellFormedness.end(this.tokenizer.finish());
  }

  /** What `&reference;` stands for in this document's text; `null` if that holds markup. */
  resolve(reference: string): string | null {
    return this.wellFormedness.resolve(reference, false, this.cursor.length);
  }

  /** The type that the DTD gives an attribute, such as ID. */
  typeOf(element: string, attribute: string): string {
    return this.wellFormedness.dtd().rules?.get(element)?.declared.get(attribute) ?? "CDATA";
  }

  replacementOf(entity: string): string {
    return this.wellFormedness.dtd().entities.replacementOf(entity);
  }

  private writeBytes(chunk: Uint8Array, isLast: boolean): void {
    let bytes = chunk;
    if (this.decode === undefined) {
      if (this.head.length > 0) bytes = concatBytes([this.head, chunk]);
      const isEnough = isLast || canSniff(bytes, this.settings);
      this.head = isEnough ? NO_BYTES : Uint8Array.from(bytes);
      if (!isEnough) return;
      this.decode = this.chooseDecoder(bytes);
    }
    this.decode(bytes, isLast);
  }

  private chooseDecoder(head: Uint8Array): Decode {
    const { cursor } = this;
    const { encoding, slip } = sniff(head, this.settings);
    this.isUtf8 = encoding.family === "utf-8";
    if (slip !== undefined) cursor.tolerate("encoding-mismatch", slip, 0);
    return createDecoder(encoding, {
      text: (text) => this.writeText(text, false),
      undecodable: (byte) => {
        if (this.wellFormedness.isAbandoned) return;
        this.writeText("", true);
        cursor.mend("undecodable-byte", describeUndecodable(byte, encoding), "read as U+FFFD", cursor.length);
        this.writeText("\ufffd", false);
      },
    });
  }

  private writeText(chunk: string, isLast: boolean): void {
    let text = this.carried + chunk;
    if (this.isAtStart && text !== "") {
      this.isAtStart = false;
      if (text.charCodeAt(0) === 0xfeff) text = text.slice(1);
    }
    if (this.mayHaveNotice) {
      const notice = noticeLength(text, isLast);
      this.carried = text;
      if (notice === undefined) return;
      this.mayHaveNotice = false;
      this.cursor.advance(text.slice(0, notice), () => []);
      this.wellFormedness.outsideRoot(text.slice(0, notice), 0);
      text = text.slice(notice);
    }
    const length = isLast ? text.length : safeEnd(text, text.length, this.settings.recover);
    this.carried = text.slice(length);
    if (length > 0) this.tokenize(text.slice(0, length));
  }

  /** The scanner reads for as long as it can. The tokenizer then gets the text up to the next ">", and the scanner tries again. */
  private tokenize(text: string): void {
    const { cursor, wellFormedness, tokenizer, replay, tagEnds } = this;
    const offset = cursor.length;
    cursor.advance(text, this.marks);
    tagEnds.reset();
    replay?.scanner.reset();
    for (let start = 0; start < text.length && !wellFormedness.isAbandoned; ) {
      if (replay !== undefined && tokenizer.isBetweenTokens) start = replay.read(text, start, offset);
      const wanted =
        replay === undefined ? text.length : Math.min(tagEnds.next(text, start) + 1, text.length);
      const end =
        wanted - start > PIECE_LENGTH ? safeEnd(text, start + PIECE_LENGTH, wellFormedness.recovers) : wanted;
      if (start >> 16 !== end >> 16) this.settings.signal?.throwIfAborted();
      this.readPiece(text.slice(start, end), offset + start);
      start = end;
    }
  }

  private readPiece(piece: string, offset: number): void {
    for (let start = 0; start < piece.length; ) {
      const illegal = findIllegal(piece, start);
      const end = illegal < 0 ? piece.length : illegal;
      if (end > start) this.tokenizer.read(piece.slice(start, end), offset + start);
      if (illegal < 0 || this.wellFormedness.isAbandoned) return;
      const reason = `${describeIllegal(piece.charCodeAt(illegal))}; remove it, or set \`recover\``;
      this.cursor.mend("illegal-character", reason, "left out", offset + illegal);
      start = illegal + 1;
    }
  }
}
