import { groupBy } from "@xmltwin/core";
import { fingerprint, isSame, likeness } from "./equality.ts";
import { commonSubsequence, type Pair } from "./subsequence.ts";

/** An entry of a list: an element, a comment, a run of text. Only entries with one key can pair. */
export interface Entry {
  readonly key: string;
  readonly value: unknown;
}

/** Where an entry of the edited list comes from. `from` is an index into the old list. */
export type Origin =
  { readonly how: "kept" | "edited" | "moved"; readonly from: number } | { readonly how: "new" };

/** Past this many combinations, changed entries pair by position instead of by likeness. */
const MOST_COMBINATIONS = 2500;

function range(start: number, end: number): number[] {
  return Array.from({ length: Math.max(end - start, 0) }, (_, index) => start + index);
}

/** Matches two lists by content. Kept and edited entries stay in their old order. */
export function align(before: readonly Entry[], after: readonly Entry[]): Origin[] {
  const origins: Origin[] = after.map(() => ({ how: "new" }));
  const keepIfSame = (from: number, to: number): boolean => {
    const [old, edited] = [before[from] as Entry, after[to] as Entry];
    if (old.key !== edited.key || !isSame(old.value, edited.value)) return false;
    origins[to] = { how: "kept", from };
    return true;
  };
  let start = 0;
  let [oldEnd, newEnd] = [before.length, after.length];
  if (oldEnd === 1 && newEnd === 1 && before[0]?.key === after[0]?.key) {
    return [{ how: "edited", from: 0 }];
  }
  while (start < oldEnd && start < newEnd && keepIfSame(start, start)) start++;
  for (; start < oldEnd && start < newEnd && keepIfSame(oldEnd - 1, newEnd - 1); newEnd--) oldEnd--;

  const ids = new Map<string, number>();
  const idOf = ({ key, value }: Entry): number => {
    const print = `${key} ${fingerprint(value)}`;
    if (!ids.has(print)) ids.set(print, ids.size);
    return ids.get(print) as number;
  };
  const isTrivial = start === oldEnd || start === newEnd || (oldEnd - start === 1 && newEnd - start === 1);
  const oldIds = isTrivial ? [] : before.slice(start, oldEnd).map(idOf);
  const newIds = isTrivial ? [] : after.slice(start, newEnd).map(idOf);
  const kept = commonSubsequence(oldIds, newIds)
    .map(([from, to]): Pair => [start + from, start + to])
    .filter(([from, to]) => keepIfSame(from, to));

  const taken = new Set(kept.map(([from]) => from));
  const unclaimed = range(start, oldEnd).filter((from) => !taken.has(from));
  const movable = groupBy(unclaimed.reverse(), (from) => oldIds[from - start]);
  for (const [index, id] of newIds.entries()) {
    const from = origins[start + index]?.how === "new" ? movable.get(id)?.pop() : undefined;
    if (from === undefined || !isSame(before[from]?.value, after[start + index]?.value)) continue;
    origins[start + index] = { how: "moved", from };
    taken.add(from);
  }

  let [oldStart, newStart] = [start, start];
  for (const [oldStop, newStop] of [...kept, [oldEnd, newEnd] as const]) {
    const olds = range(oldStart, oldStop).filter((from) => !taken.has(from));
    const news = range(newStart, newStop).filter((to) => origins[to]?.how === "new");
    for (const [from, to] of pairChanged(olds, news, before, after)) origins[to] = { how: "edited", from };
    [oldStart, newStart] = [oldStop + 1, newStop + 1];
  }
  return origins;
}

/** Of the entries that changed between two kept ones, decides which are edits of which. */
function pairChanged(
  olds: number[],
  news: number[],
  before: readonly Entry[],
  after: readonly Entry[],
): Pair[] {
  const canPair = ([from, to]: Pair): boolean => before[from]?.key === after[to]?.key;
  const combinations = olds.length * news.length;
  if (combinations <= 1 || combinations > MOST_COMBINATIONS) {
    return olds
      .slice(0, news.length)
      .map((from, index): Pair => [from, news[index] as number])
      .filter(canPair);
  }
  interface Plan {
    readonly score: number;
    readonly pairs: Pair[];
  }
  // The usual table for aligning two sequences, one row at a time. Ties go to the earlier pairs.
  let row: Plan[] = range(0, news.length + 1).map(() => ({ score: 0, pairs: [] }));
  for (const from of olds) {
    const next = [row[0] as Plan];
    for (const [index, to] of news.entries()) {
      const [diagonal, above, left] = [row[index], row[index + 1], next[index]] as [Plan, Plan, Plan];
      const best = above.score >= left.score ? above : left;
      const gain = canPair([from, to]) ? 0.25 + likeness(before[from]?.value, after[to]?.value) : -Infinity;
      const score = diagonal.score + gain;
      next.push(score > best.score ? { score, pairs: [...diagonal.pairs, [from, to]] } : best);
    }
    row = next;
  }
  return (row.at(-1) as Plan).pairs;
}
