import {
  concatBytes,
  decoderFor,
  type Encoding,
  type Input,
  type Settings,
  type Span,
  toUint8Array,
  XmlError,
} from "@xmltwin/core";
import { decodeWhole } from "@xmltwin/parse";
import { encodeText } from "@xmltwin/unparse";

/** Replaces the text from `start` up to `end`. */
export interface Splice extends Span {
  readonly text: string;
}

/** A whole document as one string, which can be turned back into the form that it was given in. */
export class SourceText {
  /** Without the byte-order mark, so that its indexes are the reader's offsets. */
  readonly text: string;
  /** `undefined` if the document was given as a string. */
  readonly encoding: Encoding | undefined;
  /** False if `recover` replaced bytes that could not be decoded. */
  private readonly isFaithful: boolean;
  private readonly input: Input;
  private readonly mark: string;

  constructor(input: Input | ArrayBuffer, settings: Settings) {
    const { text: whole, encoding, isFaithful } = decodeWhole(input, settings);
    this.encoding = encoding;
    this.input = toUint8Array(input);
    this.isFaithful = isFaithful;
    this.mark = whole.startsWith("\ufeff") ? "\ufeff" : "";
    this.text = whole.slice(this.mark.length);
  }

  /** The document with the splices, as a string or bytes like the original. */
  apply(splices: Splice[]): Input {
    const { text, encoding, input } = this;
    if (splices.length === 0) return input;
    const reason = "the document has bytes that cannot be decoded, and they could not be kept";
    if (!this.isFaithful) throw new XmlError("cannot-patch", reason, { path: "/" });
    if (encoding?.family === "multi-byte")
      return withTypeOf(spliceBytes(input as Uint8Array, inOrder(splices), encoding), input);
    const result = this.mark + spliced(text, splices);
    return encoding === undefined ? result : withTypeOf(encodeText(result, encoding), input);
  }
}

/** Insertions at one place keep their order, and come before a replacement that starts there. */
function inOrder(splices: Splice[]): Splice[] {
  return splices.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** A span of the text, with the splices that lie in it. Every change to a document ends up here. */
export function spliced(text: string, splices: Splice[], span?: Span): string {
  const parts: string[] = [];
  let index = span?.start ?? 0;
  for (const splice of inOrder(splices)) {
    parts.push(text.slice(index, splice.start), splice.text);
    index = Math.max(index, splice.end);
  }
  parts.push(text.slice(index, span?.end));
  return parts.join("");
}

/** A Node `Buffer` gives a `Buffer`, so that `toString` and `equals` work on the result as well. */
function withTypeOf(bytes: Uint8Array, input: Input): Uint8Array {
  const kind = input.constructor as Uint8ArrayConstructor;
  return "isBuffer" in kind ? kind.from(bytes) : bytes;
}

/** In a multi-byte encoding a character can have several byte sequences, so untouched bytes are copied. */
function spliceBytes(bytes: Uint8Array, splices: readonly Splice[], encoding: Encoding): Uint8Array {
  const decoder = decoderFor(encoding.id);
  let index = 0;
  let offset = 0;
  const advanceTo = (target: number): number => {
    while (index < target && offset < bytes.length) {
      // A byte yields at most two code units, so this step cannot overshoot the target.
      const step = Math.max((target - index) >> 1, 1);
      index += decoder.decode(bytes.subarray(offset, offset + step), { stream: true }).length;
      offset += step;
    }
    return offset;
  };
  const parts: Uint8Array[] = [];
  for (const edit of splices) {
    const from = offset;
    parts.push(bytes.subarray(from, advanceTo(edit.start)), encodeText(edit.text, encoding));
    advanceTo(edit.end);
  }
  return concatBytes([...parts, bytes.subarray(offset)]);
}
