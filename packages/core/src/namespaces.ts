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
  if (!name.startsWith("xmlns")) return undefined;
  if (name.length === 5) return "";
  return name[5] === ":" && name.length > 6 ? name.slice(6) : undefined;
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
