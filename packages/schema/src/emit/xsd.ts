// https://www.w3.org/TR/xmlschema-1/

import {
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
import { INLINE } from "../includes.ts";
import { type Merged, merge } from "./merge.ts";
import { typeNamer } from "./type-names.ts";

type Node = Record<string, unknown>;

/** One `xs:` element, as an entry of `#content`. */
function xs(name: string, attributes: Record<string, unknown> = {}, children: Node[] = []): Node {
  const keys = Object.entries(attributes).map(([attribute, value]) => [`@${attribute}`, value]);
  return { [`xs:${name}`]: { ...Object.fromEntries(keys), "#content": children } };
}

function simpleType(type: string | null): string {
  return `xs:${type === "number" ? "decimal" : (type ?? "string")}`;
}

/** Content of other namespaces is skipped, since their schemas are not at hand. */
function wildcard(name: "any" | "anyAttribute", named: Named[]): Node[] {
  const namespaces = [...new Set(named.map(({ namespace }) => namespace || "##local"))];
  const namespace = namespaces.some((uri) => /\s/.test(uri)) ? "##other" : namespaces.join(" ");
  return namespaces.length === 0 ? [] : [xs(name, { namespace, processContents: "skip" })];
}

const ANY_NUMBER = { minOccurs: 0, maxOccurs: "unbounded" };

function openType(name: string): Node {
  const anything = xs("sequence", {}, [xs("any", { processContents: "skip", ...ANY_NUMBER })]);
  return xs("complexType", { name, mixed: true }, [
    anything,
    xs("anyAttribute", { processContents: "skip" }),
  ]);
}

/** A root cannot be skipped, so a type of another namespace that it names must exist. That takes a second schema, held inline. */
function importsFor(roots: Merged[], target: string): Node[] {
  const foreign = roots
    .flatMap(({ schemaTypes }) => schemaTypes)
    .filter(({ name, namespace }) => isLocalName(name) && ![null, target, XSD_NAMESPACE].includes(namespace));
  return [...groupBy(foreign, ({ namespace }) => namespace || undefined)].map(([namespace, types]) => {
    const names = [...new Set(types.map(({ name }) => name))];
    const schema = xs(
      "schema",
      { "xmlns:xs": XSD_NAMESPACE, targetNamespace: namespace },
      names.map(openType),
    );
    const text = unparse(schema, { fullDocument: false, shortEmptyElements: true });
    return xs("import", { namespace, schemaLocation: INLINE + encodeURIComponent(text) });
  });
}

class SchemaBuilder {
  /** Insertion order is the order of the definitions; a type is named when it is first used. */
  private readonly names = new Map<Merged, string>();
  private readonly nameOf: (element: Merged) => string;
  /** The types of this namespace that documents name in `xsi:type`. */
  private readonly substitutes: string[];

  constructor(
    private readonly target: string,
    elements: Merged[],
  ) {
    const named = elements
      .flatMap(({ schemaTypes }) => schemaTypes)
      .filter(({ namespace }) => namespace === target);
    this.substitutes = [...new Set(named.map(({ name }) => name))].filter(isLocalName);
    this.nameOf = typeNamer(this.substitutes, "Type");
  }

  build(roots: Merged[]): Node {
    const { target } = this;
    const definitions = [...importsFor(roots, target), ...roots.map((root) => this.declare(root))];
    for (const [element, name] of this.names) definitions.push(this.define(element, name));
    definitions.push(...this.substitutes.map(openType));
    const own =
      target === "" ? {} : { xmlns: target, targetNamespace: target, elementFormDefault: "qualified" };
    return xs("schema", { "xmlns:xs": XSD_NAMESPACE, ...own }, definitions);
  }

  private isOwn({ namespace }: Named): boolean {
    return namespace === this.target || namespace === "";
  }

  private declare(element: Merged, occurs: Node = {}): Node {
    const { name, namespace, nillable } = element;
    const form = namespace === this.target ? undefined : "unqualified";
    return xs("element", {
      name,
      type: this.typeOf(element),
      form,
      nillable: nillable || undefined,
      ...occurs,
    });
  }

  private typeOf(element: Merged): string {
    // A type in `xsi:type` must derive from the declared one, and every type derives from this.
    if (element.schemaTypes.length > 0) return "xs:anyType";
    if (element.attributes.length + element.children.length === 0) return this.textType(element);
    if (!this.names.has(element)) this.names.set(element, this.nameOf(element));
    return this.names.get(element) as string;
  }

  private textType({ text, empty }: Merged): string {
    return simpleType(empty ? null : text);
  }

  private define(element: Merged, name: string): Node {
    const attributes = [
      ...element.attributes
        .filter((attribute) => this.isOwn(attribute))
        .map(({ name: attribute, namespace, type, optional }) =>
          xs("attribute", {
            name: attribute,
            type: simpleType(type),
            form: namespace === "" ? undefined : "qualified",
            use: optional ? undefined : "required",
          }),
        ),
      ...wildcard(
        "anyAttribute",
        element.attributes.filter((attribute) => !this.isOwn(attribute)),
      ),
    ];
    if (element.children.length === 0) {
      const extension = xs("extension", { base: this.textType(element) }, attributes);
      return xs("complexType", { name }, [xs("simpleContent", {}, [extension])]);
    }
    return xs("complexType", { name, mixed: element.text !== null || undefined }, [
      this.particle(element),
      ...attributes,
    ]);
  }

  private particle({ children, ordered }: Merged): Node {
    // An element whose `xsi:type` is of another namespace cannot be checked, only skipped. A wildcard
    // takes a whole namespace, so its siblings of that namespace go with it.
    const isKnown = ({ namespace }: Named): boolean =>
      namespace === this.target || namespace === XSD_NAMESPACE;
    const elements = children.map(({ element }) => element);
    const skipped = elements.filter((element) => !this.isOwn(element) || !element.schemaTypes.every(isKnown));
    if (ordered && skipped.length === 0) {
      const declarations = children.map(({ element, optional }) =>
        this.declare(element, {
          minOccurs: optional ? 0 : undefined,
          maxOccurs: element.repeats ? "unbounded" : undefined,
        }),
      );
      return xs("sequence", {}, declarations);
    }
    const open = new Set(skipped.map(({ namespace }) => namespace));
    const declarations = elements
      .filter(({ namespace }) => !open.has(namespace))
      .map((element) => this.declare(element));
    return xs("choice", ANY_NUMBER, [...declarations, ...wildcard("any", skipped)]);
  }
}

/** An XML Schema that accepts every sample, and refuses elements and attributes that none of them had. */
export function shapeToXsd(shape: Shape): string {
  if (checkShape(shape).version === 2)
    throw new XmlError("bad-shape", "this shape was made from an XML Schema; use that one");
  const elements = merge(shape, ({ name, namespace, isDeclaration }) => {
    if (namespace === null || !isLocalName(name.replace(/^xmlns:/, ""))) {
      throw new XmlError(
        "namespace",
        `the name ${quote(name)} has a prefix that is not declared, so no schema can describe it`,
      );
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
