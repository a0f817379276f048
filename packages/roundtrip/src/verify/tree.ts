// A document as XML sees it. Nothing here knows the convention, since that is what is on trial.

import { DOCUMENT_SCOPE, localNameOf, NamespaceScope, prefixOf, type Settings } from "@xmltwin/core";
import { type AttributeList, Cursor, declarationsIn, type Handler, Reader } from "@xmltwin/parse";
import { stepsOf } from "../steps.ts";

/** A comment, an instruction or the DOCTYPE. */
export interface Aside {
  readonly kind: "comment" | "processing-instruction" | "doctype";
  readonly text: string;
  readonly start: number;
  /** Which run of text it stands in, and after how many of its characters. */
  readonly run: number;
  readonly offset: number;
}

const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

/** An element, or the document. */
export class TreeNode {
  readonly name: string;
  readonly start: number;
  readonly parent: TreeNode | undefined;
  readonly attributes: ReadonlyMap<string, string>;
  readonly scope: NamespaceScope;
  readonly preserves: boolean;
  readonly children: TreeNode[] = [];
  /** The text before, between and after the children. */
  readonly runs: string[] = [""];
  readonly asides: Aside[] = [];
  private steps: Map<TreeNode, string> | undefined = undefined;

  constructor(name: string, start: number, parent?: TreeNode, attributes?: AttributeList) {
    const declarations = attributes && declarationsIn(attributes);
    const outer = parent?.scope ?? DOCUMENT_SCOPE;
    const space = attributes?.get("xml:space");
    this.name = name;
    this.start = start;
    this.parent = parent;
    this.attributes = attributes?.length ? new Map(attributes) : NO_ATTRIBUTES;
    this.scope = declarations ? new NamespaceScope(declarations, outer) : outer;
    this.preserves = space === "preserve" || (space !== "default" && parent?.preserves === true);
  }

  get expandedName(): string {
    const prefix = prefixOf(this.name);
    return `${this.scope.uriOf(prefix) ?? prefix} ${localNameOf(this.name)}`;
  }

  /** Such as `/a/b[2]`; empty for the document. */
  get path(): string {
    return this.parent ? this.parent.path + this.parent.stepTo(this) : "";
  }

  private stepTo(child: TreeNode): string | undefined {
    this.steps ??= stepsOf(this.children, (node) => node.name);
    return this.steps.get(child);
  }
}

class TreeBuilder implements Handler {
  node = new TreeNode("", 0);
  private readonly cursor: Cursor;

  constructor(cursor: Cursor) {
    this.cursor = cursor;
  }

  private get start(): number {
    return (this.cursor.expansion ?? this.cursor).start;
  }

  open(name: string, attributes: AttributeList): void {
    const child = new TreeNode(name, this.start, this.node, attributes);
    this.node.children.push(child);
    this.node.runs.push("");
    this.node = child;
  }

  close(): void {
    this.node = this.node.parent as TreeNode;
  }

  wantsBlank(): boolean {
    return this.node.parent !== undefined;
  }

  text(text: string): void {
    this.node.runs[this.node.children.length] += text;
  }

  cdata(text: string): void {
    this.text(text);
  }

  comment(text: string): void {
    this.addAside("comment", text);
  }

  instruction(target: string, data: string): void {
    this.addAside("processing-instruction", `${target} ${data}`);
  }

  doctype(text: string): void {
    this.addAside("doctype", text);
  }

  private addAside(kind: Aside["kind"], text: string): void {
    const { asides, runs, children } = this.node;
    asides.push({
      kind,
      text,
      start: this.start,
      run: children.length,
      offset: runs[children.length]?.length ?? 0,
    });
  }
}

export function readTree(text: string, settings: Settings): TreeNode {
  const cursor = new Cursor(settings);
  const builder = new TreeBuilder(cursor);
  new Reader(settings, cursor, builder).read(text);
  return builder.node;
}
