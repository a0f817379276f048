import { XmlError } from "./errors.ts";

/** The part of Node's `Buffer` that is used. It copies UTF-16 to and from a string at once. */
export interface Utf16Buffer {
  write(text: string, encoding: "utf16le"): number;
  toString(encoding: "utf16le"): string;
}

interface BufferClass {
  from(memory: ArrayBufferLike, offset: number, length: number): Utf16Buffer;
}

/** A `Buffer` over the first bytes of `memory`, where the platform has one. */
export function bufferOver(memory: ArrayBufferLike, length = memory.byteLength): Utf16Buffer | undefined {
  return (globalThis as { Buffer?: BufferClass }).Buffer?.from(memory, 0, length);
}

/** Whether typed arrays store a number's low byte first, as UTF-16LE does. */
export function isLittleEndian(): boolean {
  return new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
}

/** A global that only byte input and output need. Strings work in a runtime that lacks it. */
export function requireGlobal<Name extends "TextDecoder" | "TextEncoder">(
  name: Name,
): (typeof globalThis)[Name] {
  if (typeof globalThis[name] === "function") return globalThis[name];
  throw new XmlError(
    "unsupported-encoding",
    `bytes need ${name}, which this runtime lacks; use strings, or add a polyfill`,
  );
}
