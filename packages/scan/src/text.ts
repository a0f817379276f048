// The scanner as the library uses it: on a window of a string.

import { bufferOver, flatten, normalizeLineEnds, type Utf16Buffer } from "@xmltwin/core";
import { referredCode, skipReference } from "./portable/characters.ts";
import { INPUT_LENGTH, units, words } from "./portable/memory.ts";
import { areNamesFull, forgetNames } from "./portable/names.ts";
import { ATTRIBUTE, CDATA, COMMENT, ENCODED, END, kindAt, MAX_DEPTH, START } from "./portable/tape.ts";
import { scanXml } from "./portable/xml.ts";

const MAX_ATTRIBUTES = 64;

/** A view that copies a whole string at once, where the platform has one. */
let buffer: Utf16Buffer | undefined | null = null;
let holder: object | undefined;
let isLent = false;

/** There is one memory, so a parse that a callback starts within another goes without it. */
export class TextScanner {
  /** The part of the text that is loaded. A span on the tape is a span of this. */
  window = "";
  /** Where the window begins in the text. */
  base = 0;
  private readonly token = {};

  /** Call when the text changes. */
  reset(): void {
    this.window = "";
    this.base = 0;
  }

  /** Fills the tape from an index of the text on, and says how that ended. `release` must follow, unless it is `undefined`. */
  scan(text: string, from: number, maxDepth: number, maxAttributes: number): number | undefined {
    if (isLent) return undefined;
    if (areNamesFull()) forgetNames();
    const left = this.base + this.window.length - from;
    if (holder !== this.token || left <= 0 || (left < INPUT_LENGTH / 2 && from + left < text.length))
      this.load(text, from);
    isLent = true;
    return scanXml(
      from - this.base,
      this.window.length,
      Math.min(maxDepth, MAX_DEPTH),
      Math.min(maxAttributes, MAX_ATTRIBUTES),
      false,
    );
  }

  release(): void {
    isLent = false;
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
    const literal = (from: number, to: number): string => {
      const text = this.window.slice(from, to);
      return kind === ATTRIBUTE
        ? text.replace(/\r\n?|[\t\n]/g, " ")
        : text.includes("\r")
          ? normalizeLineEnds(text)
          : text;
    };
    const source = this.window.slice(start, end);
    let value = "";
    let at = start;
    for (let found = source.indexOf("&"); found >= 0; found = source.indexOf("&", at - start)) {
      value += literal(at, start + found) + String.fromCodePoint(referredCode(start + found));
      at = skipReference(start + found);
    }
    return flatten(value + literal(at, end));
  }

  /** The blank text between two entries. */
  gap(start: number, end: number): string {
    const text = this.window.slice(start, end);
    return text.includes("\r") ? normalizeLineEnds(text) : text;
  }

  private load(text: string, from: number): void {
    const window = text.slice(from, from + INPUT_LENGTH);
    if (buffer === null)
      buffer = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? bufferOver(units.buffer) : undefined;
    if (buffer) buffer.write(window, "utf16le");
    else for (let index = 0; index < window.length; index++) units[index] = window.charCodeAt(index);
    units[window.length] = 0;
    units[window.length + 1] = 0;
    this.window = window;
    this.base = from;
    holder = this.token;
  }
}
