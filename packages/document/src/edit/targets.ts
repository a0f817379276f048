// Finds the nodes that an edit applies to.

import { shorten, XmlError } from "@xmltwin/core";
import type { Editor } from "../change/editor.ts";
import { Kind } from "../source/tree.ts";
import { readPath, typeOf } from "../xpath/check.ts";
import { Evaluator } from "../xpath/evaluate.ts";
import { explainNoMatch } from "../xpath/explain.ts";
import type { PathExpression, Step } from "../xpath/syntax.ts";

export interface Target {
  readonly node: number;
  /** For `create`: the steps that are still to be made below it. */
  readonly missing: readonly Step[];
}

const MAX_LISTED = 5;

function isCreatable({ axis, test, name, predicates }: Step): boolean {
  const isPlainName = test === "name" && !name.endsWith("*") && predicates.length === 0;
  return isPlainName && (axis === "child" || axis === "attribute");
}

/**
 * Follows the creatable steps at the path's end as far as their nodes exist. With `all`, every branch that
 * ends early is a target; otherwise only the deepest nodes are.
 */
function targetsForCreate(evaluator: Evaluator, { from, steps }: PathExpression, all: boolean): Target[] {
  const { tree } = evaluator;
  const last = steps.findLastIndex((step) => !isCreatable(step));
  // The step after `//` says where to look, not what to make.
  let reached = last + (steps[last]?.axis === "descendant-or-self" ? 2 : 1);
  const select = (count: number): number[] => evaluator.select(from, steps.slice(0, count));
  const targets: Target[] = [];
  let nodes = select(reached);
  for (; reached < steps.length; reached++) {
    const next = select(reached + 1);
    if (!all && next.length === 0) break;
    const parents = new Set(next.map((node) => tree.parent(node)));
    for (const node of all ? nodes : [])
      if (!parents.has(node)) targets.push({ node, missing: steps.slice(reached) });
    nodes = next;
  }
  const missing = steps.slice(reached);
  return [...targets, ...nodes.map((node) => ({ node, missing }))].filter(
    (target) => target.missing.length === 0 || tree.kind(target.node) === Kind.element,
  );
}

export function findTargets(editor: Editor, path: string, all: boolean, creates: boolean): Target[] {
  const { tree, settings } = editor;
  const fail = (reason: string): never => {
    throw new XmlError("bad-path", reason, { path });
  };
  const expression = readPath(path);
  if (typeOf(expression) !== "nodes") fail(`the path gives a ${typeOf(expression)}, and an edit needs nodes`);
  const evaluator = new Evaluator(tree, settings);
  const targets =
    creates && expression.kind === "path"
      ? targetsForCreate(evaluator, expression, all)
      : (evaluator.evaluate(expression) as number[]).map((node) => ({ node, missing: [] }));
  if (targets.length === 0) fail(explainNoMatch(expression, tree, settings));
  if (targets.length === 1 || all) return targets;
  const listed = targets.slice(0, MAX_LISTED).map(({ node }) => {
    const { line } = tree.locator.positionOf(tree.offset(node));
    return `${shorten(tree.path(node), 120)} (line ${line})`;
  });
  const more = targets.length > MAX_LISTED ? ` and ${targets.length - MAX_LISTED} more` : "";
  const noun = targets.every(({ node }) => tree.kind(node) === Kind.element) ? "elements" : "nodes";
  const matches = `${targets.length} ${noun}: ${listed.join(", ")}${more}`;
  return fail(`the path matches ${matches}; choose one, or set \`all\``);
}
