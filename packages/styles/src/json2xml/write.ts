// The format of the Python tool json2xml, oddities included, since its users' consumers expect them.

import { declarationFault, declarationName, type MarkupPlan, XmlError } from "@xmltwin/core";
import { isOrdinary, type Tag } from "@xmltwin/unparse";
import type { StyleSettings } from "../options.ts";
import {
  type Datum,
  type Dictionary,
  isArray,
  isScalar,
  keysOf,
  type Scalar,
  Style,
  valueAt,
} from "../style.ts";
import { ATTRIBUTES_KEY, FLAT, type Name, names, TYPE_NAMES, Type, typeOf, VALUE_KEY } from "./names.ts";
import { Records } from "./records.ts";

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
  /** Not where a record's tag depends on its list, or its texts are CDATA. */
  private readonly records: Records | undefined;

  constructor(private readonly settings: StyleSettings<"json2xml">) {
    const { root, pretty, indent, encoding = "UTF-8" } = settings;
    super({ ...settings, encoding }, { fullDocument: root, pretty, indent, shortEmptyElements: pretty });
    this.item = names.get("item");
    this.root = root ? names.get(settings.wrapper) : this.item;
    this.records =
      settings.itemWrap && !settings.listHeaders && !settings.cdata
        ? new Records(this.writer, this.tagOf(this.item, Type.dict), {
            tagOf: (key, type) => {
              const name = names.get(key);
              return name.key === undefined ? this.tagOf(name, type) : undefined;
            },
            textOf: (scalar) => this.textOf(scalar),
          })
        : undefined;
    if (root) this.writer.declare(pretty ? "\n" : "", pretty ? "" : " ");
  }

  override plan(): MarkupPlan | undefined {
    const { root, itemWrap, listHeaders, cdata, attrType } = this.settings;
    if (!root || !itemWrap || listHeaders || cdata) return undefined;
    const planKey: MarkupPlan["planKey"] = (path, key = "item") => {
      const name = names.get(key);
      return name.key !== undefined || name.isFlat
        ? undefined
        : { role: "element", name: name.tag.name, repeats: false, path };
    };
    return {
      style: attrType ? "typed" : "plain",
      depth: 1,
      isNamed: false,
      omitsNulls: false,
      layout: this.writer.options,
      planKey,
    };
  }

  protected writeDocument(datum: Scalar | Dictionary, given: unknown): void {
    this.beginRecords();
    if (isScalar(datum)) this.writeScalar(this.item, datum);
    else this.writeMembers(datum, given, false);
    this.endRecords();
  }

  protected beginRecords(): void {
    if (!this.settings.root) return;
    this.start(this.root, undefined);
    for (const [name, value] of this.rootAttributes()) this.writer.attribute(this.writer.tag(name), value);
  }

  protected writeRecord(record: unknown): void {
    this.writeEntry(this.root, record);
  }

  protected endRecords(): void {
    if (this.settings.root) this.writer.end(this.root.tag);
    if (this.settings.root && this.settings.pretty) this.writer.text("\n");
  }

  private rootAttributes(): [string, string][] {
    return Object.entries(this.settings.xmlNamespaces ?? {}).flatMap(([key, given]): [string, string][] => {
      const prefix = key === "xmlns" ? "" : key;
      const { schemaInstance: uri = "", schemaLocation } =
        typeof given === "string" ? { schemaInstance: given } : given;
      const fault = key === "" ? "the default namespace has the key xmlns" : declarationFault(prefix, uri);
      if (fault !== undefined) throw new XmlError("bad-option", `in \`xmlNamespaces\`, ${fault}`);
      const declaration: [string, string] = [declarationName(prefix), uri];
      return schemaLocation === undefined
        ? [declaration]
        : [declaration, [`${key}:schemaLocation`, schemaLocation]];
    });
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

  /** `skipsSpecial` is set where the special keys have been taken care of. */
  private writeMembers(dictionary: Dictionary, container: unknown, skipsSpecial: boolean): void {
    this.enter(container);
    if (dictionary instanceof Map)
      for (const [key, given] of dictionary) this.writeMember(key, given, skipsSpecial);
    else {
      const object = dictionary as Record<string, unknown>;
      for (const key of Object.keys(object)) this.writeMember(key, object[key], skipsSpecial);
    }
    this.leave();
  }

  private writeMember(key: string, given: unknown, skipsSpecial: boolean): void {
    if (skipsSpecial && (key === ATTRIBUTES_KEY || key === FLAT)) return;
    this.at(key);
    const name = names.get(key);
    const datum = this.reduce(given);
    if (datum === undefined) return;
    if (isScalar(datum)) this.writeScalar(name, datum);
    else if (isArray(datum)) this.writeList(name, datum, given);
    else this.writeDictionary(name, datum, given, undefined);
  }

  private writeList(name: Name, list: readonly unknown[], given: unknown): void {
    const { itemWrap, listHeaders } = this.settings;
    const isBare = name.isFlat || listHeaders || (!itemWrap && isScalar(this.reduce(list[0])));
    if (!isBare) this.start(name, Type.list);
    this.writeEntries(name, list, given);
    if (!isBare) this.writer.end(name.tag);
  }

  private writeEntries(parent: Name, list: readonly unknown[], container: unknown): void {
    this.enter(container);
    for (let index = 0; index < list.length; index++) {
      this.at(index);
      this.writeEntry(parent, list[index]);
    }
    this.leave();
  }

  private writeEntry(parent: Name, given: unknown): void {
    const { item, records } = this;
    const isRecord = isOrdinary(given);
    if (isRecord && records?.write(given)) return;
    const datum = isRecord ? given : (this.reduce(given) ?? null);
    if (isArray(datum)) this.writeList(item, datum, given);
    else if (!isScalar(datum)) this.writeDictionary(item, datum, given, parent);
    else
      this.writeScalar(
        this.settings.itemWrap || datum === null || typeof datum === "boolean" ? item : parent,
        datum,
      );
  }

  /** `list` is the name of the list that the dictionary is an entry of, if it is one. */
  private writeDictionary(own: Name, dictionary: Dictionary, given: unknown, list: Name | undefined): void {
    const { itemWrap, listHeaders } = this.settings;
    const special = specialKeysOf(dictionary);
    const attributes = this.reduce(special[ATTRIBUTES_KEY]);
    const value = special[VALUE_KEY];
    const header = listHeaders ? list : undefined;
    const isBare = header === undefined && (Boolean(special[FLAT]) || (list !== undefined && !itemWrap));
    const { tag } = header ?? own;

    if (header !== undefined && itemWrap) this.writer.start(tag);
    else if (!isBare && attributes === undefined) this.start(header ?? own, Type.dict);
    else if (!isBare) this.startWith(tag, attributes);

    if (value === undefined) this.writeMembers(dictionary, given, true);
    else {
      this.enter(given);
      this.at(VALUE_KEY);
      const datum = this.reduce(value) ?? null;
      if (isScalar(datum)) this.writer.text(this.textOf(datum));
      else if (isArray(datum)) this.writeEntries(own, datum, value);
      else this.writeMembers(datum, value, false);
      this.leave();
    }
    if (!isBare) this.writer.end(tag);
  }

  private startWith(tag: Tag, attributes: Datum): void {
    const { writer } = this;
    if (attributes === undefined || isScalar(attributes) || isArray(attributes)) {
      writer.fail("bad-value", `${ATTRIBUTES_KEY} must be an object`);
      return;
    }
    writer.start(tag);
    for (const name of keysOf(attributes)) {
      const datum = this.reduce(valueAt(attributes, name));
      if (isScalar(datum)) writer.attribute(writer.tag(name), this.textOf(datum));
      else if (datum !== undefined)
        writer.fail("bad-value", `the values in ${ATTRIBUTES_KEY} must be scalars`);
    }
  }
}
