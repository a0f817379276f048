import {
  codePointName,
  describeIllegal,
  describeLimit,
  type Encoding,
  type Fail,
  findIllegal,
  isCharacter,
  referenceFor,
  tokenize,
} from "@xmltwin/core";
import { type CodePage, codePageOf } from "./code-page.ts";
import { Sink, Snippet } from "./sink.ts";

/** The reference for each ASCII code. */
const REFERENCES = Array.from(
  { length: 0x80 },
  (_, code) => new Snippet(referenceFor(code, '"') ?? `&#${code};`),
);

/** For each ASCII code, 1 if copying must stop there: the character needs a reference, or is illegal. */
function stopTable(quote?: string, alsoEscaped = ""): Uint8Array {
  return Uint8Array.from({ length: 0x80 }, (_, code) => {
    const isEscaped = referenceFor(code, quote) || alsoEscaped.includes(String.fromCharCode(code));
    return isEscaped || !isCharacter(code) ? 1 : 0;
  });
}

const IN_TEXT = stopTable();
const IN_ATTRIBUTE = stopTable('"');

const NON_ASCII = /[^\0-\x7f]/gu;

/** The only code that escapes. It also refuses what XML or the encoding cannot hold. */
export class Escaper {
  /** The stop tables to pass to `write`: for text, and for an attribute value in double quotes. */
  readonly inText: Uint8Array;
  readonly inAttribute: Uint8Array;
  private readonly codePage: CodePage | undefined;
  /** Copying also stops at every code unit from this one on, which may be illegal or not in the encoding. */
  private readonly limit: number;

  constructor(
    private readonly encoding: Encoding,
    private readonly maxTokenLength: number,
    private readonly fail: Fail,
  ) {
    // Some receivers read these two bytes of Shift_JIS as a yen sign and an overline.
    const isJapanese = encoding.id === "shift_jis";
    this.inText = isJapanese ? stopTable(undefined, "\\~") : IN_TEXT;
    this.inAttribute = isJapanese ? stopTable('"', "\\~") : IN_ATTRIBUTE;
    this.codePage = codePageOf(encoding);
    this.limit = this.codePage === undefined ? 0xd800 : 0x80;
  }

  write(sink: Sink, text: string, stops: Uint8Array): void {
    this.checkLength(text);
    const index = sink.textUntil(text, 0, stops, this.limit);
    if (index < text.length) this.writeRest(sink, text, index, stops);
  }

  /** Writes an element's text like `write`, but returns false where `write` would throw. */
  tryText(sink: Sink, text: string): boolean {
    if (text.length > this.maxTokenLength) return false;
    const index = sink.textUntil(text, 0, this.inText, this.limit);
    if (index === text.length) return true;
    if (findIllegal(text) >= 0) return false;
    this.writeRest(sink, text, index, this.inText);
    return true;
  }

  /** Whether `literal` would accept this legal name. */
  allows(name: string): boolean {
    return name.length <= this.maxTokenLength && [...name].every((character) => this.holds(character));
  }

  text(text: string, stops = this.inText): string {
    const sink = new Sink();
    this.write(sink, text, stops);
    const escaped = sink.take();
    sink.release();
    return escaped;
  }

  /** One or more CDATA sections, with references between them for what a section cannot hold. */
  cdata(text: string): string {
    this.checkLegal(text);
    const section = (inner: string): string => `<![CDATA[${inner.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
    if (text === "" || (this.codePage === undefined && !text.includes("\r"))) return section(text);
    let markup = "";
    let start = 0;
    for (const { 0: character, index } of text.matchAll(/[^\t\n -~]/gu)) {
      if (character !== "\r" && this.holds(character)) continue;
      markup += `${index > start ? section(text.slice(start, index)) : ""}&#${character.codePointAt(0)};`;
      start = index + character.length;
    }
    return start < text.length ? markup + section(text.slice(start)) : markup;
  }

  /** Well-formed markup, with a reference for each character that the encoding lacks. */
  markup(markup: string): string {
    if (this.codePage === undefined) return markup;
    const escapeLacking = (text: string): string =>
      text.replace(NON_ASCII, (character) =>
        this.holds(character) ? character : `&#${character.codePointAt(0)};`,
      );
    let fitted = "";
    for (const token of tokenize(markup)) {
      if (token.kind === "text") fitted += escapeLacking(token.markup);
      else if (token.kind === "startTag") fitted += token.markup.replace(/"[^"]*"|'[^']*'/g, escapeLacking);
      else if (token.kind === "cdata" && escapeLacking(token.content) !== token.content)
        fitted += this.cdata(token.content);
      else fitted += token.markup;
    }
    return this.literal(fitted, "a name or a comment");
  }

  /** Text for a place that allows no references, such as a name or a comment. */
  literal(text: string, place: string): string {
    this.checkLegal(text);
    const lacking = this.codePage && text.match(NON_ASCII)?.find((character) => !this.holds(character));
    if (lacking !== undefined) {
      const what = `${this.encoding.label} lacks ${codePointName(lacking.codePointAt(0) as number)}`;
      this.fail("unencodable-character", `${what}, and ${place} allows no reference`);
    }
    return text;
  }

  /** The slow path, from the first character at which copying stopped. */
  private writeRest(sink: Sink, text: string, from: number, stops: Uint8Array): void {
    for (let index = from; index < text.length; ) {
      const code = text.codePointAt(index) as number;
      if (!isCharacter(code)) this.fail("illegal-character", describeIllegal(code));
      if (code < 0x80) sink.snippet(REFERENCES[code] as Snippet);
      else sink.text((this.codePage?.has(code) ?? true) ? String.fromCodePoint(code) : `&#${code};`);
      index = sink.textUntil(text, index + (code > 0xffff ? 2 : 1), stops, this.limit);
    }
  }

  private checkLength(text: string): void {
    if (text.length > this.maxTokenLength)
      this.fail("limit", describeLimit("maxTokenLength", this.maxTokenLength));
  }

  private checkLegal(text: string): void {
    this.checkLength(text);
    const index = findIllegal(text);
    if (index >= 0) this.fail("illegal-character", describeIllegal(text.charCodeAt(index)));
  }

  private holds(character: string): boolean {
    return character < "\x80" || (this.codePage?.has(character.codePointAt(0) as number) ?? true);
  }
}

/** Adapts an escaped attribute value to the quote that is going to enclose it. */
export function requote(escaped: string, quote: string): string {
  const unquoted = quote === "'" ? escaped.replaceAll("&quot;", '"') : escaped;
  return unquoted.replaceAll(quote, referenceFor(quote.charCodeAt(0), quote) as string);
}

/** An attribute's value, escaped and enclosed in quotes. It is no method, so that `unparse` is bundled without it. */
export function quotedValue(escaper: Escaper, value: string, quote = '"'): string {
  return quote + requote(escaper.text(value, escaper.inAttribute), quote) + quote;
}
