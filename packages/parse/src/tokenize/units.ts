// A chunk's code units as a typed array. `charCodeAt` has to find out how the string is stored on
// every call; reading a copy instead took a fifth off the time of a whole parse.

import { bufferOver, type Utf16Buffer } from "@xmltwin/core";

const LEAST_CAPACITY = 1 << 10;
const MOST_KEPT = 1 << 16;

/** The last array that was given back. A callback may start another parse, so none is shared. */
let spare: CodeUnits | undefined;

export class CodeUnits {
  /** Past the text's length it holds leftovers. */
  readonly array: Uint16Array;
  /** A view that copies a whole string at once, where the platform has one. */
  private readonly buffer: Utf16Buffer | undefined;

  private constructor(length: number) {
    this.array = new Uint16Array(2 ** Math.ceil(Math.log2(Math.max(length, LEAST_CAPACITY))));
    const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
    this.buffer = isLittleEndian ? bufferOver(this.array.buffer) : undefined;
  }

  static of(text: string): CodeUnits {
    const units = spare && spare.array.length >= text.length ? spare : new CodeUnits(text.length);
    spare = undefined;
    const { array, buffer } = units;
    if (buffer) buffer.write(text, "utf16le");
    else for (let index = 0; index < text.length; index++) array[index] = text.charCodeAt(index);
    return units;
  }

  /** Gives the array up; it may not be read any more. */
  release(): void {
    if (this.array.length <= MOST_KEPT) spare = this;
  }
}
