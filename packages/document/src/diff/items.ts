// What `diff` compares: an element's children apart from indentation, each with a hash of all that it holds.

import type { Likeness } from "../compare/align.ts";
import { hashText, mix } from "../compare/hash.ts";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";

export interface ContentItem {
  readonly side: Side;
  readonly node: number;
  readonly hash: number;
}

/** One of the two documents, with the hashes of its nodes. */
export class Side {
  private readonly hashes: Int32Array;

  constructor(readonly tree: Tree) {
    this.hashes = new Int32Array(tree.size);
    // From the end, so that an element's attributes and children are hashed before it.
    for (let node = tree.size - 1; node > DOCUMENT; node--) this.hashes[node] = this.computeHash(node);
  }

  itemsIn(element: number): ContentItem[] {
    const { tree } = this;
    const children = tree.children(element);
    const isIndented = children.length > 1 && tree.isIndented(element);
    return children
      .filter((child) => !isIndented || tree.kind(child) !== Kind.text)
      .map((node) => ({ side: this, node, hash: this.hashes[node] as number }));
  }

  attributeHashes(element: number): number[] {
    return this.tree.attributes(element).map((attribute) => this.hashes[attribute] as number);
  }

  private computeHash(node: number): number {
    const { tree } = this;
    const name = hashText(tree.name(node));
    if (tree.kind(node) !== Kind.element) return mix(name + tree.kind(node), hashText(tree.value(node)));
    // A sum, because the order of attributes does not matter.
    const startTag = this.attributeHashes(node).reduce((sum, hash) => (sum + hash) | 0, name);
    return this.itemsIn(node).reduce((hash, item) => mix(hash, item.hash), startTag);
  }
}

function canPair(a: ContentItem, b: ContentItem): boolean {
  const [first, second] = [a.side.tree, b.side.tree];
  return first.kind(a.node) === second.kind(b.node) && first.name(a.node) === second.name(b.node);
}

function innerHashes({ side, node }: ContentItem): number[] {
  return [...side.attributeHashes(node), ...side.itemsIn(node).map(({ hash }) => hash)];
}

/** Items with equal hashes are still compared afterwards, so a collision hides no change. */
export const ITEM_MATCHER: Likeness<ContentItem, ContentItem> = {
  hash: (item) => item.hash,
  isSame: (a, b) => a.hash === b.hash && canPair(a, b),
  canPair,
  score(a, b) {
    const others = new Set(innerHashes(b));
    return innerHashes(a).filter((hash) => others.has(hash)).length;
  },
};
