import { type Input, type Options, resolveOptions, withinEngineLimits } from "@xmltwin/core";
import { align } from "../compare/align.ts";
import { readTree } from "../source/read.ts";
import { SourceText } from "../source/text.ts";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";
import { type ContentItem, ITEM_LIKENESS, Side } from "./items.ts";

/** A change's place in one of the two documents. */
export interface ChangeSide {
  /** From 1. Where the node is missing, its parent's. */
  line: number;
  column: number;
  /** The text of a text, an attribute or a comment, and the source of an element; `null` where the node is missing. */
  value: string | null;
}

export interface Change {
  kind: "added" | "removed" | "changed" | "moved";
  /** In the second document; for what was removed, in the first. */
  path: string;
  before: ChangeSide;
  after: ChangeSide;
}

export interface Difference {
  same: boolean;
  changes: Change[];
}

class Differ {
  readonly changes: Change[] = [];

  constructor(
    private readonly a: Side,
    private readonly b: Side,
    private readonly signal: AbortSignal | undefined,
  ) {}

  compare(old: number, now: number): void {
    const [first, second] = [this.a.tree, this.b.tree];
    const attributes = new Map(second.attributes(now).map((one) => [second.name(one), one]));
    for (const one of first.attributes(old)) {
      const other = attributes.get(first.name(one));
      attributes.delete(first.name(one));
      if (other === undefined) this.report("removed", one, now);
      else if (first.value(one) !== second.value(other)) this.report("changed", one, other);
    }
    for (const one of attributes.values()) this.report("added", old, one);

    const [olds, news] = [this.a.itemsIn(old), this.b.itemsIn(now)];
    const origins = align(olds, news, ITEM_LIKENESS);
    const paired = new Set(origins.map((origin) => (origin.how === "new" ? -1 : origin.from)));
    let passed = 0;
    const reportRemovedUpTo = (end: number): void => {
      for (; passed < end; passed++)
        if (!paired.has(passed)) this.report("removed", (olds[passed] as ContentItem).node, now);
    };
    for (const [index, origin] of origins.entries()) {
      const item = news[index] as ContentItem;
      if (origin.how === "new") {
        while (passed < olds.length && !paired.has(passed)) reportRemovedUpTo(passed + 1);
        this.report("added", old, item.node);
        continue;
      }
      const { node, text } = olds[origin.from] as ContentItem;
      if (origin.how === "moved") this.report("moved", node, item.node);
      else reportRemovedUpTo(origin.from + 1);
      if (first.kind(node) === Kind.element) this.compare(node, item.node);
      else if (text !== item.text) this.report("changed", node, item.node);
    }
    reportRemovedUpTo(olds.length);
  }

  /** On the side where the node is missing, its parent is given. */
  private report(kind: Change["kind"], old: number, now: number): void {
    const describe = (tree: Tree, node: number, isMissing: boolean): ChangeSide => ({
      ...tree.locator.positionOf(tree.offset(node)),
      value: isMissing
        ? null
        : tree.kind(node) === Kind.element
          ? tree.text.slice(tree.start(node), tree.end(node))
          : tree.value(node),
    });
    const [tree, node] = kind === "removed" ? [this.a.tree, old] : [this.b.tree, now];
    // An element's only text is better known by the element's path.
    const isAllOfParent =
      kind === "changed" &&
      tree.kind(node) === Kind.text &&
      tree.firstChild(tree.parent(node)) === node &&
      tree.after(tree.parent(node)) === node + 1;
    const count = this.changes.push({
      kind,
      path: tree.kind(node) === Kind.doctype ? "/" : tree.path(isAllOfParent ? tree.parent(node) : node),
      before: describe(this.a.tree, old, kind === "added"),
      after: describe(this.b.tree, now, kind === "removed"),
    });
    if (count % 1024 === 0) this.signal?.throwIfAborted();
  }
}

export function readSide(input: Input | ArrayBuffer, options: Options | undefined): Side {
  const settings = resolveOptions(options);
  return new Side(readTree(new SourceText(input, settings).text, settings));
}

export function diffSides(a: Side, b: Side, signal?: AbortSignal): Difference {
  const differ = new Differ(a, b, signal);
  withinEngineLimits(() => differ.compare(DOCUMENT, DOCUMENT));
  return { same: differ.changes.length === 0, changes: differ.changes };
}

/**
 * Compares two documents as XML. It ignores what `verify` does: attribute order, quotes, `<a/>` against
 * `<a></a>`, references, CDATA against escaped text, the declaration and indentation.
 */
export function diff(a: Input | ArrayBuffer, b: Input | ArrayBuffer, options?: Options): Difference {
  return diffSides(readSide(a, options), readSide(b, options), options?.signal);
}
