// Builds a shape from the components that the root elements use, directly or not.

import {
  type DeclaredChild,
  type DeclaredElement,
  type DeclaredType,
  groupBy,
  type SchemaShape,
  trim,
  type Wildcard,
  wildcardAllows,
  XML_NAMESPACE,
} from "@xmltwin/core";
import { ANY_TYPE, type Components, type ElementDeclaration, type TypeDefinition } from "./components.ts";
import { analyzeContent, type NameGroup } from "./content-model.ts";
import type { QName } from "./schema-set.ts";
import { ANY_NAMESPACE } from "./wildcards.ts";

/** Gives each item an index, in the order of first use. */
class Numbering<T> {
  readonly items: T[] = [];
  private readonly numbers = new Map<T, number>();

  has(item: T): boolean {
    return this.numbers.has(item);
  }

  of(item: T): number {
    if (!this.numbers.has(item)) this.numbers.set(item, this.items.push(item) - 1);
    return this.numbers.get(item) as number;
  }
}

/** A flag is stored only if it is set. */
function flag(value: unknown): true | undefined {
  return value ? true : undefined;
}

function unlessEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

export class ShapeBuilder {
  private readonly namespaces = new Numbering<string>();
  private readonly elements = new Numbering<ElementDeclaration>();
  private readonly types = new Numbering<TypeDefinition>();
  private readonly prefixes = new Map([
    ["", ""],
    [XML_NAMESPACE, "xml"],
  ]);
  private readonly globals: ElementDeclaration[];
  /** The named types that derive directly from each type. */
  private readonly derived: Map<TypeDefinition, TypeDefinition[]>;
  private readonly withSubtypes = new Set<TypeDefinition>();
  private readonly declaredElements: DeclaredElement[] = [];
  private readonly declaredTypes: DeclaredType[] = [];

  constructor(private readonly components: Components) {
    const { schemas } = components;
    const elements = schemas.all("element").filter((node) => !node.is("abstract"));
    const types = schemas.all("type").map((node) => components.type(node));
    this.globals = elements.map((node) => components.element(node));
    this.derived = groupBy(types, ({ base }) => base ?? ANY_TYPE);
    this.namespaces.of("");
    this.types.of(ANY_TYPE);
  }

  build(typed: boolean): SchemaShape {
    const { mainNamespaces, documents } = this.components.schemas;
    const addRoots = (isRoot: (uri: string) => boolean): number[] => {
      const roots = this.globals.filter(({ uri }) => isRoot(uri)).map((element) => this.elements.of(element));
      this.describeAll();
      return roots;
    };
    const roots = addRoots((uri) => mainNamespaces.has(uri));
    // If the main file imports a namespace without using it, that namespace's elements must be meant as roots.
    const imports = documents
      .filter(({ target }) => mainNamespaces.has(target))
      .flatMap(({ root }) => root.children.filter(({ name }) => name === "import"));
    const unused = imports
      .map((node) => node.get("namespace") ?? "")
      .filter((uri) => !this.namespaces.has(uri));
    roots.push(...addRoots((uri) => roots.length === 0 || unused.includes(uri)));
    const namespaces = this.namespaces.items.map((uri) => ({ uri, prefix: this.prefixOf(uri) }));
    const { declaredElements: elements, declaredTypes: types } = this;
    // The pass through JSON drops the keys whose value is `undefined`.
    return JSON.parse(JSON.stringify({ version: 2, typed, namespaces, roots, elements, types }));
  }

  private describeAll(): void {
    const { declaredElements: elements, declaredTypes: types } = this;
    while (elements.length < this.elements.items.length || types.length < this.types.items.length) {
      for (const element of this.elements.items.slice(elements.length))
        elements.push(this.describeElement(element));
      for (const type of this.types.items.slice(types.length)) types.push(this.describeType(type));
    }
  }

  /** The prefix that the schema's files use for a namespace. `tns` comes last, since any file may use it for its own. */
  private prefixOf(uri: string): string {
    const { prefixes } = this;
    if (!prefixes.has(uri)) {
      const taken = new Set([...prefixes.values(), "xsi"]);
      const used = this.components.schemas.documents
        .flatMap(({ root }) => root.scope.prefixOf(uri, true) ?? [])
        .filter((prefix) => !taken.has(prefix));
      let fallback = 1;
      while (taken.has(`ns${fallback}`)) fallback++;
      prefixes.set(uri, used.find((prefix) => prefix !== "tns") ?? used[0] ?? `ns${fallback}`);
    }
    return prefixes.get(uri) as string;
  }

  /** A key is the local name, with a prefix where two local names clash. */
  private keysFor(names: readonly QName[]): string[] {
    const byName = groupBy(names, ({ name }) => name);
    return names.map(({ uri, name }) =>
      uri === XML_NAMESPACE || (uri !== "" && byName.get(name)?.length !== 1)
        ? `${this.prefixOf(uri)}:${name}`
        : name,
    );
  }

  /** Adds a type and all that derive from it, since an element can name any of them in `xsi:type`. */
  private addWithSubtypes(type: TypeDefinition): void {
    if (this.withSubtypes.has(type)) return;
    this.withSubtypes.add(type);
    this.types.of(type);
    if (type === ANY_TYPE) this.addGlobalsFor(ANY_NAMESPACE);
    // A built-in simple type has very many simple subtypes. They are left out, since they read text alike.
    for (const subtype of this.derived.get(type) ?? [])
      if (type.isComplex || type.node || subtype.isComplex) this.addWithSubtypes(subtype);
  }

  private addGlobalsFor(wildcard: Wildcard): void {
    if (!wildcard.skips)
      for (const element of this.globals)
        if (wildcardAllows(wildcard, element.uri)) this.elements.of(element);
  }

  private describeElement({ node, name, uri, isGlobal }: ElementDeclaration): DeclaredElement {
    let type = this.components.typeOfElement(node);
    this.addWithSubtypes(type);
    // A validator compares a fixed value with its white space, so the text must not be trimmed.
    const fixed = node.attributes.fixed;
    if (fixed !== undefined && trim(fixed) !== fixed && type.text)
      type = { ...type, qname: undefined, base: type, text: { ...type.text, isSpaceChecked: true } };
    return {
      name,
      namespace: this.namespaces.of(uri),
      type: this.types.of(type),
      global: flag(isGlobal),
      nillable: flag(node.is("nillable")),
      preset: flag(fixed ?? node.attributes.default),
      documentation: node.documentation,
    };
  }

  private describeType(type: TypeDefinition): DeclaredType {
    const { qname, node, base, text, attributes = [], anyAttribute, particle, mixed } = type;
    const { groups = [], choices = [], isOrdered = false } = particle ? analyzeContent(particle) : {};
    const declared = groups.filter(({ leaves }) => leaves[0]?.kind === "element");
    const keys = this.keysFor(
      declared.flatMap(({ leaves: [leaf] }) => (leaf?.kind === "element" ? leaf.element : [])),
    );
    const keyOf = new Map(declared.map((group, index) => [group, keys[index] as string]));
    const attributeKeys = this.keysFor(attributes);
    return {
      name: qname?.name,
      namespace: qname && this.namespaces.of(qname.uri),
      documentation: node?.documentation,
      base: base && this.types.of(base),
      abstract: flag(node?.is("abstract")),
      complex: flag(type.isComplex && (!text || attributes.length > 0 || anyAttribute)),
      text: text?.text,
      values: text?.values,
      exact: flag(text?.isSpaceChecked),
      spelled: flag(text?.hasPattern && text.text !== "string"),
      attributes: unlessEmpty(
        attributes.map(({ name, uri, type: own, use, documentation }, index) => ({
          key: attributeKeys[index] as string,
          name,
          namespace: this.namespaces.of(uri),
          type: this.types.of(own),
          required: flag(use === "required"),
          documentation,
        })),
      ),
      anyAttribute,
      children: unlessEmpty(
        groups.flatMap((group) => this.describeChildren(group, keyOf.get(group) ?? "*", type === ANY_TYPE)),
      ),
      choices: unlessEmpty(choices.map((list) => list.map((group) => keyOf.get(group) as string))),
      mixed: flag(mixed),
      // Mixed content keeps its order, unless it has no children or is that of `xs:anyType`.
      ordered: flag(isOrdered || (mixed && groups.length > 0 && type !== ANY_TYPE)),
    };
  }

  private describeChildren(group: NameGroup, key: string, isAnyType: boolean): DeclaredChild[] {
    const { leaves, min, max, isUnordered } = group;
    const common = { key, repeats: flag(max > 1), floats: flag(isUnordered) };
    const elements = leaves.filter((leaf) => leaf.kind === "element");
    const leaf = elements.find(({ element }) => element.node.is("nillable")) ?? elements[0];
    if (leaf) {
      const documentation = leaf.element.isGlobal ? leaf.node?.documentation : undefined;
      return [{ ...common, element: this.elements.of(leaf.element), required: flag(min > 0), documentation }];
    }
    return leaves.flatMap((one) => {
      if (one.kind !== "any") return [];
      if (!isAnyType) this.addGlobalsFor(one.wildcard);
      return { ...common, wildcard: one.wildcard };
    });
  }
}
