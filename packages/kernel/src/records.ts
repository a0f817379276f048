// Records of JSON or CSV to XML: a writer's plan, in the kernel's terms.

import { isBlank, limitOf, type MarkupPlan } from "@xmltwin/core";
import { MAX_DEPTH, MAX_NAMES } from "@xmltwin/scan";
import { INPUT_CAPACITY } from "./handoff.ts";
import { type Answer, canRunWasm, type Host, KernelInstance, type Run } from "./instance.ts";
import {
  CONVENTION,
  CSV,
  IS_ATTRIBUTE,
  IS_TEXT,
  JSON_ARRAY,
  JSON_LINES,
  JSON_OBJECT,
  PLAIN,
  REPEATS,
  TYPED,
} from "./rule.ts";

const MAX_ATTRIBUTES = 256;
const STYLES = { convention: CONVENTION, plain: PLAIN, typed: TYPED };
const ROLES = { element: 0, attribute: IS_ATTRIBUTE, text: IS_TEXT };
const SOURCES = { lines: JSON_LINES, array: JSON_ARRAY, object: JSON_OBJECT, csv: CSV };

export type RecordSource = keyof typeof SOURCES;

function indentOf({ layout: { indent } }: MarkupPlan): string {
  return typeof indent === "number" ? " ".repeat(indent) : indent;
}

export class RecordKernel implements Host {
  readonly instance: KernelInstance;
  private readonly maxDepth: number;

  constructor(
    private readonly plan: MarkupPlan,
    private readonly source: RecordSource,
    capacity = INPUT_CAPACITY,
  ) {
    const { newl, shortEmptyElements, limits } = plan.layout;
    const indent = indentOf(plan);
    this.maxDepth = Math.min(limitOf(limits, "maxDepth"), MAX_DEPTH) - plan.depth;
    this.instance = new KernelInstance(this, capacity);
    const [margin] = this.instance.store(newl + indent.repeat(MAX_DEPTH));
    const maxAttributes = Math.min(limitOf(limits, "maxAttributes"), MAX_ATTRIBUTES);
    this.instance.exports.configureXml(
      STYLES[plan.style],
      source === "csv",
      shortEmptyElements,
      plan.omitsNulls,
      maxAttributes,
      margin,
      newl.length,
      indent.length,
    );
  }

  /** Whether the kernel can follow a plan for records of up to `capacity` bytes. It does not measure texts, so none may be able to pass the limit. */
  static takes(plan: MarkupPlan, capacity = INPUT_CAPACITY): boolean {
    const { newl, encoding = "utf-8", limits } = plan.layout;
    const margin = newl + indentOf(plan);
    const allowsAll =
      limitOf(limits, "maxTokenLength") >= capacity &&
      limitOf(limits, "maxDepth") > plan.depth + 1 &&
      limitOf(limits, "maxAttributes") > 0;
    return /^utf-?8$/i.test(encoding) && isBlank(margin) && margin.length < 100 && allowsAll && canRunWasm();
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
    return instance.run(from, (start, end) =>
      instance.exports.recordsToXml(
        SOURCES[source],
        start,
        end,
        depth,
        this.maxDepth,
        plan.isNamed || source === "object",
      ),
    );
  }

  admits(): boolean {
    return true;
  }

  answer(path: readonly string[], key: string | undefined): Answer | undefined {
    const planned = this.plan.planKey(path, key);
    if (planned === undefined) return undefined;
    const { role, name, repeats } = planned;
    return {
      text: name,
      key: `${role} ${name}`,
      flags: ROLES[role] | (repeats ? REPEATS : 0),
      path: planned.path,
    };
  }
}
