// What a content model means for a value that groups children by name: what repeats, what is required, and whether
// one order of the keys is always valid.

import { groupBy } from "@xmltwin/core";
import type { Occurs, Particle } from "./components.ts";

type Leaf = Extract<Particle, { kind: "element" | "any" }>;

/** All particles of one element name in a content model, or all of its wildcards. */
export interface NameGroup extends Occurs {
  readonly leaves: Leaf[];
  /** The group may come before or after the previous one. */
  readonly isUnordered: boolean;
}

export interface ContentModel {
  readonly groups: NameGroup[];
  /** The required choices: an element must have at least one group of each list. */
  readonly choices: NameGroup[][];
  /** True if no single order of the keys suits every valid element, so that the children's order must be kept. */
  readonly isOrdered: boolean;
}

const WILDCARD = "*";

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b);

function idOf(leaf: Leaf): string {
  return leaf.kind === "any" ? WILDCARD : `${leaf.element.uri} ${leaf.element.name}`;
}

function leavesOf(particle: Particle): Leaf[] {
  return "parts" in particle ? particle.parts.flatMap(leavesOf) : [particle];
}

function isEmptiable(particle: Particle): boolean {
  if (particle.min === 0 || !("parts" in particle)) return particle.min === 0;
  const { kind, parts } = particle;
  return kind === "choice" && parts.length > 0 ? parts.some(isEmptiable) : parts.every(isEmptiable);
}

/** How often each name can occur, at least and at most. */
function countsIn(particle: Particle): Map<string, Occurs> {
  if (!("parts" in particle)) return new Map([[idOf(particle), particle]]);
  const counts = new Map<string, Occurs>();
  const inParts = particle.parts.flatMap((part) => [...countsIn(part)]);
  for (const [id, found] of groupBy(inParts, ([id]) => id)) {
    const mins = found.map(([, { min }]) => min);
    const maxes = found.map(([, { max }]) => max);
    const isChoice = particle.kind === "choice";
    const min = !isChoice ? sum(mins) : found.length < particle.parts.length ? 0 : Math.min(...mins);
    const max = isChoice ? Math.max(...maxes) : sum(maxes);
    counts.set(id, { min: min * particle.min, max: max * particle.max });
  }
  return counts;
}

/** Whether each name in the particle matches it on its own. Repeating the particle then allows any order. */
function canOccurAlone(particle: Particle, isUnbounded: boolean): boolean {
  if (!("parts" in particle)) return particle.min <= 1;
  const { kind, parts, min, max } = particle;
  if (min > 1 || !parts.every((part) => canOccurAlone(part, isUnbounded))) return false;
  if (parts.length === 1) return true;
  return isUnbounded ? kind === "choice" || parts.every(isEmptiable) : kind === "choice" && max === 1;
}

/** Whether a group's children are valid in any order, if they are valid in one. */
function allowsAnyOrder(particle: Particle): boolean {
  if (!("parts" in particle)) return false;
  if (particle.kind === "all" || particle.max === 1) return particle.kind === "all";
  if (new Set(leavesOf(particle).map(idOf)).size === 1) return true;
  return canOccurAlone({ ...particle, min: 1, max: 1 }, particle.max === Infinity);
}

/** An order of the names that every sequence in the model agrees with, if there is one. */
function topologicalOrder(root: Particle, ids: string[]): string[] | undefined {
  const predecessors = new Map(ids.map((id) => [id, new Set<string>()]));
  const visit = (particle: Particle): void => {
    if (!("parts" in particle) || allowsAnyOrder(particle)) return;
    const before: string[] = [];
    for (const part of particle.parts) {
      const own = leavesOf(part).map(idOf);
      if (particle.kind === "sequence")
        for (const id of own) for (const other of before) predecessors.get(id)?.add(other);
      before.push(...own);
      visit(part);
    }
  };
  visit(root);
  const order = new Set<string>();
  const isReady = (id: string): boolean => [...(predecessors.get(id) ?? [])].every((one) => order.has(one));
  while (order.size < ids.length) {
    const next = ids.find((id) => !order.has(id) && isReady(id));
    if (next === undefined) return undefined;
    order.add(next);
  }
  return [...order];
}

export function analyzeContent(root: Particle): ContentModel {
  const leaves = leavesOf(root);
  const leavesById = groupBy(leaves, idOf);
  const unordered = new Set<string>();
  const choices: string[][] = [];
  let repeatsSequence = false;
  const visit = (particle: Particle, isRequired: boolean): void => {
    if (!("parts" in particle)) return;
    const isNeeded = isRequired && !isEmptiable(particle);
    const ids = (): string[] => [...new Set(leavesOf(particle).map(idOf))];
    if (isNeeded && particle.kind === "choice") choices.push(ids());
    if (allowsAnyOrder(particle)) for (const id of ids().slice(1)) unordered.add(id);
    else {
      repeatsSequence ||= particle.max > 1 && ids().length > 1;
      for (const part of particle.parts) visit(part, isNeeded && particle.kind === "sequence");
    }
  };
  visit(root, true);

  const ids = [...leavesById.keys()];
  const order = leavesById.size === leaves.length ? ids : topologicalOrder(root, ids);
  const counts = countsIn(root);
  const groups = new Map<string, NameGroup>();
  for (const id of order ?? ids) {
    const { min, max } = counts.get(id) as Occurs;
    groups.set(id, { leaves: leavesById.get(id) as Leaf[], min, max, isUnordered: unordered.has(id) });
  }
  // With a name in two places, the builder could not tell which of its occurrences belong to a wildcard.
  const isAmbiguous = ids.length < leaves.length && ids.length > 1 && ids.includes(WILDCARD);
  return {
    groups: [...groups.values()],
    choices: choices
      .filter((list) => list.length > 1 && !list.includes(WILDCARD))
      .map((list) => list.map((id) => groups.get(id) as NameGroup)),
    isOrdered: repeatsSequence || order === undefined || isAmbiguous,
  };
}
