import {
  describeLimit,
  type ErrorCode,
  type Extent,
  Locator,
  limitOf,
  type Place,
  type Settings,
  XmlError,
} from "@xmltwin/core";

/** A reference to an entity that holds markup. */
export interface Expansion {
  readonly start: number;
  readonly end: number;
  readonly replacement: string;
}

const MAX_WARNED = 1000;

/** Faults that an HTML page causes when it is read as XML. */
const HTML_SYMPTOMS: readonly ErrorCode[] = [
  "syntax",
  "bad-attribute",
  "bad-doctype",
  "bare-ampersand",
  "bare-less-than",
  "mismatched-tag",
  "unexpected-end",
];

/**
 * Where the reader is, and the one way to report a fault there. Offsets count UTF-16 code units
 * from the start of the document. They become lines and columns only when something is reported.
 */
export class Cursor {
  /** The span of the markup that caused the current event. */
  start = 0;
  end = 0;
  /** Set while an entity's markup is read; all of it is placed at the outermost reference. */
  expansion: Expansion | undefined = undefined;
  /** Set while the DOCTYPE, which may span many chunks, is read. */
  placeInDoctype: (() => Place) | undefined = undefined;
  looksLikeHtml = false;
  declaresVersion11 = false;
  /** The text of the innermost entity that is being read; `start` and `end` are then indexes into it. */
  replacement = "";
  /** The depth of the element whose source is being kept, or 0. */
  rawDepth = 0;
  /** That source up to the current chunk, and the offset at which the rest begins. */
  private source = "";
  private sourceStart = 0;
  private window = new Locator("");
  private windowStart = 0;
  private windowFollowing = "";
  /** The start of the text after the current chunk, where that is known, so that an excerpt need not end with the chunk. */
  following = "";
  private kept: Map<number, Place> | undefined = undefined;
  private warned: Set<string> | undefined = undefined;

  constructor(private readonly settings: Settings) {}

  /** The offset after all the text so far. */
  get length(): number {
    return this.windowStart + this.window.text.length;
  }

  /** Moves on to the next chunk. Of the earlier text, only the places of `keep` are remembered. */
  advance(text: string, keep: () => number[]): void {
    const { length } = this;
    const origin = length === 0 ? undefined : this.placeOf(length);
    if (origin) this.kept = new Map(keep().map((offset) => [offset, this.placeOf(offset)]));
    if (this.rawDepth > 0) {
      this.source += this.window.text.slice(Math.max(this.sourceStart - this.windowStart, 0));
      const longest = limitOf(this.settings.limits, "maxTokenLength");
      if (this.source.length > longest) this.fail("limit", describeLimit("maxTokenLength", longest), length);
    }
    this.window = new Locator(text, origin);
    this.windowStart = length;
    this.windowFollowing = this.following;
  }

  /** Like `advance`, over text that is not at hand. */
  pass(extent: Extent, keep: () => number[]): void {
    this.kept = new Map(keep().map((offset) => [offset, this.placeOf(offset)]));
    this.windowStart = this.length + extent.length;
    this.window = this.window.after(extent);
  }

  /** At a start tag: keeps the text from here on. */
  keepSource(depth: number): void {
    this.rawDepth = depth;
    this.source = "";
    this.sourceStart = this.end;
  }

  /** At the matching end tag: all that stood between the two. */
  takeSource(): string {
    const { sourceStart, start, windowStart } = this;
    this.rawDepth = 0;
    if (this.expansion) return this.replacement.slice(sourceStart, start);
    const from = Math.max(sourceStart - windowStart, 0);
    const rest = this.window.text.slice(from, Math.max(start - windowStart, 0));
    return (this.source + rest).slice(0, start - sourceStart);
  }

  placeOf(offset: number): Place {
    if (offset >= this.windowStart)
      return this.window.placeOf(Math.min(offset, this.length) - this.windowStart, this.windowFollowing);
    return this.kept?.get(offset) ?? this.window.placeOf(0);
  }

  fail(code: ErrorCode, reason: string, offset = this.start, path?: string): never {
    const where = path === undefined ? this.faultPlace(offset) : { ...this.faultPlace(offset), path };
    if (this.looksLikeHtml && HTML_SYMPTOMS.includes(code)) {
      throw new XmlError("not-xml", `this looks like an HTML page, not XML: ${reason}`, where);
    }
    const isAbout11 = this.declaresVersion11 && /^the control character.*not even as/.test(reason);
    const note = isAbout11 ? " XML 1.1 allows that, but every document is read as XML 1.0" : "";
    throw new XmlError(code, reason + note, where);
  }

  warn(code: ErrorCode, message: string, offset = this.start): void {
    this.settings.onWarning?.({ code, message, ...this.faultPlace(offset) });
  }

  /** For a warning that would otherwise come at every element of a name. */
  warnOnce(code: ErrorCode, message: string, offset = this.start): void {
    this.warned ??= new Set();
    if (this.warned.has(message)) return;
    if (this.warned.size >= MAX_WARNED) this.warned.clear();
    this.warned.add(message);
    this.warn(code, message, offset);
  }

  /** A fault that `recover` mends. If this returns, the caller makes the repair that it names. */
  mend(code: ErrorCode, reason: string, repair: string, offset = this.start): void {
    if (!this.settings.recover) this.fail(code, reason, offset);
    // Source that is kept as it is needs no repair.
    if (this.rawDepth > 0 && !/^(mismatched-tag|unexpected-end|undecodable-byte)$/.test(code)) return;
    this.settings.onWarning?.({ code, message: `${reason} (${repair})`, repair, ...this.faultPlace(offset) });
  }

  /** A slip that only `strict` refuses. */
  tolerate(code: ErrorCode, reason: string, offset = this.start): void {
    if (this.settings.strict && !this.settings.recover) this.fail(code, reason, offset);
    this.warn(code, reason, offset);
  }

  private faultPlace(offset: number): Place {
    return this.placeInDoctype?.() ?? this.placeOf(this.expansion?.start ?? offset);
  }
}
