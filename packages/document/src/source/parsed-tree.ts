import {
  type Convention,
  type Declaration,
  declaredPrefix,
  getKey,
  hasValue,
  isBlank,
  localNameOf,
  type Model,
  type Rule,
  type Settings,
  type XmlValue,
} from "@xmltwin/core";
import { type AttributeList, Builder } from "@xmltwin/parse";
import { grown, TreeBuilder } from "./read.ts";
import { DOCUMENT, Kind } from "./tree.ts";

/** A tree, and beside it the rule and the value that `parse` has for each element. */
export class ParsedTree extends TreeBuilder {
  readonly convention: Convention;
  /** How keys that lost their prefix are written; `undefined` where the document is not consistent. */
  readonly spellings = new Map<string, string | undefined>();
  /** The elements that are `null` for their `xsi:nil`. */
  readonly nilElements = new Set<number>();
  /** The elements whose CDATA sections were read as plain text under `lossless`. */
  readonly foldedCdata = new Set<number>();
  /** The elements and attributes that `omit` leaves out, and the elements that hold any of them. */
  readonly omitted = new Set<number>();
  readonly holdsOmitted = new Set<number>();
  private readonly builder: Builder;
  /** `rules` and `values` have an entry for the document and for each element. `indexes` maps a node to its entry. */
  private readonly rules: Rule[];
  private readonly values: XmlValue[] = [null];
  private indexes = new Int32Array(1024);
  private readonly convertedAttributes = new Map<number, XmlValue | undefined>();

  constructor(text: string, settings: Settings) {
    super(text, settings);
    this.builder = new Builder(settings, this.cursor);
    this.convention = this.builder.convention;
    this.rules = [this.convention.document];
    this.read();
    this.values[0] = this.builder.finish();
  }

  ruleOf(element: number): Rule {
    return this.rules[this.indexes[element] as number] as Rule;
  }

  keyOf(element: number): string {
    return this.ruleOf(element).key;
  }

  /** With a schema's shape: what the element may hold. */
  modelOf(element: number): Model | undefined {
    return this.ruleOf(element).model;
  }

  valueAt(element: number): XmlValue {
    return this.values[this.indexes[element] as number] as XmlValue;
  }

  /** The value of any node. One that has none of its own, such as an element inside `raw`, gives its text. */
  valueOfNode(node: number): XmlValue {
    const { tree, convertedAttributes } = this;
    if (tree.kind(node) <= Kind.element && hasValue(this.ruleOf(node).content)) return this.valueAt(node);
    const converted = convertedAttributes.get(node);
    return converted === undefined ? tree.value(node) : converted;
  }

  /** Whether `omit` leaves a node out, or the element that it stands in. */
  isOmitted(node: number): boolean {
    return this.omitted.has(node) || this.omitted.has(this.tree.parent(node));
  }

  /** The key, without the attribute prefix, under which the value holds an attribute of this written name. */
  attributeKeyOf(element: number, name: string): string {
    return this.convention.attributeRuleFor(this.ruleOf(element).context, name).bareKey;
  }

  override open(name: string, attributes: AttributeList): void {
    const { builder, convention } = this;
    super.open(name, attributes);
    builder.open(name, attributes);
    const { element } = this;
    const { rule, object } = builder.frame;
    if (element >= this.indexes.length) this.indexes = grown(this.indexes, 2 * element);
    this.indexes[element] = this.rules.push(rule) - 1;
    this.values.push(null);
    if (rule.content === "omitted") this.omit(element);
    for (let index = 0; index < attributes.length && hasValue(rule.content); index++) {
      const attribute = builder.tag.attributes[index];
      const node = element + 1 + index;
      if (attribute?.conversion && object) this.convertedAttributes.set(node, getKey(object, attribute.key));
      else if (attribute === undefined && declaredPrefix(attributes.names[index] as string) === undefined)
        this.omit(node);
    }
    if (convention.renames && !convention.schema && rule.key === localNameOf(name)) {
      const isConsistent = !this.spellings.has(rule.key) || this.spellings.get(rule.key) === name;
      this.spellings.set(rule.key, isConsistent ? name : undefined);
    }
  }

  override close(): void {
    const { builder, element } = this;
    const { frame } = builder;
    if (frame.foldsCdata) this.foldedCdata.add(element);
    super.close();
    builder.close();
    if (frame.isNil) this.nilElements.add(element);
    this.values[this.indexes[element] as number] = builder.lastValue ?? null;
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

  private omit(node: number): void {
    const { tree, holdsOmitted } = this;
    this.omitted.add(node);
    for (let up = tree.parent(node); up >= DOCUMENT && !holdsOmitted.has(up); up = tree.parent(up))
      holdsOmitted.add(up);
  }
}
