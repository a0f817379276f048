// A plain value groups children by name, so it does not say where a new one goes among other names that interleave.

import { groupBy } from "@xmltwin/core";
import { isSame } from "./equality.ts";
import type { Insertion, Sibling, Siblings } from "./siblings.ts";
import type { Workspace } from "./workspace.ts";

const DOUBT =
  "the value does not say where this change belongs among children whose names interleave; set `ordered` for this element, in reading too";

/** Puts appended entries of interleaved names together at the end, and warns where a place stays a guess. */
export function settleInterleaving(work: Workspace, siblings: Siblings, olds: readonly Sibling[]): void {
  const elements = olds.filter(({ node }) => node !== undefined);
  const indexes = new Map(elements.map((old, index) => [old, index]));
  const indexOf = (old: Sibling | undefined): number => (old && indexes.get(old)) ?? -1;
  const byKey = groupBy(elements, ({ key }) => key);
  const isScattered = (list: Sibling[] = []): boolean =>
    indexOf(list.at(-1)) - indexOf(list[0]) >= Math.max(list.length, 1);
  const inserted = siblings.insertions.filter(
    ({ entry }) => work.keys.meaningOf(entry.key).kind === "element",
  );
  const appended = groupBy(
    inserted.filter(({ next, moved }) => !next && !moved),
    ({ entry }) => entry.key,
  );
  const isTogether = appended.size > 1 && [...appended.keys()].some((key) => isScattered(byKey.get(key)));
  // One of each could be the first of several pairs, or two lists of one.
  let isDoubtful =
    elements.length === 2 && byKey.size === 2 && elements.every(({ key }) => appended.has(key));

  if (isTogether) {
    const rank = (key: string): number => (byKey.has(key) ? indexOf(byKey.get(key)?.[0]) : Infinity);
    const [leaders = [], ...others] = [...appended]
      .sort(([a], [b]) => rank(a) - rank(b))
      .map(([, list]) => list);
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
    isDoubtful = !isRegular;
  }
  isDoubtful ||= inserted.some(({ entry, previous, next, moved }) => {
    if (!isScattered(byKey.get(entry.key))) return false;
    if (next === undefined && !moved)
      return !isTogether && isScattered(byKey.get(elements[indexOf(previous) + 1]?.key ?? ""));
    return next === undefined || indexOf(next) - indexOf(previous) > 1 || previous === undefined;
  });
  // Of equal entries side by side in their list, any one could be the removed one.
  for (const list of siblings.removed.size > 0 ? byKey.values() : []) {
    isDoubtful ||= list.some((old, at) => {
      const other = list[at + 1];
      const isRival = other !== undefined && siblings.removed.has(old) !== siblings.removed.has(other);
      return isRival && indexOf(other) - indexOf(old) > 1 && isSame(old.value, other.value);
    });
  }
  if (isDoubtful) work.warn(siblings.site.node, DOUBT);
}
