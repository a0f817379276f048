import { concatBytes, type Encoding, type Input, type Settings } from "@xmltwin/core";
import { decodeWhole } from "@xmltwin/parse";
import { encodeText } from "@xmltwin/unparse";

/** Replaces the text from `start` up to `end`. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A whole document as one string, with all that is needed to give it back in its own form. */
export class SourceText {
  /** Without the byte-order mark, so that its indexes are the reader's offsets. */
  readonly text: string;
  /** `undefined` if the document was given as a string. */
  readonly encoding: Encoding | undefined;
  /** False if `recover` replaced bytes that could not be decoded. */
  readonly isFaithful: boolean;
  private readonly input: Input;
  private readonly mark: string;

  constructor(input: Input, settings: Settings) {
    const { text: whole, encoding, isFaithful } = decodeWhole(input, settings);
    this.encoding = encoding;
    this.input = input;
    this.isFaithful = isFaithful;
    this.mark = whole.startsWith("\ufeff") ? "\ufeff" : "";
    this.text = whole.slice(this.mark.length);
  }

  /** The document with the edits, which must be in order, as a string or bytes like the original. */
  apply(edits: readonly Edit[]): Input {
    const { text, encoding, input } = this;
    if (encoding?.family === "multi-byte")
      return likeInput(spliceBytes(input as Uint8Array, edits, encoding), input);
    const parts = [this.mark];
    let index = 0;
    for (const edit of edits) {
      parts.push(text.slice(index, edit.start), edit.text);
      index = edit.end;
    }
    parts.push(text.slice(index));
    return encoding === undefined ? parts.join("") : likeInput(encodeText(parts.join(""), encoding), input);
  }
}

/** A Node `Buffer` gives a `Buffer`, so that `toString` and `equals` work on the result as well. */
function likeInput(bytes: Uint8Array, input: Input): Uint8Array {
  const kind = input.constructor as Uint8ArrayConstructor;
  return "isBuffer" in kind ? kind.from(bytes) : bytes;
}

/** In these encodings a character can have several spellings, so the original bytes are kept. */
function spliceBytes(bytes: Uint8Array, edits: readonly Edit[], encoding: Encoding): Uint8Array {
  const decoder = new TextDecoder(encoding.id);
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
  for (const edit of edits) {
    const from = offset;
    parts.push(bytes.subarray(from, advanceTo(edit.start)), encodeText(edit.text, encoding));
    advanceTo(edit.end);
  }
  return concatBytes([...parts, bytes.subarray(offset)]);
}
