// What a content model means for a value that groups children by name: what repeats, what is required, and whether
// one order of the keys is always valid.

import { groupBy } from "@xmltwin/core";
import type { Particle } from "./components.ts";

type Leaf = Extract<Particle, { kind: "element" | "any" }>;

/** All places of one name, or all wildcards, in a model. */
export interface Slot {
  readonly leaves: Leaf[];
  readonly min: number;
  readonly max: number;
  /** It may come before or after the slot that is listed before it. */
  readonly floats: boolean;
}

export interface Content {
  readonly slots: Slot[];
  /** Of each list, at least one must be there. */
  readonly choices: Slot[][];
  /** No order of the keys is valid for every valid element. */
  readonly isOrdered: boolean;
}

const WILDCARD = "*";

function idOf(leaf: Leaf): string {
  return leaf.kind === "any" ? WILDCARD : `${leaf.element.uri} ${leaf.element.name}`;
}

function leavesOf(particle: Particle): Leaf[] {
  return "parts" in particle ? particle.parts.flatMap(leavesOf) : [particle];
}

function mayBeEmpty(particle: Particle): boolean {
  if (particle.min === 0 || !("parts" in particle)) return particle.min === 0;
  return particle.kind === "choice" && particle.parts.length > 0
    ? particle.parts.some(mayBeEmpty)
    : particle.parts.every(mayBeEmpty);
}

/** How often each name can occur, at least and at most. */
function countsIn(particle: Particle): Map<string, [min: number, max: number]> {
  if (!("parts" in particle)) return new Map([[idOf(particle), [particle.min, particle.max]]]);
  const counts = new Map<string, [number, number]>();
  for (const [id, found] of groupBy(
    particle.parts.flatMap((part) => [...countsIn(part)]),
    ([id]) => id,
  )) {
    const [mins, maxes] = [found.map(([, [min]]) => min), found.map(([, [, max]]) => max)];
    const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b);
    const [min, max] =
      particle.kind !== "choice"
        ? [sum(mins), sum(maxes)]
        : [found.length < particle.parts.length ? 0 : Math.min(...mins), Math.max(...maxes)];
    counts.set(id, [min * particle.min, max * particle.max]);
  }
  return counts;
}

/** Whether each of its names can make up a round on its own, so that in a repetition they can come in any order. */
function standsAlone(particle: Particle, isUnbounded: boolean): boolean {
  if (!("parts" in particle)) return particle.min <= 1;
  const { kind, parts, min, max } = particle;
  if (min > 1 || !parts.every((part) => standsAlone(part, isUnbounded))) return false;
  if (parts.length === 1) return true;
  return isUnbounded ? kind === "choice" || parts.every(mayBeEmpty) : kind === "choice" && max === 1;
}

/** Whether a group's children are valid in any order, if they are valid in one. */
function isFree(particle: Particle): boolean {
  if (!("parts" in particle)) return false;
  if (particle.kind === "all" || particle.max === 1) return particle.kind === "all";
  return (
    new Set(leavesOf(particle).map(idOf)).size === 1 ||
    standsAlone({ ...particle, min: 1, max: 1 }, particle.max === Infinity)
  );
}

/** An order of the names that every sequence in the model agrees with, if there is one. */
function agreedOrder(root: Particle, ids: string[]): string[] | undefined {
  const earlier = new Map(ids.map((id) => [id, new Set<string>()]));
  const visit = (particle: Particle): void => {
    if (!("parts" in particle) || isFree(particle)) return;
    const before: string[] = [];
    for (const part of particle.parts) {
      const own = leavesOf(part).map(idOf);
      if (particle.kind === "sequence")
        for (const id of own) for (const other of before) earlier.get(id)?.add(other);
      before.push(...own);
      visit(part);
    }
  };
  visit(root);
  const order = new Set<string>();
  while (order.size < ids.length) {
    const next = ids.find(
      (id) => !order.has(id) && [...(earlier.get(id) ?? [])].every((other) => order.has(other)),
    );
    if (next === undefined) return undefined;
    order.add(next);
  }
  return [...order];
}

export function analyse(root: Particle): Content {
  const leaves = leavesOf(root);
  const places = groupBy(leaves, idOf);
  const floating = new Set<string>();
  const choices: string[][] = [];
  let repeatsInOrder = false;
  const visit = (particle: Particle, isRequired: boolean): void => {
    if (!("parts" in particle)) return;
    const isNeeded = isRequired && !mayBeEmpty(particle);
    const ids = (): string[] => [...new Set(leavesOf(particle).map(idOf))];
    if (isNeeded && particle.kind === "choice") choices.push(ids());
    if (isFree(particle)) for (const id of ids().slice(1)) floating.add(id);
    else {
      repeatsInOrder ||= particle.max > 1 && ids().length > 1;
      for (const part of particle.parts) visit(part, isNeeded && particle.kind === "sequence");
    }
  };
  visit(root, true);

  const ids = [...places.keys()];
  const order = places.size === leaves.length ? ids : agreedOrder(root, ids);
  const counts = countsIn(root);
  const slots = new Map(
    (order ?? ids).map((id): [string, Slot] => {
      const [min, max] = counts.get(id) as [number, number];
      return [id, { leaves: places.get(id) as Leaf[], min, max, floats: floating.has(id) }];
    }),
  );
  return {
    slots: [...slots.values()],
    choices: choices
      .filter((list) => list.length > 1 && !list.includes(WILDCARD))
      .map((list) => list.map((id) => slots.get(id) as Slot)),
    // With a name in two places, the builder could not tell which of its occurrences belong to a wildcard.
    isOrdered:
      repeatsInOrder ||
      order === undefined ||
      (places.size < leaves.length && places.has(WILDCARD) && places.size > 1),
  };
}
