import { isIndentation } from "@xmltwin/core";
import { Kind, type Tree } from "./tree.ts";

/** A comment, an instruction or the DOCTYPE. */
export interface MiscNode {
  readonly node: number;
  readonly kind: "comment" | "processing-instruction" | "doctype";
  readonly text: string;
  /** Which run of text it stands in, and after how many of its characters. */
  readonly run: number;
  readonly offset: number;
}

const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

/** One element of a tree, or the document, unpacked for as long as it is looked at. */
export class Outline {
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: number[] = [];
  /** The text before, between and after the child elements. */
  readonly runs: string[] = [""];
  readonly miscNodes: MiscNode[] = [];

  constructor(
    readonly tree: Tree,
    readonly node: number,
  ) {
    const { children, runs } = this;
    const first = tree.firstChild(node);
    this.attributes =
      first === node + 1
        ? NO_ATTRIBUTES
        : new Map(tree.attributes(node).map((one) => [tree.name(one), tree.value(one)]));
    for (let child = first, end = tree.after(node); child < end; child = tree.after(child)) {
      const kind = tree.kind(child);
      const run = children.length;
      if (kind === Kind.element) runs[children.push(child)] = "";
      else if (kind === Kind.text) runs[run] += tree.value(child);
      else {
        this.miscNodes.push({
          node: child,
          kind:
            kind === Kind.comment ? "comment" : kind === Kind.doctype ? "doctype" : "processing-instruction",
          text: kind === Kind.instruction ? `${tree.name(child)} ${tree.value(child)}` : tree.value(child),
          run,
          offset: (runs[run] as string).length,
        });
      }
    }
  }

  get name(): string {
    return this.tree.name(this.node);
  }

  /** Whether its text is only indentation, as `ordered` defines it, or there is none between its children. */
  get isIndented(): boolean {
    const isLayout = (run: string): boolean => run === "" || isIndentation(run);
    return (
      this.children.length + this.miscNodes.length > 0 &&
      !this.tree.preserves(this.node) &&
      this.runs.every(isLayout)
    );
  }

  /** Its runs of text, or none if they are only indentation. */
  get meaningfulRuns(): string[] {
    return this.isIndented || this.runs.every((run) => run === "") ? [] : this.runs;
  }
}
