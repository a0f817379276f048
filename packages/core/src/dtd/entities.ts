// General entities: https://www.w3.org/TR/xml/#sec-physical-struct

import { describeIllegal, isCharacter, isName, referencedCode } from "../characters.ts";
import { type ErrorCode, type Fail, shorten } from "../errors.ts";
import { DEFAULT_LIMITS, describeLimit, type Limits, limitOf } from "../limits.ts";

/** Entities may nest this deep, whatever `maxDepth` is, so that the call stack holds. */
const MAX_NESTING = 500;

/**
 * The default of `maxEntityExpansion` after this much input. The ratio falls once 128 Mi are reached:
 * at 100 times, a hostile file of 10 MB would fill a gigabyte before it was refused.
 */
function defaultAllowance(inputLength: number): number {
  const grown = Math.min(100 * inputLength, DEFAULT_LIMITS.maxTokenLength + 4 * inputLength);
  return Math.max(DEFAULT_LIMITS.maxEntityExpansion, grown);
}

export function predefinedEntity(name: string): string | undefined {
  switch (name) {
    case "amp":
      return "&";
    case "lt":
      return "<";
    case "gt":
      return ">";
    case "quot":
      return '"';
    case "apos":
      return "'";
    default:
      return undefined;
  }
}

/** What expansion needs from the code that reads the document. */
export interface EntityHost {
  readonly fail: Fail;
  /** Throws, unless the reader recovers. */
  mend(code: ErrorCode, reason: string): void;
  /** The text for an entity that is undeclared or external. It may throw instead. */
  supply(name: string, isExternal: boolean): string;
  /** How many characters of the document have been read. */
  inputLength(): number;
}

export class Entities {
  /** Replacement texts by name; `null` for an external entity. */
  private readonly declared = new Map<string, string | null>();
  /** Finished expansions, so that nested uses cost their length once; `null` for markup. */
  private readonly inContent = new Map<string, string | null>();
  private readonly inAttributes = new Map<string, string | null>();
  private readonly open: string[] = [];
  /** How many characters have been counted against `maxEntityExpansion`. */
  added = 0;

  constructor(
    private readonly host: EntityHost,
    private readonly limits: Limits | undefined,
  ) {}

  /** For the next of several documents. What the earlier ones added still counts. */
  forget(): void {
    for (const known of [this.declared, this.inContent, this.inAttributes]) known.clear();
  }

  /** The first declaration of a name is binding. */
  declare(name: string, replacement: string | null): void {
    if (!this.declared.has(name)) this.declared.set(name, replacement);
  }

  replacementOf(name: string): string {
    return this.declared.get(name) ?? "";
  }

  /** The text that `&reference;` stands for, or `null` if that holds markup. */
  resolve(reference: string, inAttribute: boolean): string | null {
    const text = this.expand(reference, inAttribute);
    if (text !== null && this.declared.has(reference)) this.charge(text.length);
    return text;
  }

  /** An attribute default as written, normalized. https://www.w3.org/TR/xml/#AVNormalize */
  attributeValue(literal: string): string {
    const value = this.expandText(literal, true) as string;
    this.charge(Math.max(value.length - literal.length, 0));
    return value;
  }

  /** Runs `read` as the expansion of one entity, refusing recursion. */
  within<T>(name: string, read: () => T): T {
    if (this.open.includes(name)) {
      this.host.fail("recursive-entity", `the entity ${shorten(name)} refers to itself`);
    }
    if (this.open.length >= MAX_NESTING) {
      this.host.fail("limit", `entities nest deeper than ${MAX_NESTING} levels, the limit on entity depth`);
    }
    this.open.push(name);
    try {
      return read();
    } finally {
      this.open.pop();
    }
  }

  /** Counts characters that the document did not spell out against `maxEntityExpansion`. */
  charge(length: number): void {
    this.added += length;
    this.checkRoom(0);
  }

  private checkRoom(length: number): void {
    const allowed = this.limits?.maxEntityExpansion ?? defaultAllowance(this.host.inputLength());
    if (this.added + length > allowed) this.host.fail("limit", describeLimit("maxEntityExpansion", allowed));
    const longest = limitOf(this.limits, "maxTokenLength");
    if (length > longest) this.host.fail("limit", describeLimit("maxTokenLength", longest));
  }

  private expand(reference: string, inAttribute: boolean): string | null {
    const predefined = predefinedEntity(reference);
    if (predefined !== undefined) return predefined;
    const finished = inAttribute ? this.inAttributes : this.inContent;
    let text = finished.get(reference);
    if (text !== undefined) return text;
    const replacement = this.declared.get(reference);
    if (typeof replacement !== "string") return this.expandUndeclared(reference, replacement === null);
    text = this.within(`&${reference};`, () => this.expandText(replacement, inAttribute));
    finished.set(reference, text);
    return text;
  }

  private expandUndeclared(reference: string, isExternal: boolean): string {
    const code = referencedCode(reference);
    if (isCharacter(code)) return String.fromCodePoint(code);
    if (!Number.isNaN(code)) {
      const reason = code > 0x10ffff ? "there is no such character" : describeIllegal(code);
      this.host.mend("illegal-character", `${reason}, not even as &${shorten(reference)};`);
      return "";
    }
    if (isName(reference)) return this.host.supply(reference, isExternal);
    this.host.mend("bare-ampersand", `&${shorten(reference)}; is not a reference; write "&" as &amp;`);
    return `&${reference};`;
  }

  private expandText(replacement: string, inAttribute: boolean): string | null {
    if (replacement.includes("<")) {
      if (!inAttribute) return null;
      this.host.mend("bare-less-than", 'an entity or default puts "<" into an attribute value; write &lt;');
    }
    if (!inAttribute && replacement.includes("]]>")) this.host.mend("syntax", '"]]>" is not allowed in text');
    const source = inAttribute ? replacement.replace(/[\t\n\r]/g, " ") : replacement;
    let text = "";
    let index = 0;
    for (const match of source.matchAll(/&([^\s&;]*)(;?)/g)) {
      let part: string | null = match[0];
      if (match[2]) part = this.expand(match[1] as string, inAttribute);
      else this.host.mend("bare-ampersand", 'an entity or default holds a bare "&"; write &amp;');
      if (part === null) return null;
      this.checkRoom(text.length + part.length);
      text += source.slice(index, match.index) + part;
      index = match.index + match[0].length;
    }
    return text + source.slice(index);
  }
}
