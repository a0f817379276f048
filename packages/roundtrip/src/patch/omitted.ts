// What `omit` hides stays with its element. So it matters which entry of an edited list stands for which element,
// and the value may not say.

import { hashText, mix, type Origin } from "@xmltwin/document";
import { Hashes, isRecord, likeness } from "./equality.ts";

export const OMITTED_WARNING =
  "the value does not say which of these children are which, so what `omit` leaves out of them may be lost or misplaced; use `edit`, or omit less";

function fieldsOf(value: unknown): [key: string, value: unknown][] {
  return isRecord(value) ? Object.entries(value) : [["", value]];
}

/** Whether another pairing of the old and the new values is as plausible as `origins`. */
export function isGuess(
  olds: readonly unknown[],
  news: readonly unknown[],
  origins: readonly Origin[],
): boolean {
  const hashes = new Hashes();
  const fieldHashes = (value: unknown): number[] =>
    fieldsOf(value).map(([key, field]) => mix(hashText(key), hashes.of(field)));
  const kept = new Set(origins.flatMap((origin) => (origin.how === "kept" ? origin.from : [])));
  const isInPlace =
    olds.length === news.length && origins.every(({ how }) => how === "kept" || how === "edited");

  if (isInPlace && (olds.length === 1 || kept.size === olds.length)) return false;

  // A field that only one of the old entries has, such as an id, points to that entry.
  const owners = new Map<number, number | undefined>();
  for (const [from, old] of olds.entries())
    for (const hash of fieldHashes(old)) owners.set(hash, owners.has(hash) ? undefined : from);
  const displacedHashes = new Set(olds.flatMap((old, from) => (kept.has(from) ? [] : hashes.of(old))));

  return origins.some((origin, to) => {
    if (origin.how === "new") return false;
    const old = olds[origin.from];
    // Of equal entries, any could be the one that has gone or moved.
    if (origin.how === "kept") return !isInPlace && displacedHashes.has(hashes.of(old));
    const isSingleField = fieldsOf(old).length < 2;
    // Two texts that have changed places could as well be two edits.
    if (origin.how === "moved" && isSingleField) return true;
    const votes = fieldHashes(news[to])
      .map((hash) => owners.get(hash))
      .filter((from) => from !== undefined && !kept.has(from));
    if (votes.length > 0) return 2 * votes.filter((from) => from === origin.from).length <= votes.length;
    return !isInPlace || (!isSingleField && likeness(old, news[to]) === 0);
  });
}
