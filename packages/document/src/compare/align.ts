import { groupBy } from "@xmltwin/core";
import { commonSubsequence, type Pair } from "./subsequence.ts";

/** Where an item of the new list comes from. `from` is an index into the old list. */
export type Origin =
  { readonly how: "kept" | "edited" | "moved"; readonly from: number } | { readonly how: "new" };

/** How `align` compares the items of two lists. */
export interface Likeness<Old, New> {
  hash(item: Old | New): number;
  isSame(before: Old, after: New): boolean;
  /** Whether `after` can be an edited `before`. If so, `score` says how much they have in common. */
  canPair(before: Old, after: New): boolean;
  score(before: Old, after: New): number;
}

/** Past this many combinations, changed items pair by position instead of by score. */
const MAX_COMBINATIONS = 2500;

function range(start: number, end: number): number[] {
  return Array.from({ length: Math.max(end - start, 0) }, (_, index) => start + index);
}

/** Matches two lists by content. Kept and edited items stay in their old order. */
export function align<Old, New>(
  before: readonly Old[],
  after: readonly New[],
  matcher: Likeness<Old, New>,
): Origin[] {
  const origins: Origin[] = after.map(() => ({ how: "new" }));
  const isSame = (from: number, to: number): boolean => matcher.isSame(before[from] as Old, after[to] as New);
  const keepIfSame = (from: number, to: number): boolean => {
    if (!isSame(from, to)) return false;
    origins[to] = { how: "kept", from };
    return true;
  };
  let start = 0;
  let [oldEnd, newEnd] = [before.length, after.length];
  if (oldEnd === 1 && newEnd === 1 && matcher.canPair(before[0] as Old, after[0] as New))
    return [{ how: "edited", from: 0 }];
  // The common prefix and suffix need no hashing.
  while (start < oldEnd && start < newEnd && keepIfSame(start, start)) start++;
  for (; start < oldEnd && start < newEnd && keepIfSame(oldEnd - 1, newEnd - 1); newEnd--) oldEnd--;

  const isTrivial = start === oldEnd || start === newEnd || (oldEnd - start === 1 && newEnd - start === 1);
  const oldHashes = isTrivial ? [] : before.slice(start, oldEnd).map(matcher.hash);
  const newHashes = isTrivial ? [] : after.slice(start, newEnd).map(matcher.hash);
  const kept = commonSubsequence(oldHashes, newHashes)
    .map(([from, to]): Pair => [start + from, start + to])
    .filter(([from, to]) => keepIfSame(from, to));

  const taken = new Set(kept.map(([from]) => from));
  const unclaimed = range(start, oldEnd).filter((from) => !taken.has(from));
  const movable = groupBy(unclaimed.reverse(), (from) => oldHashes[from - start]);
  for (const [index, hash] of newHashes.entries()) {
    const from = origins[start + index]?.how === "new" ? movable.get(hash)?.pop() : undefined;
    if (from === undefined || !isSame(from, start + index)) continue;
    origins[start + index] = { how: "moved", from };
    taken.add(from);
  }

  const canPair = ([from, to]: Pair): boolean => matcher.canPair(before[from] as Old, after[to] as New);
  const score = ([from, to]: Pair): number => matcher.score(before[from] as Old, after[to] as New);
  let [oldStart, newStart] = [start, start];
  for (const [oldStop, newStop] of [...kept, [oldEnd, newEnd] as const]) {
    const olds = range(oldStart, oldStop).filter((from) => !taken.has(from));
    const news = range(newStart, newStop).filter((to) => origins[to]?.how === "new");
    for (const [from, to] of pairChanged(olds, news, canPair, score)) origins[to] = { how: "edited", from };
    [oldStart, newStart] = [oldStop + 1, newStop + 1];
  }
  return origins;
}

/** Of the items that changed between two kept ones, decides which are edits of which. */
function pairChanged(
  olds: number[],
  news: number[],
  canPair: (pair: Pair) => boolean,
  scoreOf: (pair: Pair) => number,
): Pair[] {
  const combinations = olds.length * news.length;
  if (combinations <= 1 || combinations > MAX_COMBINATIONS) {
    const byPosition = olds.slice(0, news.length).map((from, at): Pair => [from, news[at] as number]);
    return byPosition.filter(canPair);
  }
  type Alignment = { readonly score: number; readonly pairs: Pair[] };
  // The usual table for aligning two sequences, one row at a time. Ties go to the earlier pairs.
  let row: Alignment[] = range(0, news.length + 1).map(() => ({ score: 0, pairs: [] }));
  for (const from of olds) {
    const next = [row[0] as Alignment];
    for (const [index, to] of news.entries()) {
      const diagonal = row[index] as Alignment;
      const above = row[index + 1] as Alignment;
      const left = next[index] as Alignment;
      const best = above.score >= left.score ? above : left;
      const score = diagonal.score + (canPair([from, to]) ? 0.25 + scoreOf([from, to]) : -Infinity);
      next.push(score > best.score ? { score, pairs: [...diagonal.pairs, [from, to]] } : best);
    }
    row = next;
  }
  return (row.at(-1) as Alignment).pairs;
}
