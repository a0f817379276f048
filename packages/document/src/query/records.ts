// XPath on each streamed item. The tree holds just the item, its ancestors, and those of their leaves that a path names.

import { localNameOf, type Settings, trim, trimsText } from "@xmltwin/core";
import { type AttributeList, Builder, Reader } from "@xmltwin/parse";
import { TreeBuilder } from "../source/read.ts";
import { Column, DOCUMENT, Kind, ROW_LENGTH } from "../source/tree.ts";
import { partsOfExpression, readPath } from "../xpath/check.ts";
import { Evaluator } from "../xpath/evaluate.ts";
import type { Expression } from "../xpath/syntax.ts";
import { asString, type PathValue } from "../xpath/values.ts";

/** Of an ancestor's earlier leaves, this many are kept, so that memory stays flat. */
const MAX_LEAVES = 1000;

/** What is known of an open element. */
interface OpenElement {
  /** How many values the tree had before it. */
  readonly values: number;
  isLeaf: boolean;
  /** How many of its leaves a path names. */
  leaves: number;
}

/** The names that an expression looks for after a step has left the item. They may be an ancestor's leaves. */
function namesIn(expression: Expression, leavesItem: { value: boolean }): string[] {
  const steps = expression.kind === "path" ? expression.steps : [];
  if (expression.kind === "path" && expression.from === "root") leavesItem.value = true;
  const names = steps.flatMap(({ axis, test, name }) => {
    if (/^(parent|ancestor|preceding)/.test(axis)) leavesItem.value = true;
    const goesDown = /^(child|descendant$|preceding)/.test(axis) && (test === "name" || test === "node");
    return leavesItem.value && goesDown ? [localNameOf(name)] : [];
  });
  return [...names, ...partsOfExpression(expression).flatMap((part) => namesIn(part, leavesItem))];
}

export class RecordQuery extends TreeBuilder {
  /** The rows so far, for the caller to take: for each path, the texts of its matches. */
  readonly rows: string[][][] = [];
  readonly reader: Reader;
  private readonly builder: Builder;
  private readonly paths: ((node: number) => PathValue)[];
  private readonly leafNames: ReadonlySet<string>;
  private readonly stack: OpenElement[] = [{ values: 0, isLeaf: false, leaves: 0 }];
  /** The elements in the tree whose text is not trimmed, by their rule or by `xml:space`. */
  private readonly untrimmed = new Set<number>();
  private hasDelivered = false;

  constructor(paths: readonly string[], settings: Settings) {
    super("", settings);
    const expressions = paths.map(readPath);
    const evaluator = new Evaluator(this.tree, settings, true);
    this.paths = expressions.map((expression) => evaluator.prepare(expression));
    this.leafNames = new Set(expressions.flatMap((expression) => namesIn(expression, { value: false })));
    this.builder = new Builder(settings, this.cursor, () => this.evaluate());
    this.reader = this.tree.reader = new Reader(settings, this.cursor, this);
  }

  override open(name: string, attributes: AttributeList): void {
    (this.stack.at(-1) as OpenElement).isLeaf = false;
    super.open(name, attributes);
    this.stack.push({ values: this.tree.values.length - attributes.length, isLeaf: true, leaves: 0 });
    this.builder.open(name, attributes);
    this.hasDelivered = false;
  }

  override close(): void {
    const { tree, element, builder, leafNames, untrimmed } = this;
    const { rule, preserves, hasChildren } = builder.frame;
    if (!trimsText(rule, preserves, hasChildren)) untrimmed.add(element);
    super.close();
    this.element = element;
    builder.close();
    this.element = tree.parent(element);
    const { values, isLeaf } = this.stack.pop() as OpenElement;
    const parent = this.stack.at(-1) as OpenElement;
    const isNamed =
      isLeaf && !this.hasDelivered && (leafNames.has("*") || leafNames.has(localNameOf(tree.name(element))));
    this.hasDelivered = false;
    if (this.isInItem || (isNamed && ++parent.leaves <= MAX_LEAVES)) return;
    if (isNamed && parent.leaves === MAX_LEAVES + 1)
      this.cursor.warn("dropped", `a column sees only the first ${MAX_LEAVES} earlier leaves of an ancestor`);
    const hasEntries = tree.scopes.size + tree.expansions.size + untrimmed.size > 0;
    for (let node = element; hasEntries && node < tree.size; node++) {
      untrimmed.delete(node);
      tree.scopes.delete(node);
      tree.expansions.delete(node);
    }
    tree.size = element;
    tree.values.length = values;
  }

  override wantsBlank(): boolean {
    return this.isInItem || this.stack.at(-1)?.isLeaf === true;
  }

  override text(text: string): void {
    if (this.wantsBlank()) super.text(text);
  }

  override cdata(text: string): void {
    this.text(text);
  }

  override comment(text: string): void {
    if (this.isInItem) this.addStored(Kind.comment, "", text);
  }

  override instruction(): void {}

  private get isInItem(): boolean {
    return this.builder.itemDepth > 0;
  }

  private evaluate(): void {
    const { tree, element } = this;
    for (let open = element; open >= DOCUMENT; open = tree.parent(open))
      tree.rows[open * ROW_LENGTH + Column.after] = tree.size;
    const { trimsParent } = this.builder.frame.rule;
    const cellOf = (text: string, owner = -1): string =>
      trimsParent && !this.untrimmed.has(owner) ? trim(text) : text;
    const nodeCell = (node: number): string =>
      cellOf(tree.value(node), tree.kind(node) === Kind.text ? tree.parent(node) : node);
    const textsOf = (value: PathValue): string[] =>
      typeof value === "object" ? value.map(nodeCell) : [cellOf(asString(tree, value))];
    this.rows.push(this.paths.map((path) => textsOf(path(element))));
    this.hasDelivered = true;
  }
}
