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
  type Dictionary,
  isArray,
  isInteger,
  isScalar,
  keysOf,
  type Scalar,
  Style,
  type Value,
  valueAt,
} from "../style.ts";
import { applyNaming, sanitizeLocalName, schemaLocationAttribute } from "./names.ts";

interface KeyName {
  readonly key: string;
  readonly kind: KeyKind;
  /** The key without the attribute prefix. */
  readonly unmarked: string;
  /** The legal name to use if the prefix is not declared. */
  readonly name: string;
  /** The legal name to use if it is. */
  readonly prefixed: string;
  readonly prefix: string;
}

/** A key of an object, and what it is written as. */
interface Member {
  readonly key: string;
  readonly source: unknown;
  readonly value: Value;
  readonly named: KeyName;
}

function typeHintOf(scalar: Scalar, source: unknown): string {
  if (typeof scalar === "boolean") return "xs:boolean";
  if (typeof scalar !== "string") return scalar !== null && isInteger(scalar) ? "xs:integer" : "xs:double";
  return source instanceof Date ? "xs:dateTime" : isBytes(source) ? "xs:base64Binary" : "xs:string";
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
      const { kind, name: unmarked } = keys.meaningOf(key);
      const renamed = applyNaming(unmarked, settings);
      const name = sanitizeLocalName(renamed);
      const prefixed = this.sanitizePrefixed(renamed);
      return { key, kind, unmarked, prefix: prefixOf(renamed), name, prefixed };
    });
    this.itemNames = new Memo((parent) => this.itemNameFor(parent));
    this.collectRootAttributes();
    this.rootName = this.sanitize(settings.root);
    for (const option of ["root", "itemName"] as const) {
      const name = settings[option];
      if (typeof name !== "string" || this.sanitize(name) === name) continue;
      const message = `${quote(name)} in \`${option}\` is no legal name, and is written as <${shorten(this.sanitize(name))}>`;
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
    const { typeHints, nulls, cdata, attributes, itemName, arrays, root } = this.settings;
    if (typeHints || nulls === "nil" || cdata || [attributes, itemName].some(isFunction)) return undefined;
    const keepsPaths = Array.isArray(attributes) && attributes.some((pattern) => pattern.includes("/"));
    // A path is the element's name, followed by the keys from the root down to it if a pattern needs them.
    const planKey: MarkupPlan["planKey"] = ([parent = this.rootName, ...keys], key) => {
      const above = keys.length > 0 ? keys : [root];
      const named = key === undefined ? undefined : this.keyNames.get(key);
      // The kernel cannot write a prefixed name, which depends on the declarations in scope.
      if (named?.prefix) return undefined;
      const own = key ?? this.itemNames.get(parent);
      const name = named ? named.name : this.sanitize(own);
      const ancestors: Ancestors = { keyAt: (level) => above[level] as string, pathTo: () => [] };
      const isAttribute = named && this.becomesAttribute(ancestors, above.length, named);
      const role = named?.kind === "text" ? "text" : isAttribute ? "attribute" : "element";
      const path = keepsPaths ? [name, ...above, own] : [name];
      return { role, name, repeats: arrays === "repeat", path };
    };
    const omitsNulls = nulls === "omit";
    return { style: "plain", depth: 1, isNamed: false, omitsNulls, layout: this.writer.options, planKey };
  }

  protected writeDocument(value: Value, source: unknown): void {
    this.writeElement(this.rootName, this.settings.root, value, source);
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

  private collectRootAttributes(): void {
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
    if (schemaLocation !== undefined)
      this.rootAttributes.set(...schemaLocationAttribute(schemaLocation, namespace ?? ""));
  }

  private sanitizePrefixed(name: string): string {
    const prefix = prefixOf(name);
    return `${prefix}:${sanitizeLocalName(name.slice(prefix.length + 1))}`;
  }

  /** A colon stays only after a prefix that is declared. */
  private sanitize(name: string): string {
    return this.prefixes.includes(prefixOf(name)) ? this.sanitizePrefixed(name) : sanitizeLocalName(name);
  }

  private nameOf({ name, prefix, prefixed }: KeyName, isAttribute: boolean): string {
    if (prefix === "") return name;
    const isDeclaration = prefix === "xmlns" && this.prefixes.includes(localNameOf(prefixed));
    const isDeclared = this.prefixes.includes(prefix) || (isAttribute && (prefix === "xml" || isDeclaration));
    return isDeclared ? prefixed : name;
  }

  private itemNameFor(parent: string): string {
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

  private writeEntry(parent: string, source: unknown, index: number): void {
    const { itemName } = this.settings;
    const name =
      typeof itemName === "function" ? String(itemName(parent, source, index)) : this.itemNames.get(parent);
    const legalName = name === "item" ? name : this.sanitize(name);
    this.writeElement(legalName, name, this.normalize(source) ?? null, source);
  }

  private writeElement(name: string, key: string, value: Value, source: unknown): void {
    const { writer, settings } = this;
    if (isArray(value)) {
      this.start(name, key);
      this.enter(source);
      for (let index = 0; index < value.length; index++) {
        this.at(index);
        this.writeEntry(name, value[index], index);
      }
      this.leave();
    } else if (!isScalar(value)) this.writeDictionary(name, key, value, source);
    else if (value === null && settings.nulls === "omit" && writer.depth > 0) return;
    else {
      this.start(name, key);
      if (value === null && settings.nulls === "nil") writer.attribute(writer.tag("xsi:nil"), "true");
      if (value !== null && settings.typeHints)
        writer.attribute(writer.tag("xsi:type"), typeHintOf(value, source));
      this.writeText(value);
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
      const source = valueAt(dictionary, inner);
      const value = this.normalize(source);
      if (value === undefined) continue;
      const named = this.keyNames.get(inner);
      const member = { key: inner, source, value, named };
      if (!isScalar(value)) children.push(member);
      else if (named.kind === "text") text = member;
      else if (!this.becomesAttribute(this, writer.depth + 1, named, value)) children.push(member);
      else if (value !== null || settings.nulls === "empty") attributes.push(member);
    }

    for (const { named, value } of attributes) {
      const prefix = declaredPrefix(named.prefixed);
      if (prefix && !declarationFault(prefix, this.textOf(value as Scalar))) prefixes.push(prefix);
    }
    const attributeNames = this.namesOf(attributes, true);
    this.start(name, key, attributeNames);
    for (const [index, member] of attributes.entries()) {
      this.at(member.key);
      writer.attribute(writer.tag(attributeNames[index] as string), this.textOf(member.value as Scalar));
    }
    if (text) {
      this.at(text.key);
      this.writeText(text.value as Scalar);
    }
    const names = this.namesOf(children, false);
    for (let index = 0; index < children.length; index++)
      this.writeMember(names[index] as string, children[index] as Member);
    this.leave();
    prefixes.length = outerPrefixes;
  }

  private becomesAttribute(above: Ancestors, depth: number, { key, kind }: KeyName, value?: Scalar): boolean {
    const { isAttribute, settings } = this;
    if (kind === "attribute" || isAttribute === undefined) return kind === "attribute";
    if (isAttribute(above, depth, key, value)) return true;
    return Array.isArray(settings.attributes) && isAttribute(above, depth, attributeStep(key));
  }

  private namesOf(members: Member[], areAttributes: boolean): string[] {
    const names = members.map(({ named }) => this.nameOf(named, areAttributes));
    const isUnchanged = (index: number): boolean => {
      const { key, named } = members[index] as Member;
      return names[index] === (areAttributes && named.kind === "attribute" ? named.unmarked : key);
    };
    // Attributes can collide even if no name was changed, as `@id` and a selected `id` do.
    if (names.length > 1 && (areAttributes || !names.every((_, index) => isUnchanged(index))))
      deduplicateNames(names, isUnchanged);
    return names;
  }

  private writeMember(name: string, { key, value, source }: Member): void {
    this.at(key);
    if (!isArray(value) || this.settings.arrays === "wrap") this.writeElement(name, key, value, source);
    else this.writeRepeated(name, key, value, source);
  }

  private writeRepeated(name: string, key: string, list: readonly unknown[], source: unknown): void {
    this.eachEntry(list, source, (entry) =>
      this.writeElement(name, key, this.normalize(entry) ?? null, entry),
    );
  }
}
