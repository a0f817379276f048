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

/** A whole document as one string, with all that is needed to give it back in its own form. */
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
    if (!this.isFaithful) {
      throw new XmlError(
        "cannot-patch",
        "the document has bytes that cannot be decoded, and they could not be kept",
        { path: "/" },
      );
    }
    if (encoding?.family === "multi-byte")
      return likeInput(spliceBytes(input as Uint8Array, inOrder(splices), encoding), input);
    const result = this.mark + spliced(text, splices);
    return encoding === undefined ? result : likeInput(encodeText(result, encoding), input);
  }
}

/** Insertions at one place keep their order, and come before a replacement that starts there. */
function inOrder(splices: Splice[]): Splice[] {
  return splices.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** A span of the text, with the splices that lie in it. Every change to a document ends up here. */
export function spliced(
  text: string,
  splices: Splice[],
  { start, end }: Span = { start: 0, end: text.length },
): string {
  const parts: string[] = [];
  let index = start;
  for (const splice of inOrder(splices)) {
    parts.push(text.slice(index, splice.start), splice.text);
    index = Math.max(index, splice.end);
  }
  parts.push(text.slice(index, end));
  return parts.join("");
}

/** A Node `Buffer` gives a `Buffer`, so that `toString` and `equals` work on the result as well. */
function likeInput(bytes: Uint8Array, input: Input): Uint8Array {
  const kind = input.constructor as Uint8ArrayConstructor;
  return "isBuffer" in kind ? kind.from(bytes) : bytes;
}

/** In these encodings a character can have several spellings, so the original bytes are kept. */
function spliceBytes(bytes: Uint8Array, splices: readonly Splice[], encoding: Encoding): Uint8Array {
  const decoder = decoderFor(encoding.id);
  let index = 0;
  let offset = 0;
  const advanceTo = (target: number): number => {
    while (index < target && offset < bytes.length) {
      // No character takes less than a byte, except that one of two code units takes at least two.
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
