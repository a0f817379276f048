import { type Input, type Options, resolveOptions, type Settings, withinEngineLimits } from "@xmltwin/core";
import { ParsedTree } from "../source/parsed-tree.ts";
import { readTree } from "../source/read.ts";
import { SourceText } from "../source/text.ts";
import type { Tree } from "../source/tree.ts";
import { readPath } from "../xpath/check.ts";
import { Evaluator } from "../xpath/evaluate.ts";
import { explainNoMatch } from "../xpath/explain.ts";
import type { Expression } from "../xpath/syntax.ts";
import type { PathValue } from "../xpath/values.ts";
import { outerXml } from "./source.ts";

export type NodeKind = "document" | "element" | "attribute" | "text" | "comment" | "processing-instruction";

/** A node that a path matched. */
export interface QueryNode {
  kind: NodeKind;
  /** Such as `/a/b[2]/@c`. It matches just this node. */
  path: string;
  /** In the input, from 1. */
  line: number;
  column: number;
  /** Its string value: all the text inside it. */
  text: string;
  /** Its source, with the namespace declarations that it needs to stand alone. */
  xml: string;
}

export type QueryResult = QueryNode[] | string | number | boolean;

/** Indexed by `Kind`. */
const KINDS = ["document", "element", "attribute", "text", "comment", "processing-instruction"] as const;

/** A path's result in a document, with nodes as numbers, so that the caller serializes only what it needs. */
export class Selection {
  readonly tree: Tree;
  readonly result: PathValue;
  private readonly expression: Expression;
  private readonly settings: Settings;
  private readonly hasOmitted: boolean;
  /** Only with `withValues`. */
  readonly parsed: ParsedTree | undefined;

  /** With `withValues`, the nodes that `omit` leaves out are not among the results. */
  constructor(input: Input | ArrayBuffer, path: string, options?: Options, withValues = false) {
    this.settings = resolveOptions(options);
    this.expression = readPath(path);
    const { text } = new SourceText(input, this.settings);
    const parsed = withValues ? new ParsedTree(text, this.settings) : undefined;
    this.parsed = parsed;
    this.tree = parsed?.tree ?? readTree(text, this.settings);
    const found = new Evaluator(this.tree, this.settings).evaluate(this.expression);
    this.result = parsed && typeof found === "object" ? found.filter((one) => !parsed.isOmitted(one)) : found;
    this.hasOmitted = typeof found === "object" && found.length > (this.result as number[]).length;
  }

  explainNoMatch(): string {
    if (this.hasOmitted) return "all that the path matches is left out by `omit`";
    return explainNoMatch(this.expression, this.tree, this.settings);
  }
}

/**
 * Evaluates XPath 1.0. Names match as the document writes them, so a default namespace needs no prefix.
 * `T` is your word for the result's type; it is not checked.
 *
 * @example query<QueryNode[]>(pom, "//dependency[artifactId='junit']/version")[0]?.text
 * @throws {XmlError} if the input is not well-formed, or the path is malformed
 */
export function query<T extends QueryResult = QueryResult>(
  input: Input | ArrayBuffer,
  xpath: string,
  options?: Options,
): T;
export function query(input: Input | ArrayBuffer, xpath: string, options?: Options): QueryResult {
  const { tree, result } = new Selection(input, xpath, options);
  if (typeof result !== "object") return result;
  const describe = (node: number): QueryNode => ({
    kind: KINDS[tree.kind(node)] as NodeKind,
    path: tree.path(node),
    ...tree.locator.positionOf(tree.offset(node)),
    text: tree.value(node),
    xml: outerXml(tree, node),
  });
  return withinEngineLimits(() => result.map(describe));
}
