import { attributeStep, localNameOf, quote, type Settings, shorten, suggest } from "@xmltwin/core";
import type { Tree } from "../source/tree.ts";
import { Evaluator } from "./evaluate.ts";
import { ANY_DEPTH, type Expression, type Step } from "./syntax.ts";

/** Why a path matches nothing: the step that fails, and what may have been meant. */
export function explainNoMatch(expression: Expression, tree: Tree, settings: Settings): string {
  const reason = "the path matches nothing";
  if (expression.kind !== "path") return reason;
  const evaluator = new Evaluator(tree, settings);
  const select = (steps: readonly Step[], from = expression.from): number[] => evaluator.select(from, steps);
  const { steps } = expression;
  if (expression.from === "context" && select([ANY_DEPTH, ...steps], "root").length > 0)
    return `${reason}; begin it with // to look at any depth`;

  const index = steps.findIndex((_, at) => select(steps.slice(0, at + 1)).length === 0);
  const step = steps[index];
  if (step?.test !== "name") return reason;
  const matched = steps.slice(0, index);
  const shown = (name: string): string => (step.axis === "attribute" ? attributeStep(name) : name);
  const count = select([...matched, { ...step, predicates: [] }]).length;
  if (count > 0)
    return `${reason}: ${quote(shown(step.name))} is there ${count === 1 ? "once" : `${count} times`}, but none meets what stands in its brackets`;
  const candidates = select([...matched, { ...step, name: "*", predicates: [] }]);
  const names = [...new Set(candidates.map((node) => tree.name(node)))];
  const prefixed = names.find((name) => localNameOf(name) === localNameOf(step.name));
  const nearest = prefixed
    ? `; did you mean ${quote(shown(prefixed))}?`
    : suggest(shown(step.name), names.map(shown));
  const elsewhere = nearest ? undefined : select([ANY_DEPTH, { ...step, predicates: [] }], "root")[0];
  return `${reason}: there is no ${quote(shown(step.name))} there${elsewhere === undefined ? nearest : `, but there is ${shorten(tree.path(elsewhere), 200)}`}`;
}
