import {
  type Declaration,
  declaredPrefix,
  isBlank,
  localNameOf,
  type Model,
  type Settings,
  type XmlValue,
} from "@xmltwin/core";
import { type AttributeList, Builder } from "@xmltwin/parse";
import { TreeBuilder } from "./read.ts";

/** How the builder read an element. */
export const Trait = { ordered: 1, foldsCdata: 2, nil: 4, nillable: 8, flattened: 16 } as const;

/** A tree, and beside it what `parse` makes of each element. */
export class ParsedTree extends TreeBuilder {
  readonly builder: Builder;
  /** How keys that lost their prefix are written; `undefined` where the document is not consistent. */
  readonly spellings = new Map<string, string | undefined>();
  /** These three have an entry for the document and for each element, and `entries` says which. */
  private readonly keys: string[] = [""];
  private readonly values: XmlValue[] = [null];
  private readonly traits: number[];
  private readonly models: (Model | undefined)[] = [];
  private entries = new Int32Array(1024);

  constructor(text: string, settings: Settings) {
    super(text, settings);
    this.builder = new Builder(settings, this.cursor);
    this.traits = [settings.lossless ? Trait.ordered : 0];
    this.models.push(this.builder.guide?.schema.document);
    this.read();
    this.values[0] = this.builder.finish();
  }

  keyOf(element: number): string {
    return this.keys[this.entries[element] as number] as string;
  }

  valueAt(element: number): XmlValue {
    return this.values[this.entries[element] as number] as XmlValue;
  }

  /** With a schema's shape: what the element may hold. */
  modelOf(element: number): Model | undefined {
    return this.models[this.entries[element] as number];
  }

  /** The name under which the value has an attribute that is written so. */
  attributeKeyOf(element: number, name: string): string {
    const { naming, guide } = this.builder;
    const model = this.modelOf(element);
    if (declaredPrefix(name) !== undefined) return name;
    return (
      (model && guide?.attributeKey(name, model, this.tree.scope(element))) ??
      naming?.rename(name, true, this.tree.scope(element)) ??
      name
    );
  }

  has(element: number, trait: number): boolean {
    return ((this.traits[this.entries[element] as number] as number) & trait) !== 0;
  }

  override open(name: string, attributes: AttributeList): void {
    const { builder } = this;
    super.open(name, attributes);
    builder.open(name, attributes);
    const { key } = builder.frame;
    if (this.element >= this.entries.length) {
      const grown = new Int32Array(2 * this.element);
      grown.set(this.entries);
      this.entries = grown;
    }
    this.entries[this.element] = this.keys.push(key) - 1;
    this.values.push(null);
    this.traits.push(0);
    if (builder.guide) this.models.push(builder.frame.model);
    if (builder.naming !== undefined && key === localNameOf(name)) {
      const isConsistent = !this.spellings.has(key) || this.spellings.get(key) === name;
      this.spellings.set(key, isConsistent ? name : undefined);
    }
  }

  override close(): void {
    const { builder } = this;
    const { isOrdered, foldsCdata, isNillable, flattens } = builder.frame;
    const entry = this.entries[this.element] as number;
    const { frame } = builder;
    super.close();
    builder.close();
    this.traits[entry] =
      +isOrdered * Trait.ordered +
      +foldsCdata * Trait.foldsCdata +
      +frame.isNil * Trait.nil +
      +isNillable * Trait.nillable +
      (flattens ? Trait.flattened : 0);
    this.values[entry] = builder.lastValue;
  }

  override wantsBlank(): boolean {
    return super.wantsBlank() || this.builder.wantsBlank();
  }

  override text(text: string): void {
    super.text(text);
    if (this.builder.wantsBlank() || !isBlank(text)) this.builder.text(text);
  }

  override cdata(text: string): void {
    super.cdata(text);
    this.builder.cdata(text);
  }

  override comment(text: string): void {
    super.comment(text);
    this.builder.comment(text);
  }

  override instruction(target: string, data: string): void {
    super.instruction(target, data);
    this.builder.instruction(target, data);
  }

  override doctype(text: string): void {
    super.doctype(text);
    this.builder.doctype(text);
  }

  override declaration(declaration: Declaration): void {
    super.declaration(declaration);
    this.builder.declaration(declaration);
  }
}
