// The scanner as the library uses it: on a window of a string.

import { bufferOver, flatten, isLittleEndian, normalizeLineEnds, type Utf16Buffer } from "@xmltwin/core";
import { referredCode, skipReference } from "./portable/characters.ts";
import { INPUT_LENGTH, units, words } from "./portable/memory.ts";
import { areNamesFull, forgetNames } from "./portable/names.ts";
import { ATTRIBUTE, CDATA, COMMENT, ENCODED, END, kindAt, MAX_DEPTH, START } from "./portable/tape.ts";
import { scanXml } from "./portable/xml.ts";

const MAX_ATTRIBUTES = 64;

/** A view of the scanner's input that copies a whole string at once. It is `null` until the first use. */
let buffer: Utf16Buffer | undefined | null = null;
/** The `id` of the scanner whose window is in the shared memory. An id, so that no window is kept alive. */
let loadedBy: object | undefined;
let isTapeInUse = false;

/** All scanners share one memory. So a parse that a callback starts inside another parse cannot scan. */
export class TextScanner {
  /** The part of the text that is loaded. The tape's spans are indexes into it. */
  window = "";
  /** Where the window begins in the text. */
  base = 0;
  private readonly id = {};

  /** Call when the text changes. */
  reset(): void {
    this.window = "";
    this.base = 0;
  }

  /** Fills the tape and returns the scan's status; call `release` afterwards. `undefined` if the tape is in use. */
  scan(text: string, from: number, maxDepth: number, maxAttributes: number): number | undefined {
    if (isTapeInUse) return undefined;
    if (areNamesFull()) forgetNames();
    const left = this.base + this.window.length - from;
    if (loadedBy !== this.id || left <= 0 || (left < INPUT_LENGTH / 2 && from + left < text.length))
      this.load(text, from);
    isTapeInUse = true;
    return scanXml(
      from - this.base,
      this.window.length,
      Math.min(maxDepth, MAX_DEPTH),
      Math.min(maxAttributes, MAX_ATTRIBUTES),
      false,
    );
  }

  release(): void {
    isTapeInUse = false;
  }

  /** The value of a text, an attribute, a comment or a CDATA section on the tape. */
  valueAt(entry: number): string {
    const kind = kindAt(entry);
    const start =
      (words[entry + START] as number) +
      (kind === CDATA ? "<![CDATA[".length : kind === COMMENT ? "<!--".length : 0);
    const end = (words[entry + END] as number) - (kind === CDATA || kind === COMMENT ? "]]>".length : 0);
    if (((words[entry] as number) & ENCODED) === 0) return this.window.slice(start, end);
    if (kind === CDATA || kind === COMMENT) return normalizeLineEnds(this.window.slice(start, end));
    const source = this.window.slice(start, end);
    let value = "";
    let at = start;
    for (let found = source.indexOf("&"); found >= 0; found = source.indexOf("&", at - start)) {
      value += this.literal(kind, at, start + found) + String.fromCodePoint(referredCode(start + found));
      at = skipReference(start + found);
    }
    return flatten(value + this.literal(kind, at, end));
  }

  /** A span of the window with its line ends normalized, such as the blank text between two entries. */
  gap(start: number, end: number): string {
    const text = this.window.slice(start, end);
    return text.includes("\r") ? normalizeLineEnds(text) : text;
  }

  /** A span without references. In an attribute, each tab and line end becomes a space. */
  private literal(kind: number, start: number, end: number): string {
    if (kind !== ATTRIBUTE) return this.gap(start, end);
    return this.window.slice(start, end).replace(/\r\n?|[\t\n]/g, " ");
  }

  private load(text: string, from: number): void {
    const window = text.slice(from, from + INPUT_LENGTH);
    if (buffer === null) buffer = isLittleEndian() ? bufferOver(units.buffer) : undefined;
    if (buffer) buffer.write(window, "utf16le");
    else for (let index = 0; index < window.length; index++) units[index] = window.charCodeAt(index);
    units[window.length] = 0;
    units[window.length + 1] = 0;
    this.window = window;
    this.base = from;
    loadedBy = this.id;
  }
}
