// https://www.w3.org/TR/xmlschema-1/

import {
  type AttributeShape,
  checkShape,
  groupBy,
  isLocalName,
  type Named,
  quote,
  type Shape,
  XmlError,
  XSD_NAMESPACE,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import { unparse } from "@xmltwin/unparse";
import { DATA_URL } from "../includes.ts";
import { isObject, type MergedElement, merge } from "./merge.ts";
import { type TypeNamer, typeNamer } from "./type-names.ts";

type XsdValue = Record<string, unknown>;

/** One `xs:` element, as an entry of `#content`. */
function xs(name: string, attributes: Record<string, unknown> = {}, children: XsdValue[] = []): XsdValue {
  const keys = Object.entries(attributes).map(([attribute, value]) => [`@${attribute}`, value]);
  return { [`xs:${name}`]: { ...Object.fromEntries(keys), "#content": children } };
}

function simpleType(type: string | null): string {
  return `xs:${type === "number" ? "decimal" : (type ?? "string")}`;
}

function declareAttribute({ name, namespace, type, optional }: AttributeShape): XsdValue {
  const form = namespace === "" ? undefined : "qualified";
  return xs("attribute", { name, type: simpleType(type), form, use: optional ? undefined : "required" });
}

/** Content of other namespaces is skipped, since their schemas are not at hand. */
function wildcard(name: "any" | "anyAttribute", named: Named[]): XsdValue[] {
  const namespaces = [...new Set(named.map(({ namespace }) => namespace || "##local"))];
  const namespace = namespaces.some((uri) => /\s/.test(uri)) ? "##other" : namespaces.join(" ");
  return namespaces.length === 0 ? [] : [xs(name, { namespace, processContents: "skip" })];
}

const ZERO_OR_MORE = { minOccurs: 0, maxOccurs: "unbounded" };

function anyContentType(name: string): XsdValue {
  const content = xs("sequence", {}, [xs("any", { processContents: "skip", ...ZERO_OR_MORE })]);
  const attributes = xs("anyAttribute", { processContents: "skip" });
  return xs("complexType", { name, mixed: true }, [content, attributes]);
}

/** No wildcard can skip a root, so the foreign types that roots name in `xsi:type` are defined in inline schemas. */
function importsFor(roots: MergedElement[], target: string): XsdValue[] {
  const foreign = roots
    .flatMap(({ schemaTypes }) => schemaTypes)
    .filter(({ name, namespace }) => isLocalName(name) && ![null, target, XSD_NAMESPACE].includes(namespace));
  return [...groupBy(foreign, ({ namespace }) => namespace || undefined)].map(([namespace, types]) => {
    const names = [...new Set(types.map(({ name }) => name))];
    const attributes = { "xmlns:xs": XSD_NAMESPACE, targetNamespace: namespace };
    const schema = xs("schema", attributes, names.map(anyContentType));
    const text = unparse(schema, { fullDocument: false, shortEmptyElements: true });
    return xs("import", { namespace, schemaLocation: DATA_URL + encodeURIComponent(text) });
  });
}

class SchemaBuilder {
  /** Insertion order is the order of the definitions; a type is named when it is first used. */
  private readonly names = new Map<MergedElement, string>();
  private readonly nameOf: TypeNamer;
  /** The types of this namespace that documents name in `xsi:type`. */
  private readonly xsiTypeNames: string[];

  constructor(
    private readonly target: string,
    elements: MergedElement[],
  ) {
    const named = elements
      .flatMap(({ schemaTypes }) => schemaTypes)
      .filter(({ namespace }) => namespace === target);
    this.xsiTypeNames = [...new Set(named.map(({ name }) => name))].filter(isLocalName);
    this.nameOf = typeNamer(this.xsiTypeNames, "Type");
  }

  build(roots: MergedElement[]): XsdValue {
    const { target } = this;
    const definitions = [...importsFor(roots, target), ...roots.map((root) => this.declare(root))];
    for (const [element, name] of this.names) definitions.push(this.define(element, name));
    definitions.push(...this.xsiTypeNames.map(anyContentType));
    const own =
      target === "" ? {} : { xmlns: target, targetNamespace: target, elementFormDefault: "qualified" };
    return xs("schema", { "xmlns:xs": XSD_NAMESPACE, ...own }, definitions);
  }

  private isDeclarable({ namespace }: Named): boolean {
    return namespace === this.target || namespace === "";
  }

  private declare(element: MergedElement, occurs: XsdValue = {}): XsdValue {
    const { name, namespace, nillable } = element;
    const form = namespace === this.target ? undefined : "unqualified";
    const type = this.typeOf(element);
    return xs("element", { name, type, form, nillable: nillable || undefined, ...occurs });
  }

  private typeOf(element: MergedElement): string {
    // A type in `xsi:type` must derive from the declared one, and every type derives from `xs:anyType`.
    if (element.schemaTypes.length > 0) return "xs:anyType";
    if (!isObject(element)) return this.textType(element);
    if (!this.names.has(element)) this.names.set(element, this.nameOf(element.name, element.parentKey));
    return this.names.get(element) as string;
  }

  private textType({ text, empty }: MergedElement): string {
    return simpleType(empty ? null : text);
  }

  private define(element: MergedElement, name: string): XsdValue {
    const declared = element.attributes.filter((attribute) => this.isDeclarable(attribute));
    const foreign = element.attributes.filter((attribute) => !this.isDeclarable(attribute));
    const attributes = [...declared.map(declareAttribute), ...wildcard("anyAttribute", foreign)];
    if (element.children.length === 0) {
      const extension = xs("extension", { base: this.textType(element) }, attributes);
      return xs("complexType", { name }, [xs("simpleContent", {}, [extension])]);
    }
    const mixed = element.text !== null || undefined;
    return xs("complexType", { name, mixed }, [this.particle(element), ...attributes]);
  }

  private particle({ children, ordered }: MergedElement): XsdValue {
    // An element whose `xsi:type` is of another namespace cannot be checked, only skipped. A wildcard
    // takes a whole namespace, so its siblings of that namespace go with it.
    const isKnown = ({ namespace }: Named): boolean =>
      namespace === this.target || namespace === XSD_NAMESPACE;
    const elements = children.map(({ element }) => element);
    const skipped = elements.filter(
      (element) => !this.isDeclarable(element) || !element.schemaTypes.every(isKnown),
    );
    if (ordered && skipped.length === 0) {
      const declarations = children.map(({ element, optional }) => {
        const maxOccurs = element.repeats ? "unbounded" : undefined;
        return this.declare(element, { minOccurs: optional ? 0 : undefined, maxOccurs });
      });
      return xs("sequence", {}, declarations);
    }
    const skippedNamespaces = new Set(skipped.map(({ namespace }) => namespace));
    const checked = elements.filter(({ namespace }) => !skippedNamespaces.has(namespace));
    const declarations = checked.map((element) => this.declare(element));
    return xs("choice", ZERO_OR_MORE, [...declarations, ...wildcard("any", skipped)]);
  }
}

/** An XML Schema that accepts every sample, and refuses elements and attributes that none of them had. */
export function shapeToXsd(shape: Shape): string {
  if (checkShape(shape).version === 2)
    throw new XmlError("bad-shape", "this shape was made from an XML Schema; use that one");
  if (shape.options.omit)
    throw new XmlError("bad-shape", "a schema would refuse what this shape omits; infer one without omit");
  const elements = merge(shape, ({ name, namespace, isDeclaration }) => {
    if (namespace === null || !isLocalName(name.replace(/^xmlns:/, ""))) {
      const reason = `the name ${quote(name)} has a prefix that is not declared, so no schema can describe it`;
      throw new XmlError("namespace", reason);
    }
    const isBuiltIn =
      namespace === XSI_NAMESPACE && /^(type|nil|schemaLocation|noNamespaceSchemaLocation)$/.test(name);
    return isDeclaration || isBuiltIn ? null : `${name} ${namespace}`;
  });
  const roots = elements.filter(({ parentKey }) => parentKey === undefined);
  const targets = [...new Set(roots.map(({ namespace }) => namespace as string))];
  if (targets.length > 1) {
    const reason = `one schema has one namespace, but the samples' roots are in ${targets.map(quote).join(" and ")}`;
    throw new XmlError("namespace", `${reason}; infer a schema for each`);
  }
  const schema = new SchemaBuilder(targets[0] ?? "", elements).build(roots);
  return `${unparse(schema, { pretty: true, indent: 2, shortEmptyElements: true })}\n`;
}
