// A document as XML sees it, with the span of each node in its text. A node is a number, counted in document
// order, and is a row of one typed array: an element is followed by its attributes, and then by all that it holds.

import {
  attributeStep,
  type Declaration,
  DOCUMENT_SCOPE,
  flatten,
  isIndentation,
  Locator,
  type NamespaceScope,
  normalizeLineEnds,
  pathStep,
  type Span,
  type StartTag,
  scanStartTag,
  type WrittenAttribute,
} from "@xmltwin/core";
import type { Expansion, Reader } from "@xmltwin/parse";

export const Kind = {
  document: 0,
  element: 1,
  attribute: 2,
  text: 3,
  comment: 4,
  instruction: 5,
  doctype: 6,
} as const;

/** The columns of a row. `after` is the first node that is not inside this one. */
export const Column = {
  kind: 0,
  name: 1,
  parent: 2,
  after: 3,
  start: 4,
  end: 5,
  innerStart: 6,
  innerEnd: 7,
} as const;
export const ROW_LENGTH = 8;

const KIND_MASK = 7;
/** Bits of the kind column. A `stored` value is `values[innerStart]`; any other is the inner span's text. */
export const Flag = { stored: 8, hasReturns: 16, preserves: 32 } as const;

export const DOCUMENT = 0;

const STEP_NAMES: Readonly<Record<number, string>> = {
  [Kind.text]: "text()",
  [Kind.comment]: "comment()",
  [Kind.instruction]: "processing-instruction()",
  [Kind.doctype]: "!DOCTYPE",
};

export class Tree {
  rows: Int32Array;
  size = 0;
  /** The distinct names. A row holds an index into this list. */
  readonly names: string[] = [];
  readonly values: string[] = [];
  /** The scope inside each element that declares a namespace. */
  readonly scopes = new Map<number, NamespaceScope>();
  /** The entity reference that each node came from, if any. Such a node has the reference's span. */
  readonly expansions = new Map<number, Expansion>();
  declared: Declaration | undefined = undefined;
  /** The reader that made the tree, which knows the DTD. */
  declare reader: Reader;
  readonly locator: Locator;
  /** Each node's position among its siblings of the same name, or -1 if it is the only one. Filled on demand. */
  private positions: Int32Array | undefined = undefined;
  /** Cached, because a tag's attributes are usually asked for one after another. */
  private lastTag: StartTag | undefined = undefined;

  constructor(readonly text: string) {
    this.locator = new Locator(text);
    this.rows = new Int32Array(ROW_LENGTH * (8 + (text.length >> 3)));
  }

  kind(node: number): number {
    return this.get(node, Column.kind) & KIND_MASK;
  }

  nameIndex(node: number): number {
    return this.get(node, Column.name);
  }

  /** The name as it is written, with its prefix; for an instruction, the target. */
  name(node: number): string {
    return this.names[this.nameIndex(node)] as string;
  }

  /** -1 for the document. */
  parent(node: number): number {
    return this.get(node, Column.parent);
  }

  after(node: number): number {
    return this.get(node, Column.after);
  }

  /** An attribute has the span of its element; `written` gives its own. */
  start(node: number): number {
    return this.get(node, Column.start);
  }

  end(node: number): number {
    return this.get(node, Column.end);
  }

  span(node: number): Span {
    return { start: this.start(node), end: this.end(node) };
  }

  /** An element's content. For `<a/>` it is empty, at the tag's end. */
  inner(node: number): Span {
    return { start: this.get(node, Column.innerStart), end: this.get(node, Column.innerEnd) };
  }

  /** Whether the element is under `xml:space="preserve"`. */
  preserves(node: number): boolean {
    return (this.get(node, Column.kind) & Flag.preserves) !== 0;
  }

  get root(): number {
    return this.elements(DOCUMENT)[0] ?? DOCUMENT;
  }

  get doctype(): number | undefined {
    return this.children(DOCUMENT, Kind.doctype)[0];
  }

  /** The first node past the attributes; `after(node)` if there is no child. */
  firstChild(node: number): number {
    let child = node + 1;
    for (const end = this.after(node); child < end && this.kind(child) === Kind.attribute; ) child++;
    return child;
  }

  /** The sibling before a node, or -1. */
  previous(node: number): number {
    const parent = this.parent(node);
    let before = node - 1;
    while (before > parent && this.parent(before) !== parent) before = this.parent(before);
    return before <= parent || this.kind(before) === Kind.attribute ? -1 : before;
  }

  attributes(node: number): number[] {
    const attributes: number[] = [];
    for (let one = node + 1, end = this.firstChild(node); one < end; one++) attributes.push(one);
    return attributes;
  }

  attribute(node: number, name: string): string | undefined {
    const found = this.attributes(node).find((one) => this.name(one) === name);
    return found === undefined ? undefined : this.value(found);
  }

  children(node: number, kind?: number): number[] {
    const children: number[] = [];
    for (let child = this.firstChild(node), end = this.after(node); child < end; child = this.after(child)) {
      if (kind === undefined || this.kind(child) === kind) children.push(child);
    }
    return children;
  }

  elements(node: number): number[] {
    return this.children(node, Kind.element);
  }

  /** An element's text before, between and after its child elements. */
  runs(element: number): string[] {
    const runs = [""];
    for (let child = element + 1, end = this.after(element); child < end; child = this.after(child)) {
      if (this.kind(child) === Kind.element) runs.push("");
      else if (this.kind(child) === Kind.text) runs[runs.length - 1] += this.value(child);
    }
    return runs;
  }

  /** Whether an element has children other than text, with nothing but indentation between them. */
  isIndented(element: number): boolean {
    const runs = this.runs(element);
    if (this.preserves(element) || !runs.every((run) => run === "" || isIndentation(run))) return false;
    return runs.length > 1 || this.children(element).some((child) => this.kind(child) !== Kind.text);
  }

  /** https://www.w3.org/TR/xpath-10/#dt-string-value */
  value(node: number): string {
    const flags = this.get(node, Column.kind);
    const start = this.get(node, Column.innerStart);
    if (flags & Flag.stored) return this.values[start] as string;
    if ((flags & KIND_MASK) > Kind.element) {
      const text = this.text.slice(start, this.get(node, Column.innerEnd));
      return flags & Flag.hasReturns ? normalizeLineEnds(text) : text;
    }
    let text = "";
    for (let inner = node + 1, end = this.after(node); inner < end; inner++) {
      if (this.kind(inner) === Kind.text) text += this.value(inner);
    }
    return flatten(text);
  }

  scope(node: number): NamespaceScope {
    for (let element = node; element > DOCUMENT && this.scopes.size > 0; element = this.parent(element)) {
      const scope = this.scopes.get(element);
      if (scope) return scope;
    }
    return DOCUMENT_SCOPE;
  }

  /** The URI of an element or an attribute: empty for none, `undefined` if nothing binds its prefix. */
  namespace(node: number): string | undefined {
    return this.scope(node).namespaceOf(this.name(node), this.kind(node) !== Kind.element);
  }

  /** Such as `/a/b[2]/@c`, which is also XPath for this node. */
  path(node: number): string {
    const steps: string[] = [];
    for (let step = node; step > DOCUMENT; step = this.parent(step)) {
      steps.push(pathStep(this.stepName(step), this.kind(step) === Kind.attribute ? 0 : this.position(step)));
    }
    return steps.reverse().join("") || "/";
  }

  /** Where a node begins in the text. */
  offset(node: number): number {
    const written = this.kind(node) === Kind.attribute ? this.written(node) : undefined;
    return written?.nameStart ?? this.start(node);
  }

  /** An attribute as it is written; `undefined` if it came from the DTD. */
  written(attribute: number): WrittenAttribute | undefined {
    const element = this.parent(attribute);
    if (this.expansions.has(element)) return undefined;
    if (this.lastTag?.start !== this.start(element))
      this.lastTag = scanStartTag(this.text, this.start(element));
    const { attributes } = this.lastTag;
    const name = this.name(attribute);
    const likely = attributes[attribute - element - 1];
    return likely?.name === name ? likely : attributes.find((one) => one.name === name);
  }

  private stepName(node: number): string {
    const kind = this.kind(node);
    if (kind === Kind.element) return this.name(node);
    if (kind === Kind.attribute) return attributeStep(this.name(node));
    return STEP_NAMES[kind] as string;
  }

  private position(node: number): number {
    this.positions ??= new Int32Array(this.size);
    const { positions } = this;
    if (positions[node] === 0) {
      const last = new Map<string, number>();
      for (const child of this.children(this.parent(node))) {
        const earlier = last.get(this.stepName(child));
        if (earlier !== undefined) positions[earlier] = Math.abs(positions[earlier] as number);
        positions[child] = earlier === undefined ? -1 : (positions[earlier] as number) + 1;
        last.set(this.stepName(child), child);
      }
    }
    return positions[node] as number;
  }

  private get(node: number, column: number): number {
    return this.rows[node * ROW_LENGTH + column] as number;
  }
}
