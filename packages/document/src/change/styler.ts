// Writes new markup as the document's author would have typed it.

import { isBlank, type Options } from "@xmltwin/core";
import { type FragmentAttribute, type FragmentElement, type FragmentNode, requote } from "@xmltwin/unparse";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";
import type { Layout } from "./layout.ts";
import { TagStyles } from "./tag-styles.ts";

/** Where new markup is going to stand. */
export interface Spot {
  /** The element of the document whose children are the models. */
  readonly parent: number | undefined;
  readonly at: number;
  /** The indentation of its line; `undefined` if no white space may be added. */
  readonly indent: string | undefined;
  /** Gives the markup that an instruction stands in for, if it stands in for any. */
  readonly kept?: (instruction: string, indent: string | undefined) => string | undefined;
}

/** The nodes without the indentation between them; `undefined` if there is other text. */
export function withoutIndentation(nodes: readonly FragmentNode[]): FragmentNode[] | undefined {
  const others = nodes.filter(
    (node) => node.kind !== "text" || !isBlank(node.markup) || !/[\r\n]/.test(node.markup),
  );
  return others.some(({ kind }) => kind === "text" || kind === "cdata") ? undefined : others;
}

function quoted({ quote, value }: FragmentAttribute, wanted = quote): string {
  return wanted + (wanted === quote ? value : requote(value, wanted)) + wanted;
}

export class MarkupStyler {
  readonly tagStyles: TagStyles;
  private readonly isShort: boolean | undefined;

  constructor(
    private readonly tree: Tree,
    private readonly layout: Layout,
    options: Options | undefined,
  ) {
    this.tagStyles = new TagStyles(tree, layout);
    this.isShort = options?.shortEmptyElements;
  }

  type(node: FragmentNode, spot: Spot): string {
    if (node.kind === "element") return this.typeElement(node, spot);
    return (node.kind === "instruction" ? spot.kept?.(node.markup, spot.indent) : undefined) ?? node.markup;
  }

  private typeElement(element: FragmentElement, spot: Spot): string {
    const { name, attributes, children, endTag } = element;
    const { indent } = spot;
    const model = this.tagStyles.sibling(spot.parent, name, spot.at);
    const style = this.tagStyles.styleFor(name, attributes.length, model);
    const placed = (gap: string): string =>
      indent === undefined ? gap.replace(/\n[ \t]*/, " ") : gap.replace("\n", `\n${indent}`);
    const start = `<${name}${attributes.map((one, index) => `${placed(style.gaps[index === 0 ? 0 : 1])}${one.name}=${quoted(one, style.quote)}`).join("")}`;
    if (children.length === 0) {
      const usual = style.ending ?? (endTag === "" ? (/ ?\/>$/.exec(element.startTag)?.[0] as string) : ">");
      const ending = this.isShort === false ? ">" : this.isShort && usual === ">" ? "/>" : usual;
      return ending === ">" ? `${start}></${name}>` : start + placed(ending);
    }

    const preserves = attributes.some((one) => one.name === "xml:space" && one.value === "preserve");
    const lines = indent === undefined || preserves ? undefined : withoutIndentation(children);
    const inside = { ...spot, parent: model, indent: undefined };
    if (!lines?.some(({ kind }) => kind !== "comment"))
      return `${start}>${children.map((child) => this.type(child, inside)).join("")}</${name}>`;
    if (model !== undefined && this.isOneLiner(model))
      return `${start}>${lines.map((child) => this.type(child, inside)).join("")}</${name}>`;
    const deeper = indent + (this.layout.unitIn(model ?? spot.parent ?? DOCUMENT) ?? "  ");
    return `${start}>${lines.map((child) => `\n${deeper}${this.type(child, { ...inside, indent: deeper })}`).join("")}\n${indent}</${name}>`;
  }

  private isOneLiner(element: number): boolean {
    const { tree } = this;
    const first = tree.firstChild(element);
    return (
      first < tree.after(element) &&
      tree.kind(first) === Kind.element &&
      tree.kind(tree.after(first)) !== Kind.text
    );
  }
}
