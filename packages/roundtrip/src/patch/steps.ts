import { groupBy, pathStep } from "@xmltwin/core";

/** Each sibling's step in a path: `/b`, or `/b[2]` where the name repeats. */
export function stepsOf<T>(siblings: readonly T[], nameOf: (sibling: T) => string): Map<T, string> {
  const steps = new Map<T, string>();
  for (const [name, group] of groupBy(siblings, nameOf)) {
    for (const [index, sibling] of group.entries())
      steps.set(sibling, pathStep(name, group.length > 1 ? index + 1 : 0));
  }
  return steps;
}
