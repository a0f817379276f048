// Numbers what the roots can reach, and writes it down as a shape.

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
import { ANY_TYPE, type Components, type ElementFacts, type TypeFacts } from "./components.ts";
import { analyse, type Slot } from "./content-model.ts";
import type { QName } from "./schema-set.ts";
import { ANYTHING } from "./wildcards.ts";

/** Gives things numbers in the order in which they are first asked for. */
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

export class ShapeMaker {
  private readonly namespaces = new Numbering<string>();
  private readonly elements = new Numbering<ElementFacts>();
  private readonly types = new Numbering<TypeFacts>();
  private readonly prefixes = new Map([
    ["", ""],
    [XML_NAMESPACE, "xml"],
  ]);
  private readonly globals: ElementFacts[];
  /** The named types that derive directly from each type. */
  private readonly derived: Map<TypeFacts, TypeFacts[]>;
  private readonly opened = new Set<TypeFacts>();
  private readonly declaredElements: DeclaredElement[] = [];
  private readonly declaredTypes: DeclaredType[] = [];

  constructor(private readonly components: Components) {
    const { library } = components;
    this.globals = library
      .all("element")
      .filter((node) => !node.is("abstract"))
      .map((node) => components.element(node));
    this.derived = groupBy(
      library.all("type").map((node) => components.type(node)),
      ({ base }) => base ?? ANY_TYPE,
    );
    this.namespaces.of("");
    this.types.of(ANY_TYPE);
  }

  make(typed: boolean): SchemaShape {
    const { ownNamespaces, documents } = this.components.library;
    const addRoots = (isRoot: (uri: string) => boolean): number[] => {
      const roots = this.globals.filter(({ uri }) => isRoot(uri)).map((element) => this.elements.of(element));
      this.describeAll();
      return roots;
    };
    const roots = addRoots((uri) => ownNamespaces.has(uri));
    // A namespace that the given file imports and does not use can only be meant for roots.
    const imports = documents
      .filter(({ target }) => ownNamespaces.has(target))
      .flatMap(({ root }) => root.children.filter(({ name }) => name === "import"));
    const unused = imports
      .map((node) => node.get("namespace") ?? "")
      .filter((uri) => !this.namespaces.has(uri));
    roots.push(...addRoots((uri) => roots.length === 0 || unused.includes(uri)));
    const namespaces = this.namespaces.items.map((uri) => ({ uri, prefix: this.prefixOf(uri) }));
    // Through JSON, so that what is not set has no key.
    return JSON.parse(
      JSON.stringify({
        version: 2,
        typed,
        namespaces,
        roots,
        elements: this.declaredElements,
        types: this.declaredTypes,
      }),
    );
  }

  private describeAll(): void {
    const { declaredElements: elements, declaredTypes: types } = this;
    while (elements.length < this.elements.items.length || types.length < this.types.items.length) {
      for (const element of this.elements.items.slice(elements.length))
        elements.push(this.describeElement(element));
      for (const type of this.types.items.slice(types.length)) types.push(this.describeType(type));
    }
  }

  /** The prefix that the schema's files have for a namespace. `tns` is every file's word for its own. */
  private prefixOf(uri: string): string {
    const { prefixes } = this;
    if (!prefixes.has(uri)) {
      const taken = new Set([...prefixes.values(), "xsi"]);
      const used = this.components.library.documents
        .flatMap(({ root }) => root.scope.prefixOf(uri, true) ?? [])
        .filter((prefix) => !taken.has(prefix));
      let fallback = 1;
      while (taken.has(`ns${fallback}`)) fallback++;
      prefixes.set(uri, used.find((prefix) => prefix !== "tns") ?? used[0] ?? `ns${fallback}`);
    }
    return prefixes.get(uri) as string;
  }

  /** Local names, and where two clash, prefixed ones. */
  private keysFor(names: readonly QName[]): string[] {
    const namesakes = groupBy(names, ({ name }) => name);
    return names.map(({ uri, name }) =>
      uri === XML_NAMESPACE || (uri !== "" && namesakes.get(name)?.length !== 1)
        ? `${this.prefixOf(uri)}:${name}`
        : name,
    );
  }

  /** An element of this type can name any that derives from it in `xsi:type`. */
  private open(type: TypeFacts): void {
    if (this.opened.size === this.opened.add(type).size) return;
    this.types.of(type);
    if (type === ANY_TYPE) this.admit(ANYTHING);
    // The built-in simple types have too many descendants, and text is read alike under all of them.
    if (type.isComplex || type.node) for (const other of this.derived.get(type) ?? []) this.open(other);
    else for (const other of this.derived.get(type) ?? []) if (other.isComplex) this.open(other);
  }

  private admit(wildcard: Wildcard): void {
    if (!wildcard.skips)
      for (const element of this.globals)
        if (wildcardAllows(wildcard, element.uri)) this.elements.of(element);
  }

  private describeElement({ node, name, uri, isGlobal }: ElementFacts): DeclaredElement {
    let type = this.components.typeOfElement(node);
    this.open(type);
    // A fixed value is compared as it is written.
    const fixed = node.attributes.fixed;
    if (fixed !== undefined && trim(fixed) !== fixed && type.text)
      type = { ...type, named: undefined, base: type, text: { ...type.text, exact: true } };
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

  private describeType(type: TypeFacts): DeclaredType {
    const { named, node, base, text, attributes = [], anyAttribute, particle, mixed } = type;
    const { slots = [], choices = [], isOrdered = false } = particle ? analyse(particle) : {};
    const declared = slots.filter(({ leaves }) => leaves[0]?.kind === "element");
    const keys = this.keysFor(
      declared.flatMap(({ leaves: [leaf] }) => (leaf?.kind === "element" ? leaf.element : [])),
    );
    const keyOf = new Map(declared.map((slot, index) => [slot, keys[index] as string]));
    const attributeKeys = this.keysFor(attributes);
    const unlessEmpty = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);
    return {
      name: named?.name,
      namespace: named && this.namespaces.of(named.uri),
      documentation: node?.documentation,
      base: base && this.types.of(base),
      abstract: flag(node?.is("abstract")),
      complex: flag(type.isComplex && (!text || attributes.length > 0 || anyAttribute)),
      text: text?.text,
      values: text?.values,
      exact: flag(text?.exact),
      spelled: flag(text?.spelled && text.text !== "string"),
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
        slots.flatMap((slot) => this.describeSlot(slot, keyOf.get(slot) ?? "*", type === ANY_TYPE)),
      ),
      choices: unlessEmpty(choices.map((list) => list.map((slot) => keyOf.get(slot) as string))),
      mixed: flag(mixed),
      // What `xs:anyType` holds is plain content, and mixed content without children is only text.
      ordered: flag(isOrdered || (mixed && slots.length > 0 && type !== ANY_TYPE)),
    };
  }

  private describeSlot({ leaves, min, max, floats }: Slot, key: string, isAnyType: boolean): DeclaredChild[] {
    const common = { key, repeats: flag(max > 1), floats: flag(floats) };
    const elements = leaves.filter((leaf) => leaf.kind === "element");
    const leaf = elements.find(({ element }) => element.node.is("nillable")) ?? elements[0];
    if (leaf)
      return [
        {
          ...common,
          element: this.elements.of(leaf.element),
          required: flag(min > 0),
          documentation: leaf.element.isGlobal ? leaf.documentation : undefined,
        },
      ];
    return leaves.flatMap((one) => {
      if (one.kind !== "any") return [];
      if (!isAnyType) this.admit(one.wildcard);
      return { ...common, wildcard: one.wildcard };
    });
  }
}
