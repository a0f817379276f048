// How the document's author spells tags, so that new ones look the same.

import { groupBy, scanStartTag } from "@xmltwin/core";
import { Kind, type Tree } from "../source/tree.ts";
import type { Layout } from "./layout.ts";

/** A start tag of the document, as a model. Line breaks in its gaps are "\n", with the tag's own indentation taken off. */
interface Spelling {
  readonly nameLength: number;
  /** The white space before each attribute. */
  readonly gaps: string[];
  readonly quote: string | undefined;
  /** For an empty element: its end from the last attribute on, such as ` />`, or `>` if it has an end tag. */
  readonly ending: string | undefined;
}

export interface TagStyle {
  /** The white space before the first attribute, and before each other one. */
  readonly gaps: readonly [first: string, later: string];
  readonly quote: string | undefined;
  readonly ending: string | undefined;
}

/** How many elements of one name, and of the whole document, are looked at. */
const MAX_NAMESAKES = 32;
const MAX_ELEMENTS = 2000;

function commonest<T>(items: T[], keyOf: (item: T) => string | undefined): T | undefined {
  const groups = [...groupBy(items, keyOf)].filter(([key]) => key !== undefined);
  return groups.sort((a, b) => b[1].length - a[1].length)[0]?.[1][0];
}

export class TagStyles {
  private readonly byName = new Map<string, number[]>();
  private readonly spellings = new Map<number, Spelling>();
  private readonly usual: { quote?: Spelling; ending?: Spelling; gaps?: Spelling };
  private siblings: { parent: number; byName: Map<string, number[]> } | undefined = undefined;

  constructor(
    private readonly tree: Tree,
    private readonly layout: Layout,
  ) {
    const telling: Spelling[] = [];
    for (let node = 1; node < tree.size; node++) {
      if (tree.kind(node) !== Kind.element || tree.expansions.has(node)) continue;
      const namesakes = this.byName.get(tree.name(node)) ?? [];
      if (namesakes.length >= MAX_NAMESAKES) continue;
      this.byName.set(tree.name(node), [...namesakes, node]);
      if (telling.length < MAX_ELEMENTS) telling.push(this.spellingOf(node));
    }
    // A root's declarations are often laid out in a way of their own.
    const inner = telling.slice(1).filter(({ gaps }) => gaps.length > 1);
    this.usual = {
      quote: commonest(telling, ({ quote }) => quote),
      ending: commonest(telling, ({ ending }) => ending),
      gaps: commonest(inner, ({ gaps }) =>
        gaps
          .slice(0, 2)
          .map((gap) => gap.includes("\n"))
          .join(),
      ),
    };
  }

  /** The child of this name that is nearest to an offset. */
  nearestChild(parent: number | undefined, name: string, at: number): number | undefined {
    const { tree } = this;
    if (parent === undefined) return undefined;
    if (this.siblings?.parent !== parent) {
      const written = tree.elements(parent).filter((child) => !tree.expansions.has(child));
      this.siblings = { parent, byName: groupBy(written, (child) => tree.name(child)) };
    }
    const namesakes = this.siblings.byName.get(name) ?? [];
    let low = 0;
    for (let high = namesakes.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (tree.start(namesakes[middle] as number) <= at) low = middle + 1;
      else high = middle;
    }
    return namesakes[low - 1] ?? namesakes[0];
  }

  /** Each style is the model's, else that of another element of this name, else the document's commonest. */
  styleFor(name: string, attributeCount: number, model: number | undefined): TagStyle {
    const models = [...(model === undefined ? [] : [model]), ...(this.byName.get(name) ?? [])];
    const find = (fits: (spelling: Spelling) => unknown): Spelling | undefined => {
      const found = models.find((node) => fits(this.spellingOf(node)));
      return found === undefined ? undefined : this.spellingOf(found);
    };
    const laidOut =
      attributeCount > 1
        ? (find(({ gaps }) => gaps.length > 1) ?? this.usual.gaps)
        : find(({ gaps }) => gaps.length === 1);
    let [first = " ", later = first] = laidOut?.gaps ?? [];
    // Attributes that stand under the first one move with the name's length.
    if (laidOut && later === `\n${" ".repeat(laidOut.nameLength + 2)}` && first === " ")
      later = `\n${" ".repeat(name.length + 2)}`;
    return {
      gaps: [first, later],
      quote: (find(({ quote }) => quote) ?? this.usual.quote)?.quote,
      ending: (find(({ ending }) => ending) ?? this.usual.ending)?.ending,
    };
  }

  private spellingOf(element: number): Spelling {
    const known = this.spellings.get(element);
    if (known) return known;
    const { text } = this.tree;
    const tag = scanStartTag(text, this.tree.start(element));
    const inner = this.tree.inner(element);
    const indent = this.layout.indentAt(this.tree.start(element)) ?? "";
    const relative = (gap: string): string => {
      const margin = /[\r\n]([ \t]*)$/.exec(gap)?.[1];
      return margin === undefined
        ? gap.slice(0, 1).replace("\t", " ")
        : `\n${margin.slice(margin.startsWith(indent) ? indent.length : 0)}`;
    };
    const isShort = inner.end === this.tree.end(element);
    const spelling = {
      nameLength: tag.name.length,
      gaps: tag.attributes.map(({ start, nameStart }) => relative(text.slice(start, nameStart))),
      quote: tag.attributes[0]?.quote,
      ending: isShort
        ? `${relative(text.slice(tag.attributesEnd, inner.start - 2))}/>`
        : inner.start === inner.end
          ? ">"
          : undefined,
    };
    this.spellings.set(element, spelling);
    return spelling;
  }
}
