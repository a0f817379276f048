// Splits markup into tokens for code that edits or copies it as text. It checks nothing and never throws,
// because it also runs on documents that only `recover` accepts.

export interface Span {
  readonly start: number;
  readonly end: number;
}

interface TokenOf<Kind> extends Span {
  readonly kind: Kind;
  /** The text of its span. */
  readonly markup: string;
}

/** Markup whose content is taken literally. If it is not closed, it runs to the end of the text. */
export interface Section extends TokenOf<"cdata" | "comment" | "instruction"> {
  readonly content: string;
  readonly isClosed: boolean;
}

/** Its span runs from the white space before the name to the closing quote. */
export interface WrittenAttribute extends Span {
  readonly name: string;
  readonly nameStart: number;
  /** With its references unresolved. */
  readonly value: string;
  readonly valueStart: number;
  readonly quote: string;
}

/** A `<` that begins no other token is a start tag, even with an empty name. */
export interface StartTag extends TokenOf<"startTag"> {
  readonly name: string;
  readonly attributes: WrittenAttribute[];
  /** After the last attribute, or after the name. A malformed tag ends here. */
  readonly attributesEnd: number;
}

export type Token = TokenOf<"text"> | Section | StartTag | (TokenOf<"endTag"> & { readonly name: string });

const SECTIONS = [
  ["comment", "<!--", "-->"],
  ["cdata", "<![CDATA[", "]]>"],
  ["instruction", "<?", "?>"],
] as const;

const TEXT_OR_END_TAG = /[^<]+|<\/([^ \t\r\n>]*)[ \t\r\n]*>/y;
const TAG_NAME = /<([^ \t\r\n/>]+)/y;
const ATTRIBUTE = /([ \t\r\n]+)([^ \t\r\n=/>]+)[ \t\r\n]*=[ \t\r\n]*("[^"]*"|'[^']*')/y;
const TAG_END = /[ \t\r\n]*\/?>/y;

/** Matches a sticky pattern at an index. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

export function scanSection(text: string, start: number): Section | undefined {
  for (const [kind, opener, closer] of SECTIONS) {
    if (!text.startsWith(opener, start)) continue;
    const closing = text.indexOf(closer, start + opener.length);
    const isClosed = closing >= 0;
    const end = isClosed ? closing + closer.length : text.length;
    const content = text.slice(start + opener.length, isClosed ? closing : end);
    return { kind, start, end, markup: text.slice(start, end), content, isClosed };
  }
  return undefined;
}

export function scanStartTag(text: string, start: number): StartTag {
  const name = matchAt(TAG_NAME, text, start)?.[1] ?? "";
  const attributes: WrittenAttribute[] = [];
  let at = start + 1 + name.length;
  for (let match = matchAt(ATTRIBUTE, text, at); match; match = matchAt(ATTRIBUTE, text, at)) {
    const [whole, space = "", name = "", quoted = ""] = match;
    const end = at + whole.length;
    const [nameStart, valueStart] = [at + space.length, end - quoted.length + 1];
    const [quote, value] = [quoted.charAt(0), quoted.slice(1, -1)];
    attributes.push({ start: at, end, name, nameStart, value, valueStart, quote });
    at = end;
  }
  const end = at + (matchAt(TAG_END, text, at)?.[0].length ?? 0);
  const markup = text.slice(start, end);
  return { kind: "startTag", start, end, markup, name, attributes, attributesEnd: at };
}

function scanToken(text: string, start: number): Token {
  const [markup, name] = matchAt(TEXT_OR_END_TAG, text, start) ?? [];
  if (markup === undefined) return scanSection(text, start) ?? scanStartTag(text, start);
  const end = start + markup.length;
  if (name === undefined) return { kind: "text", start, end, markup };
  return { kind: "endTag", start, end, markup, name };
}

/** It is lazy, so that a caller can stop at the first fault. Malformed markup can be slow to scan. */
export function* tokenize(text: string): Generator<Token, void> {
  for (let at = 0; at < text.length; ) {
    const token = scanToken(text, at);
    yield token;
    at = token.end;
  }
}

/** Whether the token is a start tag that an end tag has to match, unlike `<a/>`. */
export function opensElement(token: Token): boolean {
  return token.kind === "startTag" && !token.markup.endsWith("/>");
}
