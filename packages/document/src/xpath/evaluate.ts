// A node is its index in document order, so a node-set is a sorted list, and a step costs only the nodes that it visits.

import { type Settings, withinEngineLimits } from "@xmltwin/core";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";
import { AXIS_WALKS, inDocumentOrder, type Visit } from "./axes.ts";
import { isPositional, typeOf } from "./check.ts";
import { FUNCTIONS, type PathFunction, type ValueType } from "./functions.ts";
import { compileTest } from "./names.ts";
import type { Expression, PathExpression, Step } from "./syntax.ts";
import { ARITHMETIC, asBoolean, asNumber, asString, compareValues, type PathValue } from "./values.ts";

type Evaluate = (node: number, position: number, size: number) => PathValue;
type Predicate = (node: number, position: number, size: number) => boolean;
/** The caller needs at most `limit` nodes, and any will do: one is enough to make a path true. */
type EvaluateStep = (nodes: readonly number[], limit: number) => number[];

const SELF: Expression = { kind: "path", from: "context", steps: [] };

/** Walks on these axes converge: at a node that an earlier walk visited, the rest has been visited too. */
const CONVERGING_AXES = /^(following|following-sibling|preceding-sibling|ancestor|ancestor-or-self)$/;

/** `//a` is `descendant::a`, unless positions are counted among siblings. */
function fuseDescendantSteps(steps: readonly Step[]): Step[] {
  const result: Step[] = [];
  for (const step of steps) {
    const last = result.at(-1);
    const isAfterAnyDepth =
      last?.axis === "descendant-or-self" && last.test === "node" && last.predicates.length === 0;
    if (isAfterAnyDepth && step.axis === "child" && !step.predicates.some(isPositional))
      result.splice(-1, 1, { ...step, axis: "descendant" });
    else result.push(step);
  }
  return result;
}

function applyPredicates(nodes: readonly number[], predicates: readonly Predicate[]): readonly number[] {
  let kept = nodes;
  for (const holds of predicates)
    kept = kept.filter((node, index, all) => holds(node, index + 1, all.length));
  return kept;
}

/** Turns checked expressions into functions over one tree. */
export class Evaluator {
  /** Set `isChanging` if the tree changes between evaluations, so that absolute paths are not cached. */
  constructor(
    readonly tree: Tree,
    private readonly settings: Settings,
    private readonly isChanging = false,
  ) {}

  evaluate(expression: Expression): PathValue {
    return withinEngineLimits(() => this.prepare(expression)(DOCUMENT));
  }

  select(from: PathExpression["from"], steps: readonly Step[]): number[] {
    return this.evaluate({ kind: "path", from, steps }) as number[];
  }

  prepare(expression: Expression): (node: number) => PathValue {
    const evaluate = this.compile(expression);
    return (node) => evaluate(node, 1, 1);
  }

  private compile(expression: Expression, limit = Infinity): Evaluate {
    switch (expression.kind) {
      case "literal":
        return () => expression.value;
      case "negation": {
        const operand = this.compileAs("number", expression.operand);
        return (node, position, size) => -operand(node, position, size);
      }
      case "binary":
        return this.compileBinary(expression.operator, expression.left, expression.right);
      case "call":
        return this.compileCall(FUNCTIONS[expression.name] as PathFunction, expression.args);
      case "filter": {
        const from = this.compile(expression.from);
        const predicates = expression.predicates.map((predicate) => this.compilePredicate(predicate));
        return (node, position, size) => applyPredicates(from(node, position, size) as number[], predicates);
      }
      case "path":
        return this.compilePath(expression, limit);
    }
  }

  private compileAs(type: ValueType | "any", expression: Expression): Evaluate {
    const { tree } = this;
    const evaluate = this.compile(expression, type === "boolean" ? 1 : Infinity);
    if (type === "any" || type === typeOf(expression)) return evaluate;
    if (type === "boolean") return (node, position, size) => asBoolean(evaluate(node, position, size));
    const convert = type === "number" ? asNumber : asString;
    return (node, position, size) => convert(tree, evaluate(node, position, size));
  }

  private compileBinary(operator: string, first: Expression, second: Expression): Evaluate {
    const calculate = ARITHMETIC[operator];
    const type = calculate ? "number" : operator === "and" || operator === "or" ? "boolean" : "any";
    const [left, right] = [this.compileAs(type, first), this.compileAs(type, second)];
    if (calculate) return (...context) => calculate(left(...context) as number, right(...context) as number);
    if (operator === "and") return (...context) => left(...context) && right(...context);
    if (operator === "or") return (...context) => left(...context) || right(...context);
    if (operator === "|")
      return (...context) =>
        inDocumentOrder((left(...context) as number[]).concat(right(...context) as number[]));
    return (...context) => compareValues(this.tree, operator, left(...context), right(...context));
  }

  private compileCall({ parameters, call }: PathFunction, given: readonly Expression[]): Evaluate {
    const { tree } = this;
    const args = (given.length === 0 && parameters.length > 0 ? [SELF] : given).map((arg, index) =>
      this.compileAs(parameters[index] ?? "string", arg),
    );
    return (node, position, size) =>
      call({ tree, node, position, size }, ...(args.map((arg) => arg(node, position, size)) as never[]));
  }

  private compilePredicate(expression: Expression): Predicate {
    if (typeOf(expression) !== "number") return this.compileAs("boolean", expression) as Predicate;
    const evaluate = this.compile(expression);
    return (node, position, size) => evaluate(node, position, size) === position;
  }

  private compilePath({ from, steps }: PathExpression, limit: number): Evaluate {
    const compiled = fuseDescendantSteps(steps).map((step) => this.compileStep(step));
    const last = compiled.at(-1);
    const follow = (start: readonly number[]): readonly number[] =>
      compiled.reduce((nodes, step) => step(nodes, step === last ? limit : Infinity), start);
    if (from === "context") return (node) => follow([node]);
    if (from !== "root") {
      const start = this.compile(from);
      return (...context) => follow(start(...context) as number[]);
    }
    let cached: readonly number[] | undefined;
    return () => {
      if (cached === undefined || this.isChanging) cached = follow([DOCUMENT]);
      return cached;
    };
  }

  private compileStep(step: Step): EvaluateStep {
    const { tree } = this;
    const { axis } = step;
    const walk = AXIS_WALKS[axis];
    const passesTest = compileTest(step, tree, this.settings);
    const firstPositional = step.predicates.findIndex(isPositional);
    const all = step.predicates.map((predicate) => this.compilePredicate(predicate));
    // Predicates before the first positional one need no position, so they are applied during the walk.
    const leading = firstPositional < 0 ? all : all.slice(0, firstPositional);
    const positional = all.slice(leading.length);
    const passesAll = (node: number): boolean =>
      passesTest(node) && leading.every((holds) => holds(node, 1, 1));
    const accepts = leading.length === 0 ? passesTest : passesAll;

    if (firstPositional >= 0) {
      const first = step.predicates[firstPositional] as Expression;
      const wanted = first.kind === "literal" ? (first.value as number) : Infinity;
      return (nodes) => {
        const found: number[] = [];
        for (const node of nodes) {
          const own: number[] = [];
          walk(tree, node, (one) => !accepts(one) || own.push(one) < wanted);
          if (own.length > 0) for (const one of applyPredicates(own, positional)) found.push(one);
        }
        return inDocumentOrder(found);
      };
    }
    return (nodes, limit) => {
      const found: number[] = [];
      const visited = nodes.length > 1 && CONVERGING_AXES.test(axis) ? new Set<number>() : undefined;
      const visit: Visit = (one) => {
        if (visited && visited.size === visited.add(one).size) return false;
        return !accepts(one) || found.push(one) < limit;
      };
      let coveredUpTo = 0;
      for (const node of axis === "preceding" ? nodes.slice(-1) : nodes) {
        if (found.length >= limit) break;
        if (node >= coveredUpTo || tree.kind(node) === Kind.attribute) walk(tree, node, visit);
        if (axis.startsWith("descendant")) coveredUpTo = Math.max(coveredUpTo, tree.after(node));
      }
      return inDocumentOrder(found);
    };
  }
}
