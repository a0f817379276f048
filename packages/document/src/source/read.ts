import {
  type Declaration,
  declarationsIn,
  NamespaceScope,
  normalizeLineEnds,
  preservesSpace,
  type Settings,
  XML_SPACE,
} from "@xmltwin/core";
import { type AttributeList, Cursor, type Expansion, type Handler, Reader } from "@xmltwin/parse";
import { Column, DOCUMENT, Flag, Kind, ROW_LENGTH, Tree } from "./tree.ts";

export function grown(array: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const copy = new Int32Array(length);
  copy.set(array);
  return copy;
}

/** The handler that fills a tree. */
export class TreeBuilder implements Handler {
  readonly tree: Tree;
  /** The innermost open element. */
  element = -1;
  protected readonly cursor: Cursor;
  private readonly nameIndexes = new Map<string, number>();
  /** The text since the last markup, where that text starts, and the first entity reference that contributed to it. */
  private pending = "";
  private pendingStart = 0;
  private pendingExpansion: Expansion | undefined = undefined;

  constructor(
    text: string,
    private readonly settings: Settings,
  ) {
    this.tree = new Tree(text);
    this.cursor = new Cursor(settings);
    this.element = this.add(Kind.document, "", 0, text.length, 0, text.length);
  }

  read(): Tree {
    const { tree } = this;
    tree.reader = new Reader(this.settings, this.cursor, this);
    tree.reader.read(tree.text);
    tree.rows[Column.after] = tree.size;
    return tree;
  }

  open(name: string, attributes: AttributeList): void {
    const { tree, cursor } = this;
    const space = attributes.length === 0 ? undefined : attributes.get(XML_SPACE);
    const flags = preservesSpace(space, tree.preserves(this.element)) ? Flag.preserves : 0;
    const element = this.addMarkup(Kind.element | flags, name, cursor.end, cursor.end);
    const declarations = attributes.length === 0 ? undefined : declarationsIn(attributes);
    if (declarations) tree.scopes.set(element, new NamespaceScope(declarations, tree.scope(element)));
    this.element = element;
    const { start, end } = cursor.expansion ?? cursor;
    for (let index = 0; index < attributes.length; index++) {
      const value = tree.values.push(attributes.values[index] as string) - 1;
      this.add(Kind.attribute | Flag.stored, attributes.names[index] as string, start, end, value, 0);
    }
  }

  close(): void {
    const { tree, cursor, element } = this;
    this.endText();
    const row = element * ROW_LENGTH;
    tree.rows[row + Column.after] = tree.size;
    tree.rows[row + Column.innerEnd] = cursor.start;
    tree.rows[row + Column.end] = (cursor.expansion ?? cursor).end;
    this.element = tree.parent(element);
  }

  wantsBlank(): boolean {
    return this.element !== DOCUMENT;
  }

  text(text: string): void {
    this.addText(text);
  }

  cdata(text: string): void {
    this.addText(text);
  }

  comment(text: string): void {
    const { start, end, expansion } = this.cursor;
    if (expansion || end - start - "<!---->".length !== text.length) this.addStored(Kind.comment, "", text);
    else this.addMarkup(Kind.comment | Flag.hasReturns, "", start + "<!--".length, end - "-->".length);
  }

  instruction(target: string, data: string): void {
    this.addStored(Kind.instruction, target, data);
  }

  doctype(text: string): void {
    this.addStored(Kind.doctype, "", text);
  }

  declaration(declaration: Declaration): void {
    this.tree.declared ??= declaration;
  }

  private addText(text: string): void {
    if (this.element === DOCUMENT) return;
    this.pending += text;
    this.pendingExpansion ??= this.cursor.expansion;
  }

  protected addStored(kind: number, name: string, value: string): void {
    this.addMarkup(kind | Flag.stored, name, this.tree.values.push(value) - 1, 0);
  }

  private addMarkup(kind: number, name: string, innerStart: number, innerEnd: number): number {
    const { expansion } = this.cursor;
    const { start, end } = expansion ?? this.cursor;
    this.endText();
    const node = this.add(kind, name, start, end, innerStart, innerEnd);
    if (expansion) this.tree.expansions.set(node, expansion);
    return node;
  }

  /** Makes a node of the pending text. Its value is stored only if it differs from the source, to save memory. */
  private endText(): void {
    const { tree, cursor, pending, pendingStart: start } = this;
    if (pending !== "") {
      const end = Math.max(start, (cursor.expansion ?? cursor).start);
      const expansion = this.pendingExpansion ?? cursor.expansion;
      let flags = 0;
      if (pending.length !== end - start || !tree.text.startsWith(pending, start)) {
        flags = normalizeLineEnds(tree.text.slice(start, end)) === pending ? Flag.hasReturns : Flag.stored;
      }
      const inner = flags === Flag.stored ? tree.values.push(pending) - 1 : start;
      const node = this.add(Kind.text | flags, "", start, end, inner, end);
      if (expansion) tree.expansions.set(node, expansion);
      this.pending = "";
    }
    this.pendingStart = (cursor.expansion ?? cursor).end;
    this.pendingExpansion = cursor.expansion;
  }

  private add(
    kind: number,
    name: string,
    start: number,
    end: number,
    inner: number,
    innerEnd: number,
  ): number {
    const { tree } = this;
    const node = tree.size++;
    const row = node * ROW_LENGTH;
    if (row === tree.rows.length) tree.rows = grown(tree.rows, 2 * row);
    let nameIndex = name === "" && node > 0 ? 0 : this.nameIndexes.get(name);
    if (nameIndex === undefined) {
      nameIndex = tree.names.push(name) - 1;
      this.nameIndexes.set(name, nameIndex);
    }
    const { rows } = tree;
    rows[row + Column.kind] = kind;
    rows[row + Column.name] = nameIndex;
    rows[row + Column.parent] = this.element;
    rows[row + Column.after] = node + 1;
    rows[row + Column.start] = start;
    rows[row + Column.end] = end;
    rows[row + Column.innerStart] = inner;
    rows[row + Column.innerEnd] = innerEnd;
    return node;
  }
}

export function readTree(text: string, settings: Settings): Tree {
  return new TreeBuilder(text, settings).read();
}
