/** An attribute as it is written. All indexes are into the document. */
export interface WrittenAttribute {
  readonly name: string;
  /** Where the white space before it begins. */
  readonly start: number;
  readonly nameStart: number;
  readonly valueStart: number;
  /** After the closing quote. */
  readonly end: number;
  readonly quote: string;
}

export interface StartTag {
  readonly name: string;
  readonly attributes: WrittenAttribute[];
  /** After the last attribute, or after the name. */
  readonly end: number;
}

const TAG_NAME = /<([^ \t\r\n/>]+)/y;
const ATTRIBUTE_START = /([ \t\r\n]+)([^ \t\r\n=/>]+)[ \t\r\n]*=[ \t\r\n]*(["'])/y;

/** Takes apart a start tag that the reader has already accepted. */
export function scanStartTag(text: string, start: number): StartTag {
  TAG_NAME.lastIndex = start;
  const name = TAG_NAME.exec(text)?.[1] ?? "";
  const attributes: WrittenAttribute[] = [];
  for (let end = start + 1 + name.length; ; ) {
    ATTRIBUTE_START.lastIndex = end;
    const [whole, space = "", attribute = "", quote = ""] = ATTRIBUTE_START.exec(text) ?? [];
    const valueStart = ATTRIBUTE_START.lastIndex;
    const closing = whole === undefined ? -1 : text.indexOf(quote, valueStart);
    if (closing < 0) return { name, attributes, end };
    attributes.push({
      name: attribute,
      start: end,
      nameStart: end + space.length,
      valueStart,
      end: closing + 1,
      quote,
    });
    end = closing + 1;
  }
}
