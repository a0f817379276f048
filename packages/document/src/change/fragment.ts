// New markup on its way into a document. It stays a list of tokens, which is split into nodes a level at a time.

import {
  isBlank,
  isIndentation,
  opensElement,
  preservesSpace,
  type StartTag,
  type Token,
  XML_SPACE,
} from "@xmltwin/core";
import { checkFragment, type FragmentFail } from "@xmltwin/unparse";

/** The tokens of one node. An element has all from its start tag to its end tag, and any other node has one. */
export type NodeTokens = readonly [Token, ...Token[]];

function splitNodes(tokens: readonly Token[]): NodeTokens[] {
  const nodes: [Token, ...Token[]][] = [];
  let depth = 0;
  for (const token of tokens) {
    if (depth === 0) nodes.push([token]);
    else nodes.at(-1)?.push(token);
    if (opensElement(token)) depth++;
    else if (token.kind === "endTag") depth--;
  }
  return nodes;
}

/** The top-level nodes of markup, which must be well-formed. */
export function readFragment(xml: string, fail: FragmentFail, allowsEntities: boolean): NodeTokens[] {
  return splitNodes(checkFragment(xml, fail, allowsEntities));
}

export function childrenOf(element: NodeTokens): NodeTokens[] {
  return splitNodes(element.slice(1, -1));
}

export function setsPreserve({ attributes }: StartTag): boolean {
  return preservesSpace(attributes.find(({ name }) => name === XML_SPACE)?.value, false);
}

/** The nodes without the indentation between them; `undefined` if there is other text. */
export function withoutIndentation(nodes: readonly NodeTokens[]): NodeTokens[] | undefined {
  const others = nodes.filter(([{ kind, markup }]) => kind !== "text" || !isIndentation(markup));
  return others.some(([{ kind }]) => kind === "text" || kind === "cdata") ? undefined : others;
}

const QUOTED_OR_SPACE = /"[^"]*"|'[^']*'|\s+/g;

/** Changes the margin of each line that begins in indentation or inside a tag. Lines of text keep theirs. */
export function reindent(fragment: readonly NodeTokens[], oldMargin: string, newMargin: string): string {
  const shift = (space: string): string => space.replaceAll(`\n${oldMargin}`, `\n${newMargin}`);
  const join = (nodes: readonly NodeTokens[], mayShift: boolean): string => {
    const isIndented =
      mayShift && withoutIndentation(nodes)?.some(([{ kind }]) => kind === "startTag") === true;
    const parts = nodes.map((node) => {
      const [token] = node;
      if (token.kind !== "startTag")
        return isIndented && token.kind === "text" ? shift(token.markup) : token.markup;
      const startTag = token.markup.replace(QUOTED_OR_SPACE, (part) => (isBlank(part) ? shift(part) : part));
      if (node.length === 1) return startTag;
      return startTag + join(childrenOf(node), isIndented && !setsPreserve(token)) + node.at(-1)?.markup;
    });
    return parts.join("");
  };
  return join(fragment, true);
}
