// Resolves references, groups and derivation, so that each type lists all of its attributes and content.

import { groupBy, isLocalName, quote, shorten, type Wildcard, XSD_NAMESPACE } from "@xmltwin/core";
import type { XsdNode } from "./document.ts";
import type { QName, SchemaSet } from "./schema-set.ts";
import { applyFacets, builtInType, type SimpleType, unionOf } from "./simple-types.ts";
import { ANY_NAMESPACE, wildcardOf, wildcardUnion } from "./wildcards.ts";

export interface ElementDeclaration extends QName {
  readonly node: XsdNode;
  readonly isGlobal: boolean;
}

export interface AttributeUse extends QName {
  readonly type: TypeDefinition;
  readonly use: string | undefined;
  readonly documentation: string | undefined;
}

export interface Occurs {
  readonly min: number;
  readonly max: number;
}

export type Particle = Occurs &
  (
    | { readonly kind: "element"; readonly element: ElementDeclaration; readonly node?: XsdNode }
    | { readonly kind: "any"; readonly wildcard: Wildcard }
    | { readonly kind: "sequence" | "choice" | "all"; readonly parts: Particle[] }
  );

export interface TypeDefinition {
  readonly qname?: QName | undefined;
  readonly node?: XsdNode;
  readonly base?: TypeDefinition | undefined;
  readonly isComplex?: boolean;
  readonly text?: SimpleType | undefined;
  readonly attributes?: AttributeUse[];
  readonly anyAttribute?: Wildcard | undefined;
  readonly particle?: Particle | undefined;
  readonly mixed?: boolean | undefined;
}

export const ANY_TYPE: TypeDefinition = {
  qname: { uri: XSD_NAMESPACE, name: "anyType" },
  isComplex: true,
  anyAttribute: ANY_NAMESPACE,
  particle: { kind: "any", wildcard: ANY_NAMESPACE, min: 0, max: Infinity },
  mixed: true,
};

const MODEL_GROUPS = ["sequence", "choice", "all", "group"];

function occursOf(node: XsdNode): Occurs {
  const count = (name: string): number => {
    const text = node.get(name) ?? "1";
    if (text === "unbounded" && name === "maxOccurs") return Infinity;
    return /^\+?\d+$/.test(text) ? Number(text) : node.fail(`${name} cannot be ${quote(text)}`);
  };
  return { min: count("minOccurs"), max: count("maxOccurs") };
}

function cached<Key, Value>(cache: Map<Key, Value>, key: Key, compute: () => Value): Value {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as Value;
}

export class Components {
  private readonly types = new Map<XsdNode | string, TypeDefinition>();
  private readonly elements = new Map<XsdNode, ElementDeclaration>();
  private readonly groups = new Map<XsdNode, Particle | undefined>();
  /** The direct members of each head's substitution group. */
  private readonly substitutes: Map<XsdNode | undefined, XsdNode[]>;
  /** The definitions that are being resolved. To meet one of them again is a cycle. */
  private readonly resolving = new Set<XsdNode>();

  constructor(readonly schemas: SchemaSet) {
    this.substitutes = groupBy(schemas.all("element"), (node) => this.headOf(node));
  }

  /** Resolves every definition, so that an error is reported even in one that no root uses. */
  checkAll(): void {
    const pending = this.schemas.documents.map(({ root }) => root);
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.name === "complexType" || node.name === "simpleType") this.type(node);
      else if (node.name === "element" && node.get("ref") === undefined) this.typeOfElement(node);
      else if (node.name === "attribute") this.attribute(node);
      else if (node.name === "attributeGroup") this.attributesIn(node);
      else if (node.name === "group" && node.get("name")) this.group(node);
      for (const child of [...node.children].reverse()) pending.push(child);
    }
  }

  element(node: XsdNode): ElementDeclaration {
    const isGlobal = node.parent?.name === "schema";
    return cached(this.elements, node, () => ({ ...this.nameOf(node), node, isGlobal }));
  }

  typeOfElement(node: XsdNode): TypeDefinition {
    const head = this.headOf(node);
    const inherited = head && this.withCycleCheck(node, () => this.typeOfElement(head));
    return this.typeIn(node, "type") ?? inherited ?? ANY_TYPE;
  }

  type(node: XsdNode): TypeDefinition {
    const resolve = () => (node.name === "simpleType" ? this.simpleType(node) : this.complexType(node));
    return cached(this.types, node, () => this.withCycleCheck(node, resolve));
  }

  private withCycleCheck<T>(node: XsdNode, work: () => T): T {
    if (this.resolving.has(node))
      node.fail(`the definition of ${quote(node.get("name") ?? node.name)} is circular`);
    this.resolving.add(node);
    const result = work();
    this.resolving.delete(node);
    return result;
  }

  private headOf(node: XsdNode): XsdNode | undefined {
    const head = node.get("substitutionGroup");
    if (head && /\s/.test(head)) node.failAsXsd11("several substitution groups are");
    return head === undefined ? undefined : this.schemas.find("element", node, head);
  }

  private nameOf(node: XsdNode): QName {
    const { root, target } = node.document;
    const name = node.get("name") ?? node.fail(`this ${node.name} needs a name or a ref`);
    if (!isLocalName(name)) node.fail(`${quote(name)} is not a legal name`);
    if (node.get("targetNamespace") !== undefined) node.failAsXsd11("a local targetNamespace is");
    const isLocal = node.parent !== root && node.parent?.name !== "redefine";
    const form = node.get("form") ?? root.get(`${node.name}FormDefault`);
    return { name, uri: !isLocal || form === "qualified" ? target : "" };
  }

  private namedType(node: XsdNode, written: string): TypeDefinition {
    const qname = this.schemas.nameOf(node, written);
    if (qname.uri !== XSD_NAMESPACE) return this.type(this.schemas.find("type", node, written));
    return qname.name === "anyType" ? ANY_TYPE : this.builtIn(qname.name, node);
  }

  private builtIn(name: string, reference: XsdNode): TypeDefinition {
    const qname = { uri: XSD_NAMESPACE, name };
    return cached(this.types, name, () => ({ qname, text: builtInType(name, reference) }));
  }

  /** The type that an attribute of the node names, or that is defined inside it. */
  private typeIn(node: XsdNode, attribute: string): TypeDefinition | undefined {
    const written = node.get(attribute);
    const inner = node.child("simpleType", "complexType");
    return written !== undefined ? this.namedType(node, written) : inner && this.type(inner);
  }

  private simpleType(node: XsdNode): TypeDefinition {
    const derivation =
      node.child("restriction", "list", "union") ??
      node.fail("a simple type needs a restriction, a list or a union");
    const own = { node, qname: node.get("name") === undefined ? undefined : this.nameOf(node) };
    const textOf = (type: TypeDefinition | undefined): SimpleType =>
      type?.text ?? derivation.fail(`this ${derivation.name} needs a simple type`);
    if (derivation.name === "list") {
      const item = textOf(this.typeIn(derivation, "itemType"));
      return { ...own, text: { text: item.text === "qname" ? "qname" : "string" } };
    }
    if (derivation.name === "union") {
      const names = derivation.get("memberTypes")?.match(/\S+/g) ?? [];
      const members = names.map((name) => this.namedType(derivation, name));
      members.push(...derivation.children.map((child) => this.type(child)));
      return { ...own, text: unionOf(members.map(textOf)) };
    }
    const base = this.typeIn(derivation, "base");
    return { ...own, base, text: applyFacets(textOf(base), derivation) };
  }

  private complexType(node: XsdNode): TypeDefinition {
    const content = node.child("simpleContent", "complexContent");
    const derivation = content?.child("extension", "restriction");
    if (content && !derivation) content.fail("this needs an extension or a restriction");
    const body = derivation ?? node;
    const base = content && this.namedType(body, body.require("base"));
    const extended = body.name === "extension" ? base : undefined;
    const own = this.attributesIn(body);
    // An attribute of the derived type replaces the base's attribute of the same name.
    const all = [...(base?.attributes ?? []), ...own.attributes];
    const attributes = new Map(all.map((one) => [`${one.uri} ${one.name}`, one]));
    const common = {
      node,
      base,
      qname: node.get("name") === undefined ? undefined : this.nameOf(node),
      isComplex: true,
      attributes: [...attributes.values()].filter(({ use }) => use !== "prohibited"),
      anyAttribute: wildcardUnion(own.anyAttribute, extended?.anyAttribute),
    };
    const group = body.child(...MODEL_GROUPS);
    const particle = group && this.particle(group);
    if (content?.name === "simpleContent" || (extended?.text && !particle)) {
      const inner = body.child("simpleType");
      const text = (inner ? this.type(inner) : base)?.text ?? { text: "string", keepsSpace: true };
      return { ...common, text: extended ? text : applyFacets(text, body) };
    }
    const parts = [extended?.particle ?? [], particle ?? []].flat();
    const mixed = (content?.get("mixed") === undefined ? node : content).is("mixed") || extended?.mixed;
    const sequence: Particle = { kind: "sequence", parts, min: 1, max: 1 };
    return { ...common, mixed, particle: parts.length > 1 ? sequence : parts[0] };
  }

  private attribute(use: XsdNode): AttributeUse {
    const reference = use.get("ref");
    const node = reference === undefined ? use : this.schemas.find("attribute", use, reference);
    const type = this.typeIn(node, "type") ?? this.builtIn("anySimpleType", node);
    const documentation = use.documentation ?? node.documentation;
    return { ...this.nameOf(node), type, use: use.get("use"), documentation };
  }

  private attributesIn(node: XsdNode): { attributes: AttributeUse[]; anyAttribute: Wildcard | undefined } {
    const attributes: AttributeUse[] = [];
    let anyAttribute: Wildcard | undefined;
    for (const child of node.children) {
      if (child.name === "attribute") attributes.push(this.attribute(child));
      else if (child.name === "anyAttribute") anyAttribute = wildcardUnion(anyAttribute, wildcardOf(child));
      else if (child.name === "attributeGroup") {
        const group = this.schemas.find("attributeGroup", child, child.require("ref"));
        const inner = this.withCycleCheck(group, () => this.attributesIn(group));
        attributes.push(...inner.attributes);
        anyAttribute = wildcardUnion(anyAttribute, inner.anyAttribute);
      }
    }
    return { attributes, anyAttribute };
  }

  private group(node: XsdNode): Particle | undefined {
    const inner = node.child("sequence", "choice", "all");
    return inner && cached(this.groups, node, () => this.withCycleCheck(node, () => this.particle(inner)));
  }

  private particle(node: XsdNode): Particle | undefined {
    const occurs = occursOf(node);
    if (occurs.max === 0) return undefined;
    if (node.name === "element") return this.elementParticle(node, occurs);
    if (node.name === "any") return { kind: "any", wildcard: wildcardOf(node), ...occurs };
    if (node.name === "group") {
      const inner = this.group(this.schemas.find("group", node, node.require("ref")));
      return inner && { ...inner, ...occurs };
    }
    if (!MODEL_GROUPS.includes(node.name)) node.fail(`<${shorten(node.name)}> cannot stand here`);
    const parts = node.children.flatMap((child) => this.particle(child) ?? []);
    if (node.name === "all" && parts.some(({ max, kind }) => max > 1 || kind === "any"))
      node.failAsXsd11("an all with repeats or wildcards is");
    // libxml2 lets a choice be empty if one of its branches can never occur.
    const min = node.name === "choice" && parts.length < node.children.length ? 0 : occurs.min;
    return { kind: node.name as "sequence" | "choice" | "all", parts, min, max: occurs.max };
  }

  /** The head of a substitution group becomes a choice of the group's members. */
  private elementParticle(node: XsdNode, occurs: Occurs): Particle {
    const reference = node.get("ref");
    const members = new Set([reference === undefined ? node : this.schemas.find("element", node, reference)]);
    for (const member of members)
      for (const substitute of this.substitutes.get(member) ?? []) members.add(substitute);
    const parts = [...members]
      .filter((member) => !member.is("abstract"))
      .map((member) => ({ kind: "element" as const, element: this.element(member), min: 1, max: 1 }));
    return parts.length === 1 && parts[0]
      ? { ...parts[0], ...occurs, node }
      : { kind: "choice", parts, ...occurs };
  }
}
