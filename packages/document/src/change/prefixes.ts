import { declarationName, declaredPrefix, prefixOf, quote, shorten, XmlError } from "@xmltwin/core";
import { Kind, type Tree } from "../source/tree.ts";

/** For each prefix that nothing binds, the first element or attribute that has it. */
function unboundPrefixes(tree: Tree): Map<string, number> {
  const unbound = new Map<string, number>();
  const prefixes = tree.names.map((name) => (declaredPrefix(name) === undefined ? prefixOf(name) : ""));
  for (let node = prefixes.some(Boolean) ? 1 : tree.size; node < tree.size; node++) {
    const prefix = prefixes[tree.nameIndex(node)] as string;
    if (prefix === "" || tree.kind(node) === Kind.instruction || unbound.has(prefix)) continue;
    if (tree.namespace(node) === undefined) unbound.set(prefix, node);
  }
  return unbound;
}

/** Throws if a change leaves a prefix unbound. A prefix that was unbound before is accepted. */
export function checkPrefixes(before: Tree, after: Tree): void {
  const unbound = unboundPrefixes(after);
  const known = unbound.size > 0 ? unboundPrefixes(before) : unbound;
  for (const [prefix, node] of unbound) {
    if (known.has(prefix)) continue;
    const reason = `nothing would bind the prefix ${quote(prefix)}; declare ${shorten(declarationName(prefix))} on that element or above it`;
    throw new XmlError("cannot-patch", reason, { path: after.path(node) });
  }
}
