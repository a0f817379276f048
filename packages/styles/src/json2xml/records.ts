import type { Form, Tag, Writer } from "@xmltwin/unparse";
import { isScalar, type Scalar } from "../style.ts";
import { typeOf } from "./names.ts";

// The cache of layouts is bounded, so that endless new keys cost neither memory nor time.
const MAX_FIELDS = 8192;
const MAX_CHILDREN = 16;
const MAX_KEY_LENGTH = 256;

/** A node in a trie of the records seen so far. The path to it gives the keys and types of a record's first fields. */
class Layout {
  readonly children: Layout[] = [];
  /** Whether a record had exactly these fields. A form is built only for the second such record. */
  wasSeen = false;
  form: Form | undefined = undefined;

  constructor(
    readonly parent?: Layout,
    readonly key = "",
    readonly type = 0,
    /** The field's tag. Without one, no form can hold the field. */
    readonly tag?: Tag,
  ) {}
}

/** The fast path for lists of flat records. Records with the same fields share a `Form`, which holds their markup. */
export class FlatRecords {
  /** One trie for each depth, since a form has its indentation built in. */
  private readonly roots: Layout[] = [];
  private readonly texts: string[] = [];
  /** How many more fields may be cached, in layouts and forms together. */
  private budget = MAX_FIELDS;

  constructor(
    private readonly writer: Writer,
    private readonly tag: Tag,
    private readonly tagOf: (key: string, type: number) => Tag | undefined,
    private readonly textOf: (scalar: Scalar) => string,
  ) {}

  /** Returns false, having written nothing, if the record needs the general path. */
  write(record: Record<string, unknown>): boolean {
    const { writer, texts } = this;
    this.roots[writer.depth] ??= new Layout();
    let layout = this.roots[writer.depth] as Layout;
    let count = 0;
    for (const key in record) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: in `for in`, the engine answers this spelling for free
      if (!Object.prototype.hasOwnProperty.call(record, key)) continue;
      const value = record[key];
      const isString = typeof value === "string";
      if (!isString && !isScalar(value)) return false;
      const next = this.childOf(layout, key, typeOf(value));
      if (next?.tag === undefined) return false;
      layout = next;
      texts[count++] = isString ? value : this.textOf(value);
    }
    const form = layout.form ?? this.formFor(layout, count);
    return form !== undefined && writer.fill(form, texts);
  }

  private childOf(layout: Layout, key: string, type: number): Layout | undefined {
    const { children } = layout;
    for (let index = 0; index < children.length; index++) {
      const child = children[index] as Layout;
      if (child.key === key && child.type === type) return child;
    }
    return this.add(layout, key, type);
  }

  private add(parent: Layout, key: string, type: number): Layout | undefined {
    if (this.budget <= 0 || parent.children.length >= MAX_CHILDREN || key.length > MAX_KEY_LENGTH)
      return undefined;
    this.budget--;
    const child = new Layout(parent, key, type, this.tagOf(key, type));
    parent.children.push(child);
    return child;
  }

  private formFor(layout: Layout, count: number): Form | undefined {
    if (layout.wasSeen && this.budget >= count) {
      const leaves: Tag[] = [];
      for (let field = layout; field.parent; field = field.parent) leaves.push(field.tag as Tag);
      this.budget -= count;
      layout.form = this.writer.form(this.tag, leaves.reverse());
    }
    layout.wasSeen = true;
    return layout.form;
  }
}
