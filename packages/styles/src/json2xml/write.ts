// The format of the Python tool json2xml, oddities included, since its users' consumers expect them.

import { declarationFault, declarationName, type MarkupPlan, XmlError } from "@xmltwin/core";
import { isOrdinary, type Tag } from "@xmltwin/unparse";
import type { StyleSettings } from "../options.ts";
import { type Dictionary, isArray, isScalar, keysOf, type Scalar, Style, valueAt } from "../style.ts";
import { ATTRIBUTES_KEY, FLAT, type Name, names, TYPE_NAMES, Type, typeOf, VALUE_KEY } from "./names.ts";
import { FlatRecords } from "./records.ts";

/** Lets the special keys be read as plain properties, which is faster than `valueAt`. */
function specialKeysOf(dictionary: Dictionary): Readonly<Record<string, unknown>> {
  if (!(dictionary instanceof Map)) return dictionary as Record<string, unknown>;
  return {
    [ATTRIBUTES_KEY]: dictionary.get(ATTRIBUTES_KEY),
    [VALUE_KEY]: dictionary.get(VALUE_KEY),
    [FLAT]: dictionary.get(FLAT),
  };
}

export class Json2xmlStyle extends Style {
  private readonly item: Name;
  private readonly root: Name;
  /** The fast path. It is off where a record's tag depends on its list, or its texts are CDATA. */
  private readonly records: FlatRecords | undefined;

  constructor(private readonly settings: StyleSettings<"json2xml">) {
    const { root, pretty, indent, encoding = "UTF-8" } = settings;
    super({ ...settings, encoding }, { fullDocument: root, pretty, indent, shortEmptyElements: pretty });
    this.item = names.get("item");
    this.root = root ? names.get(settings.wrapper) : this.item;
    const tagOfField = (key: string, type: number): Tag | undefined => {
      const name = names.get(key);
      return name.key === undefined ? this.tagOf(name, type) : undefined;
    };
    if (settings.itemWrap && !settings.listHeaders && !settings.cdata) {
      const tag = this.tagOf(this.item, Type.dict);
      this.records = new FlatRecords(this.writer, tag, tagOfField, (scalar) => this.textOf(scalar));
    }
    if (root) this.writer.declare(pretty ? "\n" : "", pretty ? "" : " ");
  }

  override plan(): MarkupPlan | undefined {
    if (!this.settings.root || !this.records) return undefined;
    const planKey: MarkupPlan["planKey"] = (path, key = "item") => {
      const name = names.get(key);
      if (name.key !== undefined || name.isFlat) return undefined;
      return { role: "element", name: name.tag.name, repeats: false, path };
    };
    const style = this.settings.attrType ? "typed" : "plain";
    return { style, depth: 1, isNamed: false, omitsNulls: false, layout: this.writer.options, planKey };
  }

  protected writeDocument(value: Scalar | Dictionary, source: unknown): void {
    this.beginRecords();
    if (isScalar(value)) this.writeScalar(this.item, value);
    else this.writeMembers(value, source, false);
    this.endRecords();
  }

  protected beginRecords(): void {
    if (!this.settings.root) return;
    this.start(this.root, undefined);
    this.declareNamespaces();
  }

  protected writeRecord(record: unknown): void {
    this.writeEntry(this.root, record);
  }

  protected endRecords(): void {
    if (this.settings.root) this.writer.end(this.root.tag);
    if (this.settings.root && this.settings.pretty) this.writer.text("\n");
  }

  private declareNamespaces(): void {
    const { writer } = this;
    for (const [key, given] of Object.entries(this.settings.xmlNamespaces ?? {})) {
      const prefix = key === "xmlns" ? "" : key;
      const { schemaInstance: uri = "", schemaLocation } =
        typeof given === "string" ? { schemaInstance: given } : given;
      const fault = key === "" ? "the default namespace has the key xmlns" : declarationFault(prefix, uri);
      if (fault !== undefined) throw new XmlError("bad-option", `in \`xmlNamespaces\`, ${fault}`);
      writer.attribute(writer.tag(declarationName(prefix)), uri);
      if (schemaLocation !== undefined) writer.attribute(writer.tag(`${key}:schemaLocation`), schemaLocation);
    }
  }

  private tagOf(name: Name, type: number): Tag {
    if (!this.settings.attrType) return name.tag;
    name.typed[type] ??= name.tag.with("type", TYPE_NAMES[type] as string);
    return name.typed[type];
  }

  private start(name: Name, type: number | undefined): void {
    const { writer } = this;
    if (name.key === undefined) {
      writer.start(type === undefined ? name.tag : this.tagOf(name, type));
      return;
    }
    writer.start(name.tag);
    writer.attribute(writer.tag("name"), this.clean(name.key));
    if (type !== undefined && this.settings.attrType)
      writer.attribute(writer.tag("type"), TYPE_NAMES[type] as string);
  }

  private writeScalar(name: Name, scalar: Scalar): void {
    const { writer } = this;
    const isCdata = this.settings.cdata && scalar !== null && typeof scalar !== "boolean";
    if (name.key === undefined && !isCdata) {
      writer.leaf(this.tagOf(name, typeOf(scalar)), this.textOf(scalar));
      return;
    }
    this.start(name, typeOf(scalar));
    if (isCdata) writer.cdata(this.textOf(scalar));
    else writer.text(this.textOf(scalar));
    writer.end(name.tag);
  }

  /** `skipsSpecialKeys` is set if the caller has applied `@attrs` and `@flat`. */
  private writeMembers(dictionary: Dictionary, source: unknown, skipsSpecialKeys: boolean): void {
    this.enter(source);
    if (dictionary instanceof Map)
      for (const [key, source] of dictionary) this.writeMember(key, source, skipsSpecialKeys);
    else {
      const object = dictionary as Record<string, unknown>;
      for (const key of Object.keys(object)) this.writeMember(key, object[key], skipsSpecialKeys);
    }
    this.leave();
  }

  private writeMember(key: string, source: unknown, skipsSpecialKeys: boolean): void {
    if (skipsSpecialKeys && (key === ATTRIBUTES_KEY || key === FLAT)) return;
    this.at(key);
    const name = names.get(key);
    const value = this.normalize(source);
    if (value === undefined) return;
    if (isScalar(value)) this.writeScalar(name, value);
    else if (isArray(value)) this.writeList(name, value, source);
    else this.writeDictionary(name, value, source);
  }

  private writeList(name: Name, list: readonly unknown[], source: unknown): void {
    const { itemWrap, listHeaders } = this.settings;
    const isUnwrapped = name.isFlat || listHeaders || (!itemWrap && isScalar(this.normalize(list[0])));
    if (!isUnwrapped) this.start(name, Type.list);
    this.writeEntries(name, list, source);
    if (!isUnwrapped) this.writer.end(name.tag);
  }

  private writeEntries(parent: Name, list: readonly unknown[], source: unknown): void {
    this.eachEntry(list, source, (entry) => this.writeEntry(parent, entry));
  }

  private writeEntry(parent: Name, source: unknown): void {
    const { item, records } = this;
    const isRecord = isOrdinary(source);
    if (isRecord && records?.write(source)) return;
    const value = isRecord ? source : (this.normalize(source) ?? null);
    if (isArray(value)) this.writeList(item, value, source);
    else if (!isScalar(value)) this.writeDictionary(item, value, source, parent);
    else {
      const isItem = this.settings.itemWrap || value === null || typeof value === "boolean";
      this.writeScalar(isItem ? item : parent, value);
    }
  }

  /** `list` is the name of the list that the dictionary is an entry of, if it is one. */
  private writeDictionary(own: Name, dictionary: Dictionary, source: unknown, list?: Name): void {
    const { itemWrap, listHeaders } = this.settings;
    const special = specialKeysOf(dictionary);
    const attributes = this.normalize(special[ATTRIBUTES_KEY]);
    const content = special[VALUE_KEY];
    const header = listHeaders ? list : undefined;
    const isUnwrapped = !header && (special[FLAT] || (list && !itemWrap));
    const { tag } = header ?? own;

    if (header && itemWrap) this.writer.start(tag);
    else if (!isUnwrapped) {
      if (attributes === undefined) this.start(header ?? own, Type.dict);
      else if (isScalar(attributes) || isArray(attributes))
        this.writer.fail("bad-value", `${ATTRIBUTES_KEY} must be an object`);
      else this.startWithAttributes(tag, attributes);
    }

    if (content === undefined) this.writeMembers(dictionary, source, true);
    else {
      this.enter(source);
      this.at(VALUE_KEY);
      const value = this.normalize(content) ?? null;
      if (isScalar(value)) this.writer.text(this.textOf(value));
      else if (isArray(value)) this.writeEntries(own, value, content);
      else this.writeMembers(value, content, false);
      this.leave();
    }
    if (!isUnwrapped) this.writer.end(tag);
  }

  private startWithAttributes(tag: Tag, attributes: Dictionary): void {
    const { writer } = this;
    writer.start(tag);
    for (const name of keysOf(attributes)) {
      const value = this.normalize(valueAt(attributes, name));
      if (isScalar(value)) writer.attribute(writer.tag(name), this.textOf(value));
      else if (value !== undefined)
        writer.fail("bad-value", `the values in ${ATTRIBUTES_KEY} must be scalars`);
    }
  }
}
