// What can be told of an expression without a document: its type, its faults, and whether it counts positions.

import { getKey, quote, suggest, withinEngineLimits } from "@xmltwin/core";
import { FUNCTIONS, type PathFunction, type ValueType } from "./functions.ts";
import { badPath, type Expression, parsePath } from "./syntax.ts";
import { ARITHMETIC } from "./values.ts";

export function typeOf(expression: Expression): ValueType {
  switch (expression.kind) {
    case "literal":
      return typeof expression.value === "string" ? "string" : "number";
    case "negation":
      return "number";
    case "call":
      return (getKey(FUNCTIONS, expression.name) as PathFunction).returns;
    case "binary":
      return expression.operator === "|" ? "nodes" : expression.operator in ARITHMETIC ? "number" : "boolean";
    default:
      return "nodes";
  }
}

/** The parts that are evaluated with the same focus as the whole. */
function operandsOf(expression: Expression): Expression[] {
  if (expression.kind === "binary") return [expression.left, expression.right];
  if (expression.kind === "call") return expression.args;
  if (expression.kind === "negation") return [expression.operand];
  return "from" in expression && typeof expression.from === "object" ? [expression.from] : [];
}

/** The operands and the predicates. */
export function partsOfExpression(expression: Expression): Expression[] {
  const predicates =
    expression.kind === "path"
      ? expression.steps.flatMap((step) => step.predicates)
      : expression.kind === "filter"
        ? expression.predicates
        : [];
  return [...operandsOf(expression), ...predicates];
}

function calls(expression: Expression, name: string): boolean {
  return (
    (expression.kind === "call" && expression.name === name) ||
    operandsOf(expression).some((operand) => calls(operand, name))
  );
}

export function isPositional(predicate: Expression): boolean {
  return typeOf(predicate) === "number" || calls(predicate, "position") || calls(predicate, "last");
}

function check(expression: Expression, path: string): void {
  const operands = operandsOf(expression);
  for (const inner of partsOfExpression(expression)) check(inner, path);
  if (!("at" in expression)) return;
  let takesNodes =
    expression.kind === "filter" || (expression.kind === "binary" && expression.operator === "|");
  if (expression.kind === "call") {
    const { name, args, at } = expression;
    const known = getKey(FUNCTIONS, name);
    if (!known)
      throw badPath(
        path,
        `XPath 1.0 has no function ${quote(name)}${suggest(name, Object.keys(FUNCTIONS))}`,
        at,
      );
    const { least, most, takes } = known;
    const count = least === most ? least : most === Infinity ? `at least ${least}` : `${least} or ${most}`;
    if (args.length < least || args.length > most)
      throw badPath(path, `${name}() takes ${count} argument${most === 1 ? "" : "s"}`, at);
    takesNodes = takes[0] === "nodes";
  }
  const other = takesNodes ? operands.map(typeOf).find((type) => type !== "nodes") : undefined;
  if (other) throw badPath(path, `this needs nodes, not a ${other}`, expression.at);
}

/** Parses and checks a path. */
export function readPath(path: string): Expression {
  const expression = parsePath(path);
  withinEngineLimits(() => check(expression, path));
  return expression;
}
