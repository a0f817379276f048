// TypeScript for a schema's shape: a named type for each of the schema's.

import {
  type DeclaredType,
  groupBy,
  type Member,
  type Schema,
  type SchemaShape,
  schemaOf,
  XSD_NAMESPACE,
} from "@xmltwin/core";
import { typeNamer } from "./type-names.ts";
import { docComment, INHERITED, propertyName, RESERVED, stringLiteral } from "./typescript.ts";

const ELEMENT = `/** What any element may have: namespace declarations, and the attributes of XML Schema itself. */
export interface XmlElement {
  [declaration: \`@xmlns\${string}\`]: string | undefined;
  [attribute: \`@xsi:\${string}\`]: string | undefined;
}`;

const NIL = `/** A nil element that has other attributes. */
export type XmlNil<T> = Pick<T, keyof T & \`@\${string}\`> & { "@xsi:nil": string };`;

const LINE_WIDTH = 110;

/** One member of an interface. */
interface Field {
  readonly code: string;
  readonly documentation?: string | undefined;
}

function union(types: readonly string[], indent = ""): string {
  const distinct = [...new Set(types)];
  const flat = distinct.join(" | ") || "never";
  return flat.length + indent.length < LINE_WIDTH - 30
    ? ` ${flat}`
    : distinct.map((type) => `\n${indent}  | ${type}`).join("");
}

function field(key: string, isRequired: unknown, type: string, documentation?: string): Field {
  const inherited = !isRequired && INHERITED.includes(key) ? ` | Object["${key}"]` : "";
  return { code: `${propertyName(key)}${isRequired ? "" : "?"}: ${type}${inherited};`, documentation };
}

export class DeclaredTypeScript {
  private readonly schema: Schema;
  private readonly nameOf = typeNamer([...RESERVED, "XmlElement", "XmlNil", "Pick"]);
  /** The types that have been named, in the order of their declarations. */
  private readonly names = new Map<number, string>();
  /** The unions of a type with all that derive from it. */
  private readonly families = new Map<number, string>();
  private readonly derived: Map<number | undefined, number[]>;
  private readonly fields = new Map<number, Field[]>();
  private usesNil = false;

  constructor(private readonly shape: SchemaShape) {
    this.schema = schemaOf(shape) as Schema;
    this.derived = groupBy(shape.types.keys(), (index) => shape.types[index]?.base);
    // The schema's own names go first, so that an anonymous type never takes one.
    for (const [index, { name, namespace = 0 }] of shape.types.entries()) {
      const { uri, prefix } = shape.namespaces[namespace] ?? {};
      if (name !== undefined && uri !== XSD_NAMESPACE)
        this.names.set(index, this.nameOf({ name, parentKey: prefix }));
    }
  }

  write(): string {
    const { shape, names } = this;
    const roots = [...this.schema.globals.byKey.values()]
      .slice(0, shape.roots.length)
      .map((root) => field(root.key, true, this.typeOfElement(root, "")).code);
    const whole =
      roots.length === 1
        ? `export interface XmlDocument {\n  ${roots[0]}\n}`
        : `export type XmlDocument =${union(roots.map((root) => `{ ${root.slice(0, -1)} }`))};`;
    const declarations: string[] = [];
    // The map grows as anonymous types are met.
    for (const [index, name] of names) declarations.push(this.declare(index, name));
    const families = [...this.families].map(([index, name]) => {
      const members = this.familyOf(index).map((member) => this.typeName(member, "", ""));
      return `/** \`${names.get(index)}\`, or a type that derives from it and is named in \`@xsi:type\`. */\nexport type ${name} =${union(members)};`;
    });
    return `${[whole, ...declarations, ...families, ELEMENT, ...(this.usesNil ? [NIL] : [])].join("\n\n")}\n`;
  }

  private type(index: number): DeclaredType {
    return this.shape.types[index] as DeclaredType;
  }

  private declare(index: number, name: string): string {
    const type = this.type(index);
    const comment = docComment(type.documentation);
    if (!type.complex) return `${comment}export type ${name} =${union(this.textTypes(type))};`;
    const own = this.fieldsOf(index);
    // A restriction that changes a member cannot extend its base, and is written out.
    const inherited =
      type.base !== undefined && this.names.has(type.base) && this.type(type.base).complex
        ? this.fieldsOf(type.base)
        : undefined;
    const isExtension = inherited?.every(({ code }) => own.some((one) => one.code === code));
    const fields = isExtension ? own.filter(({ code }) => !inherited?.some((one) => one.code === code)) : own;
    const body = fields
      .map(({ code, documentation }) => `${docComment(documentation, "  ")}  ${code}\n`)
      .join("");
    return `${comment}export interface ${name} extends ${isExtension ? this.names.get(type.base as number) : "XmlElement"} {${body && `\n${body}`}}`;
  }

  private fieldsOf(index: number): Field[] {
    const known = this.fields.get(index);
    if (known) return known;
    const type = this.type(index);
    const owner = this.names.get(index) ?? "";
    const model = this.schema.model(index);
    const fields = (type.attributes ?? []).map((one) =>
      field(`@${one.key}`, one.required, this.typeName(one.type, one.name, owner), one.documentation),
    );
    const children = (type.children ?? []).flatMap(({ key, element, documentation }) =>
      element === undefined
        ? []
        : {
            member: model.children.byKey.get(key) as Member,
            documentation: documentation ?? this.shape.elements[element]?.documentation,
          },
    );
    if (type.ordered) {
      const entries = children.map(
        ({ member }) => `{ ${propertyName(member.key)}: ${this.typeOfElement(member, owner)} }`,
      );
      const others = [
        ...(model.wildcards.length > 0 ? ["Record<string, unknown>"] : []),
        ...(type.mixed ? ["string"] : []),
      ];
      const all = union([...entries, ...others], "  ");
      fields.push(field("#content", false, `(${all.startsWith(" ") ? all.trim() : `${all}\n  `})[]`));
    } else {
      for (const { member, documentation } of children) {
        const one = this.typeOfElement(member, owner);
        fields.push(
          field(
            member.key,
            member.required,
            !member.repeats ? one : one.includes(" | ") ? `(${one})[]` : `${one}[]`,
            documentation,
          ),
        );
      }
    }
    if (type.text) fields.push(field("#text", true, this.textOf(index)));
    else if (type.mixed) fields.push(field("#text", false, "string"));
    if (model.wildcards.length > 0 && !type.ordered) fields.push({ code: "[other: string]: unknown;" });
    else if (type.anyAttribute) fields.push({ code: `[other: \`@\${string}\`]: unknown;` });
    this.fields.set(index, fields);
    return fields;
  }

  /** The type of simple content: its named simple type, where it has just that. */
  private textOf(index: number): string {
    const own = this.textTypes(this.type(index)).join(" | ");
    let { base } = this.type(index);
    while (base !== undefined && this.type(base).complex) base = this.type(base).base;
    return (
      (base !== undefined && this.textTypes(this.type(base)).join(" | ") === own && this.names.get(base)) ||
      own
    );
  }

  private textTypes({ text, values, spelled }: DeclaredType): string[] {
    const converts = this.shape.typed && !spelled;
    if (converts && text === "boolean") return ["boolean"];
    const isNumber = converts && (text === "integer" || text === "whole" || text === "real");
    if (isNumber && values?.every((value) => /^[-+]?\d{1,15}$/.test(value)))
      return values.map((value) => String(Number(value)));
    if (isNumber) return text === "integer" ? ["number"] : ["number", "string"];
    // Only a string's value has just one spelling.
    return text === "string" && values ? values.map(stringLiteral) : ["string"];
  }

  private typeName(index: number, name: string, owner: string): string {
    const type = this.type(index);
    if (index === 0) return "{ [key: string]: unknown }";
    if (!this.names.has(index) && (type.complex || (type.values?.length ?? 0) > 4))
      this.names.set(index, this.nameOf({ name, parentKey: owner }));
    return this.names.get(index) ?? this.textTypes(type).join(" | ");
  }

  private familyOf(index: number): number[] {
    const family = [index];
    for (const member of family)
      family.push(
        ...(this.derived.get(member) ?? []).filter((other) => this.names.has(other) && this.type(other).name),
      );
    return family.filter(
      (member) => !this.type(member).abstract && (member === index || this.type(member).complex),
    );
  }

  private typeOfElement({ type: index, name, nillable, preset }: Member, owner: string): string {
    const type = this.type(index);
    let own = this.typeName(index, name, owner);
    if (type.complex && index > 0 && this.familyOf(index).some((member) => member !== index)) {
      own = this.families.get(index) ?? this.nameOf({ name: `Any${own}`, parentKey: "" });
      this.families.set(index, own);
    }
    const types = [own];
    if (preset && !type.complex && this.textTypes(type).at(-1) !== "string") types.push('""');
    if (type.text === "qname" && !type.complex) types.push('(XmlElement & { "#text": string })');
    if (nillable && (type.attributes || type.anyAttribute)) {
      this.usesNil = true;
      types.push(`XmlNil<${own}>`);
    }
    return [...types, ...(nillable ? ["null"] : [])].join(" | ");
  }
}
