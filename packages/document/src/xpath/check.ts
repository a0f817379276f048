// Static analysis of an expression: its type, its errors, and whether it depends on the context position.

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

/** The subexpressions that are evaluated in the same context as the expression. */
function operandsOf(expression: Expression): Expression[] {
  if (expression.kind === "binary") return [expression.left, expression.right];
  if (expression.kind === "call") return expression.args;
  if (expression.kind === "negation") return [expression.operand];
  return "from" in expression && typeof expression.from === "object" ? [expression.from] : [];
}

/** The operands and the predicates. */
export function partsOfExpression(expression: Expression): Expression[] {
  const filters =
    expression.kind === "path" ? expression.steps : expression.kind === "filter" ? [expression] : [];
  return [...operandsOf(expression), ...filters.flatMap(({ predicates }) => predicates)];
}

function calls(expression: Expression, name: string): boolean {
  if (expression.kind === "call" && expression.name === name) return true;
  return operandsOf(expression).some((operand) => calls(operand, name));
}

export function isPositional(predicate: Expression): boolean {
  return typeOf(predicate) === "number" || calls(predicate, "position") || calls(predicate, "last");
}

function check(expression: Expression, path: string): void {
  for (const inner of partsOfExpression(expression)) check(inner, path);
  if (!("at" in expression)) return;
  const fail = (reason: string): never => {
    throw badPath(path, reason, expression.at);
  };
  let takesNodes =
    expression.kind === "filter" || (expression.kind === "binary" && expression.operator === "|");
  if (expression.kind === "call") {
    const { name, args } = expression;
    const known =
      getKey(FUNCTIONS, name) ??
      fail(`XPath 1.0 has no function ${quote(name)}${suggest(name, Object.keys(FUNCTIONS))}`);
    const { minArgs: min, maxArgs: max, parameters } = known;
    const count = min === max ? min : max === Infinity ? `at least ${min}` : `${min} or ${max}`;
    if (args.length < min || args.length > max)
      fail(`${name}() takes ${count} argument${max === 1 ? "" : "s"}`);
    takesNodes = parameters[0] === "nodes";
  }
  const other = operandsOf(expression).find((operand) => typeOf(operand) !== "nodes");
  if (takesNodes && other) fail(`this needs nodes, not a ${typeOf(other)}`);
}

/** Parses and checks a path. */
export function readPath(path: string): Expression {
  const expression = parsePath(path);
  withinEngineLimits(() => check(expression, path));
  return expression;
}
