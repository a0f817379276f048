import {
  type Ancestors,
  attributeStep,
  compileSelector,
  DEFAULT_SPELLING,
  declarationFault,
  declarationName,
  declaredPrefix,
  deduplicateNames,
  isBytes,
  isFunction,
  type KeyKind,
  keysFor,
  localNameOf,
  type MarkupPlan,
  type Matcher,
  Memo,
  type Path,
  prefixOf,
  quote,
  shorten,
  unplacedWarning,
  XmlError,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import pluralize from "pluralize";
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
import { mendLocalName, wishedName } from "./names.ts";

interface KeyName {
  readonly kind: KeyKind;
  /** The key without an attribute's sign. */
  readonly bare: string;
  /** The legal name if the prefix is not declared, and if it is. */
  readonly name: string;
  readonly prefixed: string;
  readonly prefix: string;
}

/** A key of an object, and what it is written as. */
interface Member {
  readonly key: string;
  readonly given: unknown;
  readonly datum: Datum;
  readonly named: KeyName;
}

function schemaType(scalar: Scalar, given: unknown): string {
  if (typeof scalar === "boolean") return "xs:boolean";
  if (typeof scalar !== "string") return scalar !== null && isInteger(scalar) ? "xs:integer" : "xs:double";
  return given instanceof Date ? "xs:dateTime" : isBytes(given) ? "xs:base64Binary" : "xs:string";
}

/** The default style: elements named after keys, and nothing else unless it is asked for. */
export class PlainStyle extends Style implements Ancestors {
  private readonly isAttribute: Matcher | undefined;
  private readonly isCdata: Matcher | undefined;
  private readonly keyNames: Memo<KeyName>;
  private readonly itemNames: Memo<string>;
  private readonly rootAttributes = new Map<string, string>();
  private readonly rootName: string;
  /** The keys of the open elements, for selectors. */
  private readonly ancestors: string[] = [];
  /** The prefixes that the root and the open elements declare. */
  private readonly prefixes: string[] = [];

  constructor(private readonly settings: StyleSettings<"plain">) {
    super(settings, { ...settings, fullDocument: true });
    const keys = keysFor(DEFAULT_SPELLING);
    this.isAttribute = compileSelector(settings.attributes);
    this.isCdata = compileSelector(settings.cdata);
    this.keyNames = new Memo((key) => {
      const { kind, name: bare } = keys.meaningOf(key);
      const wished = wishedName(bare, settings);
      const prefix = prefixOf(wished);
      return { kind, bare, prefix, name: mendLocalName(wished), prefixed: this.mendPrefixed(wished) };
    });
    this.itemNames = new Memo((parent) => this.nameEntriesOf(parent));
    this.planRoot();
    this.rootName = this.mend(settings.root);
    for (const option of ["root", "itemName"] as const) {
      const name = settings[option];
      if (typeof name !== "string" || this.mend(name) === name) continue;
      const message = `${quote(name)} in \`${option}\` is no legal name, and is written as <${shorten(this.mend(name))}>`;
      settings.onWarning?.(unplacedWarning("bad-name", message, "/"));
    }
    if (settings.fullDocument) this.writer.declare();
  }

  keyAt(level: number): string {
    return this.ancestors[level] as string;
  }

  pathTo(depth: number): Path {
    return this.ancestors.slice(0, depth).map((key) => [key, null]);
  }

  override plan(): MarkupPlan | undefined {
    const { settings, isAttribute } = this;
    const { typeHints, nulls, cdata, attributes, itemName, arrays, root } = settings;
    if (typeHints || nulls === "nil" || cdata || [attributes, itemName].some(isFunction)) return undefined;
    const keepsPaths = Array.isArray(attributes) && attributes.some((pattern) => pattern.includes("/"));
    // A path holds the name of its element, and then the keys down to it that a pattern could ask for.
    const planKey: MarkupPlan["planKey"] = ([parent = this.rootName, ...keys], key) => {
      const above = keys.length > 0 ? keys : [root];
      const named = key === undefined ? undefined : this.keyNames.get(key);
      const own = key ?? this.itemNames.get(parent);
      const name = named ? named.name : this.mend(own);
      const ancestors: Ancestors = { keyAt: (level) => above[level] as string, pathTo: () => [] };
      const isChosen = (step: string): boolean => isAttribute?.(ancestors, above.length, step) === true;
      const isMarked =
        named &&
        (named.kind === "attribute" ||
          isChosen(own) ||
          (Array.isArray(attributes) && isChosen(attributeStep(own))));
      // What a prefix becomes depends on the declarations around it.
      if (named?.prefix) return undefined;
      const role = named?.kind === "text" ? "text" : isMarked ? "attribute" : "element";
      return {
        role,
        name,
        repeats: arrays === "repeat",
        path: [name, ...(keepsPaths ? [...above, own] : [])],
      };
    };
    return {
      style: "plain",
      depth: 1,
      isNamed: false,
      omitsNulls: nulls === "omit",
      layout: this.writer.options,
      planKey,
    };
  }

  protected writeDocument(datum: Scalar | Dictionary, given: unknown): void {
    this.writeElement(this.rootName, this.settings.root, datum, given);
  }

  protected beginRecords(): void {
    this.start(this.rootName, this.settings.root);
  }

  protected writeRecord(record: unknown, index: number): void {
    this.writeEntry(this.rootName, record, index);
  }

  protected endRecords(): void {
    this.writer.end(this.writer.tag(this.rootName));
  }

  private planRoot(): void {
    const { namespace, prefixes, schemaLocation, typeHints, nulls } = this.settings;
    const declared = new Map(Object.entries(prefixes ?? {}));
    if (namespace !== undefined) declared.set("", namespace);
    if (typeHints || nulls === "nil" || schemaLocation !== undefined) declared.set("xsi", XSI_NAMESPACE);
    if (typeHints) declared.set("xs", XSD_NAMESPACE);
    for (const [prefix, uri] of [...declared].sort(([a], [b]) => Number(b === "") - Number(a === ""))) {
      const fault = declarationFault(prefix, uri);
      if (fault !== undefined) throw new XmlError("bad-option", fault);
      this.rootAttributes.set(declarationName(prefix), uri);
      if (prefix !== "") this.prefixes.push(prefix);
    }
    if (schemaLocation === undefined) return;
    const isPaired = /\S\s+\S/.test(schemaLocation);
    if (!isPaired && !namespace) this.rootAttributes.set("xsi:noNamespaceSchemaLocation", schemaLocation);
    else
      this.rootAttributes.set(
        "xsi:schemaLocation",
        isPaired ? schemaLocation : `${namespace} ${schemaLocation}`,
      );
  }

  private mendPrefixed(name: string): string {
    const prefix = prefixOf(name);
    return `${prefix}:${mendLocalName(name.slice(prefix.length + 1))}`;
  }

  /** A colon stays only after a prefix that is declared. */
  private mend(name: string): string {
    return this.prefixes.includes(prefixOf(name)) ? this.mendPrefixed(name) : mendLocalName(name);
  }

  private nameOf({ name, prefix, prefixed }: KeyName, isAttribute: boolean): string {
    if (prefix === "") return name;
    const isDeclaration = prefix === "xmlns" && this.prefixes.includes(localNameOf(prefixed));
    return this.prefixes.includes(prefix) || (isAttribute && (prefix === "xml" || isDeclaration))
      ? prefixed
      : name;
  }

  private nameEntriesOf(parent: string): string {
    const { itemName, keyCase } = this.settings;
    if (itemName === "parent") {
      return parent + (keyCase === "kebab" ? "-item" : keyCase === "snake" ? "_item" : "Item");
    }
    const name = itemName === "singular" ? pluralize.singular(parent) : (itemName as string);
    return itemName === "singular" && name === parent ? "item" : name;
  }

  private start(name: string, key: string, overridden?: readonly string[]): void {
    const { writer } = this;
    this.ancestors[writer.depth] = key;
    writer.start(writer.tag(name));
    if (writer.depth > 1) return;
    for (const [attribute, value] of this.rootAttributes) {
      if (!overridden?.includes(attribute)) writer.attribute(writer.tag(attribute), value);
    }
  }

  private writeEntry(parent: string, given: unknown, index: number): void {
    const { itemName } = this.settings;
    const name =
      typeof itemName === "function" ? String(itemName(parent, given, index)) : this.itemNames.get(parent);
    this.writeElement(name === "item" ? name : this.mend(name), name, this.reduce(given) ?? null, given);
  }

  private writeElement(name: string, key: string, datum: Exclude<Datum, undefined>, given: unknown): void {
    const { writer, settings } = this;
    if (isArray(datum)) {
      this.start(name, key);
      this.enter(given);
      for (let index = 0; index < datum.length; index++) {
        this.at(index);
        this.writeEntry(name, datum[index], index);
      }
      this.leave();
    } else if (!isScalar(datum)) this.writeDictionary(name, key, datum, given);
    else if (datum === null && settings.nulls === "omit" && writer.depth > 0) return;
    else {
      this.start(name, key);
      if (datum === null && settings.nulls === "nil") writer.attribute(writer.tag("xsi:nil"), "true");
      if (datum !== null && settings.typeHints)
        writer.attribute(writer.tag("xsi:type"), schemaType(datum, given));
      this.writeText(datum);
    }
    writer.end(writer.tag(name));
  }

  private writeText(scalar: Scalar): void {
    const { writer } = this;
    const text = this.textOf(scalar);
    const level = writer.depth - 1;
    if (text !== "" && this.isCdata?.(this, level, this.keyAt(level), scalar)) writer.cdata(text);
    else writer.text(text);
  }

  /** Writes the start tag and the content. */
  private writeDictionary(name: string, key: string, dictionary: Dictionary, container: unknown): void {
    const { writer, prefixes, settings } = this;
    const outerPrefixes = prefixes.length;
    const attributes: Member[] = [];
    const children: Member[] = [];
    let text: Member | undefined;
    this.ancestors[writer.depth] = key;
    this.enter(container);
    for (const inner of keysOf(dictionary)) {
      this.at(inner);
      const given = valueAt(dictionary, inner);
      const datum = this.reduce(given);
      if (datum === undefined) continue;
      const member = { key: inner, given, datum, named: this.keyNames.get(inner) };
      if (member.named.kind === "text" && isScalar(datum)) text = member;
      else if (!isScalar(datum) || !this.becomesAttribute(member)) children.push(member);
      else if (datum !== null || settings.nulls === "empty") attributes.push(member);
    }

    for (const { named, datum } of attributes) {
      const prefix = declaredPrefix(named.prefixed);
      if (prefix && !declarationFault(prefix, this.textOf(datum as Scalar))) prefixes.push(prefix);
    }
    const attributeNames = this.namesOf(attributes, true);
    this.start(name, key, attributeNames);
    for (const [index, member] of attributes.entries()) {
      this.at(member.key);
      writer.attribute(writer.tag(attributeNames[index] as string), this.textOf(member.datum as Scalar));
    }
    if (text) {
      this.at(text.key);
      this.writeText(text.datum as Scalar);
    }
    const names = this.namesOf(children, false);
    for (let index = 0; index < children.length; index++)
      this.writeMember(names[index] as string, children[index] as Member);
    this.leave();
    prefixes.length = outerPrefixes;
  }

  private becomesAttribute({ key, named, datum }: Member): boolean {
    const { isAttribute, settings, writer } = this;
    if (named.kind === "attribute" || isAttribute === undefined) return named.kind === "attribute";
    if (isAttribute(this, writer.depth + 1, key, datum)) return true;
    return Array.isArray(settings.attributes) && isAttribute(this, writer.depth + 1, attributeStep(key));
  }

  private namesOf(members: Member[], areAttributes: boolean): string[] {
    const names = members.map(({ named }) => this.nameOf(named, areAttributes));
    const isUntouched = (index: number): boolean => {
      const { key, named } = members[index] as Member;
      return names[index] === (areAttributes && named.kind === "attribute" ? named.bare : key);
    };
    // `@id` and a selected `id` are both untouched, and still collide.
    if (names.length > 1 && (areAttributes || !names.every((_, index) => isUntouched(index))))
      deduplicateNames(names, isUntouched);
    return names;
  }

  private writeMember(name: string, { key, datum = null, given }: Member): void {
    this.at(key);
    if (!isArray(datum) || this.settings.arrays === "wrap") {
      this.writeElement(name, key, datum, given);
      return;
    }
    this.enter(given);
    for (const [index, entry] of datum.entries()) {
      this.at(index);
      this.writeElement(name, key, this.reduce(entry) ?? null, entry);
    }
    this.leave();
  }
}
