import { type Input, type Options, resolveOptions, withinEngineLimits } from "@xmltwin/core";
import { align } from "../compare/align.ts";
import { type ChangeKind, type NodePair, TreeComparer } from "../compare/comparer.ts";
import { readTree } from "../source/read.ts";
import { SourceText } from "../source/text.ts";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";
import { ITEM_MATCHER, Side } from "./items.ts";

/** A change's place in one of the two documents. */
export interface ChangeSide {
  /** From 1. Where the node is missing, the position is its parent's. */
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

function describe(tree: Tree, node: number, isMissing: boolean): ChangeSide {
  const position = tree.locator.positionOf(tree.offset(node));
  if (isMissing) return { ...position, value: null };
  if (tree.kind(node) !== Kind.element) return { ...position, value: tree.value(node) };
  return { ...position, value: tree.text.slice(tree.start(node), tree.end(node)) };
}

class Differ extends TreeComparer {
  readonly changes: Change[] = [];

  constructor(
    private readonly a: Side,
    private readonly b: Side,
    private readonly signal: AbortSignal | undefined,
  ) {
    super(a.tree, b.tree);
  }

  /** The pairs follow the new order, and a removed child is listed where it used to stand. */
  protected compareContent(old: number, now: number): void {
    const [olds, news] = [this.a.itemsIn(old), this.b.itemsIn(now)];
    const origins = align(olds, news, ITEM_MATCHER);
    const paired = new Set(origins.map((origin) => (origin.how === "new" ? -1 : origin.from)));
    const pairs: NodePair[] = [];
    let passed = 0;
    const passUpTo = (end: number): void => {
      for (; passed < end; passed++) if (!paired.has(passed)) pairs.push({ old: olds[passed]?.node });
    };
    for (const [index, origin] of origins.entries()) {
      if (origin.how === "new") while (passed < olds.length && !paired.has(passed)) passUpTo(passed + 1);
      else if (origin.how !== "moved") passUpTo(origin.from + 1);
      const partner = origin.how === "new" ? undefined : olds[origin.from];
      pairs.push({ old: partner?.node, now: news[index]?.node, hasMoved: origin.how === "moved" });
    }
    passUpTo(olds.length);
    this.comparePairs(old, now, pairs);
  }

  protected report(kind: ChangeKind, old: number, now: number): void {
    const [tree, node] = kind === "removed" ? [this.before, old] : [this.after, now];
    const parent = tree.parent(node);
    // A text that is its element's whole content is reported under the element's path.
    const isOnlyChild = (): boolean => tree.firstChild(parent) === node && tree.after(parent) === node + 1;
    const isOnlyText = kind === "changed" && tree.kind(node) === Kind.text && isOnlyChild();
    const count = this.changes.push({
      kind,
      path: tree.kind(node) === Kind.doctype ? "/" : tree.path(isOnlyText ? parent : node),
      before: describe(this.before, old, kind === "added"),
      after: describe(this.after, now, kind === "removed"),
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
