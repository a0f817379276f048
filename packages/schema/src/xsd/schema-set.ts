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
import { escapeLocation, plainLocation, readInclude } from "../includes.ts";
import { ENVELOPES, envelopeSchema, XML_SCHEMA } from "./built-in.ts";
import { readSchemaFile, type SchemaDocument, type XsdNode } from "./document.ts";

export type Space = "type" | "element" | "attribute" | "group" | "attributeGroup";

export interface QName {
  readonly uri: string;
  readonly name: string;
}

type Resolve = (location: string) => Input | undefined | Promise<Input | undefined>;

function spaceOf({ name }: XsdNode): string {
  return name === "simpleType" || name === "complexType" ? "type" : name;
}

/** A location relative to another, as a URL or a plain path like it. */
function joinLocation(base: string, relative: string): string {
  const reference = plainLocation(escapeLocation(relative));
  if (/^[a-z][a-z0-9+.-]+:/i.test(reference)) return reference;
  const [, origin = "", path = ""] = /^([a-z][a-z0-9+.-]+:(?:\/\/[^/]*)?)?(.*)$/is.exec(base) ?? [];
  const own = origin ? escapeLocation(relative) : reference;
  const steps: string[] = [];
  for (const step of (own.startsWith("/")
    ? own
    : path.replaceAll("\\", "/").replace(/[^/]*$/, "") + own
  ).split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..")
      steps.splice(steps.at(-1) === "" ? steps.length : -1);
    else if (step !== ".") steps.push(step);
  }
  return origin + steps.join("/");
}

export class Library {
  readonly documents: SchemaDocument[] = [];
  /** The namespaces of the file that was given. */
  readonly ownNamespaces = new Set<string>();
  private readonly components = new Map<string, XsdNode>();
  private readonly loaded = new Set<string>();
  /** Imports whose file was not found. Another file may still bring their namespace. */
  private readonly missing: XsdNode[] = [];

  constructor(
    private readonly settings: Settings,
    private readonly resolve: Resolve | undefined,
  ) {}

  async load(input: Input, location: string): Promise<void> {
    await this.addFile(input, location, undefined);
    if (!this.has(XML_NAMESPACE)) await this.addFile(XML_SCHEMA, "xml.xsd", this.documents[0]?.root);
    const lost = this.missing.find((node) => !this.has(node.get("namespace") ?? ""));
    if (lost) this.failToFind(lost);
  }

  /** All components of one kind, in the order of their files. */
  all(space: Space): XsdNode[] {
    return [...this.components.values()].filter((node) => spaceOf(node) === space);
  }

  nameOf(node: XsdNode, written: string): QName {
    const uri =
      node.scope.uriOf(prefixOf(written)) ??
      (written.includes(":") ? node.fail(`the prefix of ${quote(written)} is not declared`) : "");
    return {
      uri: uri === "" && node.document.isChameleon ? node.document.target : uri,
      name: localNameOf(written),
    };
  }

  /** The component that an attribute of `node` names. */
  find(space: Space, node: XsdNode, written: string): XsdNode {
    const { uri, name } = this.nameOf(node, written);
    const found = this.components.get(`${space} ${uri} ${name}`);
    if (found) {
      // A redefinition that names itself means what it replaces; only an element's type is the new one.
      let owner = node;
      while (owner.parent?.parent && owner.parent.name !== "redefine" && owner.name !== "element")
        owner = owner.parent;
      return owner.original &&
        spaceOf(owner) === space &&
        owner.get("name") === name &&
        owner.document.target === uri
        ? owner.original
        : found;
    }
    const near = this.all(space)
      .filter(({ document }) => document.target === uri)
      .map((one) => one.get("name") ?? "");
    const why =
      this.has(uri) || uri === XSD_NAMESPACE
        ? suggest(name, near)
        : `: no file for the namespace ${quote(uri)} is imported`;
    return node.fail(`the ${space} ${quote(written)} is not defined${why}`);
  }

  private has(namespace: string): boolean {
    return this.documents.some(({ target }) => target === namespace);
  }

  /** `cause` is the element that names the file. */
  private async addFile(
    input: Input,
    location: string,
    cause: XsdNode | undefined,
    isOwn = cause === undefined,
  ): Promise<void> {
    const { found, isWsdl, text } = readSchemaFile(input, location, cause !== undefined, this.settings);
    const includer = cause?.parent && cause.name !== "import" ? cause.document.target : undefined;
    for (const root of found) {
      if (root.name !== "schema") await this.follow(root, root.get("location"), isOwn);
      else {
        const own = root.get("targetNamespace");
        const expected =
          includer ?? (cause?.parent && cause.name === "import" ? (cause.get("namespace") ?? "") : undefined);
        Object.assign(root.document, {
          target: own ?? includer ?? "",
          isChameleon: own === undefined && Boolean(includer),
        });
        const { target } = root.document;
        if (expected !== undefined && expected !== target)
          cause?.fail(`${quote(location)} has the namespace ${quote(target)}, not ${quote(expected)}`);
        if (isOwn) this.ownNamespaces.add(target);
        this.loaded.add(`${target} ${location}`);
        await this.addDocument(root);
      }
    }
    for (const [binding, envelope] of isWsdl ? Object.entries(ENVELOPES) : []) {
      if (text.includes(binding) && !this.has(envelope))
        await this.addFile(envelopeSchema(envelope), "soap.xsd", undefined);
    }
  }

  private async addDocument(root: XsdNode): Promise<void> {
    this.documents.push(root.document);
    const keyOf = (node: XsdNode): string =>
      `${spaceOf(node)} ${root.document.target} ${node.get("name") ?? node.fail(`this ${node.name} needs a name`)}`;
    const links = root.children.filter(({ name }) => /^(import|include|redefine)$/.test(name));
    for (const node of root.children)
      if (!links.includes(node) && !this.components.has(keyOf(node))) this.components.set(keyOf(node), node);
    for (const link of links) {
      await this.follow(link, link.get("schemaLocation"), false);
      for (const node of link.children) {
        node.original =
          this.components.get(keyOf(node)) ??
          node.fail(`there is no ${quote(node.get("name") ?? "")} to redefine`);
        this.components.set(keyOf(node), node);
      }
    }
  }

  private async follow(link: XsdNode, relative: string | undefined, isOwn: boolean): Promise<void> {
    const namespace = link.name === "import" ? (link.get("namespace") ?? "") : link.document.target;
    if (relative === undefined || (namespace === XML_NAMESPACE && link.name === "import")) return;
    const location = joinLocation(link.file.location, relative);
    if (this.loaded.size === this.loaded.add(`${namespace} ${location}`).size) return;
    const input = await readInclude(location, this.resolve);
    if (input !== undefined) await this.addFile(input, location, link, isOwn);
    else if (link.name === "import" && link.parent) this.missing.push(link);
    else this.failToFind(link);
  }

  private failToFind(link: XsdNode): never {
    const name = link.get("schemaLocation") ?? link.get("location") ?? "";
    return link.fail(
      `the file ${verbatim(`"${name}"`)} is not found, and nothing is fetched; ${this.resolve ? "put a copy beside the schema" : "give it through `resolve`"}`,
    );
  }
}
