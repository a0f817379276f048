// The attributes of XML Schema that documents themselves carry.

import { localNameOf, type NamespaceScope, prefixOf, trim, XSI_NAMESPACE } from "@xmltwin/core";
import type { AttributeList } from "../events.ts";

/** The value of `xsi:local` under any prefix. An `xsi` that nothing declares is taken to mean the usual. */
export function xsiAttribute(
  attributes: AttributeList,
  local: string,
  scope: NamespaceScope,
): string | undefined {
  for (let index = 0; index < attributes.length; index++) {
    const name = attributes.names[index] as string;
    if (name.endsWith(local) && isXsiName(name, local, scope)) return attributes.values[index];
  }
  return undefined;
}

export function isXsiName(name: string, local: string, scope: NamespaceScope): boolean {
  const prefix = prefixOf(name);
  if (prefix === "" || localNameOf(name) !== local) return false;
  return (scope.uriOf(prefix) ?? (prefix === "xsi" && XSI_NAMESPACE)) === XSI_NAMESPACE;
}

export function saysNil(attributes: AttributeList, scope: NamespaceScope): boolean {
  const nil = xsiAttribute(attributes, "nil", scope);
  return nil !== undefined && (trim(nil) === "true" || trim(nil) === "1");
}
