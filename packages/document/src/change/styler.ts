// Writes new markup in the style of the document around it.

import type { Options, StartTag } from "@xmltwin/core";
import { requote } from "@xmltwin/unparse";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";
import { childrenOf, type NodeTokens, setsPreserve, withoutIndentation } from "./fragment.ts";
import type { Layout } from "./layout.ts";
import { TagStyles } from "./tag-styles.ts";

/** Where new markup is going to stand. */
export interface InsertionPoint {
  /** The element of the document whose children are imitated. */
  readonly parent: number | undefined;
  readonly at: number;
  /** The indentation of the new markup's line; `undefined` if no white space may be added. */
  readonly indent: string | undefined;
  /** If a processing instruction is a placeholder, returns the markup that replaces it. */
  readonly substitute?: (instruction: string, indent: string | undefined) => string | undefined;
}

export class MarkupStyler {
  readonly tagStyles: TagStyles;

  constructor(
    private readonly tree: Tree,
    private readonly layout: Layout,
    private readonly options: Options | undefined,
  ) {
    this.tagStyles = new TagStyles(tree, layout);
  }

  style(node: NodeTokens, point: InsertionPoint): string {
    const [token] = node;
    if (token.kind === "startTag") return this.styleElement(token, node, point);
    const substitute =
      token.kind === "instruction" ? point.substitute?.(token.markup, point.indent) : undefined;
    return substitute ?? token.markup;
  }

  private styleElement(tag: StartTag, element: NodeTokens, point: InsertionPoint): string {
    const { name, attributes } = tag;
    const { indent } = point;
    const model = this.tagStyles.nearestChild(point.parent, name, point.at);
    const style = this.tagStyles.styleFor(name, attributes.length, model);
    const indented = (gap: string): string =>
      indent === undefined ? gap.replace(/\n[ \t]*/, " ") : gap.replace("\n", `\n${indent}`);
    let start = `<${name}`;
    for (const [index, attribute] of attributes.entries()) {
      const quote = style.quote ?? attribute.quote;
      const value = quote === attribute.quote ? attribute.value : requote(attribute.value, quote);
      start += `${indented(style.gaps[index === 0 ? 0 : 1])}${attribute.name}=${quote}${value}${quote}`;
    }

    const children = childrenOf(element);
    if (children.length === 0) {
      const isShort = this.options?.shortEmptyElements;
      const usual = style.ending ?? / ?\/>$/.exec(tag.markup)?.[0] ?? ">";
      if (isShort === false || (usual === ">" && !isShort)) return `${start}></${name}>`;
      return start + (usual === ">" ? "/>" : indented(usual));
    }

    const lines = indent === undefined || setsPreserve(tag) ? undefined : withoutIndentation(children);
    const enclose = (nodes: NodeTokens[], childIndent?: string): string => {
      const inside = { ...point, parent: model, indent: childIndent };
      const [childBreak, lastBreak] =
        childIndent === undefined ? ["", ""] : [`\n${childIndent}`, `\n${indent}`];
      return `${start}>${nodes.map((node) => childBreak + this.style(node, inside)).join("")}${lastBreak}</${name}>`;
    };
    if (!lines?.some(([{ kind }]) => kind !== "comment")) return enclose(children);
    if (model !== undefined && this.isOneLiner(model)) return enclose(lines);
    return enclose(lines, indent + (this.layout.unitIn(model ?? point.parent ?? DOCUMENT) ?? "  "));
  }

  /** Whether an element's content begins with a child element that has no text on either side. */
  private isOneLiner(element: number): boolean {
    const { tree } = this;
    const first = tree.firstChild(element);
    const isElement = first < tree.after(element) && tree.kind(first) === Kind.element;
    return isElement && tree.kind(tree.after(first)) !== Kind.text;
  }
}
