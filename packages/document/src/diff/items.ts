// What `diff` compares: an element's content as a list, without what `verify` ignores.

import type { Likeness } from "../compare/align.ts";
import { hashText, mix } from "../compare/hash.ts";
import { Outline } from "../source/outline.ts";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";

export interface ContentItem {
  readonly side: Side;
  readonly node: number;
  /** For a text, a comment, an instruction or the DOCTYPE. */
  readonly text: string;
}

/** One of the two documents. */
export class Side {
  private readonly hashes: Int32Array;

  constructor(readonly tree: Tree) {
    this.hashes = new Int32Array(tree.size);
    // From the end, so that an element's children are done before it.
    for (let node = tree.size - 1; node > DOCUMENT; node--) {
      if (tree.kind(node) !== Kind.element) continue;
      const start = tree
        .attributes(node)
        .reduce((hash, one) => (hash + this.hashOf(this.itemOf(one))) | 0, hashText(tree.name(node)));
      this.hashes[node] = this.itemsIn(node).reduce((hash, item) => mix(hash, this.hashOf(item)), start);
    }
  }

  itemOf(node: number): ContentItem {
    return { side: this, node, text: this.tree.kind(node) === Kind.element ? "" : this.tree.value(node) };
  }

  itemsIn(element: number): ContentItem[] {
    const { tree } = this;
    const children = tree.children(element);
    const isIndented = children.length > 1 && new Outline(tree, element).isIndented;
    return children
      .filter((child) => !isIndented || tree.kind(child) !== Kind.text)
      .map((child) => this.itemOf(child));
  }

  hashOf({ node, text }: ContentItem): number {
    const { tree } = this;
    return tree.kind(node) === Kind.element
      ? (this.hashes[node] as number)
      : mix(hashText(tree.name(node)) + tree.kind(node), hashText(text));
  }
}

function canPair(a: ContentItem, b: ContentItem): boolean {
  return (
    a.side.tree.kind(a.node) === b.side.tree.kind(b.node) &&
    a.side.tree.name(a.node) === b.side.tree.name(b.node)
  );
}

function partsIn({ side, node }: ContentItem): number[] {
  return [...side.tree.attributes(node).map((one) => side.itemOf(one)), ...side.itemsIn(node)].map((item) =>
    side.hashOf(item),
  );
}

/** Items that this calls the same are still compared, so a hash that collides hides nothing. */
export const ITEM_LIKENESS: Likeness<ContentItem, ContentItem> = {
  hash: (item) => item.side.hashOf(item),
  isSame: (a, b) => canPair(a, b) && a.side.hashOf(a) === b.side.hashOf(b),
  canPair,
  score(a, b) {
    const others = new Set(partsIn(b));
    return partsIn(a).filter((hash) => others.has(hash)).length;
  },
};
