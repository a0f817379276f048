// A shortcut past saxes for the plainest content: tags with ASCII names and literal values, and
// text without references. It refuses nothing. At anything else, or at a tag that the chunk cuts,
// it stops where that begins, and saxes goes on from there.
//
// saxes spends a call on each character and a dictionary on each tag. docs/architecture.md gives
// what this loop was measured to save; it is long and flat so that all of it stays in one function.

import { intern } from "@xmltwin/core";
import { Lookahead } from "./lookahead.ts";
import type { Structure } from "./structure.ts";
import { CodeUnits } from "./units.ts";

const SPACE = 0x20;
const QUOTE = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const LESS_THAN = 0x3c;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;

const NAME_START = 2;
/** By ASCII code: `NAME_START`, 1 for a character that may only follow, 0 for the rest. */
const NAME_CLASS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[A-Za-z_:]/.test(character) ? NAME_START : Number(/[0-9.-]/.test(character));
});

const LONGEST_NAME = 128;

/**
 * Recently seen names by hash. A name from here costs no allocation, and the engine need not hash
 * it again when it becomes a key. The table has a fixed size, so it holds on to nothing.
 */
const NAME_SLOTS = 4096;
const names: string[] = new Array(NAME_SLOTS).fill("");

function holdsAt(units: Uint16Array, start: number, name: string): boolean {
  for (let index = 0; index < name.length; index++) {
    if (units[start + index] !== name.charCodeAt(index)) return false;
  }
  return true;
}

function nameAt(chunk: string, units: Uint16Array, start: number, end: number, hash: number): string {
  const slot = (hash ^ (hash >>> 12)) & (NAME_SLOTS - 2);
  const first = names[slot] as string;
  if (first.length === end - start && holdsAt(units, start, first)) return first;
  const second = names[slot + 1] as string;
  if (second.length === end - start && holdsAt(units, start, second)) return second;
  const name = intern(chunk.slice(start, end));
  names[slot + 1] = first;
  names[slot] = name;
  return name;
}

export class Shortcut {
  readonly ampersands = new Lookahead("&");
  readonly returns = new Lookahead("\r");
  readonly cdataEnds = new Lookahead("]]>");
  private readonly structure: Structure;
  private chunk = "";
  /** Made when they are first needed, since many chunks hold no tag. */
  private units: CodeUnits | undefined = undefined;
  private offset = 0;
  /** Every loop below stops at a "<", so none that begins before the last one can run off the end. */
  private lastTag = 0;
  /** Text that ends before this index needs no more than slicing. */
  private plainUntil = 0;

  constructor(structure: Structure) {
    this.structure = structure;
  }

  /** The chunk must hold no illegal characters: any code up to a space is taken as white space. */
  begin(chunk: string, offset: number): void {
    this.chunk = chunk;
    this.units = undefined;
    this.offset = offset;
    this.lastTag = chunk.lastIndexOf("<");
    this.plainUntil = 0;
    this.ampersands.reset();
    this.returns.reset();
    this.cdataEnds.reset();
  }

  end(): void {
    this.units?.release();
    this.units = undefined;
  }

  /** Reads on from the "<" at `from`, inside an element. Returns the index at which it stopped. */
  read(from: number): number {
    const { chunk, offset, lastTag, structure } = this;
    if (from >= lastTag) return from;
    this.units ??= CodeUnits.of(chunk);
    const units = this.units.array;
    const { attributes, handler, maxAttributes, maxTokenLength } = structure;
    let at = from;
    while (at < lastTag) {
      const tagStart = at;
      let code = units[++at] as number;
      if (code === SLASH) {
        const name = structure.closableName();
        at += 1 + name.length;
        if (at >= lastTag || name === "" || units[at] !== GREATER_THAN) return tagStart;
        if (!holdsAt(units, tagStart + 2, name)) return tagStart;
        structure.close(offset + tagStart, offset + ++at);
      } else {
        let element = "";
        attributes.clear();
        // One turn reads the element's name, each later turn an attribute.
        for (;;) {
          if (code >= 128 || NAME_CLASS[code] !== NAME_START) return tagStart;
          const nameStart = at;
          let hash = 0;
          do {
            hash = (Math.imul(hash, 31) + code) | 0;
            code = units[++at] as number;
          } while (code < 128 && NAME_CLASS[code] !== 0);
          if (at - nameStart > LONGEST_NAME) return tagStart;
          const name = nameAt(chunk, units, nameStart, at, hash);

          if (element === "") element = name;
          else {
            if (code !== EQUALS) return tagStart;
            const quote = units[++at] as number;
            if (quote !== QUOTE && quote !== APOSTROPHE) return tagStart;
            const valueStart = at + 1;
            for (code = units[++at] as number; code !== quote; code = units[++at] as number) {
              if (code <= LESS_THAN && (code < SPACE || code === AMPERSAND || code === LESS_THAN))
                return tagStart;
            }
            if (attributes.length === maxAttributes || attributes.has(name)) return tagStart;
            attributes.push(name, chunk.slice(valueStart, at));
            code = units[++at] as number;
          }

          if (code > SPACE) break;
          do code = units[++at] as number;
          while (code <= SPACE);
          if (code === GREATER_THAN || code === SLASH) break;
        }
        const isEmpty = code === SLASH;
        if (isEmpty) code = units[++at] as number;
        if (code !== GREATER_THAN || ++at - tagStart > maxTokenLength) return tagStart;
        structure.open(element, offset + tagStart, offset + at);
        if (isEmpty) structure.close(offset + at, offset + at);
      }
      if (structure.depth === 0) return at;

      const textStart = at;
      code = units[at] as number;
      if (code === LESS_THAN) continue;
      while (code <= SPACE) code = units[++at] as number;
      if (code !== LESS_THAN) at = chunk.indexOf("<", at);
      else if (!handler.wantsBlank()) continue;
      if (at > this.plainUntil && at > this.findSpecial(textStart)) return textStart;
      structure.text(chunk.slice(textStart, at));
    }
    return at;
  }

  private findSpecial(from: number): number {
    const { chunk, ampersands, returns, cdataEnds } = this;
    this.plainUntil = Math.min(
      ampersands.next(chunk, from),
      returns.next(chunk, from),
      cdataEnds.next(chunk, from),
    );
    return this.plainUntil;
  }
}
