// Markup that a user gives as text: `#xml` in a value, or the XML of an edit. It is written as it is, so it is
// checked first. The parser cannot do that, since `unparse` is bundled without it.

import {
  describeIllegal,
  findIllegal,
  isCharacter,
  isName,
  NAME,
  opensElement,
  predefinedEntity,
  referencedCode,
  type Section,
  type StartTag,
  shorten,
  type Token,
  tokenize,
} from "@xmltwin/core";
import { isTarget } from "./markup.ts";

export type FragmentFail = (reason: string, index: number) => never;

const LEADING_NAME = /* @__PURE__ */ new RegExp(`^${NAME}`, "u");
const STRAY_LESS_THAN = 'this "<" begins no tag, comment, CDATA section or instruction';

const hasTarget = ({ content }: Section): boolean => isTarget(content.split(/[ \t\r\n]/, 1)[0] as string);

/**
 * Returns the tokens of well-formed content: https://www.w3.org/TR/xml/#NT-content
 * Set `allowsEntities` if a DOCTYPE may have declared further entities.
 */
export function checkFragment(text: string, fail: FragmentFail, allowsEntities = false): Token[] {
  const checkReferences = (part: string, start: number): void => {
    if (!part.includes("&")) return;
    for (const { 1: name = "", 2: semicolon, index } of part.matchAll(/&([^\s&;]*)(;?)/g)) {
      const isBuiltIn = predefinedEntity(name) !== undefined || isCharacter(referencedCode(name));
      const isKnown = isBuiltIn || (allowsEntities && isName(name));
      if (!semicolon || !isKnown)
        fail('this "&" begins no reference that XML knows; write it as &amp;', start + index);
    }
  };
  const checkStartTag = (tag: StartTag): void => {
    const legalName = LEADING_NAME.exec(tag.name)?.[0] ?? fail(STRAY_LESS_THAN, tag.start);
    const failAt = (index: number): never =>
      fail(`the start tag of <${shorten(legalName)}> is malformed`, index);
    if (legalName !== tag.name) failAt(tag.start + 1 + legalName.length);
    const seen = new Set<string>();
    for (const { start, name, value, valueStart } of tag.attributes) {
      if (!isName(name) || value.includes("<")) failAt(start);
      if (seen.has(name)) fail(`the attribute ${shorten(name)} is given twice`, start);
      seen.add(name);
      checkReferences(value, valueStart);
    }
    if (tag.end === tag.attributesEnd) failAt(tag.end);
  };

  const illegal = findIllegal(text);
  if (illegal >= 0) fail(describeIllegal(text.charCodeAt(illegal)), illegal);
  const tokens: Token[] = [];
  const open: string[] = [];
  for (const token of tokenize(text)) {
    const { kind, start, markup } = token;
    if (kind === "text") {
      checkReferences(markup, start);
      if (markup.includes("]]>")) fail('"]]>" is not allowed in text', start);
    } else if (kind === "startTag") {
      checkStartTag(token);
      if (opensElement(token)) open.push(token.name);
    } else if (kind === "endTag") {
      if (open.pop() !== token.name) fail(`the end tag ${shorten(markup)} matches no open element`, start);
    } else if (!token.isClosed || (kind === "instruction" && !hasTarget(token))) fail(STRAY_LESS_THAN, start);
    else if (kind === "comment" && `${token.content}-`.includes("--"))
      fail('"--" is not allowed inside a comment', start);
    tokens.push(token);
  }
  const unclosed = open.pop();
  if (unclosed) fail(`<${shorten(unclosed)}> is not closed`, text.length);
  return tokens;
}
