// Resolves references, groups and derivation, so that each type says all that it allows.

import { groupBy, isLocalName, quote, shorten, type Wildcard, XSD_NAMESPACE } from "@xmltwin/core";
import type { XsdNode } from "./document.ts";
import type { Library, QName } from "./schema-set.ts";
import { builtInText, restricted, type TextFacts, unionOf } from "./simple-types.ts";
import { ANYTHING, eitherWildcard, wildcardOf } from "./wildcards.ts";

export interface ElementFacts extends QName {
  readonly node: XsdNode;
  readonly isGlobal: boolean;
}

export interface AttributeFacts extends QName {
  readonly type: TypeFacts;
  readonly use: string | undefined;
  readonly documentation: string | undefined;
}

interface Occurs {
  readonly min: number;
  readonly max: number;
}

export type Particle = Occurs &
  (
    | {
        readonly kind: "element";
        readonly element: ElementFacts;
        readonly documentation?: string | undefined;
      }
    | { readonly kind: "any"; readonly wildcard: Wildcard }
    | { readonly kind: "sequence" | "choice" | "all"; readonly parts: Particle[] }
  );

export interface TypeFacts {
  readonly named?: QName | undefined;
  readonly node?: XsdNode;
  readonly base?: TypeFacts | undefined;
  readonly isComplex?: boolean;
  readonly text?: TextFacts | undefined;
  readonly attributes?: AttributeFacts[];
  readonly anyAttribute?: Wildcard | undefined;
  readonly particle?: Particle | undefined;
  readonly mixed?: boolean | undefined;
}

export const ANY_TYPE: TypeFacts = {
  named: { uri: XSD_NAMESPACE, name: "anyType" },
  isComplex: true,
  anyAttribute: ANYTHING,
  particle: { kind: "any", wildcard: ANYTHING, min: 0, max: Infinity },
  mixed: true,
};

const GROUPS = ["sequence", "choice", "all", "group"];

function occursOf(node: XsdNode): Occurs {
  const count = (name: string): number => {
    const text = node.get(name) ?? "1";
    return text === "unbounded" && name === "maxOccurs"
      ? Infinity
      : /^\+?\d+$/.test(text)
        ? Number(text)
        : node.fail(`${name} cannot be ${quote(text)}`);
  };
  return { min: count("minOccurs"), max: count("maxOccurs") };
}

export class Components {
  private readonly types = new Map<XsdNode | string, TypeFacts>();
  private readonly elements = new Map<XsdNode, ElementFacts>();
  private readonly groups = new Map<XsdNode, Particle | undefined>();
  /** The global elements that may stand in for each one. */
  private readonly substitutes: Map<XsdNode | undefined, XsdNode[]>;
  /** The definitions that are being worked out. */
  private readonly open = new Set<XsdNode>();

  constructor(readonly library: Library) {
    this.substitutes = groupBy(library.all("element"), (node) => this.headOf(node));
  }

  /** Works out every definition, so that a fault shows even where no root reaches it. */
  checkAll(): void {
    const pending = this.library.documents.map(({ root }) => root);
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.name === "complexType" || node.name === "simpleType") this.type(node);
      else if (node.name === "element" && node.get("ref") === undefined) this.typeOfElement(node);
      else if (node.name === "attribute") this.attribute(node);
      else if (node.name === "attributeGroup") this.attributesIn(node);
      else if (node.name === "group" && node.get("name")) this.group(node);
      for (let index = node.children.length - 1; index >= 0; index--)
        pending.push(node.children[index] as XsdNode);
    }
  }

  element(node: XsdNode): ElementFacts {
    const facts = this.elements.get(node) ?? {
      ...this.nameOf(node),
      node,
      isGlobal: node.parent?.name === "schema",
    };
    this.elements.set(node, facts);
    return facts;
  }

  typeOfElement(node: XsdNode): TypeFacts {
    const head = this.headOf(node);
    const inherited = head && this.guarded(node, () => this.typeOfElement(head));
    return this.typeIn(node, "type") ?? inherited ?? ANY_TYPE;
  }

  type(node: XsdNode): TypeFacts {
    const facts =
      this.types.get(node) ??
      this.guarded(node, () => (node.name === "simpleType" ? this.simpleType(node) : this.complexType(node)));
    this.types.set(node, facts);
    return facts;
  }

  private guarded<T>(node: XsdNode, work: () => T): T {
    if (this.open.has(node))
      node.fail(`the definition of ${quote(node.get("name") ?? node.name)} is circular`);
    this.open.add(node);
    const result = work();
    this.open.delete(node);
    return result;
  }

  private headOf(node: XsdNode): XsdNode | undefined {
    const head = node.get("substitutionGroup");
    if (head && /\s/.test(head))
      node.fail("several substitution groups are a construct of XSD 1.1, and only 1.0 is read");
    return head === undefined ? undefined : this.library.find("element", node, head);
  }

  private nameOf(node: XsdNode): QName {
    const { root, target } = node.document;
    const name = node.get("name") ?? node.fail(`this ${node.name} needs a name or a ref`);
    if (!isLocalName(name)) node.fail(`${quote(name)} is not a legal name`);
    if (node.get("targetNamespace") !== undefined)
      node.fail("a local targetNamespace is a construct of XSD 1.1, and only 1.0 is read");
    const isLocal = node.parent !== root && node.parent?.name !== "redefine";
    return {
      name,
      uri:
        !isLocal || (node.get("form") ?? root.get(`${node.name}FormDefault`)) === "qualified" ? target : "",
    };
  }

  private namedType(node: XsdNode, written: string): TypeFacts {
    const named = this.library.nameOf(node, written);
    if (named.uri !== XSD_NAMESPACE) return this.type(this.library.find("type", node, written));
    return named.name === "anyType" ? ANY_TYPE : this.builtIn(named.name, node);
  }

  private builtIn(name: string, user: XsdNode): TypeFacts {
    const facts = this.types.get(name) ?? {
      named: { uri: XSD_NAMESPACE, name },
      text: builtInText(name, user),
    };
    this.types.set(name, facts);
    return facts;
  }

  /** The type that an attribute of the node names, or that is defined inside it. */
  private typeIn(node: XsdNode, attribute: string): TypeFacts | undefined {
    const written = node.get(attribute);
    const inner = node.child("simpleType", "complexType");
    return written !== undefined ? this.namedType(node, written) : inner && this.type(inner);
  }

  private simpleType(node: XsdNode): TypeFacts {
    const how =
      node.child("restriction", "list", "union") ??
      node.fail("a simple type needs a restriction, a list or a union");
    const own = { node, named: node.get("name") === undefined ? undefined : this.nameOf(node) };
    const textOf = (type: TypeFacts | undefined): TextFacts =>
      type?.text ?? how.fail(`this ${how.name} needs a simple type`);
    if (how.name === "list")
      return {
        ...own,
        text: { text: textOf(this.typeIn(how, "itemType")).text === "qname" ? "qname" : "string" },
      };
    if (how.name === "union") {
      const named = (how.get("memberTypes")?.match(/\S+/g) ?? []).map((name) => this.namedType(how, name));
      return {
        ...own,
        text: unionOf([...named, ...how.children.map((child) => this.type(child))].map(textOf)),
      };
    }
    const base = this.typeIn(how, "base");
    return { ...own, base, text: restricted(textOf(base), how) };
  }

  private complexType(node: XsdNode): TypeFacts {
    const content = node.child("simpleContent", "complexContent");
    const body = content
      ? (content.child("extension", "restriction") ??
        content.fail("this needs an extension or a restriction"))
      : node;
    const base = content && this.namedType(body, body.get("base") ?? body.fail("this needs a base"));
    const extended = body.name === "extension" ? base : undefined;
    const own = this.attributesIn(body);
    const attributes = new Map(
      [...(base?.attributes ?? []), ...own.attributes].map((one) => [`${one.uri} ${one.name}`, one]),
    );
    const common = {
      node,
      base,
      named: node.get("name") === undefined ? undefined : this.nameOf(node),
      isComplex: true,
      attributes: [...attributes.values()].filter(({ use }) => use !== "prohibited"),
      anyAttribute: eitherWildcard(own.anyAttribute, extended?.anyAttribute),
    };
    const group = body.child(...GROUPS);
    const particle = group && this.particle(group);
    if (content?.name === "simpleContent" || (extended?.text && !particle)) {
      const inner = body.child("simpleType");
      const text = (inner ? this.type(inner) : base)?.text ?? { text: "string", keepsSpace: true };
      return { ...common, text: extended ? text : restricted(text, body) };
    }
    const parts = [extended?.particle ?? [], particle ?? []].flat();
    const mixed = (content?.get("mixed") === undefined ? node : content).is("mixed") || extended?.mixed;
    return {
      ...common,
      mixed,
      particle: parts.length > 1 ? { kind: "sequence", parts, min: 1, max: 1 } : parts[0],
    };
  }

  private attribute(use: XsdNode): AttributeFacts {
    const reference = use.get("ref");
    const node = reference === undefined ? use : this.library.find("attribute", use, reference);
    const type = this.typeIn(node, "type") ?? this.builtIn("anySimpleType", node);
    return {
      ...this.nameOf(node),
      type,
      use: use.get("use"),
      documentation: use.documentation ?? node.documentation,
    };
  }

  private attributesIn(node: XsdNode): { attributes: AttributeFacts[]; anyAttribute: Wildcard | undefined } {
    const attributes: AttributeFacts[] = [];
    let anyAttribute: Wildcard | undefined;
    for (const child of node.children) {
      if (child.name === "attribute") attributes.push(this.attribute(child));
      else if (child.name === "anyAttribute") anyAttribute = eitherWildcard(anyAttribute, wildcardOf(child));
      else if (child.name === "attributeGroup") {
        const group = this.library.find(
          "attributeGroup",
          child,
          child.get("ref") ?? child.fail("this needs a ref"),
        );
        const inner = this.guarded(group, () => this.attributesIn(group));
        attributes.push(...inner.attributes);
        anyAttribute = eitherWildcard(anyAttribute, inner.anyAttribute);
      }
    }
    return { attributes, anyAttribute };
  }

  private group(node: XsdNode): Particle | undefined {
    const inner = node.child("sequence", "choice", "all");
    if (!this.groups.has(node))
      this.groups.set(node, inner && this.guarded(node, () => this.particle(inner)));
    return this.groups.get(node);
  }

  private particle(node: XsdNode): Particle | undefined {
    const occurs = occursOf(node);
    const reference = node.get("ref");
    if (occurs.max === 0) return undefined;
    if (node.name === "any") return { kind: "any", wildcard: wildcardOf(node), ...occurs };
    if (node.name === "group") {
      const inner = this.group(this.library.find("group", node, reference ?? node.fail("this needs a ref")));
      return inner && { ...inner, ...occurs };
    }
    if (node.name !== "element") {
      if (!GROUPS.includes(node.name)) node.fail(`<${shorten(node.name)}> cannot stand here`);
      const parts = node.children.flatMap((child) => this.particle(child) ?? []);
      if (node.name === "all" && parts.some(({ max, kind }) => max > 1 || kind === "any"))
        node.fail("an all with repeats or wildcards is a construct of XSD 1.1, and only 1.0 is read");
      // A branch that can never occur still lets a choice be empty, as libxml2 sees it.
      return {
        kind: node.name as "sequence",
        parts,
        ...occurs,
        min: node.name === "choice" && parts.length < node.children.length ? 0 : occurs.min,
      };
    }
    const members = new Set([reference === undefined ? node : this.library.find("element", node, reference)]);
    for (const member of members)
      for (const substitute of this.substitutes.get(member) ?? []) members.add(substitute);
    const parts = [...members]
      .filter((member) => !member.is("abstract"))
      .map((member) => ({ kind: "element" as const, element: this.element(member), min: 1, max: 1 }));
    return parts.length === 1 && parts[0]
      ? { ...parts[0], ...occurs, documentation: node.documentation }
      : { kind: "choice", parts, ...occurs };
  }
}
