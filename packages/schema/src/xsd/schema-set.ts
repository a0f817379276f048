// All the files of a schema, and their named components: https://www.w3.org/TR/xmlschema-1/#composition

import {
  type Input,
  localNameOf,
  prefixOf,
  quote,
  type Settings,
  suggest,
  verbatim,
  XML_NAMESPACE,
  XSD_NAMESPACE,
} from "@xmltwin/core";
import { escapeLocation, HAS_SCHEME, plainLocation, readInclude } from "../includes.ts";
import { ENVELOPES, envelopeSchema, XML_SCHEMA } from "./built-in.ts";
import { readSchemaFile, type SchemaDocument, type XsdNode } from "./document.ts";

export type SymbolSpace = "type" | "element" | "attribute" | "group" | "attributeGroup";

export interface QName {
  readonly uri: string;
  readonly name: string;
}

type Resolve = (location: string) => Input | undefined | Promise<Input | undefined>;

function symbolSpaceOf({ name }: XsdNode): string {
  return name === "simpleType" || name === "complexType" ? "type" : name;
}

function keyOf(node: XsdNode): string {
  const name = node.get("name") ?? node.fail(`this ${node.name} needs a name`);
  return `${symbolSpaceOf(node)} ${node.document.target} ${name}`;
}

/** The namespace that an import, an include or a redefine asks for. */
function namespaceOf(link: XsdNode): string {
  return link.name === "import" ? (link.get("namespace") ?? "") : link.document.target;
}

/** Resolves `relative` against `base`, which is a URL or a file path. */
function joinLocation(base: string, relative: string): string {
  const reference = plainLocation(escapeLocation(relative));
  if (HAS_SCHEME.test(reference)) return reference;
  const [, origin = "", path = ""] = /^([a-z][a-z0-9+.-]+:(?:\/\/[^/]*)?)?(.*)$/is.exec(base) ?? [];
  const own = origin ? escapeLocation(relative) : reference;
  const folder = own.startsWith("/") ? "" : path.replaceAll("\\", "/").replace(/[^/]*$/, "");
  const steps: string[] = [];
  for (const step of (folder + own).split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..")
      steps.splice(steps.at(-1) === "" ? steps.length : -1);
    else if (step !== ".") steps.push(step);
  }
  return origin + steps.join("/");
}

export class SchemaSet {
  readonly documents: SchemaDocument[] = [];
  /** The target namespaces of the main file. */
  readonly mainNamespaces = new Set<string>();
  private readonly components = new Map<string, XsdNode>();
  private readonly loaded = new Set<string>();
  /** Imports whose file was not found. Another file may still bring their namespace. */
  private readonly missing: XsdNode[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly resolve: Resolve | undefined,
  ) {}

  async load(input: Input, location: string): Promise<void> {
    await this.addFile(input, location);
    if (!this.has(XML_NAMESPACE)) await this.addFile(XML_SCHEMA, "xml.xsd", this.documents[0]?.root);
    const unresolved = this.missing.find((link) => !this.has(namespaceOf(link)));
    if (unresolved) this.failToFind(unresolved);
  }

  /** All components of one kind, in the order of their files. */
  all(space: SymbolSpace): XsdNode[] {
    return [...this.components.values()].filter((node) => symbolSpaceOf(node) === space);
  }

  nameOf(node: XsdNode, written: string): QName {
    const uri =
      node.scope.uriOf(prefixOf(written)) ??
      (written.includes(":") ? node.fail(`the prefix of ${quote(written)} is not declared`) : "");
    const { isChameleon, target } = node.document;
    return { uri: uri === "" && isChameleon ? target : uri, name: localNameOf(written) };
  }

  /** The component that an attribute of `node` names. */
  find(space: SymbolSpace, node: XsdNode, written: string): XsdNode {
    const { uri, name } = this.nameOf(node, written);
    const key = `${space} ${uri} ${name}`;
    const found = this.components.get(key);
    if (found) {
      // Inside a redefinition, its own name means the original, except as the type of an element.
      let owner = node;
      while (owner.parent?.parent && owner.parent.name !== "redefine" && owner.name !== "element")
        owner = owner.parent;
      return owner.original && keyOf(owner) === key ? owner.original : found;
    }
    const reason = `the ${space} ${quote(written)} is not defined`;
    if (!this.has(uri) && uri !== XSD_NAMESPACE)
      node.fail(`${reason}: no file for the namespace ${quote(uri)} is imported`);
    const candidates = this.all(space).filter(({ document }) => document.target === uri);
    const names = candidates.map((one) => one.get("name") ?? "");
    return node.fail(reason + suggest(name, names));
  }

  private has(namespace: string): boolean {
    return this.documents.some(({ target }) => target === namespace);
  }

  /** `link` is the element that names the file, such as an `xs:import`. */
  private async addFile(input: Input, location: string, link?: XsdNode, isMain = !link): Promise<void> {
    const { roots, isWsdl, text } = readSchemaFile(input, location, link !== undefined, this.settings);
    // A link without a parent is a WSDL's own import, which may bring schemas of any namespace.
    const expected = link?.parent && namespaceOf(link);
    const inherited = link?.name === "import" ? undefined : expected;
    for (const root of roots) {
      if (root.name !== "schema") {
        await this.loadLinked(root, root.get("location"), isMain);
        continue;
      }
      const own = root.get("targetNamespace");
      const target = own ?? inherited ?? "";
      root.document.target = target;
      root.document.isChameleon = own === undefined && target !== "";
      if (expected !== undefined && expected !== target)
        link?.fail(`${quote(location)} has the namespace ${quote(target)}, not ${quote(expected)}`);
      if (isMain) this.mainNamespaces.add(target);
      this.loaded.add(`${target} ${location}`);
      await this.addDocument(root);
    }
    for (const [binding, envelope] of isWsdl ? Object.entries(ENVELOPES) : []) {
      if (text.includes(binding) && !this.has(envelope))
        await this.addFile(envelopeSchema(envelope), "soap.xsd");
    }
  }

  private async addDocument(root: XsdNode): Promise<void> {
    this.documents.push(root.document);
    const links = root.children.filter(({ name }) => /^(import|include|redefine)$/.test(name));
    for (const node of root.children)
      if (!links.includes(node) && !this.components.has(keyOf(node))) this.components.set(keyOf(node), node);
    for (const link of links) {
      await this.loadLinked(link, link.get("schemaLocation"), false);
      for (const node of link.children) {
        node.original =
          this.components.get(keyOf(node)) ??
          node.fail(`there is no ${quote(node.get("name") ?? "")} to redefine`);
        this.components.set(keyOf(node), node);
      }
    }
  }

  private async loadLinked(link: XsdNode, relative: string | undefined, isMain: boolean): Promise<void> {
    const namespace = namespaceOf(link);
    if (relative === undefined || (namespace === XML_NAMESPACE && link.name === "import")) return;
    const location = joinLocation(link.file.location, relative);
    if (this.loaded.has(`${namespace} ${location}`)) return;
    this.loaded.add(`${namespace} ${location}`);
    const input = await readInclude(location, this.resolve);
    if (input !== undefined) await this.addFile(input, location, link, isMain);
    else if (link.name === "import" && link.parent) this.missing.push(link);
    else this.failToFind(link);
  }

  private failToFind(link: XsdNode): never {
    const name = link.get("schemaLocation") ?? link.get("location") ?? "";
    const advice = this.resolve ? "put a copy beside the schema" : "give it through `resolve`";
    return link.fail(`the file ${verbatim(`"${name}"`)} is not found, and nothing is fetched; ${advice}`);
  }
}
