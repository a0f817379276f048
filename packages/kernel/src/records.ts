// Records of JSON or CSV to XML: a writer's plan, in the kernel's terms.

import { isBlank, limitOf, type MarkupPlan, Prewritten, quote } from "@xmltwin/core";
import { MAX_DEPTH, MAX_NAMES } from "@xmltwin/scan";
import * as Abi from "./abi.ts";
import { type Answer, type Host, KernelInstance, type Run } from "./instance.ts";
import { describeShare, TOO_SHORT } from "./reasons.ts";
import { kernelModule, kernelSetup } from "./setup.ts";

const STYLES = { convention: Abi.CONVENTION, plain: Abi.PLAIN, typed: Abi.TYPED };
const ROLES = { element: 0, attribute: Abi.IS_ATTRIBUTE, text: Abi.IS_TEXT };
const SOURCES = { lines: Abi.JSON_LINES, array: Abi.JSON_ARRAY, object: Abi.JSON_OBJECT, csv: Abi.CSV };

export type RecordSource = keyof typeof SOURCES;

function indentOf({ layout: { indent } }: MarkupPlan): string {
  return typeof indent === "number" ? " ".repeat(indent) : indent;
}

/** A context is a plan's path as JSON, so that equal paths are one context. */
export class RecordKernel implements Host<string> {
  readonly instance: KernelInstance<string>;

  private constructor(
    module: WebAssembly.Module,
    private readonly plan: MarkupPlan,
    private readonly source: RecordSource,
    capacity: number,
  ) {
    const { newl, shortEmptyElements, limits } = plan.layout;
    const indent = indentOf(plan);
    this.instance = new KernelInstance(module, this, capacity);
    const { exports } = this.instance;
    const [margin] = this.instance.store(newl + indent.repeat(MAX_DEPTH));
    const maxAttributes = Math.min(limitOf(limits, "maxAttributes"), Abi.MAX_ATTRIBUTES);
    exports.configureMargin(margin, newl.length, indent.length);
    exports.configureXml(
      STYLES[plan.style],
      source === "csv",
      shortEmptyElements,
      plan.omitsNulls,
      maxAttributes,
    );
  }

  /** A kernel for records of up to `capacity` bytes, or why there can be none. */
  static start(
    module: WebAssembly.Module,
    plan: MarkupPlan | undefined,
    source: RecordSource,
    capacity = Abi.INPUT_CAPACITY,
  ): RecordKernel | string {
    if (plan === undefined) return "the style or an option needs the complete path for every element";
    const { newl, encoding = "utf-8", limits } = plan.layout;
    const margin = newl + indentOf(plan);
    if (!/^utf-?8$/i.test(encoding)) return "the output is not UTF-8";
    if (!isBlank(margin) || margin.length >= Abi.MAX_MARGIN_BYTES) return "the indentation is unusual";
    // The kernel does not measure texts, so none may be able to pass the limit.
    const allowsAll =
      limitOf(limits, "maxTokenLength") >= capacity &&
      limitOf(limits, "maxDepth") > plan.depth + 1 &&
      limitOf(limits, "maxAttributes") > 0;
    return allowsAll ? new RecordKernel(module, plan, source, capacity) : "a limit is set too low";
  }

  /** Says that the rows from here on have these columns. False if the kernel cannot take such rows. */
  expectRows(columns: readonly string[], delimiter: string, hasNulls: boolean): boolean {
    if (!/^[\t -~]$/.test(delimiter) || delimiter === '"' || columns.length >= MAX_NAMES) return false;
    this.instance.names = [undefined, ...columns];
    this.instance.exports.configureCsv(delimiter.charCodeAt(0), columns.length, hasNulls);
    return true;
  }

  run(from: number): Run {
    const { instance, plan, source } = this;
    const depth = plan.layout.pretty ? plan.depth : -1;
    const maxDepth = Math.min(limitOf(plan.layout.limits, "maxDepth"), MAX_DEPTH) - plan.depth;
    const isNamed = plan.isNamed || source === "object";
    // The first context gets the id 0, which is the one that `recordsToXml` starts with.
    return instance.run(from, "[]", (start, end) =>
      instance.exports.recordsToXml(SOURCES[source], start, end, depth, maxDepth, isNamed),
    );
  }

  isLegalName(): boolean {
    return true;
  }

  answer(context: string, key: string | undefined): Answer<string> | string {
    const planned = this.plan.planKey(JSON.parse(context), key);
    if (planned === undefined)
      return `${key === undefined ? "an entry of a list" : `the key ${quote(key)}`} needs an option or a check that the kernel lacks`;
    const { role, name, repeats, isNillable, path } = planned;
    const flags = ROLES[role] | (repeats ? Abi.REPEATS : 0) | (isNillable ? Abi.DECLINES_NULL : 0);
    return { text: name, key: `${role} ${name}`, flags, context: JSON.stringify(path) };
  }
}

function takeObject(
  chunks: readonly Uint8Array[],
  length: number,
  plan: MarkupPlan | undefined,
): Prewritten | string {
  if (length <= kernelSetup.minInput) return TOO_SHORT;
  if (length >= Abi.MAX_OBJECT_BYTES) return "the object is too large";
  const module = kernelModule();
  const kernel = typeof module === "string" ? module : RecordKernel.start(module, plan, "object", length);
  if (typeof kernel === "string") return kernel;
  for (const chunk of chunks) kernel.instance.load(0, chunk);
  const { output, count, reason } = kernel.run(0);
  return count === 1 ? new Prewritten(output, count) : reason || "the object is cut off";
}

/** The members of one JSON object as the root's children, if the kernel can write them all. */
export function writeObject(
  chunks: readonly Uint8Array[],
  plan: MarkupPlan | undefined,
): Prewritten | undefined {
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  const result = takeObject(chunks, length, plan);
  const isTaken = typeof result !== "string";
  kernelSetup.report?.(describeShare(isTaken ? length : 0, new Map(isTaken ? [] : [[result, length]])));
  return isTaken ? result : undefined;
}
