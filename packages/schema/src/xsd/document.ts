// One file of a schema, as a tree of its XML Schema elements.

import {
  booleanOf,
  DOCUMENT_SCOPE,
  type Input,
  Locator,
  localNameOf,
  type NamespaceScope,
  prefixOf,
  type Settings,
  scopeIn,
  shorten,
  trim,
  XSD_NAMESPACE,
} from "@xmltwin/core";
import { type AttributeList, Cursor, decodeWhole, type Handler, Reader } from "@xmltwin/parse";
import { asSchemaError, badSchema } from "../includes.ts";

export interface SchemaFile {
  readonly location: string;
  /** False for the main file, which errors do not name. */
  readonly isIncluded: boolean;
  readonly locator: Locator;
}

/** One `xs:schema` element. A chameleon has no target namespace of its own, and takes that of its includer. */
export interface SchemaDocument {
  target: string;
  isChameleon: boolean;
  readonly root: XsdNode;
}

export class XsdNode {
  readonly children: XsdNode[] = [];
  readonly attributes: Record<string, string | undefined> = Object.create(null);
  readonly document: SchemaDocument;
  documentation: string | undefined = undefined;
  /** For a component inside `redefine`: the one that it replaces. */
  original: XsdNode | undefined = undefined;

  constructor(
    readonly name: string,
    readonly parent: XsdNode | undefined,
    readonly scope: NamespaceScope,
    readonly file: SchemaFile,
    private readonly offset: number,
  ) {
    this.document = parent?.document ?? { target: "", isChameleon: false, root: this };
  }

  /** An attribute's value, trimmed. */
  get(name: string): string | undefined {
    const value = this.attributes[name];
    return value && trim(value);
  }

  is(name: string): boolean {
    return booleanOf(this.get(name) ?? "") === true;
  }

  /** The attribute that says what a node refers to, such as `ref` or `base`. */
  require(name: string): string {
    return this.get(name) ?? this.fail(`this needs a ${name}`);
  }

  child(...names: string[]): XsdNode | undefined {
    return this.children.find(({ name }) => names.includes(name));
  }

  fail(reason: string): never {
    const { locator, isIncluded, location } = this.file;
    throw badSchema(reason, locator.placeOf(this.offset), isIncluded ? location : undefined);
  }

  failAsXsd11(construct: string): never {
    return this.fail(`${construct} a construct of XSD 1.1, and only 1.0 is read`);
  }
}

const VERSIONING = "http://www.w3.org/2007/XMLSchema-versioning";
const WSDL = /^http:\/\/(schemas\.xmlsoap\.org\/wsdl\/|www\.w3\.org\/ns\/wsdl)$/;
const XSD11_ELEMENT = /^(assert|assertion|alternative|(open|defaultOpen)Content|override|explicitTimezone)$/;
const XSD11_ATTRIBUTE =
  /^(not(Namespace|QName)|defaultAttributes(Apply)?|inheritable|xpathDefaultNamespace)$/;

class SchemaReader implements Handler {
  /** The `xs:schema` elements, and in a WSDL also its own imports. */
  readonly roots: XsdNode[] = [];
  isWsdl = false;
  private readonly scopes = [DOCUMENT_SCOPE];
  private node: XsdNode | undefined = undefined;
  /** The names of the open elements that are left out of the tree, such as an annotation and its content. */
  private readonly skipped: string[] = [];
  private prose = "";
  private definition = "";

  constructor(
    private readonly file: SchemaFile,
    private readonly cursor: Cursor,
  ) {}

  open(written: string, attributes: AttributeList): void {
    const { node: parent, scopes, skipped } = this;
    const scope = scopeIn(attributes, scopes.at(-1) as NamespaceScope);
    scopes.push(scope);
    if (skipped.length > 0) {
      skipped.push(written);
      return;
    }
    const name = localNameOf(written);
    const uri = scope.uriOf(prefixOf(written));
    const node = new XsdNode(name, parent, scope, this.file, this.cursor.start);
    for (const [key, value] of attributes) node.attributes[key] = value;
    if (scopes.length === 2) this.isWsdl = WSDL.test(uri ?? "");
    if (parent === undefined && (name !== "schema" || uri !== XSD_NAMESPACE)) {
      if (!this.isWsdl) node.fail(`the root <${shorten(written)}> is neither an XML Schema nor a WSDL`);
      if (scopes.length === 3 && /^(import|include)$/.test(name)) this.roots.push(node);
      return;
    }
    const needsXsd11 = [...attributes].some(
      ([key, value]) =>
        key.endsWith(":minVersion") && scope.uriOf(prefixOf(key)) === VERSIONING && Number(value) > 1,
    );
    if (parent && (uri !== XSD_NAMESPACE || name === "annotation" || needsXsd11)) {
      skipped.push(name);
      return;
    }
    if (XSD11_ELEMENT.test(name)) node.failAsXsd11(`<${written}> is`);
    for (const key in node.attributes) if (XSD11_ATTRIBUTE.test(key)) node.failAsXsd11(`${key} is`);
    (parent?.children ?? this.roots).push(node);
    this.node = node;
  }

  close(): void {
    const { node, skipped } = this;
    this.scopes.pop();
    if (skipped.pop() === undefined) this.node = node?.parent;
    else if (skipped.length > 0) this.text(skipped.length === 1 ? " " : "");
    else if (node) {
      // UN/CEFACT's annotations are records of many fields, and only their `Definition` is meant for readers.
      node.documentation ??= trim((this.definition || this.prose).replace(/[ \t\r\n]+/g, " ")) || undefined;
      this.prose = this.definition = "";
    }
  }

  wantsBlank(): boolean {
    return this.definition === "" && this.skipped.length > 1;
  }

  text(text: string): void {
    const { skipped } = this;
    if (skipped.length > 2 && skipped.at(-1)?.endsWith("Definition")) this.definition += text;
    else if (this.definition === "" && skipped[0] === "annotation" && !skipped[1]?.endsWith("appinfo"))
      this.prose += text;
  }

  cdata(text: string): void {
    this.text(text);
  }
}

export function readSchemaFile(input: Input, location: string, isIncluded: boolean, settings: Settings) {
  try {
    const text = decodeWhole(input, settings).text.replace(/^\ufeff/, "");
    const cursor = new Cursor(settings);
    const reader = new SchemaReader({ location, isIncluded, locator: new Locator(text) }, cursor);
    new Reader(settings, cursor, reader).read(text);
    return { roots: reader.roots, isWsdl: reader.isWsdl, text };
  } catch (error) {
    throw asSchemaError(error, isIncluded ? location : undefined);
  }
}
