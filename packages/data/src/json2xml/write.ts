// The format of the Python tool json2xml, oddities included, since its users' consumers expect them.

import {
  declarationFault,
  declarationName,
  isLocalName,
  isQualifiedName,
  Memo,
  XmlError,
} from "@xmltwin/core";
import { findTag, isOrdinary, type Tag } from "@xmltwin/unparse";
import type { StyleSettings } from "../options.ts";
import {
  type Datum,
  type Dictionary,
  isArray,
  isInteger,
  isScalar,
  keysOf,
  type Scalar,
  Style,
  valueAt,
} from "../style.ts";

export const ATTRIBUTES_KEY = "@attrs";
export const VALUE_KEY = "@val";
const FLAT = "@flat";

interface Name {
  readonly tag: Tag;
  /** The key, for a `name` attribute, if no element name can be made of it. */
  readonly key: string | undefined;
  /** A list under this key has no element of its own. */
  readonly isFlat: boolean;
  /** The tag with each `type` attribute built in, made on first use. */
  readonly typed: (Tag | undefined)[];
}

const TYPE_NAMES = ["str", "int", "float", "bool", "null", "dict", "list"] as const;
const Type = { str: 0, int: 1, float: 2, bool: 3, null: 4, dict: 5, list: 6 } as const;

function nameFor(written: string): Name {
  const isFlat = written.endsWith(FLAT);
  const key = isFlat ? written.slice(0, -FLAT.length) : written;
  const mended = /^\d+$/.test(key) ? `n${key}` : key.replaceAll(" ", "_");
  const name = isQualifiedName(key) ? key : isLocalName(mended) ? mended : undefined;
  return {
    tag: findTag(name ?? "key") as Tag,
    key: name === undefined ? key : undefined,
    isFlat,
    typed: TYPE_NAMES.map(() => undefined),
  };
}

function typeOf(scalar: Scalar): number {
  if (typeof scalar === "string") return Type.str;
  if (typeof scalar === "boolean") return Type.bool;
  return scalar === null ? Type.null : isInteger(scalar) ? Type.int : Type.float;
}

function specialKeysOf(dictionary: Dictionary): Readonly<Record<string, unknown>> {
  if (!(dictionary instanceof Map)) return dictionary as Record<string, unknown>;
  return {
    [ATTRIBUTES_KEY]: dictionary.get(ATTRIBUTES_KEY),
    [VALUE_KEY]: dictionary.get(VALUE_KEY),
    [FLAT]: dictionary.get(FLAT),
  };
}

function hasSpecialKeys(object: Record<string, unknown>): boolean {
  return (
    object[ATTRIBUTES_KEY] !== undefined || object[VALUE_KEY] !== undefined || object[FLAT] !== undefined
  );
}

const { hasOwnProperty: hasOwn } = Object.prototype;

let sharedNames: Memo<Name> | undefined;

export class Json2xmlStyle extends Style {
  private readonly settings: StyleSettings<"json2xml">;
  private readonly names: Memo<Name>;
  private readonly item: Name;
  private readonly root: Name;
  /** Whether a string is written as it is, and not cleaned or put in CDATA. */
  private readonly copiesStrings: boolean;
  /** The tag of an object in a list, where that does not depend on the list. */
  private readonly recordTag: Tag | undefined;

  constructor(settings: StyleSettings<"json2xml">) {
    const { root, pretty, encoding = "UTF-8" } = settings;
    super({ ...settings, encoding }, { fullDocument: root, pretty, shortEmptyElements: pretty });
    sharedNames ??= new Memo(nameFor);
    this.settings = settings;
    this.names = sharedNames;
    this.item = this.names.get("item");
    this.root = root ? this.names.get(settings.wrapper) : this.item;
    this.copiesStrings = !settings.cdata && settings.invalidCharacters === "error";
    this.recordTag =
      settings.itemWrap && !settings.listHeaders ? this.tagOf(this.item, Type.dict) : undefined;
    if (root) this.writer.declare(pretty ? "\n" : "", pretty ? "" : " ");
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
    else this.writeProperties(dictionary as Record<string, unknown>, skipsSpecial);
    this.leave();
  }

  /** Strings go straight to the writer. With `recordTag`, that took a seventh off the time for lists of records. */
  private writeProperties(object: Record<string, unknown>, skipsSpecial: boolean): void {
    // In `for in`, the engine reads each value without looking its key up.
    for (const key in object) {
      if (!hasOwn.call(object, key)) continue;
      const given = object[key];
      const name = this.names.get(key);
      if (typeof given === "string" && this.copiesStrings && name.key === undefined) {
        this.at(key);
        this.writer.leaf(this.tagOf(name, Type.str), given);
      } else this.writeMember(key, given, skipsSpecial);
    }
  }

  private writeMember(key: string, given: unknown, skipsSpecial: boolean): void {
    if (skipsSpecial && (key === ATTRIBUTES_KEY || key === FLAT)) return;
    this.at(key);
    const name = this.names.get(key);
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
    const { item, recordTag } = this;
    if (recordTag !== undefined && isOrdinary(given) && !hasSpecialKeys(given)) {
      this.writer.start(recordTag);
      this.writeMembers(given, given, true);
      this.writer.end(recordTag);
      return;
    }
    const datum = this.reduce(given) ?? null;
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
