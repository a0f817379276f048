// https://www.w3.org/TR/xmlschema-1/#Wildcards

import { type Wildcard, wildcardAllows } from "@xmltwin/core";
import type { XsdNode } from "./document.ts";

export const ANYTHING: Wildcard = { uris: [], except: true };

export function wildcardOf(node: XsdNode): Wildcard {
  const { target } = node.document;
  const namespace = node.get("namespace") ?? "##any";
  const skips = node.get("processContents") === "skip" || undefined;
  if (namespace === "##any" || namespace === "##other")
    return { uris: namespace === "##any" ? [] : [target, ""], except: true, skips };
  const words = namespace.match(/\S+/g) ?? [];
  return {
    uris: words.map((word) => (word === "##targetNamespace" ? target : word === "##local" ? "" : word)),
    skips,
  };
}

/** A wildcard that allows what either does. */
export function eitherWildcard(a: Wildcard | undefined, b: Wildcard | undefined): Wildcard | undefined {
  if (!a || !b) return a ?? b;
  const named = [...new Set([...a.uris, ...b.uris])];
  const except = a.except || b.except;
  return {
    uris: named.filter((uri) => (wildcardAllows(a, uri) || wildcardAllows(b, uri)) !== (except === true)),
    except,
  };
}
