// https://www.w3.org/TR/xpath-10/#axes

import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";

/** Gets each node of an axis, nearest first; returns false to stop. */
export type Visit = (node: number) => boolean;

type Walk = (tree: Tree, node: number, visit: Visit) => void;

const ancestors: Walk = (tree, node, visit) => {
  for (let one = tree.parent(node); one >= DOCUMENT && visit(one); ) one = tree.parent(one);
};

function visitRange(tree: Tree, start: number, end: number, visit: Visit): void {
  for (let one = start; one < end; one++) if (tree.kind(one) !== Kind.attribute && !visit(one)) return;
}

function visitSiblings(tree: Tree, first: number, end: number, visit: Visit): void {
  for (let one = first; one < end && visit(one); ) one = tree.after(one);
}

const descendants: Walk = (tree, node, visit) => visitRange(tree, node + 1, tree.after(node), visit);

function withSelf(walk: Walk): Walk {
  return (tree, node, visit) => {
    if (visit(node)) walk(tree, node, visit);
  };
}

function hasSiblings(tree: Tree, node: number): boolean {
  return node !== DOCUMENT && tree.kind(node) !== Kind.attribute;
}

export const AXIS_WALKS = {
  ancestor: ancestors,
  "ancestor-or-self": withSelf(ancestors),
  attribute: (tree, node, visit) => visitSiblings(tree, node + 1, tree.firstChild(node), visit),
  child: (tree, node, visit) => visitSiblings(tree, tree.firstChild(node), tree.after(node), visit),
  descendant: descendants,
  "descendant-or-self": withSelf(descendants),
  following: (tree, node, visit) => visitRange(tree, tree.after(node), tree.size, visit),
  "following-sibling"(tree, node, visit) {
    if (hasSiblings(tree, node)) visitSiblings(tree, tree.after(node), tree.after(tree.parent(node)), visit);
  },
  parent: (tree, node, visit) => void (node !== DOCUMENT && visit(tree.parent(node))),
  preceding(tree, node, visit) {
    for (let one = node - 1; one > DOCUMENT; one--) {
      if (tree.kind(one) !== Kind.attribute && tree.after(one) <= node && !visit(one)) return;
    }
  },
  "preceding-sibling"(tree, node, visit) {
    for (let one = hasSiblings(tree, node) ? tree.previous(node) : -1; one > DOCUMENT && visit(one); )
      one = tree.previous(one);
  },
  self: withSelf(() => {}),
} satisfies Record<string, Walk>;

export type Axis = keyof typeof AXIS_WALKS;

/** Sorts nodes into document order, and drops repeats. */
export function inDocumentOrder(nodes: number[]): number[] {
  if (nodes.every((node, index) => index === 0 || node > (nodes[index - 1] as number))) return nodes;
  const sorted = Int32Array.from(nodes).sort();
  return Array.from(sorted.filter((node, index) => node !== sorted[index - 1]));
}
