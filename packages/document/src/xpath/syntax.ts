// The grammar of XPath 1.0: https://www.w3.org/TR/xpath-10/

import {
  describeValue,
  LOCAL_NAME_PART,
  LOCAL_NAME_START,
  Locator,
  quote,
  skipSpace,
  suggest,
  withinEngineLimits,
  XmlError,
} from "@xmltwin/core";
import { AXIS_WALKS, type Axis } from "./axes.ts";

const AXES = /* @__PURE__ */ Object.keys(AXIS_WALKS) as Axis[];

export interface Step {
  readonly axis: Axis;
  /** `name` may also be `*` or `prefix:*`. For an instruction it is the target, or `*`. */
  readonly test: "name" | "node" | "text" | "comment" | "processing-instruction";
  readonly name: string;
  readonly predicates: Expression[];
}

export interface PathExpression {
  readonly kind: "path";
  readonly from: "root" | "context" | Expression;
  readonly steps: readonly Step[];
}

/** `at` is an index in the path, for the caret of an error. */
export type Expression = Readonly<
  | PathExpression
  | { kind: "literal"; value: string | number }
  | { kind: "negation"; operand: Expression }
  | { kind: "binary"; operator: string; left: Expression; right: Expression; at: number }
  | { kind: "call"; name: string; args: Expression[]; at: number }
  | { kind: "filter"; from: Expression; predicates: Expression[]; at: number }
>;

interface Token {
  readonly kind: "name" | "literal" | "number" | "symbol" | "end";
  readonly text: string;
  readonly at: number;
}

/** The binary operators, from the lowest precedence to the highest. */
const OPERATORS = [["or"], ["and"], ["=", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "div", "mod"]];
const NODE_TESTS = ["node", "text", "comment", "processing-instruction"];
/** The step that `//` stands for. */
export const ANY_DEPTH: Step = { axis: "descendant-or-self", test: "node", name: "*", predicates: [] };

const LOCAL = `[${LOCAL_NAME_START}][${LOCAL_NAME_PART}]*`;
/** `#text` and `#comment` count as names, so that the path of a parsed value works as an XPath too. */
const TOKEN = new RegExp(
  `(?<number>\\d+\\.?\\d*|\\.\\d+)|(?<literal>"[^"]*"|'[^']*')|(?<name>${LOCAL}(?::(?:${LOCAL}|\\*))?|\\*|#text|#comment)|(?<symbol>//|::|\\.\\.|[!<>]=|[-+=<>|/()[\\].@,])`,
  "uy",
);

/** The error for a malformed path, with a caret at the index `at`. */
export function badPath(path: string, reason: string, at: number): XmlError {
  const { excerpt, caret, column } = new Locator(path.replace(/[\r\n]/g, " ")).placeOf(at);
  const message = `the path is malformed at its character ${column}: ${reason}`;
  return new XmlError("bad-path", message, { excerpt, caret });
}

function describeUnexpected(character: string): string {
  if (character === "$") return "variables are not supported";
  return /["']/.test(character) ? "this quote is never closed" : `${quote(character)} is not expected`;
}

function tokenize(path: string): Token[] {
  const tokens: Token[] = [];
  for (let at = skipSpace(path); at < path.length; at = skipSpace(path, TOKEN.lastIndex)) {
    TOKEN.lastIndex = at;
    const [kind, text] =
      Object.entries(TOKEN.exec(path)?.groups ?? {}).find(([, found]) => found !== undefined) ?? [];
    if (text === undefined) throw badPath(path, describeUnexpected(path.charAt(at)), at);
    tokens.push({ kind: kind as Token["kind"], text, at });
  }
  return [...tokens, { kind: "end", text: "", at: path.length }];
}

class PathParser {
  private readonly tokens: Token[];
  private index = 0;

  constructor(private readonly path: string) {
    this.tokens = tokenize(path);
  }

  parse(): Expression {
    const expression = this.binary(0);
    return this.peek().kind === "end" ? expression : this.fail(`${quote(this.peek().text)} is not expected`);
  }

  private peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)] as Token;
  }

  private accept(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.index++;
    return true;
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.fail(`"${text}" is expected`);
  }

  private fail(reason: string): never {
    throw badPath(this.path, reason, this.peek().at);
  }

  private binary(level: number): Expression {
    const operators = OPERATORS[level];
    if (operators === undefined)
      return this.accept("-") ? { kind: "negation", operand: this.binary(level) } : this.union();
    let left = this.binary(level + 1);
    for (let { text, at } = this.peek(); operators.includes(text); { text, at } = this.peek()) {
      this.index++;
      left = { kind: "binary", operator: text, left, right: this.binary(level + 1), at };
    }
    return left;
  }

  private union(): Expression {
    let left = this.pathExpression();
    for (let { at } = this.peek(); this.accept("|"); { at } = this.peek())
      left = { kind: "binary", operator: "|", left, right: this.pathExpression(), at };
    return left;
  }

  private pathExpression(): Expression {
    const { at, text } = this.peek();
    const primary = this.primary();
    if (primary === undefined) {
      if (!text.startsWith("/"))
        return { kind: "path", from: "context", steps: [this.step(), ...this.moreSteps()] };
      const next = this.peek(1);
      const isRootAlone =
        text === "/" && next.kind !== "name" && !["@", ".", ".."].includes(next.text) && this.accept("/");
      return { kind: "path", from: "root", steps: isRootAlone ? [] : this.moreSteps() };
    }
    const predicates = this.predicates();
    const steps = this.moreSteps();
    if (predicates.length + steps.length === 0) return primary;
    return { kind: "path", from: { kind: "filter", from: primary, predicates, at }, steps };
  }

  private primary(): Expression | undefined {
    const { kind, text, at } = this.peek();
    if (kind === "number" || kind === "literal") {
      this.index++;
      return { kind: "literal", value: kind === "number" ? Number(text) : text.slice(1, -1) };
    }
    if (this.accept("(")) {
      const inner = this.binary(0);
      this.expect(")");
      return inner;
    }
    if (kind !== "name" || this.peek(1).text !== "(" || NODE_TESTS.includes(text)) return undefined;
    this.index += 2;
    const args: Expression[] = [];
    while (!this.accept(")")) {
      if (args.length > 0 && !this.accept(",")) this.fail('"," or ")" is expected');
      args.push(this.binary(0));
    }
    return { kind: "call", name: text, args, at };
  }

  private moreSteps(): Step[] {
    const steps: Step[] = [];
    for (;;) {
      if (this.accept("//")) steps.push(ANY_DEPTH);
      else if (!this.accept("/")) return steps;
      steps.push(this.step());
    }
  }

  private step(): Step {
    if (this.accept(".")) return { ...ANY_DEPTH, axis: "self" };
    if (this.accept("..")) return { ...ANY_DEPTH, axis: "parent" };
    const axis = this.axis();
    const { kind, text } = this.peek();
    if (kind !== "name") this.fail("a name is expected");
    const isTest = this.peek(1).text === "(";
    if (isTest && !NODE_TESTS.includes(text))
      this.fail("a function cannot be a step in XPath 1.0; give it the path as its argument");
    this.index += isTest ? 2 : 1;
    const hasTarget = isTest && text === "processing-instruction" && this.peek().kind === "literal";
    const target = hasTarget ? (this.tokens[this.index++] as Token).text.slice(1, -1) : "*";
    if (isTest) this.expect(")");
    const test = (isTest ? text : text.startsWith("#") ? text.slice(1) : "name") as Step["test"];
    return { axis, test, name: test === "name" ? text : target, predicates: this.predicates() };
  }

  private axis(): Axis {
    if (this.accept("@")) return "attribute";
    if (this.peek(1).text !== "::") return "child";
    const { text } = this.peek();
    if (text === "namespace")
      this.fail("the namespace axis is not supported; name a declaration as @xmlns:p");
    const axis =
      AXES.find((one) => one === text) ?? this.fail(`there is no axis ${quote(text)}${suggest(text, AXES)}`);
    this.index += 2;
    return axis;
  }

  private predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.accept("[")) {
      predicates.push(this.binary(0));
      this.expect("]");
    }
    return predicates;
  }
}

export function parsePath(path: string): Expression {
  if (typeof path !== "string")
    throw new XmlError("bad-path", `a path must be a string, not ${describeValue(path)}`);
  return withinEngineLimits(() => new PathParser(path).parse());
}

/** Cuts `PATH=TEXT` at the first "=" outside brackets and quotes. */
export function splitAtEquals(argument: string): [path: string, text: string] | undefined {
  let depth = 0;
  for (const { 0: token, index } of argument.matchAll(/"[^"]*"|'[^']*'|[=()[\]]/g)) {
    if (token === "=" && depth <= 0) return [argument.slice(0, index), argument.slice(index + 1)];
    depth += "([".includes(token) ? 1 : ")]".includes(token) ? -1 : 0;
  }
  return undefined;
}
