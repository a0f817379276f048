// The TypeScript types of a schema's shape: a named type for each of the schema's.

import {
  DEFAULT_SPELLING,
  type DeclaredType,
  groupBy,
  keysFor,
  type Member,
  PLAIN_TEXT,
  Schema,
  type SchemaShape,
  XSD_NAMESPACE,
} from "@xmltwin/core";
import { typeNamer } from "./type-names.ts";
import * as ts from "./typescript.ts";

/** The index of `xs:anyType` in every shape. */
const ANY_TYPE = 0;
/** An anonymous enumeration with more values than this gets a name. */
const MAX_INLINE_VALUES = 4;

export class DeclaredTypes {
  private readonly schema: Schema;
  private readonly keys = keysFor(DEFAULT_SPELLING);
  private readonly nameOf = typeNamer([...ts.RESERVED_NAMES, "XmlElement", "XmlNil", "Pick"]);
  /** The TypeScript names by type index, in the order of their declarations. */
  private readonly names = new Map<number, string>();
  /** The name of the union of a type and its subtypes. */
  private readonly unionNames = new Map<number, string>();
  private readonly derived: Map<number | undefined, number[]>;
  private readonly fields = new Map<number, ts.Field[]>();
  private usesNil = false;

  constructor(shape: SchemaShape) {
    const { types, namespaces } = shape;
    this.schema = new Schema(shape);
    this.derived = groupBy(types.keys(), (index) => types[index]?.base);
    // The schema's own names go first, so that an anonymous type never takes one.
    for (const [index, { name, namespace = 0 }] of types.entries()) {
      const { uri, prefix } = namespaces[namespace] ?? {};
      if (name !== undefined && uri !== XSD_NAMESPACE) this.names.set(index, this.nameOf(name, prefix));
    }
  }

  describe(): ts.Module {
    const { schema, names, keys } = this;
    const roots = [...schema.globals.byKey.values()]
      .slice(0, schema.shape.roots.length)
      .map((root) => ({ key: root.key, type: this.elementType(root, "") }));
    const declarations: ts.Declaration[] = [];
    // `names` grows during this loop, as anonymous types are met.
    for (const [index, name] of names) declarations.push(this.declare(index, name));
    for (const [index, name] of this.unionNames) {
      const note = `\`${names.get(index)}\`, or a type that derives from it and is named in \`${keys.attribute("xsi:type")}\`.`;
      const alternatives = this.substitutesFor(index).map((type) => this.reference(type, "", ""));
      declarations.push({ name, note, alternatives });
    }
    return { roots, rootLayout: "line", declarations: [...declarations, ...this.supportTypes()] };
  }

  private supportTypes(): ts.Declaration[] {
    const { keys } = this;
    const type = ts.union(["string", "undefined"]);
    const element = {
      name: "XmlElement",
      note: "What any element may have: namespace declarations, and the attributes of XML Schema itself.",
      fields: [
        { key: "declaration", keyPrefix: keys.xmlns, type },
        { key: "attribute", keyPrefix: keys.attribute("xsi:"), type },
      ],
    };
    const attributes = `Pick<T, keyof T & ${ts.prefixedString(keys.attribute(""))}>`;
    const alternatives = [
      `${attributes} & ${ts.objectOf({ key: keys.attribute("xsi:nil"), type: "string" })}`,
    ];
    const nil = { name: "XmlNil<T>", note: "A nil element that has other attributes.", alternatives };
    return this.usesNil ? [element, nil] : [element];
  }

  private type(index: number): DeclaredType {
    return this.schema.shape.types[index] as DeclaredType;
  }

  private declare(index: number, name: string): ts.Declaration {
    const { complex, base = ANY_TYPE, documentation } = this.type(index);
    if (!complex) return { name, documentation, alternatives: this.textTypes(index) };
    const fields = this.fieldsOf(index);
    const baseName = this.names.get(base);
    if (baseName && this.type(base).complex) {
      const inherited = new Set(this.fieldsOf(base).map(ts.printField));
      const added = fields.filter((field) => !inherited.has(ts.printField(field)));
      // A restriction that changes or drops a field cannot extend its base, and lists all of its fields.
      if (added.length + inherited.size === fields.length)
        return { name, documentation, base: baseName, fields: added };
    }
    return { name, documentation, base: "XmlElement", fields };
  }

  private fieldsOf(index: number): ts.Field[] {
    const cached = this.fields.get(index);
    if (cached) return cached;
    const { keys, schema } = this;
    const { attributes = [], children = [], ordered, mixed, text, anyAttribute } = this.type(index);
    const model = schema.model(index);
    const owner = this.names.get(index) ?? "";
    const fields: ts.Field[] = [];
    for (const { key, name, type: typeIndex, required, documentation } of attributes) {
      const type = this.reference(typeIndex, name, owner);
      fields.push({ key: keys.attribute(key), type, optional: !required, documentation });
    }
    // Ordered content is one list of entries, in place of a field for each child.
    const entries: string[] = [];
    for (const { key, element, documentation: own } of children) {
      if (element === undefined) continue;
      const member = model.children.byKey.get(key) as Member;
      const one = this.elementType(member, owner);
      const type = member.repeats ? ts.listOf(one) : one;
      const documentation = own ?? schema.shape.elements[element]?.documentation;
      if (ordered) entries.push(ts.objectOf({ key, type: one }));
      else fields.push({ key, type, optional: !member.required, documentation });
    }
    const hasWildcard = model.wildcards.length > 0;
    if (hasWildcard) entries.push("Record<string, unknown>");
    if (mixed) entries.push("string");
    if (ordered) fields.push({ key: keys.content, type: ts.wrappedListOf(entries), optional: true });
    if (text) fields.push({ key: keys.text, type: this.simpleContentType(index) });
    else if (mixed) fields.push({ key: keys.text, type: "string", optional: true });
    if (hasWildcard && !ordered) fields.push({ key: "other", keyPrefix: "", type: "unknown" });
    else if (anyAttribute) fields.push({ key: "other", keyPrefix: keys.attribute(""), type: "unknown" });
    this.fields.set(index, fields);
    return fields;
  }

  /** The name of the simple type that the content derives from, unless a restriction has narrowed it. */
  private simpleContentType(index: number): string {
    const own = ts.union(this.textTypes(index));
    let { base } = this.type(index);
    while (base !== undefined && this.type(base).complex) base = this.type(base).base;
    if (base === undefined || ts.union(this.textTypes(base)) !== own) return own;
    return this.names.get(base) ?? own;
  }

  private textTypes(index: number): readonly string[] {
    const { text, values } = this.type(index);
    const { gives } = this.schema.shape.typed ? this.schema.model(index).scalar : PLAIN_TEXT;
    if (gives.includes("number") && values?.every((value) => /^[-+]?\d{1,15}$/.test(value)))
      return values.map((value) => String(Number(value)));
    // Other enumerations cannot be literals, since a value such as a decimal has many spellings.
    return text === "string" && values ? values.map(ts.stringLiteral) : gives;
  }

  /** A type's name, or its definition if that is short. An anonymous type is named after the node that has it. */
  private reference(index: number, nodeName: string, owner: string): string {
    if (index === ANY_TYPE) return ts.objectOf({ key: "key", keyPrefix: "", type: "unknown" });
    const { complex, values = [] } = this.type(index);
    if (!this.names.has(index) && (complex || values.length > MAX_INLINE_VALUES))
      this.names.set(index, this.nameOf(nodeName, owner));
    return this.names.get(index) ?? ts.union(this.textTypes(index));
  }

  /** The types that an element of this type can have: the type itself, and those that `xsi:type` can name. */
  private substitutesFor(index: number): number[] {
    const found = [index];
    const isNamed = (type: number): boolean => this.names.has(type) && Boolean(this.type(type).name);
    for (const type of found) found.push(...(this.derived.get(type) ?? []).filter(isNamed));
    return found.filter((type) => !this.type(type).abstract && (type === index || this.type(type).complex));
  }

  private elementType({ type: index, name, nillable, preset }: Member, owner: string): string {
    const { complex, text, attributes, anyAttribute } = this.type(index);
    let own = this.reference(index, name, owner);
    if (complex && index !== ANY_TYPE && this.substitutesFor(index).some((type) => type !== index)) {
      own = this.unionNames.get(index) ?? this.nameOf(`Any${own}`);
      this.unionNames.set(index, own);
    }
    const types = [own];
    if (preset && !complex && !this.textTypes(index).includes("string")) types.push('""');
    // An element that holds a QName may also declare the QName's prefix.
    if (text === "qname" && !complex)
      types.push(`(XmlElement & ${ts.objectOf({ key: this.keys.text, type: "string" })})`);
    if (nillable && (attributes || anyAttribute)) {
      this.usesNil = true;
      types.push(`XmlNil<${own}>`);
    }
    return ts.union(nillable ? [...types, "null"] : types);
  }
}
