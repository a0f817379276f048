// Nodes are numbers in document order, so a set of them is a sorted list, and no step costs more than the nodes it passes.

import { type Settings, withinEngineLimits } from "@xmltwin/core";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";
import { inDocumentOrder, type Visit, WALKS } from "./axes.ts";
import { isPositional, typeOf } from "./check.ts";
import { FUNCTIONS, type PathFunction, type ValueType } from "./functions.ts";
import { compileTest } from "./names.ts";
import type { Axis, Expression, PathExpression, Step } from "./syntax.ts";
import { ARITHMETIC, asBoolean, asNumber, asString, compareValues, type PathValue } from "./values.ts";

type Evaluate = (node: number, position: number, size: number) => PathValue;
type Predicate = (node: number, position: number, size: number) => boolean;
/** With `most`, the caller needs no more than that many nodes, whichever they are. */
type Stepper = (nodes: readonly number[], most: number) => number[];

const SELF: Expression = { kind: "path", from: "context", steps: [] };

/** On these axes, a walk that meets a node which an earlier walk passed has nothing new ahead of it. */
const MERGING: readonly Axis[] = [
  "following",
  "following-sibling",
  "preceding-sibling",
  "ancestor",
  "ancestor-or-self",
];

/** `//a` is `descendant::a`, unless positions are counted among siblings. */
function fused(steps: readonly Step[]): Step[] {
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

function filtered(nodes: readonly number[], predicates: readonly Predicate[]): readonly number[] {
  return predicates.reduce(
    (kept, holds) => kept.filter((node, index) => holds(node, index + 1, kept.length)),
    nodes,
  );
}

/** Turns checked expressions into functions over one tree. */
export class Evaluator {
  /** `isChanging` is for a tree that changes between evaluations. */
  constructor(
    private readonly tree: Tree,
    private readonly settings: Settings,
    private readonly isChanging = false,
  ) {}

  evaluate(expression: Expression): PathValue {
    return withinEngineLimits(() => this.prepare(expression)(DOCUMENT));
  }

  prepare(expression: Expression): (node: number) => PathValue {
    const evaluate = this.compile(expression);
    return (node) => evaluate(node, 1, 1);
  }

  private compile(expression: Expression, most = Infinity): Evaluate {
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
        return (node, position, size) => filtered(from(node, position, size) as number[], predicates);
      }
      case "path":
        return this.compilePath(expression, most);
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
    if (calculate) return (...focus) => calculate(left(...focus) as number, right(...focus) as number);
    if (operator === "and") return (...focus) => left(...focus) && right(...focus);
    if (operator === "or") return (...focus) => left(...focus) || right(...focus);
    if (operator === "|")
      return (...focus) => inDocumentOrder((left(...focus) as number[]).concat(right(...focus) as number[]));
    return (...focus) => compareValues(this.tree, operator, left(...focus), right(...focus));
  }

  private compileCall({ takes, call }: PathFunction, given: readonly Expression[]): Evaluate {
    const { tree } = this;
    const args = (given.length === 0 && takes.length > 0 ? [SELF] : given).map((arg, index) =>
      this.compileAs(takes[index] ?? "string", arg),
    );
    return (node, position, size) =>
      call({ tree, node, position, size }, ...(args.map((arg) => arg(node, position, size)) as never[]));
  }

  private compilePredicate(expression: Expression): Predicate {
    if (typeOf(expression) !== "number") return this.compileAs("boolean", expression) as Predicate;
    const evaluate = this.compile(expression);
    return (node, position, size) => evaluate(node, position, size) === position;
  }

  private compilePath({ from, steps }: PathExpression, most: number): Evaluate {
    const steppers = fused(steps).map((step) => this.compileStep(step));
    const follow = (start: readonly number[]): readonly number[] =>
      steppers.reduce(
        (nodes, step, index) => step(nodes, index === steppers.length - 1 ? most : Infinity),
        start,
      );
    if (from === "context") return (node) => follow([node]);
    if (from !== "root") {
      const start = this.compile(from);
      return (...focus) => follow(start(...focus) as number[]);
    }
    let known: readonly number[] | undefined;
    return () => {
      if (known === undefined || this.isChanging) known = follow([DOCUMENT]);
      return known;
    };
  }

  private compileStep(step: Step): Stepper {
    const { tree } = this;
    const { axis } = step;
    const walk = WALKS[axis];
    const passes = compileTest(step, tree, this.settings);
    const counted = step.predicates.findIndex(isPositional);
    const all = step.predicates.map((predicate) => this.compilePredicate(predicate));
    const [early, late] = counted < 0 ? [all, []] : [all.slice(0, counted), all.slice(counted)];
    const accepts =
      early.length === 0
        ? passes
        : (node: number): boolean => passes(node) && early.every((holds) => holds(node, 1, 1));

    if (counted >= 0) {
      const first = step.predicates[counted] as Expression;
      const enough = first.kind === "literal" ? (first.value as number) : Infinity;
      return (nodes) => {
        const found: number[] = [];
        for (const node of nodes) {
          const own: number[] = [];
          walk(tree, node, (one) => !accepts(one) || own.push(one) < enough);
          if (own.length > 0) for (const one of filtered(own, late)) found.push(one);
        }
        return inDocumentOrder(found);
      };
    }
    return (nodes, most) => {
      const found: number[] = [];
      const passed = nodes.length > 1 && MERGING.includes(axis) ? new Set<number>() : undefined;
      const visit: Visit = (one) => {
        if (passed && passed.size === passed.add(one).size) return false;
        return !accepts(one) || found.push(one) < most;
      };
      let covered = 0;
      for (const node of axis === "preceding" ? nodes.slice(-1) : nodes) {
        if (found.length >= most) break;
        if (node >= covered || tree.kind(node) === Kind.attribute) walk(tree, node, visit);
        if (axis.startsWith("descendant")) covered = Math.max(covered, tree.after(node));
      }
      return inDocumentOrder(found);
    };
  }
}
