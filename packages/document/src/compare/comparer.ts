// The walk over two trees that `diff` and `verify` share. Each decides how children are paired, and what to report.

import { groupBy } from "@xmltwin/core";
import { Kind, type Tree } from "../source/tree.ts";

export type ChangeKind = "added" | "removed" | "changed" | "moved";

/** A node of the first tree and its partner in the second. One of the two may be missing. */
export interface NodePair {
  readonly old?: number;
  now?: number;
  readonly hasMoved?: boolean;
}

/** Two nodes can be partners if their keys are equal. */
export type PairingKey = (tree: Tree, node: number) => string;

export const byName: PairingKey = (tree, node) => tree.name(node);

export abstract class TreeComparer {
  constructor(
    protected readonly before: Tree,
    protected readonly after: Tree,
    private readonly attributeKeys: readonly PairingKey[] = [byName],
  ) {}

  /** Compares two elements, or the two documents, with all that they hold. */
  compare(old: number, now: number): void {
    const [olds, news] = [this.before.attributes(old), this.after.attributes(now)];
    if (olds.length + news.length > 0)
      this.comparePairs(old, now, this.pairNamed(olds, news, this.attributeKeys));
    this.compareContent(old, now);
  }

  /** Pairs the children of two elements, and passes the pairs to `comparePairs`. */
  protected abstract compareContent(old: number, now: number): void;

  /** Where a node is missing, because it was added or removed, its parent stands in for it. */
  protected abstract report(kind: ChangeKind, old: number, now: number): void;

  protected comparePairs(oldParent: number, newParent: number, pairs: readonly NodePair[]): void {
    const { before, after } = this;
    for (const { old, now, hasMoved } of pairs) {
      if (old === undefined || now === undefined) {
        this.report(old === undefined ? "added" : "removed", old ?? oldParent, now ?? newParent);
        continue;
      }
      if (hasMoved) this.report("moved", old, now);
      if (before.kind(old) === Kind.element) this.compare(old, now);
      else if (before.name(old) !== after.name(now) || before.value(old) !== after.value(now))
        this.report("changed", old, now);
    }
  }

  /** Like `pairByKeys`, but if both lists have the same names in the same order, they are paired by position. */
  protected pairNamed(olds: number[], news: number[], keys: readonly PairingKey[]): NodePair[] {
    const hasSameName = (old: number, index: number): boolean =>
      this.before.name(old) === this.after.name(news[index] as number);
    if (olds.length !== news.length || !olds.every(hasSameName)) return this.pairByKeys(olds, news, keys);
    return olds.map((old, index) => ({ old, now: news[index] }));
  }

  /** Each key pairs what the keys before it left over. The old nodes come first, in order, and then the added ones. */
  protected pairByKeys(olds: number[], news: number[], keys: readonly PairingKey[]): NodePair[] {
    const pairs = olds.map((old): NodePair & { old: number } => ({ old, now: undefined }));
    const unpaired = new Set(news);
    for (const keyOf of keys) {
      const candidates = groupBy([...unpaired].reverse(), (now) => keyOf(this.after, now));
      for (const pair of pairs) {
        pair.now ??= candidates.get(keyOf(this.before, pair.old))?.pop();
        if (pair.now !== undefined) unpaired.delete(pair.now);
      }
    }
    return [...pairs, ...[...unpaired].map((now) => ({ now }))];
  }
}
