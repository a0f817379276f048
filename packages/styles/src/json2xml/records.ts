import type { Form, Tag, Writer } from "@xmltwin/unparse";
import { isScalar, type Scalar } from "../style.ts";
import { typeOf } from "./names.ts";

// What is remembered is bounded, so that endless new keys cost neither memory nor time.
const MAX_FIELDS = 8192;
const MAX_CHILDREN = 16;
const MAX_KEY_LENGTH = 256;

/** The keys and types of a record, up to one field: a node in the tree of all that were seen. */
class Layout {
  readonly children: Layout[] = [];
  /** Whether a record has ended here. Only a second one is worth a form. */
  isKnown = false;
  form: Form | undefined = undefined;

  constructor(
    readonly parent?: Layout,
    readonly key = "",
    readonly type = 0,
    /** The field's tag. Without one, no form can hold the field. */
    readonly tag?: Tag,
  ) {}
}

/** What the style makes of a field. */
interface Fields {
  tagOf(key: string, type: number): Tag | undefined;
  textOf(scalar: Scalar): string;
}

/** A shortcut for the commonest data, lists of flat records: those with the same fields share one form. */
export class Records {
  /** By depth, since a form has its indentation built in. */
  private readonly roots: Layout[] = [];
  private readonly texts: string[] = [];
  /** How many more fields may be remembered, in layouts and forms together. */
  private room = MAX_FIELDS;

  constructor(
    private readonly writer: Writer,
    private readonly tag: Tag,
    private readonly fields: Fields,
  ) {}

  /** Writes the record, or nothing if it needs the style's full treatment. */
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
      const next = this.follow(layout, key, typeOf(value));
      if (next?.tag === undefined) return false;
      layout = next;
      texts[count++] = isString ? value : this.fields.textOf(value);
    }
    const form = layout.form ?? this.formFor(layout, count);
    return form !== undefined && writer.fill(form, texts);
  }

  private follow(layout: Layout, key: string, type: number): Layout | undefined {
    const { children } = layout;
    for (let index = 0; index < children.length; index++) {
      const child = children[index] as Layout;
      if (child.key === key && child.type === type) return child;
    }
    return this.add(layout, key, type);
  }

  private add(parent: Layout, key: string, type: number): Layout | undefined {
    if (this.room <= 0 || parent.children.length >= MAX_CHILDREN || key.length > MAX_KEY_LENGTH)
      return undefined;
    this.room--;
    const child = new Layout(parent, key, type, this.fields.tagOf(key, type));
    parent.children.push(child);
    return child;
  }

  private formFor(layout: Layout, count: number): Form | undefined {
    if (layout.isKnown && this.room >= count) {
      const leaves: Tag[] = [];
      for (let field = layout; field.parent; field = field.parent) leaves.push(field.tag as Tag);
      this.room -= count;
      layout.form = this.writer.form(this.tag, leaves.reverse());
    }
    layout.isKnown = true;
    return layout.form;
  }
}
