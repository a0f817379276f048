import {
  attributeStep,
  DEFAULT_SPELLING,
  declaredPrefix,
  groupBy,
  isBlank,
  localNameOf,
  type Options,
  pathStep,
  prefixOf,
  quote,
  type Settings,
  shorten,
  trim,
} from "@xmltwin/core";
import { DOCUMENT, type MiscNode, Outline, scanStartTag, type Tree } from "@xmltwin/document";
import { type LossKind, undoLossyOptions } from "./hints.ts";

/** A loss, before its offset has become a line and a column. */
export interface Finding {
  readonly kind: LossKind;
  readonly path: string;
  readonly offset: number;
  readonly message: string;
  readonly fix: Options;
}

type Identity = (tree: Tree, element: number) => string;

const byName: Identity = (tree, element) => tree.name(element);
const byLocalName: Identity = (tree, element) => localNameOf(tree.name(element));
const byExpandedName: Identity = (tree, element) =>
  `${tree.namespace(element) ?? prefixOf(tree.name(element))} ${byLocalName(tree, element)}`;

function withoutSpace(text: string): string {
  return text.replace(/[ \t\r\n]+/g, "");
}

function areEqual(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((text, index) => text === b[index]);
}

/** For each of `before`, its index in `after`, or -1. Each way to identify them takes what is left. */
function pairUp<T>(
  before: readonly T[],
  after: readonly T[],
  ways: ((item: T, isAfter: boolean) => string)[],
): Int32Array {
  const pairs = new Int32Array(before.length).fill(-1);
  const isTaken = new Uint8Array(after.length);
  for (const identify of ways) {
    const free = [...after.keys()].filter((index) => !isTaken[index]).reverse();
    const waiting = groupBy(free, (index) => identify(after[index] as T, true));
    for (const [index, item] of before.entries()) {
      if (pairs[index] === -1) pairs[index] = waiting.get(identify(item, false))?.pop() ?? -1;
      isTaken[pairs[index] as number] = 1;
    }
  }
  return pairs;
}

/** The first item that now comes before one that used to precede it, or -1. */
function firstOutOfOrder(pairs: Int32Array): number {
  let furthest = -1;
  return pairs.findIndex((paired) => {
    furthest = Math.max(furthest, paired);
    return paired >= 0 && paired < furthest;
  });
}

/** Compares a document with what came back from its round trip. */
export class Comparison {
  readonly findings: Finding[] = [];
  /** Below an element that gained children, a partner may be the wrong one until that cause is gone. */
  private alsoNeeded: Options = {};

  constructor(
    private readonly before: Tree,
    private readonly after: Tree,
    private readonly settings: Settings,
  ) {}

  compare(original: number, returned: number): void {
    const [before, after] = [new Outline(this.before, original), new Outline(this.after, returned)];
    if (before.name !== after.name) {
      this.report("namespace", original, `<${shorten(before.name)}> comes back as <${shorten(after.name)}>`);
    } else if (this.before.namespace(original) !== this.after.namespace(returned)) {
      this.report("namespace", original, `<${shorten(before.name)}> comes back in another namespace`);
    }
    if (before.attributes.size + after.attributes.size > 0) this.compareAttributes(before, after);
    const isInOrder =
      before.children.length + after.children.length === 0 || this.compareChildren(before, after);
    if (!areEqual(before.runs, after.runs)) this.compareText(before, after);
    if (before.miscNodes.length + after.miscNodes.length > 0) this.compareMisc(before, after, isInOrder);
  }

  private report(
    kind: LossKind,
    node: number,
    message: string,
    fix?: Options,
    offset = this.before.start(node),
    step = "",
  ): void {
    const own = fix ?? undoLossyOptions(kind, this.settings);
    const count = this.findings.push({
      kind,
      path: this.before.path(node) + step,
      offset,
      message,
      fix: { ...own, ...this.alsoNeeded },
    });
    if (count % 1024 === 0) this.settings.signal?.throwIfAborted();
  }

  private compareAttributes(before: Outline, after: Outline): void {
    const added = new Set([...after.attributes.keys()].filter((name) => !before.attributes.has(name)));
    const report = (kind: LossKind, name: string, change: string): void => {
      const written = scanStartTag(this.before.text, this.before.start(before.node)).attributes.find(
        (one) => one.name === name,
      );
      const message = `the attribute ${shorten(name)} ${change}`;
      const trueKind = declaredPrefix(name) === undefined ? kind : "namespace";
      this.report(
        trueKind,
        before.node,
        message,
        undefined,
        written?.nameStart,
        pathStep(attributeStep(name)),
      );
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
  private compareChildren(before: Outline, after: Outline): boolean {
    const { children } = before;
    const isUnchanged =
      children.length === after.children.length &&
      children.every(
        (child, index) => this.before.name(child) === this.after.name(after.children[index] as number),
      );
    const ways = this.identities().map(
      (identity) => (node: number, isAfter: boolean) => identity(isAfter ? this.after : this.before, node),
    );
    const pairs = isUnchanged
      ? new Int32Array(children.length).map((_, index) => index)
      : pairUp(children, after.children, ways);

    const moved = children[firstOutOfOrder(pairs)];
    if (moved)
      this.report(
        "order",
        moved,
        `<${shorten(this.before.name(moved))}> moves ahead of its earlier siblings`,
        { ordered: true },
      );
    const hasGained = pairs.filter((paired) => paired >= 0).length < after.children.length;
    const outer = this.alsoNeeded;
    if (hasGained) this.alsoNeeded = undoLossyOptions("value", this.settings);
    for (const [index, child] of children.entries()) {
      const returned = after.children[pairs[index] as number];
      if (returned) this.compare(child, returned);
      else this.report("value", child, `the element <${shorten(this.before.name(child))}> is lost`);
    }
    this.alsoNeeded = outer;
    if (hasGained) this.report("value", before.node, "an element is added");
    return moved === undefined && children.length === after.children.length;
  }

  /** Namesakes keep their order in a round trip; which elements count as namesakes depends on the options. */
  private identities(): Identity[] {
    if (this.settings.stripPrefixes) return [byLocalName];
    return this.settings.processNamespaces || this.settings.shape?.version === 2
      ? [byExpandedName, byLocalName]
      : [byName];
  }

  private compareText(before: Outline, after: Outline): void {
    const [runs, returned] = [before.meaningfulRuns, after.meaningfulRuns];
    if (areEqual(runs, returned)) return;
    const [text, returnedText] = [runs.join(""), returned.join("")];
    const hasChildren = before.children.length > 0;
    if (this.settings.textOnly && hasChildren && after.children.length === 0) return;
    const isJoined = this.settings.cdataSeparator !== "" && (hasChildren || before.miscNodes.length > 0);
    if (withoutSpace(text) !== withoutSpace(returnedText)) {
      const message = `the text ${quote(text)} comes back as ${quote(returnedText)}`;
      if (isJoined)
        this.report(isBlank(text) ? "whitespace" : "mixed-content", before.node, message, { ordered: true });
      else this.report("value", before.node, message);
    } else if (
      hasChildren &&
      !isBlank(text) &&
      !areEqual(runs.map(withoutSpace), returned.map(withoutSpace))
    ) {
      this.report("mixed-content", before.node, "text loses its place among the child elements", {
        ordered: true,
      });
    } else {
      const message = `white space changes: ${quote(text)} comes back as ${quote(returnedText)}`;
      this.report("whitespace", before.node, message, this.whitespaceFix(before));
    }
  }

  private whitespaceFix(node: Outline): Options {
    const { stripWhitespace, pretty, cdataSeparator } = this.settings;
    const isLeaf = node.children.length === 0 && stripWhitespace && cdataSeparator === "";
    const fix: Options = isLeaf ? { stripWhitespace: false } : { ordered: true };
    if (!isLeaf && this.before.preserves(node.node) && !this.settings.xmlAttribs) fix.xmlAttribs = true;
    if (this.settings.attrPrefix === "") fix.attrPrefix = DEFAULT_SPELLING.attrPrefix;
    return pretty ? { ...fix, pretty: false } : fix;
  }

  private compareMisc(before: Outline, after: Outline, isInOrder: boolean): void {
    const pairs = pairUp(before.miscNodes, after.miscNodes, [({ kind, text }) => `${kind} ${trim(text)}`]);
    const swapped = firstOutOfOrder(pairs);
    // If white space changed, that is reported apart, so only the other characters mark the place.
    const isIndented = before.meaningfulRuns.length === 0;
    const isSameText = areEqual(before.runs, after.runs);
    const placeOf = (node: Outline, { run, offset }: MiscNode): string =>
      `${run} ${isSameText ? offset : withoutSpace(node.runs[run]?.slice(0, offset) ?? "").length}`;

    for (const [index, misc] of before.miscNodes.entries()) {
      const { kind } = misc;
      const start = this.before.start(misc.node);
      const what =
        kind === "doctype" ? "the DOCTYPE" : `the ${kind.replace("-", " ")} ${quote(trim(misc.text))}`;
      const returned = after.miscNodes[pairs[index] as number];
      if (returned === undefined) {
        const isOptional = kind === "comment" && !this.settings.processComments;
        this.report(
          kind,
          before.node,
          `${what} is lost`,
          isOptional ? { processComments: true } : { lossless: true },
          start,
        );
        continue;
      }
      if (returned.text !== misc.text) {
        this.report("whitespace", before.node, `${what} is trimmed`, { stripWhitespace: false }, start);
      }
      const hasMoved = isIndented
        ? returned.run !== misc.run
        : placeOf(before, misc) !== placeOf(after, returned);
      if (isInOrder && (hasMoved || index === swapped)) {
        this.report(
          "order",
          before.node,
          `${what} moves`,
          before.node !== DOCUMENT ? { ordered: true } : { lossless: true },
          start,
        );
      }
    }
    if (pairs.filter((paired) => paired >= 0).length < after.miscNodes.length) {
      this.report("value", before.node, "a comment is added");
    }
  }
}
