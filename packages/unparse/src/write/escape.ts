import {
  codePointName,
  describeIllegal,
  describeLimit,
  type Encoding,
  type Fail,
  findIllegal,
  isCharacter,
} from "@xmltwin/core";
import { type Repertoire, repertoireOf } from "./charset.ts";

const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

// Each finds what cannot simply be copied. The tests have no `u` flag, which would slow them, so
// they also stop at surrogate pairs; the replacements have it.
const IN_TEXT = /[^\t\n -%'-;=?-\ud7ff\ue000-\ufffd]/;
const IN_ATTRIBUTE = /[^ !#-%'-;=?-\ud7ff\ue000-\ufffd]/;
const ALL_IN_TEXT = /[^\t\n -%'-;=?-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ALL_IN_ATTRIBUTE = /[^ !#-%'-;=?-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const BEYOND_ASCII = /[^\0-\x7f]/gu;

/** Below this length, a loop beats the cost of entering a regular expression. */
const SHORT = 12;

/** True if no character needs a second look, in text or in an attribute. */
function isShortAndPlain(text: string): boolean {
  if (text.length > SHORT) return false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code > 0x3e ? code >= 0xd800 : code < 0x20 || code === 0x22 || code === 0x26 || code >= 0x3c)
      return false;
  }
  return true;
}

/** The only code that escapes. It also refuses what XML or the encoding cannot hold. */
export class Escaper {
  private readonly encoding: Encoding;
  private readonly repertoire: Repertoire | undefined;
  private readonly maxTokenLength: number;
  private readonly fail: Fail;

  constructor(encoding: Encoding, maxTokenLength: number, fail: Fail) {
    this.encoding = encoding;
    this.repertoire = repertoireOf(encoding);
    this.maxTokenLength = maxTokenLength;
    this.fail = fail;
  }

  text(text: string): string {
    this.checkLength(text);
    const escaped = isShortAndPlain(text) || !IN_TEXT.test(text) ? text : this.replace(text, ALL_IN_TEXT);
    return this.repertoire === undefined ? escaped : this.referenceLacking(escaped);
  }

  /** For a value in double quotes. */
  attribute(text: string): string {
    this.checkLength(text);
    const escaped =
      isShortAndPlain(text) || !IN_ATTRIBUTE.test(text) ? text : this.replace(text, ALL_IN_ATTRIBUTE);
    return this.repertoire === undefined ? escaped : this.referenceLacking(escaped);
  }

  /** For a value in quotes of either kind. */
  quoted(text: string, quote: string): string {
    const escaped = this.attribute(text);
    return quote === '"' ? escaped : escaped.replaceAll("&quot;", '"').replaceAll("'", "&apos;");
  }

  /** One or more CDATA sections, with references between them for what a section cannot hold. */
  cdata(text: string): string {
    this.checkLegal(text);
    const section = (inner: string): string => `<![CDATA[${inner.replaceAll("]]>", "]]]]><![CDATA[>")}]]>`;
    if (text === "" || (this.repertoire === undefined && !text.includes("\r"))) return section(text);
    let markup = "";
    let start = 0;
    for (const { 0: character, index } of text.matchAll(/[^\t\n -~]/gu)) {
      if (character !== "\r" && this.holds(character)) continue;
      markup += `${index > start ? section(text.slice(start, index)) : ""}&#${character.codePointAt(0)};`;
      start = index + character.length;
    }
    return start < text.length ? markup + section(text.slice(start)) : markup;
  }

  /** Text for a place that allows no references, such as a name or a comment. */
  literal(text: string, place: string): string {
    this.checkLegal(text);
    const lacking = this.repertoire && text.match(BEYOND_ASCII)?.find((character) => !this.holds(character));
    if (lacking !== undefined) {
      const what = codePointName(lacking.codePointAt(0) as number);
      this.fail(
        "unencodable-character",
        `${this.encoding.label} lacks ${what}, and ${place} allows no reference`,
      );
    }
    return text;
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
    return character < "\x80" || (this.repertoire?.has(character.codePointAt(0) as number) ?? true);
  }

  private referenceLacking(text: string): string {
    return text.replace(BEYOND_ASCII, (one) => (this.holds(one) ? one : `&#${one.codePointAt(0)};`));
  }

  private replace(text: string, pattern: RegExp): string {
    return text.replace(pattern, (character) => {
      const code = character.charCodeAt(0);
      if (!isCharacter(code)) this.fail("illegal-character", describeIllegal(code));
      return REFERENCES[character] ?? `&#${code};`;
    });
  }
}
