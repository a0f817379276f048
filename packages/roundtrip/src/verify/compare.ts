import {
  attributeStep,
  DEFAULT_SPELLING,
  declaredPrefix,
  groupBy,
  isBlank,
  localNameOf,
  type Options,
  pathStep,
  quote,
  type Settings,
  shorten,
  trim,
} from "@xmltwin/core";
import { scanStartTag } from "../start-tag.ts";
import { type LossKind, undoLossyOptions } from "./hints.ts";
import type { Aside, TreeNode } from "./tree.ts";

/** A loss, before its offset has become a line and a column. */
export interface Finding {
  readonly kind: LossKind;
  readonly path: string;
  readonly offset: number;
  readonly message: string;
  readonly fix: Options;
}

function byName(node: TreeNode): string {
  return node.name;
}

function withoutSpace(text: string): string {
  return text.replace(/[ \t\r\n]+/g, "");
}

function areEqual(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((text, index) => text === b[index]);
}

/** An element's runs of text, or none if they are only indentation. */
function meaningfulRuns({ runs, children, asides, preserves }: TreeNode): string[] {
  const isLayout = (run: string): boolean => run === "" || (isBlank(run) && /[\n\r]/.test(run));
  const isIndented = children.length + asides.length > 0 && !preserves && runs.every(isLayout);
  return isIndented || runs.every((run) => run === "") ? [] : runs;
}

/** For each of `before`, its index in `after`, or -1. Each way to identify them takes what is left. */
function pairUp<T>(before: readonly T[], after: readonly T[], ways: ((item: T) => string)[]): number[] {
  const pairs = before.map(() => -1);
  const free = new Set(after.keys());
  for (const identify of ways) {
    const waiting = groupBy([...free].reverse(), (index) => identify(after[index] as T));
    for (const [index, item] of before.entries()) {
      if (pairs[index] === -1) pairs[index] = waiting.get(identify(item))?.pop() ?? -1;
      free.delete(pairs[index] as number);
    }
  }
  return pairs;
}

/** The first item that now comes before one that used to precede it, or -1. */
function firstOutOfOrder(pairs: readonly number[]): number {
  let furthest = -1;
  return pairs.findIndex((paired) => {
    furthest = Math.max(furthest, paired);
    return paired >= 0 && paired < furthest;
  });
}

/** Compares a document with what came back from its round trip. */
export class Comparison {
  readonly findings: Finding[] = [];
  private readonly source: string;
  private readonly settings: Settings;
  /** Below an element that gained children, a partner may be the wrong one until that cause is gone. */
  private alsoNeeded: Options = {};

  constructor(source: string, settings: Settings) {
    this.source = source;
    this.settings = settings;
  }

  compare(before: TreeNode, after: TreeNode): void {
    if (before.name !== after.name) {
      this.report("namespace", before, `<${shorten(before.name)}> comes back as <${shorten(after.name)}>`);
    } else if (before.scope !== after.scope && before.expandedName !== after.expandedName) {
      this.report("namespace", before, `<${shorten(before.name)}> comes back in another namespace`);
    }
    if (before.attributes.size + after.attributes.size > 0) this.compareAttributes(before, after);
    const isInOrder = this.compareChildren(before, after);
    if (!areEqual(before.runs, after.runs)) this.compareText(before, after);
    if (before.asides.length + after.asides.length > 0) this.compareAsides(before, after, isInOrder);
  }

  private report(
    kind: LossKind,
    node: TreeNode,
    message: string,
    fix?: Options,
    offset = node.start,
    step = "",
  ): void {
    const path = node.path + step || "/";
    const own = fix ?? undoLossyOptions(kind, this.settings);
    this.findings.push({ kind, path, offset, message, fix: { ...own, ...this.alsoNeeded } });
  }

  private compareAttributes(before: TreeNode, after: TreeNode): void {
    const added = new Set([...after.attributes.keys()].filter((name) => !before.attributes.has(name)));
    const report = (kind: LossKind, name: string, change: string): void => {
      const written = scanStartTag(this.source, before.start).attributes.find((one) => one.name === name);
      const message = `the attribute ${shorten(name)} ${change}`;
      const trueKind = declaredPrefix(name) === undefined ? kind : "namespace";
      this.report(trueKind, before, message, undefined, written?.nameStart, pathStep(attributeStep(name)));
    };
    for (const [name, value] of before.attributes) {
      const returned = after.attributes.get(name);
      if (returned === value) continue;
      if (returned !== undefined) {
        report("value", name, `comes back as ${quote(returned)}, not ${quote(value)}`);
        continue;
      }
      const renamed = [...added].find((other) => localNameOf(other) === localNameOf(name));
      if (renamed === undefined) report("attribute", name, "is lost");
      else {
        added.delete(renamed);
        report("namespace", name, `comes back as ${shorten(renamed)}`);
      }
    }
    for (const name of added) report("attribute", name, "is added");
  }

  /** Returns whether the children kept their order. */
  private compareChildren(before: TreeNode, after: TreeNode): boolean {
    const { children } = before;
    const isUnchanged = areEqual(children.map(byName), after.children.map(byName));
    const pairs = isUnchanged ? [...children.keys()] : pairUp(children, after.children, this.identities());

    const moved = children[firstOutOfOrder(pairs)];
    if (moved) {
      this.report("order", moved, `<${shorten(moved.name)}> moves ahead of its earlier siblings`, {
        ordered: true,
      });
    }
    const hasGained = pairs.filter((paired) => paired >= 0).length < after.children.length;
    const outer = this.alsoNeeded;
    if (hasGained) this.alsoNeeded = undoLossyOptions("value", this.settings);
    for (const [index, child] of children.entries()) {
      const returned = after.children[pairs[index] as number];
      if (returned) this.compare(child, returned);
      else this.report("value", child, `the element <${shorten(child.name)}> is lost`);
    }
    this.alsoNeeded = outer;
    if (hasGained) this.report("value", before, "an element is added");
    return moved === undefined && children.length === after.children.length;
  }

  /** Namesakes keep their order in a round trip; which elements count as namesakes depends on the options. */
  private identities(): ((node: TreeNode) => string)[] {
    const byLocalName = (node: TreeNode): string => localNameOf(node.name);
    if (this.settings.stripPrefixes) return [byLocalName];
    return this.settings.processNamespaces ? [(node) => node.expandedName, byLocalName] : [byName];
  }

  private compareText(before: TreeNode, after: TreeNode): void {
    const [runs, returned] = [meaningfulRuns(before), meaningfulRuns(after)];
    if (areEqual(runs, returned)) return;
    const [text, returnedText] = [runs.join(""), returned.join("")];
    const hasChildren = before.children.length > 0;
    const isJoined = this.settings.cdataSeparator !== "" && (hasChildren || before.asides.length > 0);
    if (withoutSpace(text) !== withoutSpace(returnedText)) {
      const message = `the text ${quote(text)} comes back as ${quote(returnedText)}`;
      if (isJoined)
        this.report(isBlank(text) ? "whitespace" : "mixed-content", before, message, { ordered: true });
      else this.report("value", before, message);
    } else if (
      hasChildren &&
      !isBlank(text) &&
      !areEqual(runs.map(withoutSpace), returned.map(withoutSpace))
    ) {
      this.report("mixed-content", before, "text loses its place among the child elements", {
        ordered: true,
      });
    } else {
      const message = `white space changes: ${quote(text)} comes back as ${quote(returnedText)}`;
      this.report("whitespace", before, message, this.whitespaceFix(before));
    }
  }

  private whitespaceFix(node: TreeNode): Options {
    const { stripWhitespace, pretty, cdataSeparator } = this.settings;
    const isLeaf = node.children.length === 0 && stripWhitespace && cdataSeparator === "";
    const fix: Options = isLeaf ? { stripWhitespace: false } : { ordered: true };
    if (!isLeaf && node.preserves && !this.settings.xmlAttribs) fix.xmlAttribs = true;
    if (this.settings.attrPrefix === "") fix.attrPrefix = DEFAULT_SPELLING.attrPrefix;
    return pretty ? { ...fix, pretty: false } : fix;
  }

  private compareAsides(before: TreeNode, after: TreeNode, isInOrder: boolean): void {
    const pairs = pairUp(before.asides, after.asides, [({ kind, text }) => `${kind} ${trim(text)}`]);
    const swapped = firstOutOfOrder(pairs);
    // If white space changed, that is reported apart, so only the other characters mark the place.
    const isIndented = meaningfulRuns(before).length === 0;
    const isSameText = areEqual(before.runs, after.runs);
    const placeOf = (node: TreeNode, { run, offset }: Aside): string =>
      `${run} ${isSameText ? offset : withoutSpace(node.runs[run]?.slice(0, offset) ?? "").length}`;

    for (const [index, aside] of before.asides.entries()) {
      const { kind, start } = aside;
      const what =
        kind === "doctype" ? "the DOCTYPE" : `the ${kind.replace("-", " ")} ${quote(trim(aside.text))}`;
      const returned = after.asides[pairs[index] as number];
      if (returned === undefined) {
        const isOptional = kind === "comment" && !this.settings.processComments;
        this.report(
          kind,
          before,
          `${what} is lost`,
          isOptional ? { processComments: true } : { lossless: true },
          start,
        );
        continue;
      }
      if (returned.text !== aside.text) {
        this.report("whitespace", before, `${what} is trimmed`, { stripWhitespace: false }, start);
      }
      const hasMoved = isIndented
        ? returned.run !== aside.run
        : placeOf(before, aside) !== placeOf(after, returned);
      if (isInOrder && (hasMoved || index === swapped)) {
        this.report(
          "order",
          before,
          `${what} moves`,
          before.parent ? { ordered: true } : { lossless: true },
          start,
        );
      }
    }
    if (pairs.filter((paired) => paired >= 0).length < after.asides.length) {
      this.report("value", before, "a comment is added");
    }
  }
}
