import { Snippet } from "./sink.ts";
import type { Tag } from "./tag.ts";

/** The white space before an element's tags, and before each of its children. */
type Margins = readonly [outer: string, inner: string];

/** A template for an element whose children hold only text: its markup, cut where the texts go. */
export class Form {
  /** The markup before the first text. */
  readonly head: Snippet;
  /** The markup after each text, up to the next text or the element's end. */
  readonly suffixes: readonly Snippet[];
  /** The markup after each child that is written as `<a/>`. It replaces the start tag's `>`. */
  readonly shortSuffixes: readonly Snippet[];

  constructor(
    tag: Tag,
    leaves: readonly Tag[],
    [outer, inner]: Margins,
    /** The writer's state for which the indentation is right. */
    readonly depth: number,
    readonly inlineDepth: number,
  ) {
    const opening = (leaf: Tag | undefined): string =>
      leaf ? `${inner}${leaf.start.text}>` : outer + tag.end.text;
    this.head = new Snippet(`${outer}${tag.start.text}>${opening(leaves[0])}`);
    this.suffixes = leaves.map((leaf, index) => new Snippet(leaf.end.text + opening(leaves[index + 1])));
    this.shortSuffixes = leaves.map((_, index) => new Snippet(`/>${opening(leaves[index + 1])}`));
  }
}
