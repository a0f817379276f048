// https://www.w3.org/TR/xmlschema-1/#Wildcards

import { type Wildcard, wildcardAllows } from "@xmltwin/core";
import type { XsdNode } from "./document.ts";

export const ANY_NAMESPACE: Wildcard = { uris: [], except: true };

export function wildcardOf(node: XsdNode): Wildcard {
  const { target } = node.document;
  const namespace = node.get("namespace") ?? "##any";
  const skips = node.get("processContents") === "skip" || undefined;
  if (namespace === "##any" || namespace === "##other")
    return { uris: namespace === "##any" ? [] : [target, ""], except: true, skips };
  const words = namespace.match(/\S+/g) ?? [];
  const uris = words.map((word) => (word === "##targetNamespace" ? target : word === "##local" ? "" : word));
  return { uris, skips };
}

/** A wildcard that allows what either does. */
export function wildcardUnion(a: Wildcard | undefined, b: Wildcard | undefined): Wildcard | undefined {
  if (!a || !b) return a ?? b;
  const except = a.except || b.except;
  const isAllowed = (uri: string): boolean => wildcardAllows(a, uri) || wildcardAllows(b, uri);
  return {
    uris: [...new Set([...a.uris, ...b.uris])].filter((uri) => isAllowed(uri) !== Boolean(except)),
    except,
  };
}
