import { type ErrorCode, Locator, type Place, type Settings, XmlError } from "@xmltwin/core";

/** A reference to an entity that holds markup. */
export interface Expansion {
  readonly start: number;
  readonly end: number;
  readonly replacement: string;
}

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
  private readonly settings: Settings;
  private window = new Locator("");
  private windowStart = 0;
  private kept: Map<number, Place> | undefined = undefined;

  constructor(settings: Settings) {
    this.settings = settings;
  }

  /** The offset after all the text so far. */
  get length(): number {
    return this.windowStart + this.window.text.length;
  }

  /** Moves on to the next chunk. Of the earlier text, only the places of `keep` are remembered. */
  advance(text: string, keep: () => number[]): void {
    const { length } = this;
    const origin = length === 0 ? undefined : this.placeOf(length);
    if (origin) this.kept = new Map(keep().map((offset) => [offset, this.placeOf(offset)]));
    this.window = new Locator(text, origin);
    this.windowStart = length;
  }

  placeOf(offset: number): Place {
    if (offset >= this.windowStart)
      return this.window.placeOf(Math.min(offset, this.length) - this.windowStart);
    return this.kept?.get(offset) ?? this.window.placeOf(0);
  }

  fail(code: ErrorCode, reason: string, offset = this.start, path?: string): never {
    const where = path === undefined ? this.faultPlace(offset) : { ...this.faultPlace(offset), path };
    if (this.looksLikeHtml && HTML_SYMPTOMS.includes(code)) {
      throw new XmlError("not-xml", `this looks like an HTML page, not XML: ${reason}`, where);
    }
    const isAbout11 = this.declaresVersion11 && /^the control character.*not even as/.test(reason);
    throw new XmlError(
      code,
      isAbout11 ? `${reason} XML 1.1 allows that, but every document is read as XML 1.0` : reason,
      where,
    );
  }

  warn(code: ErrorCode, message: string, offset = this.start): void {
    this.settings.onWarning?.({ code, message, ...this.faultPlace(offset) });
  }

  /** A fault that `recover` mends. If this returns, the caller makes the repair that it names. */
  mend(code: ErrorCode, reason: string, repair: string, offset = this.start): void {
    if (!this.settings.recover) this.fail(code, reason, offset);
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
