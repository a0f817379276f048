import {
  type Declaration,
  DOCUMENT_SCOPE,
  localNameOf,
  type NamespaceScope,
  type Settings,
  type XmlValue,
} from "@xmltwin/core";
import {
  type AttributeList,
  Builder,
  Cursor,
  type Expansion,
  type Handler,
  type Naming,
  Reader,
} from "@xmltwin/parse";

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** An element of the source, or the document. One that came from an entity has the reference's span. */
export class SourceNode implements Span {
  key = "";
  value: XmlValue = null;
  start = 0;
  /** The content lies between these two. For `<a/>` both equal `end`. */
  contentStart = 0;
  contentEnd = 0;
  end = 0;
  firstChild: SourceNode | undefined = undefined;
  nextSibling: SourceNode | undefined = undefined;
  expansion: Expansion | undefined = undefined;
  scope: NamespaceScope = DOCUMENT_SCOPE;
  isOrdered = false;
  preserves = false;

  get children(): SourceNode[] {
    const children: SourceNode[] = [];
    for (let child = this.firstChild; child; child = child.nextSibling) children.push(child);
    return children;
  }
}

/** A parse that also notes where each element stands. A plain `parse` has none of this. */
export class Recording implements Handler {
  readonly document = new SourceNode();
  readonly reader: Reader;
  readonly naming: Naming | undefined;
  /** How keys that lost their prefix are written; `undefined` where the document is not consistent. */
  readonly spellings = new Map<string, string | undefined>();
  doctypeSpan: (Span & { readonly text: string }) | undefined = undefined;
  declared: Declaration | undefined = undefined;
  private readonly cursor: Cursor;
  private readonly builder: Builder;
  private readonly ancestors: SourceNode[] = [];
  private parent = this.document;
  private previous: SourceNode | undefined = undefined;

  constructor(text: string, settings: Settings) {
    const { document } = this;
    this.cursor = new Cursor(settings);
    this.builder = new Builder(settings, this.cursor);
    this.naming = this.builder.naming;
    this.reader = new Reader(settings, this.cursor, this);
    this.reader.read(text);
    document.value = this.builder.finish();
    document.end = document.contentEnd = text.length;
    document.isOrdered = settings.lossless;
  }

  open(name: string, attributes: AttributeList): void {
    const { builder, cursor, naming } = this;
    builder.open(name, attributes);
    const node = new SourceNode();
    const { key, isOrdered, preserves } = builder.frame;
    node.key = key;
    node.isOrdered = isOrdered;
    node.preserves = preserves;
    node.expansion = cursor.expansion;
    node.start = (cursor.expansion ?? cursor).start;
    node.contentStart = cursor.end;
    if (naming !== undefined) {
      node.scope = naming.scope;
      const isConsistent = !this.spellings.has(key) || this.spellings.get(key) === name;
      if (key === localNameOf(name)) this.spellings.set(key, isConsistent ? name : undefined);
    }
    if (this.previous) this.previous.nextSibling = node;
    else this.parent.firstChild = node;
    this.ancestors.push(this.parent);
    this.parent = node;
    this.previous = undefined;
  }

  close(): void {
    const { builder, cursor, parent: node } = this;
    node.contentEnd = cursor.start;
    node.end = (cursor.expansion ?? cursor).end;
    builder.close();
    node.value = builder.lastValue;
    this.previous = node;
    this.parent = this.ancestors.pop() as SourceNode;
  }

  doctype(text: string): void {
    this.doctypeSpan = { start: this.cursor.start, end: this.cursor.end, text };
    this.builder.doctype(text);
  }

  declaration(declaration: Declaration): void {
    this.declared = declaration;
    this.builder.declaration(declaration);
  }

  text(text: string): void {
    this.builder.text(text);
  }

  wantsBlank(): boolean {
    return this.builder.wantsBlank();
  }

  cdata(text: string): void {
    this.builder.cdata(text);
  }

  comment(text: string): void {
    this.builder.comment(text);
  }

  instruction(target: string, data: string): void {
    this.builder.instruction(target, data);
  }
}
