// A long common subsequence of two lists of ids, as pairs of indexes in ascending order.

import { groupBy } from "@xmltwin/core";

export type Pair = readonly [before: number, after: number];

/** Myers's algorithm needs memory that is quadratic in the number of differences. */
const MAX_DIFFERENCES = 1000;

export function commonSubsequence(before: readonly number[], after: readonly number[]): Pair[] {
  return byFewestDifferences(before, after) ?? byOccurrence(before, after);
}

/** Myers, "An O(ND) Difference Algorithm and Its Variations". Gives up on many differences. */
function byFewestDifferences(before: readonly number[], after: readonly number[]): Pair[] | undefined {
  /** `rounds[d][k]`: how far into `before` a path gets with `d` differences, `k` of them removals. */
  const rounds: Int32Array[] = [];
  const startOf = (differences: number, removals: number): [x: number, wasRemoval: boolean] => {
    const previous = rounds[differences - 1];
    if (previous === undefined) return [0, false];
    const byInsertion = previous[removals] ?? -1;
    const byRemoval = (previous[removals - 1] ?? -2) + 1;
    return byRemoval > byInsertion ? [byRemoval, true] : [byInsertion, false];
  };
  const trace = (lastRound: number, lastRemovals: number): Pair[] => {
    const pairs: Pair[] = [];
    for (let differences = lastRound, removals = lastRemovals; differences >= 0; differences--) {
      const [start, wasRemoval] = startOf(differences, removals);
      const end = rounds[differences]?.[removals] as number;
      for (let x = end - 1; x >= start; x--) pairs.push([x, x + differences - 2 * removals]);
      if (wasRemoval) removals--;
    }
    return pairs.reverse();
  };

  for (let differences = 0; differences <= MAX_DIFFERENCES; differences++) {
    const round = new Int32Array(differences + 1);
    rounds.push(round);
    for (let removals = 0; removals <= differences; removals++) {
      let [x] = startOf(differences, removals);
      let y = x + differences - 2 * removals;
      for (; x < before.length && y < after.length && before[x] === after[y]; y++) x++;
      round[removals] = x;
      if (x >= before.length && y >= after.length) return trace(differences, removals);
    }
  }
  return undefined;
}

/** Pairs the n-th occurrences of each id, and keeps the longest ascending run of those pairs. */
function byOccurrence(before: readonly number[], after: readonly number[]): Pair[] {
  interface Link {
    readonly pair: Pair;
    readonly earlier: Link | undefined;
  }
  const places = groupBy([...before.keys()].reverse(), (index) => before[index]);
  /** The best run of each length so far, by its last link. */
  const tails: Link[] = [];
  for (const [index, id] of after.entries()) {
    const place = places.get(id)?.pop();
    if (place === undefined) continue;
    let low = 0;
    for (let high = tails.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((tails[middle] as Link).pair[0] < place) low = middle + 1;
      else high = middle;
    }
    tails[low] = { pair: [place, index], earlier: tails[low - 1] };
  }
  const pairs: Pair[] = [];
  for (let link = tails.at(-1); link; link = link.earlier) pairs.push(link.pair);
  return pairs.reverse();
}
