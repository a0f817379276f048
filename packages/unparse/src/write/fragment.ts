// Markup that a user gives as text: `#xml` in a value, or the XML of an edit. It is written as it is, so it is
// checked first. The reader cannot do that, since `unparse` is bundled without it.

import {
  describeIllegal,
  findIllegal,
  isCharacter,
  isName,
  NAME,
  predefinedEntity,
  referencedCode,
  shorten,
} from "@xmltwin/core";

export interface FragmentAttribute {
  readonly name: string;
  readonly quote: string;
  /** As written, with its references. */
  readonly value: string;
}

export interface FragmentElement {
  readonly kind: "element";
  readonly name: string;
  readonly attributes: FragmentAttribute[];
  readonly children: FragmentNode[];
  /** The tags as written; `<a/>` has no end tag. */
  readonly startTag: string;
  endTag: string;
}

export type FragmentNode =
  FragmentElement | { readonly kind: "text" | "cdata" | "comment" | "instruction"; readonly markup: string };

export interface FragmentContext {
  /** Whether a DOCTYPE may have declared further entities. */
  readonly allowsEntities: boolean;
  fail(reason: string, index: number): never;
}

const SPACE = "[ \\t\\r\\n]";
const TAG_START = /* @__PURE__ */ new RegExp(`<(${NAME})`, "uy");
const ATTRIBUTE = /* @__PURE__ */ new RegExp(
  `${SPACE}+(${NAME})${SPACE}*=${SPACE}*("[^<"]*"|'[^<']*')`,
  "uy",
);
const INSTRUCTION = /* @__PURE__ */ new RegExp(
  `<\\?(?![xX][mM][lL](?:${SPACE}|\\?))${NAME}(?:${SPACE}[^]*?)?\\?>`,
  "uy",
);
const TAG_END = /[ \t\r\n]*(\/?)>/y;
const END_TAG = /<\/([^ \t\r\n>]*)[ \t\r\n]*>/y;
const LEAVES = [
  ["text", /[^<]+/y],
  ["cdata", /<!\[CDATA\[.*?\]\]>/sy],
  ["comment", /<!--.*?-->/sy],
  ["instruction", INSTRUCTION],
] as const;

/** Takes well-formed content apart: https://www.w3.org/TR/xml/#NT-content */
export function scanFragment(text: string, { allowsEntities, fail }: FragmentContext): FragmentNode[] {
  const illegal = findIllegal(text);
  if (illegal >= 0) fail(describeIllegal(text.charCodeAt(illegal)), illegal);
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  /** For what was taken last. */
  const checkReferences = (part: string): void => {
    for (const { 1: name = "", 2: semicolon, index } of part.matchAll(/&([^\s&;]*)(;?)/g)) {
      const isKnown =
        predefinedEntity(name) !== undefined ||
        isCharacter(referencedCode(name)) ||
        (allowsEntities && isName(name));
      if (!semicolon || !isKnown)
        fail('this "&" begins no reference that XML knows; write it as &amp;', at - part.length + index);
    }
  };
  const takeLeaf = (): FragmentNode | undefined => {
    for (const [kind, pattern] of LEAVES) {
      const markup = take(pattern)?.[0];
      if (markup === undefined) continue;
      if (kind === "text") checkReferences(markup);
      if (kind === "text" && markup.includes("]]>")) fail('"]]>" is not allowed in text', at - markup.length);
      if (kind === "comment" && markup.slice(4, -2).includes("--"))
        fail('"--" is not allowed inside a comment', at - markup.length);
      return { kind, markup };
    }
    return undefined;
  };
  const takeStartTag = (): FragmentElement => {
    const start = at;
    const name =
      take(TAG_START)?.[1] ?? fail('this "<" begins no tag, comment, CDATA section or instruction', at);
    const attributes = new Map<string, FragmentAttribute>();
    for (let match = take(ATTRIBUTE); match; match = take(ATTRIBUTE)) {
      const [, attribute = "", quoted = ""] = match;
      if (attributes.has(attribute)) fail(`the attribute ${shorten(attribute)} is given twice`, match.index);
      checkReferences(quoted);
      attributes.set(attribute, { name: attribute, quote: quoted.charAt(0), value: quoted.slice(1, -1) });
    }
    if (!take(TAG_END)) fail(`the start tag of <${shorten(name)}> is malformed`, at);
    return {
      kind: "element",
      name,
      attributes: [...attributes.values()],
      children: [],
      startTag: text.slice(start, at),
      endTag: "",
    };
  };

  const top: FragmentNode[] = [];
  const open: FragmentElement[] = [];
  while (at < text.length) {
    const end = take(END_TAG);
    if (end) {
      const element = open.pop();
      if (element === undefined || element.name !== end[1])
        fail(`the end tag ${shorten(end[0])} matches no open element`, end.index);
      else element.endTag = end[0];
      continue;
    }
    const node = takeLeaf() ?? takeStartTag();
    (open.at(-1)?.children ?? top).push(node);
    if (node.kind === "element" && !node.startTag.endsWith("/>")) open.push(node);
  }
  const unclosed = open.pop();
  if (unclosed) fail(`<${shorten(unclosed.name)}> is not closed`, at);
  return top;
}
