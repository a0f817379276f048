// A plain value groups children by name. Where names interleave, as in `<key/><value/><key/><value/>`,
// the value does not say where a new child goes.

import { groupBy } from "@xmltwin/core";
import { isSame } from "./equality.ts";
import type { Insertion, Sibling, Siblings } from "./siblings.ts";
import type { Workspace } from "./workspace.ts";

const AMBIGUITY_WARNING =
  "the value does not say where this change belongs among children whose names interleave; set `ordered` for this element, in reading too";

/** Interleaves the appended entries of such names at the element's end, and warns if a position is still a guess. */
export function settleInterleaving(work: Workspace, siblings: Siblings, olds: readonly Sibling[]): void {
  const elements = olds.filter(({ node }) => node !== undefined);
  const indexes = new Map(elements.map((old, index) => [old, index]));
  const indexOf = (old: Sibling | undefined): number => (old && indexes.get(old)) ?? -1;
  const byKey = groupBy(elements, ({ key }) => key);
  const isInterleaved = (list: Sibling[] = []): boolean =>
    indexOf(list.at(-1)) - indexOf(list[0]) >= Math.max(list.length, 1);
  const inserted = siblings.insertions.filter(({ entry }) => work.isElement(entry.key));
  const atEnd = inserted.filter(({ next, moved }) => !next && !moved);
  const appended = groupBy(atEnd, ({ entry }) => entry.key);
  const appendsGroups =
    appended.size > 1 && [...appended.keys()].some((key) => isInterleaved(byKey.get(key)));
  // Two children with different names could be the first of several pairs, or two lists of one entry each.
  let isAmbiguous =
    elements.length === 2 && byKey.size === 2 && elements.every(({ key }) => appended.has(key));

  if (appendsGroups) {
    const rank = (key: string): number => (byKey.has(key) ? indexOf(byKey.get(key)?.[0]) : Infinity);
    const ranked = [...appended].sort(([a], [b]) => rank(a) - rank(b));
    const [leaders = [], ...others] = ranked.map(([, list]) => list);
    const isRegular = others.every((list) => list.length === leaders.length);
    const followers = others.flat();
    const zipped = leaders.flatMap((leader, index) => [
      leader,
      ...(isRegular ? others.map((list) => list[index] as Insertion) : followers.splice(0, 1)),
    ]);
    const last = isRegular ? zipped : [...zipped, ...followers];
    for (const insertion of last) insertion.after = elements.at(-1);
    const isLast = new Set(last);
    siblings.insertions = [...siblings.insertions.filter((insertion) => !isLast.has(insertion)), ...last];
    isAmbiguous = !isRegular;
  }
  isAmbiguous ||= inserted.some(({ entry, previous, next, moved }) => {
    if (!isInterleaved(byKey.get(entry.key))) return false;
    if (next === undefined && !moved)
      return !appendsGroups && isInterleaved(byKey.get(elements[indexOf(previous) + 1]?.key ?? ""));
    return next === undefined || indexOf(next) - indexOf(previous) > 1 || previous === undefined;
  });
  // If one of two equal neighbours in a list is removed, the value does not say which.
  for (const list of siblings.removed.size > 0 ? byKey.values() : []) {
    isAmbiguous ||= list.some((old, at) => {
      const other = list[at + 1];
      const isOneRemoved = other !== undefined && siblings.removed.has(old) !== siblings.removed.has(other);
      return isOneRemoved && indexOf(other) - indexOf(old) > 1 && isSame(old.value, other.value);
    });
  }
  if (isAmbiguous) work.warn(siblings.site.node, AMBIGUITY_WARNING);
}
