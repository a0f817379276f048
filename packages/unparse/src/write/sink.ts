// Output is gathered as UTF-16 in a buffer. Joining strings instead took 1.6 times as long on
// many small elements, most of it in flattening the joins and in collecting them.

import { bufferOver, fromCodeUnits, isLittleEndian } from "@xmltwin/core";

const WORD = new DataView(new ArrayBuffer(8));

/** Text that is written often. ASCII is also packed four characters to a number, to copy it faster. */
export class Snippet {
  readonly words: number[] | undefined;

  constructor(readonly text: string) {
    // Other characters could form a NaN, whose bits the engine need not keep.
    if (/[^\t\n\r -~]/.test(text)) return;
    this.words = [];
    for (let start = 0; start < text.length; start += 4) {
      for (let index = 0; index < 4; index++)
        WORD.setUint16(2 * index, text.charCodeAt(start + index) || 0x20, true);
      this.words.push(WORD.getFloat64(0, true));
    }
  }
}

const FIRST_CAPACITY = 1 << 13;
/** Spare bytes at the buffer's end, because a snippet's last word is copied whole. */
const SLACK = 16;

/** The buffer of the last released sink, kept because allocating one costs more than writing a small document. */
let spare: WeakRef<DataView> | undefined;

function decode({ buffer }: DataView, length: number): string {
  // Node's Buffer makes the string with a plain copy.
  const bytes = bufferOver(buffer, length);
  if (bytes) return bytes.toString("utf16le");
  const units = new Uint16Array(buffer, 0, length / 2);
  return fromCodeUnits(isLittleEndian() ? units : units.map((unit) => (unit << 8) | (unit >> 8)));
}

export class Sink {
  /** In bytes. */
  length = 0;
  private view: DataView;
  private capacity: number;
  /** The weak reference through which `view` was reused, so that `release` need not make another. */
  private reference: WeakRef<DataView> | undefined;

  constructor() {
    const view = spare?.deref();
    this.view = view ?? new DataView(new ArrayBuffer(FIRST_CAPACITY));
    this.reference = view && spare;
    this.capacity = this.view.byteLength - SLACK;
    spare = undefined;
  }

  character(code: number): void {
    if (this.length >= this.capacity) this.grow(2);
    this.view.setUint16(this.length, code, true);
    this.length += 2;
  }

  snippet({ text, words }: Snippet): void {
    if (words === undefined) {
      this.text(text);
      return;
    }
    const start = this.length;
    const end = start + 2 * text.length;
    if (end > this.capacity) this.grow(end - start);
    const { view } = this;
    for (let index = 0; index < words.length; index++)
      view.setFloat64(start + 8 * index, words[index] as number, true);
    this.length = end;
  }

  text(text: string): void {
    const start = this.length;
    const end = start + 2 * text.length;
    if (end > this.capacity) this.grow(end - start);
    const { view } = this;
    for (let index = 0; index < text.length; index++)
      view.setUint16(start + 2 * index, text.charCodeAt(index), true);
    this.length = end;
  }

  /**
   * Copies from `from` up to the first character that is at least `limit`, or ASCII and marked
   * in `stops`. Returns its index, or the text's length.
   */
  textUntil(text: string, from: number, stops: Uint8Array, limit: number): number {
    let at = this.length;
    if (at + 2 * (text.length - from) > this.capacity) this.grow(2 * (text.length - from));
    const { view } = this;
    const { length } = text;
    let index = from;
    // Plain ASCII goes two characters at a time.
    for (; index + 1 < length; index += 2, at += 4) {
      const first = text.charCodeAt(index);
      const second = text.charCodeAt(index + 1);
      if ((first | second) >= 0x80 || ((stops[first] as number) | (stops[second] as number)) !== 0) break;
      view.setInt32(at, first | (second << 16), true);
    }
    for (; index < length; index++, at += 2) {
      const code = text.charCodeAt(index);
      if (code < 0x80 ? stops[code] !== 0 : code >= limit) break;
      view.setUint16(at, code, true);
    }
    this.length = at;
    return index;
  }

  /** Empties the sink into a string. */
  take(): string {
    const text = decode(this.view, this.length);
    this.length = 0;
    return text;
  }

  /** Gives the buffer up; nothing more may be written. */
  release(): void {
    if (typeof WeakRef === "function") spare = this.reference ?? new WeakRef(this.view);
  }

  private grow(needed: number): void {
    const bytes = new Uint8Array(
      Math.max(2 * this.view.byteLength, this.length + needed + (needed >> 2) + SLACK) & ~1,
    );
    bytes.set(new Uint8Array(this.view.buffer, 0, this.length));
    this.view = new DataView(bytes.buffer);
    this.capacity = bytes.length - SLACK;
    this.reference = undefined;
  }
}
