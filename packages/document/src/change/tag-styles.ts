// How the document's author formats tags, so that new ones look the same.

import { groupBy, scanStartTag } from "@xmltwin/core";
import { Kind, type Tree } from "../source/tree.ts";
import type { Layout } from "./layout.ts";

/** The format of an existing start tag. In its gaps, a line break is "\n" and indentation is relative to the tag. */
interface TagFormat {
  readonly nameLength: number;
  /** The white space before each attribute. */
  readonly gaps: string[];
  readonly quote: string | undefined;
  /** For an empty element: its end from the last attribute on, such as ` />`, or `>` if it has an end tag. */
  readonly ending: string | undefined;
}

interface TagStyle extends Pick<TagFormat, "quote" | "ending"> {
  /** The white space before the first attribute, and before each other one. */
  readonly gaps: readonly [first: string, later: string];
}

const MAX_SAMPLES_PER_NAME = 32;
const MAX_SAMPLES = 2000;

function commonest<T>(items: T[], keyOf: (item: T) => string | undefined): T | undefined {
  const groups = [...groupBy(items, keyOf)].filter(([key]) => key !== undefined);
  return groups.sort((a, b) => b[1].length - a[1].length)[0]?.[1][0];
}

export class TagStyles {
  private readonly byName = new Map<string, number[]>();
  private readonly formats = new Map<number, TagFormat>();
  private readonly usual: { quote?: TagFormat; ending?: TagFormat; gaps?: TagFormat };
  private siblings: { parent: number; byName: Map<string, number[]> } | undefined = undefined;

  constructor(
    private readonly tree: Tree,
    private readonly layout: Layout,
  ) {
    const samples: TagFormat[] = [];
    for (let node = 1; node < tree.size; node++) {
      if (tree.kind(node) !== Kind.element || tree.expansions.has(node)) continue;
      const sameName = this.byName.get(tree.name(node)) ?? [];
      if (sameName.length >= MAX_SAMPLES_PER_NAME) continue;
      this.byName.set(tree.name(node), [...sameName, node]);
      if (samples.length < MAX_SAMPLES) samples.push(this.formatOf(node));
    }
    // The root is left out, because its namespace declarations often have a layout of their own.
    const inner = samples.slice(1).filter(({ gaps }) => gaps.length > 1);
    this.usual = {
      quote: commonest(samples, ({ quote }) => quote),
      ending: commonest(samples, ({ ending }) => ending),
      gaps: commonest(inner, ({ gaps }) => `${gaps[0]?.includes("\n")} ${gaps[1]?.includes("\n")}`),
    };
  }

  /** The last child of this name that starts at or before an offset, or else the first. */
  nearestChild(parent: number | undefined, name: string, at: number): number | undefined {
    const { tree } = this;
    if (parent === undefined) return undefined;
    if (this.siblings?.parent !== parent) {
      const written = tree.elements(parent).filter((child) => !tree.expansions.has(child));
      this.siblings = { parent, byName: groupBy(written, (child) => tree.name(child)) };
    }
    const sameName = this.siblings.byName.get(name) ?? [];
    let low = 0;
    for (let high = sameName.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (tree.start(sameName[middle] as number) <= at) low = middle + 1;
      else high = middle;
    }
    return sameName[low - 1] ?? sameName[0];
  }

  /** Each part of the style comes from `model`, else from an element of this name, else from the commonest format. */
  styleFor(name: string, attributeCount: number, model: number | undefined): TagStyle {
    const models = [...(model === undefined ? [] : [model]), ...(this.byName.get(name) ?? [])];
    const find = (fits: (format: TagFormat) => unknown): TagFormat | undefined => {
      const found = models.find((node) => fits(this.formatOf(node)));
      return found === undefined ? undefined : this.formatOf(found);
    };
    const laidOut =
      attributeCount > 1
        ? (find(({ gaps }) => gaps.length > 1) ?? this.usual.gaps)
        : find(({ gaps }) => gaps.length === 1);
    let [first = " ", later = first] = laidOut?.gaps ?? [];
    // If attributes are aligned under the first one, their indentation depends on the element's name.
    if (laidOut && later === `\n${" ".repeat(laidOut.nameLength + 2)}` && first === " ")
      later = `\n${" ".repeat(name.length + 2)}`;
    return {
      gaps: [first, later],
      quote: (find(({ quote }) => quote) ?? this.usual.quote)?.quote,
      ending: (find(({ ending }) => ending) ?? this.usual.ending)?.ending,
    };
  }

  private formatOf(element: number): TagFormat {
    const known = this.formats.get(element);
    if (known) return known;
    const { text } = this.tree;
    const tag = scanStartTag(text, this.tree.start(element));
    const inner = this.tree.inner(element);
    const indent = this.layout.indentAt(this.tree.start(element)) ?? "";
    const relative = (gap: string): string => {
      const margin = /[\r\n]([ \t]*)$/.exec(gap)?.[1];
      if (margin === undefined) return gap.slice(0, 1).replace("\t", " ");
      return `\n${margin.slice(margin.startsWith(indent) ? indent.length : 0)}`;
    };
    let ending = inner.start === inner.end ? ">" : undefined;
    if (inner.end === this.tree.end(element))
      ending = `${relative(text.slice(tag.attributesEnd, inner.start - 2))}/>`;
    const gaps = tag.attributes.map(({ start, nameStart }) => relative(text.slice(start, nameStart)));
    const format = { nameLength: tag.name.length, gaps, quote: tag.attributes[0]?.quote, ending };
    this.formats.set(element, format);
    return format;
  }
}
