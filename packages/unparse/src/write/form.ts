import { Snippet } from "./sink.ts";
import type { Tag } from "./tag.ts";

/** The white space before an element's tags, and before each of its children. */
type Margins = readonly [outer: string, inner: string];

/** All the markup of an element that holds only leaves, cut where their texts go. */
export class Form {
  /** All before the first text. */
  readonly head: Snippet;
  /** For each text, all from its end tag to the next text, or to the end. */
  readonly seams: readonly Snippet[];
  /** The same, but to follow an empty leaf's start tag in place of its `>`. */
  readonly shortSeams: readonly Snippet[];

  constructor(
    tag: Tag,
    leaves: readonly Tag[],
    [outer, inner]: Margins,
    /** Where in a document the form fits. */
    readonly depth: number,
    readonly inlineDepth: number,
  ) {
    const opening = (leaf: Tag | undefined): string =>
      leaf ? `${inner}${leaf.start.text}>` : outer + tag.end.text;
    this.head = new Snippet(`${outer}${tag.start.text}>${opening(leaves[0])}`);
    this.seams = leaves.map((leaf, index) => new Snippet(leaf.end.text + opening(leaves[index + 1])));
    this.shortSeams = leaves.map((_, index) => new Snippet(`/>${opening(leaves[index + 1])}`));
  }
}
