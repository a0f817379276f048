import {
  attributeStep,
  DEFAULT_SPELLING,
  declaredPrefix,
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
import {
  byName,
  type ChangeKind,
  DOCUMENT,
  Kind,
  type NodePair,
  type PairingKey,
  type Tree,
  TreeComparer,
} from "@xmltwin/document";
import { type Loss, type LossKind, undoLossyOptions } from "./hints.ts";

/** A loss, before its offset has become a line and a column. */
export type Finding = Omit<Loss, "line" | "column" | "hint"> & { readonly offset: number };

const MISC_KINDS: Readonly<Record<number, LossKind>> = {
  [Kind.comment]: "comment",
  [Kind.instruction]: "processing-instruction",
  [Kind.doctype]: "doctype",
};

const byLocalName: PairingKey = (tree, node) => localNameOf(tree.name(node));
const byExpandedName: PairingKey = (tree, node) =>
  `${tree.namespace(node) ?? prefixOf(tree.name(node))} ${byLocalName(tree, node)}`;
const byKindAndText: PairingKey = (tree, node) => `${tree.kind(node)} ${trim(miscText(tree, node))}`;

/** A round trip keeps the order of elements with the same key in the value, and the options decide that key. */
function elementKeys({ stripPrefixes, processNamespaces, shape }: Settings): PairingKey[] {
  if (stripPrefixes) return [byLocalName];
  return processNamespaces || shape?.version === 2 ? [byExpandedName, byLocalName] : [byName];
}

function withoutSpace(text: string): string {
  return text.replace(/[ \t\r\n]+/g, "");
}

function areEqual(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((text, index) => text === b[index]);
}

/** The first old node whose partner now precedes the partner of an earlier one. */
function firstOutOfOrder(pairs: readonly NodePair[]): number | undefined {
  let furthest = -1;
  for (const { old, now = furthest } of pairs) {
    if (now < furthest) return old;
    furthest = now;
  }
  return undefined;
}

function miscText(tree: Tree, node: number): string {
  return tree.kind(node) === Kind.instruction ? `${tree.name(node)} ${tree.value(node)}` : tree.value(node);
}

/** Whether a comment, an instruction or the DOCTYPE is among an element's children. */
function hasMisc(tree: Tree, element: number): boolean {
  for (let child = element + 1, end = tree.after(element); child < end; child = tree.after(child))
    if (tree.kind(child) > Kind.text) return true;
  return false;
}

/** A place in an element: the index of a run of text, and that run's text up to the place. */
type Place = readonly [run: number, textBefore: string];

/** An element's comments, instructions and DOCTYPE, with their places. */
function miscIn(tree: Tree, element: number): Map<number, Place> {
  const places = new Map<number, Place>();
  let [run, text] = [0, ""];
  for (const child of tree.children(element)) {
    if (tree.kind(child) === Kind.element) [run, text] = [run + 1, ""];
    else if (tree.kind(child) === Kind.text) text += tree.value(child);
    else places.set(child, [run, text]);
  }
  return places;
}

/** An element's runs of text, or none if they are empty or only indentation. */
function significantRuns(tree: Tree, element: number): string[] {
  const runs = tree.runs(element);
  return runs.every((run) => run === "") || tree.isIndented(element) ? [] : runs;
}

/** Compares a document with what came back from its round trip. */
export class Comparison extends TreeComparer {
  readonly findings: Finding[] = [];
  private readonly elementKeys: PairingKey[];
  /** Added to every fix below an element that gained children, since its pairs may be wrong until then. */
  private inheritedFix: Options = {};

  constructor(
    before: Tree,
    after: Tree,
    private readonly settings: Settings,
  ) {
    super(before, after, [byName, byLocalName]);
    this.elementKeys = elementKeys(settings);
  }

  override compare(old: number, now: number): void {
    const [name, newName] = [this.before.name(old), this.after.name(now)];
    if (name !== newName)
      this.add("namespace", old, `<${shorten(name)}> comes back as <${shorten(newName)}>`);
    else if (this.before.namespace(old) !== this.after.namespace(now))
      this.add("namespace", old, `<${shorten(name)}> comes back in another namespace`);
    super.compare(old, now);
  }

  protected compareContent(old: number, now: number): void {
    const [olds, news] = [this.before.elements(old), this.after.elements(now)];
    const isInOrder = olds.length + news.length === 0 || this.compareElements(old, now, olds, news);
    const isSameText = areEqual(this.before.runs(old), this.after.runs(now));
    if (!isSameText) this.compareText(old, now);
    if (hasMisc(this.before, old) || hasMisc(this.after, now))
      this.compareMisc(old, now, isInOrder, isSameText);
  }

  /** Compares the child elements, and returns whether they kept their order. */
  private compareElements(old: number, now: number, olds: number[], news: number[]): boolean {
    const pairs = this.pairNamed(olds, news, this.elementKeys);
    const moved = firstOutOfOrder(pairs);
    if (moved !== undefined) {
      const message = `<${shorten(this.before.name(moved))}> moves ahead of its earlier siblings`;
      this.add("order", moved, message, { ordered: true });
    }
    const hasGained = pairs.length > olds.length;
    const outerFix = this.inheritedFix;
    if (hasGained) this.inheritedFix = undoLossyOptions("value", this.settings);
    this.comparePairs(old, now, pairs.slice(0, olds.length));
    this.inheritedFix = outerFix;
    if (hasGained) this.add("value", old, "an element is added");
    return moved === undefined && olds.length === news.length;
  }

  /** Reports a lost element, or any change of an attribute. All else is reported in `compareContent`. */
  protected report(change: ChangeKind, old: number, now: number): void {
    const { before, after } = this;
    const name = change === "added" ? after.name(now) : before.name(old);
    if (change === "removed" && before.kind(old) === Kind.element) {
      this.add("value", old, `the element <${shorten(name)}> is lost`);
      return;
    }
    const element = change === "added" ? old : before.parent(old);
    const path = before.path(element) + pathStep(attributeStep(name));
    const add = (kind: LossKind, what: string): void => {
      const loss = declaredPrefix(name) === undefined ? kind : "namespace";
      this.add(loss, element, `the attribute ${shorten(name)} ${what}`, undefined, before.offset(old), path);
    };
    if (change !== "changed") add("attribute", change === "added" ? "is added" : "is lost");
    else if (name !== after.name(now)) add("namespace", `comes back as ${shorten(after.name(now))}`);
    else add("value", `comes back as ${quote(after.value(now))}, not ${quote(before.value(old))}`);
  }

  private add(
    kind: LossKind,
    element: number,
    message: string,
    fix = undoLossyOptions(kind, this.settings),
    offset = this.before.start(element),
    path = this.before.path(element),
  ): void {
    const count = this.findings.push({ kind, path, offset, message, fix: { ...fix, ...this.inheritedFix } });
    if (count % 1024 === 0) this.settings.signal?.throwIfAborted();
  }

  private compareText(old: number, now: number): void {
    const { before, after, settings } = this;
    const [runs, newRuns] = [significantRuns(before, old), significantRuns(after, now)];
    if (areEqual(runs, newRuns)) return;
    const [text, newText] = [runs.join(""), newRuns.join("")];
    const hasChildren = before.elements(old).length > 0;
    if (settings.textOnly && hasChildren && after.elements(now).length === 0) return;
    const change = `${quote(text)} comes back as ${quote(newText)}`;
    if (withoutSpace(text) !== withoutSpace(newText)) {
      const isJoined = settings.cdataSeparator !== "" && (hasChildren || hasMisc(before, old));
      const kind = isBlank(text) ? "whitespace" : "mixed-content";
      if (isJoined) this.add(kind, old, `the text ${change}`, { ordered: true });
      else this.add("value", old, `the text ${change}`);
    } else if (hasChildren && !isBlank(text) && !areEqual(runs.map(withoutSpace), newRuns.map(withoutSpace)))
      this.add("mixed-content", old, "text loses its place among the child elements", { ordered: true });
    else this.add("whitespace", old, `white space changes: ${change}`, this.whitespaceFix(old, hasChildren));
  }

  private whitespaceFix(element: number, hasChildren: boolean): Options {
    const { stripWhitespace, pretty, cdataSeparator, xmlAttribs, attrPrefix } = this.settings;
    const isLeaf = !hasChildren && stripWhitespace && cdataSeparator === "";
    const fix: Options = isLeaf ? { stripWhitespace: false } : { ordered: true };
    if (!isLeaf && this.before.preserves(element) && !xmlAttribs) fix.xmlAttribs = true;
    if (attrPrefix === "") fix.attrPrefix = DEFAULT_SPELLING.attrPrefix;
    return pretty ? { ...fix, pretty: false } : fix;
  }

  /** Compares comments, instructions and the DOCTYPE. Their moves are reported only if the elements stayed in order. */
  private compareMisc(element: number, newElement: number, isInOrder: boolean, isSameText: boolean): void {
    const { before, after } = this;
    const [places, newPlaces] = [miscIn(before, element), miscIn(after, newElement)];
    const pairs = this.pairByKeys([...places.keys()], [...newPlaces.keys()], [byKindAndText]);
    const swapped = firstOutOfOrder(pairs);
    const hasText = significantRuns(before, element).length > 0;
    // A change of white space is reported on its own, so then only the other characters mark a place.
    const keyOf = ([run, text]: Place = [0, ""]): string =>
      hasText ? `${run} ${(isSameText ? text : withoutSpace(text)).length}` : `${run}`;

    for (const { old, now } of pairs) {
      if (old === undefined) break;
      const text = miscText(before, old);
      const kind = MISC_KINDS[before.kind(old)] as LossKind;
      const what = kind === "doctype" ? "the DOCTYPE" : `the ${kind.replace("-", " ")} ${quote(trim(text))}`;
      const add = (loss: LossKind, change: string, fix: Options): void =>
        this.add(loss, element, `${what} ${change}`, fix, before.start(old));
      if (now === undefined) {
        const isOptional = kind === "comment" && !this.settings.processComments;
        add(kind, "is lost", isOptional ? { processComments: true } : { lossless: true });
        continue;
      }
      if (miscText(after, now) !== text) add("whitespace", "is trimmed", { stripWhitespace: false });
      if (isInOrder && (old === swapped || keyOf(places.get(old)) !== keyOf(newPlaces.get(now))))
        add("order", "moves", element === DOCUMENT ? { lossless: true } : { ordered: true });
    }
    if (pairs.length > places.size) this.add("value", element, "a comment is added");
  }
}
