// https://www.w3.org/TR/xml-names/

import { isLocalName } from "./characters.ts";
import { quote } from "./errors.ts";
import { groupBy } from "./values.ts";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";
export const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** The prefixes in force at one element; the default namespace has the prefix `""`. */
export class NamespaceScope {
  /** The declared prefixes by URI, made on first use. */
  private byUri: Map<string | undefined, string[]> | undefined = undefined;

  constructor(
    private readonly declared: Map<string, string>,
    private readonly parent?: NamespaceScope,
  ) {}

  /** Declares a prefix that is not bound yet. Only for the element whose start tag is being written. */
  add(prefix: string, uri: string): void {
    this.declared.set(prefix, uri);
    this.byUri?.set(uri, [...(this.byUri.get(uri) ?? []), prefix]);
  }

  uriOf(prefix: string): string | undefined {
    for (let scope: NamespaceScope | undefined = this; scope; scope = scope.parent) {
      const uri = scope.declared.get(prefix);
      if (uri !== undefined) return uri;
    }
    return undefined;
  }

  /** The URI of a name as it is written: empty for none, `undefined` if nothing binds its prefix. */
  namespaceOf(name: string, isAttribute: boolean): string | undefined {
    const prefix = prefixOf(name);
    if (prefix !== "") return this.uriOf(prefix);
    return isAttribute ? "" : (this.uriOf("") ?? "");
  }

  /** A prefix that stands for `uri` here. The default namespace does not apply to attributes. */
  prefixOf(uri: string, isAttribute: boolean, preferred?: string | null): string | undefined {
    if (preferred && this.uriOf(preferred) === uri) return preferred;
    if (!isAttribute && this.uriOf("") === uri) return "";
    for (let scope: NamespaceScope | undefined = this; scope; scope = scope.parent) {
      const { declared } = scope;
      scope.byUri ??= groupBy(declared.keys(), (prefix) => declared.get(prefix));
      for (const prefix of scope.byUri.get(uri) ?? []) {
        if (prefix !== "" && this.uriOf(prefix) === uri) return prefix;
      }
    }
    return undefined;
  }
}

export const DOCUMENT_SCOPE = new NamespaceScope(new Map([["xml", XML_NAMESPACE]]));

/** The prefix that an attribute of this name declares, if it is a declaration. */
export function declaredPrefix(name: string): string | undefined {
  // This runs for every attribute, and one character is quicker to compare than five.
  if (name[0] !== "x" || !name.startsWith("xmlns")) return undefined;
  if (name.length === 5) return "";
  return name[5] === ":" && name.length > 6 ? name.slice(6) : undefined;
}

/** A start tag's attributes. The arrays may be longer than `length`. */
export interface Attributes {
  readonly names: readonly string[];
  readonly values: readonly string[];
  readonly length: number;
}

/** The namespaces that a start tag declares, by prefix. */
export function declarationsIn({ names, values, length }: Attributes): Map<string, string> | undefined {
  let declarations: Map<string, string> | undefined;
  for (let index = 0; index < length; index++) {
    const prefix = declaredPrefix(names[index] as string);
    if (prefix === undefined) continue;
    declarations ??= new Map();
    declarations.set(prefix, values[index] as string);
  }
  return declarations;
}

/** The scope inside an element with these attributes. */
export function scopeIn(attributes: Attributes, outer: NamespaceScope): NamespaceScope {
  const declarations = declarationsIn(attributes);
  return declarations ? new NamespaceScope(declarations, outer) : outer;
}

/** The attribute that declares a prefix. */
export function declarationName(prefix: string): string {
  return prefix === "" ? "xmlns" : `xmlns:${prefix}`;
}

export function prefixOf(name: string): string {
  return name.slice(0, Math.max(name.indexOf(":"), 0));
}

export function localNameOf(name: string): string {
  const colon = name.indexOf(":");
  return colon > 0 && colon < name.length - 1 ? name.slice(colon + 1) : name;
}

/** https://www.w3.org/TR/xml-names/#NT-QName */
export function isQualifiedName(name: string): boolean {
  const prefix = prefixOf(name);
  return isLocalName(localNameOf(name)) && (prefix === "" || isLocalName(prefix));
}

/** Why a declaration is not allowed, if it is not. https://www.w3.org/TR/xml-names/#ns-decl */
export function declarationFault(prefix: string, uri: string): string | undefined {
  if (prefix !== "" && !isLocalName(prefix)) return `${quote(prefix)} is not a legal namespace prefix`;
  if (prefix !== "" && uri === "") return `the prefix ${quote(prefix)} cannot be bound to an empty URI`;
  if (prefix === "xmlns" || uri === XMLNS_NAMESPACE || (prefix === "xml") !== (uri === XML_NAMESPACE)) {
    return `${declarationName(prefix)}=${quote(uri)} rebinds a reserved prefix or namespace`;
  }
  return undefined;
}

/** Whether a name is `xsi:local`, under any prefix. An `xsi` that nothing declares is taken to mean the usual namespace. */
export function isXsiName(name: string, local: string, scope: NamespaceScope): boolean {
  if (!name.endsWith(local) || name === local || localNameOf(name) !== local) return false;
  const prefix = prefixOf(name);
  return (scope.uriOf(prefix) ?? (prefix === "xsi" && XSI_NAMESPACE)) === XSI_NAMESPACE;
}
