// XML to JSON: the convention's rules, in the kernel's terms.

import {
  type AttributeRule,
  type Context,
  type Convention,
  hasValue,
  isName,
  type Limits,
  limitOf,
  preservesSpace,
  type Rule,
  shorten,
  XML_SPACE,
} from "@xmltwin/core";
import { MAX_DEPTH } from "@xmltwin/scan";
import * as Abi from "./abi.ts";
import { type Answer, type Host, KernelInstance, type Run } from "./instance.ts";

export interface XmlJob {
  readonly convention: Convention;
  readonly limits: Limits | undefined;
  /** Write each item as `{name: item}`. */
  readonly withName: boolean;
  /** Whether the DTD gives an element's attributes defaults, or normalizes them. */
  isChangedByDtd(element: string): boolean;
}

/** The open element whose children the kernel is to take. */
export interface Parent {
  readonly rule: Rule;
  readonly preserves: boolean;
}

/** Siblings with one key, in the output of a run over a whole document. */
export interface SiblingRun {
  readonly key: string;
  readonly isList: boolean;
  /** Where the siblings begin in the output, and how many elements came before them. */
  readonly at: number;
  readonly count: number;
}

function flag(bit: number, isSet: unknown): number {
  return isSet ? bit : 0;
}

/** What the emitter cannot do yet, beyond the rule's own obstacle. */
function obstacleTo(rule: Rule | AttributeRule, isWritten: boolean): string | undefined {
  if (rule.obstacle !== undefined || !isWritten) return rule.obstacle;
  if (rule.conversion) return "its text is converted to a type";
  if ("hasText" in rule && rule.hasText) return "a schema gives it text";
  if ("emptyLists" in rule && rule.emptyLists.length > 0) return "it gets empty lists";
  return /^\d+$/.test(rule.key) ? "JavaScript would put its key first" : undefined;
}

export class XmlKernel implements Host<Context> {
  readonly instance: KernelInstance<Context>;
  /** For a whole document: the parts of the last run's output. */
  readonly siblings: SiblingRun[] = [];
  /** False if the text key does not fit a rule, or JavaScript would put it first in an object. */
  private readonly canWriteText: boolean;

  constructor(
    module: WebAssembly.Module,
    private readonly job: XmlJob,
  ) {
    const textKey = `${JSON.stringify(job.convention.keys.text)}:`;
    this.canWriteText = 3 * textKey.length <= Abi.MAX_KEY_BYTES && !/^"\d+":$/.test(textKey);
    this.instance = new KernelInstance(module, this);
    const [start, end] = this.instance.store(this.canWriteText ? textKey : "");
    const maxAttributes = Math.min(limitOf(job.limits, "maxAttributes"), Abi.MAX_ATTRIBUTES);
    this.instance.exports.configureJson(start, end, job.withName, maxAttributes);
  }

  /** Takes children of the open element, which stands at `depth`. */
  run(from: number, { rule, preserves }: Parent, depth: number): Run {
    const { instance } = this;
    const maxDepth = Math.min(limitOf(this.job.limits, "maxDepth") - depth, MAX_DEPTH);
    this.siblings.length = 0;
    return instance.run(from, rule.context, (start, end, context) =>
      instance.exports.xmlToJson(start, end, context, this.flagsOf(rule), maxDepth, preserves),
    );
  }

  isLegalName(name: string): boolean {
    return isName(name);
  }

  answer(context: Context, name = "", subject: number): Answer<Context> | string {
    const { convention } = this.job;
    if (subject === Abi.SPACE_VALUE) {
      const flags =
        flag(Abi.STARTS_PRESERVING, preservesSpace(name, false)) |
        flag(Abi.KEEPS_PRESERVING, preservesSpace(name, true));
      return { text: "", key: "", flags, context };
    }
    if (subject === Abi.ATTRIBUTE) {
      const rule = convention.attributeRuleFor(context, name);
      const obstacle = rule.isItem ? "it is an item" : obstacleTo(rule, rule.isStored);
      if (obstacle) return `the attribute ${shorten(name)}: ${obstacle}`;
      const flags = flag(Abi.HAS_NO_VALUE, !rule.isStored) | flag(Abi.IS_XML_SPACE, name === XML_SPACE);
      return { text: `${JSON.stringify(rule.key)}:`, key: rule.key, flags, context };
    }
    if (!this.canWriteText) return "the text key is a number, or too long";
    const rule = convention.ruleFor(context, name);
    const obstacle = this.job.isChangedByDtd(name)
      ? "the DTD changes its attributes"
      : obstacleTo(rule, hasValue(rule.content));
    if (obstacle) return `<${shorten(name)}>: ${obstacle}`;
    return {
      text: `${JSON.stringify(rule.key)}:`,
      key: rule.key,
      flags: this.flagsOf(rule),
      context: rule.context,
    };
  }

  beginSiblings({ key, flags }: Answer<Context>, at: number, count: number): void {
    this.siblings.push({ key, isList: (flags & Abi.IS_LIST) !== 0, at, count });
  }

  private flagsOf(rule: Rule): number {
    const { keepsComments, separator } = this.job.convention;
    if (!hasValue(rule.content)) return Abi.HAS_NO_VALUE;
    return (
      flag(Abi.IS_ITEM, rule.isItem) |
      flag(Abi.IS_LIST, rule.isList) |
      flag(Abi.KEYS_TEXT, rule.keysText || rule.isObject) |
      flag(Abi.IS_OBJECT, rule.isObject) |
      flag(Abi.TRIMS_LEAF, rule.trimsLeaf) |
      flag(Abi.TRIMS_PARENT, rule.trimsParent) |
      flag(Abi.IS_EMPTY_STRING, rule.empty === "") |
      flag(Abi.DECLINES_COMMENT, keepsComments) |
      flag(Abi.DECLINES_MIXED, separator !== "")
    );
  }
}
