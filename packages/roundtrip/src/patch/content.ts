// Edits an element's content: grouped by key, or ordered as a `#content` list.

import { dropsBlankRuns, groupBy, isBlank, quote, skipSpace, skipSpaceBack, trimsText } from "@xmltwin/core";
import {
  editText,
  elementPiece,
  expansionOf,
  isText,
  joined,
  type Piece,
  scanContent,
  type TextPiece,
} from "@xmltwin/document";
import { isSame } from "./equality.ts";
import { settleInterleaving } from "./interleaving.ts";
import { type Entry, type Parts, sequenceOf } from "./parts.ts";
import { type Insertion, type Sibling, Siblings } from "./siblings.ts";
import type { Site, Workspace } from "./workspace.ts";

const TEXT_PLACE_WARNING =
  "the value does not say where this text belongs among the child elements; set `ordered` for this element, in reading too";

/** The content piece by piece; `undefined` if entities in it have to be written out first. */
function expandedContent(work: Workspace, site: Site): Piece[] | undefined {
  const pieces = scanContent(work.tree, site.node);
  return pieces.filter((piece) => work.needs(expansionOf(piece))).length > 0 ? undefined : pieces;
}

/** The entry that `parse` makes of a piece that is not merged into text, if it makes one. */
function siblingOf({ keys, parsed }: Workspace, piece: Piece): Sibling | undefined {
  const { start, end } = piece;
  if (piece.kind === "element") {
    const { node } = piece;
    return { start, end, key: parsed.keyOf(node), value: parsed.valueAt(node), node };
  }
  if (piece.kind === "entity") return undefined;
  const key = keys[piece.kind];
  const { convention } = parsed;
  if (piece.kind !== "comment")
    return convention.keepsAll ? { start, end, key, value: piece.value } : undefined;
  return convention.keepsComments
    ? { start, end, key, value: convention.commentValue(piece.value as string) }
    : undefined;
}

/** Whether two lists hold the same apart from what is inside their elements. */
function haveSameOutline(work: Workspace, a: readonly Entry[], b: readonly Entry[]): boolean {
  const outline = ({ key, value }: Entry): unknown => (work.isElement(key) ? key : [key, value]);
  return isSame(a.map(outline), b.map(outline));
}

export function editOrdered(work: Workspace, site: Site, before: Parts, after: Parts): Siblings | undefined {
  const { parsed, keys, writer, tree } = work;
  const isShown = (element: number): boolean => !parsed.omitted.has(element);
  const textKey = keys.text;
  const news = sequenceOf(after, textKey, writer.fail);
  // References stay as they are written if the edits are all inside child elements.
  const hasEntities = tree.doctype !== undefined && scanContent(tree, site.node).some(expansionOf);
  if (hasEntities && haveSameOutline(work, sequenceOf(before, textKey, writer.fail), news)) {
    const shown = tree.elements(site.node).filter(isShown);
    const children = shown.map((child) => siblingOf(work, elementPiece(tree, child)) as Sibling);
    const elements = news.filter(({ key }) => work.isElement(key));
    const siblings = new Siblings(work, site, false);
    siblings.editInPlace(children, elements);
    return siblings;
  }

  const pieces = expandedContent(work, site);
  if (pieces === undefined) return undefined;
  const { keepsAll } = parsed.convention;
  const foldsCdata = parsed.foldedCdata.has(site.node);
  let olds: Sibling[] = [];
  for (const piece of pieces) {
    if (piece.kind === "element" && !isShown(piece.node)) continue;
    if (!isText(piece) || (piece.kind === "cdata" && keepsAll && (!foldsCdata || piece.value === ""))) {
      const sibling = siblingOf(work, piece);
      if (sibling) olds.push(sibling);
      continue;
    }
    const last = olds.at(-1)?.pieces ? olds.pop() : undefined;
    const run = last?.pieces ?? [];
    run.push(piece);
    const value = `${last?.value ?? ""}${piece.value}`;
    olds.push({ start: (last ?? piece).start, end: piece.end, key: textKey, value, pieces: run });
  }
  // Blank space before the declaration, and an empty CDATA section, are in no entry.
  const declared = olds.findIndex(({ key }) => key === keys.declaration);
  olds = olds.slice(Math.max(declared, 0)).filter(({ key, value }) => key !== textKey || value !== "");

  const rule = parsed.ruleOf(site.node);
  const runs = olds.flatMap(({ pieces, value }) => (pieces ? [value as string] : []));
  const willHoldMarkup = news.length > 0 || !tree.elements(site.node).every(isShown);
  const isLaidOut =
    (willHoldMarkup || rule.dropsBlank === "all") &&
    news.every(({ key }) => key !== textKey) &&
    runs.every(isBlank) &&
    dropsBlankRuns(rule, site.preserves, runs);
  if (isLaidOut) olds = olds.filter(({ key }) => key !== textKey);

  const siblings = new Siblings(work, site, isLaidOut, olds[0]);
  siblings.edit(olds, news, undefined);
  siblings.findRenamings();
  return siblings;
}

export function editGrouped(work: Workspace, site: Site, before: Parts, after: Parts): Siblings | undefined {
  const { settings, parsed, keys, writer, tree } = work;
  const { node } = site;
  const commentKey = keys.comment;
  const rule = parsed.ruleOf(node);
  const elements = tree.elements(node);
  const willHaveChildren =
    [...after.children].some(([key, values]) => key !== commentKey && values.length > 0) ||
    elements.some((child) => parsed.omitted.has(child));
  const wasTrimmed = trimsText(rule, tree.preserves(node), elements.length > 0);
  const willBeTrimmed = trimsText(rule, site.preserves, willHaveChildren);

  const commentsChange = !isSame(before.children.get(commentKey) ?? [], after.children.get(commentKey) ?? []);
  const pieces = commentsChange
    ? expandedContent(work, site)
    : elements.map((child) => elementPiece(tree, child));
  if (pieces === undefined) return undefined;
  const olds = pieces.flatMap((piece) => siblingOf(work, piece) ?? []);
  const isShown = (old: Sibling): boolean => !parsed.omitted.has(old.node ?? -1);
  const oldsByKey = groupBy(olds, ({ key }) => key);

  const isLaidOut = wasTrimmed && willBeTrimmed && before.text === "" && after.text === "";
  const siblings = new Siblings(work, site, isLaidOut, olds[0]);
  let neighbour: Sibling | undefined;
  const { model } = rule;
  // In a schema's order, an omitted child may be the one that a new child has to follow.
  const writtenKeys = model ? oldsByKey.keys() : [];
  const childKeys = [...new Set([...after.children.keys(), ...before.children.keys(), ...writtenKeys])];
  const rank = (key: string): number =>
    model?.childFor(key)?.index ??
    model?.wildcards[0]?.index ??
    childKeys.length + (model?.children.byKey.size ?? 0);
  if (model) childKeys.sort((a, b) => rank(a) - rank(b));
  for (const key of childKeys) {
    const [values = [], edited = []] = [before.children.get(key), after.children.get(key)];
    const written = oldsByKey.get(key)?.filter(isShown) ?? [];
    if (written.length === values.length) {
      // A postprocessor may have changed the values since the elements closed.
      const current = settings.postprocessor
        ? written.map((old, at) => ({ ...old, value: values[at] }))
        : written;
      const news = edited.map((value) => ({ key, value }));
      siblings.edit(current, news, neighbour);
    } else if (!isSame(values, edited)) {
      const reason = `the key ${quote(key)} does not stand for elements of that name in the document`;
      writer.fail("cannot-patch", reason);
    }
    neighbour = oldsByKey.get(key)?.at(-1) ?? neighbour;
  }
  // A schema says where each child belongs.
  if (!model) siblings.findRenamings();
  if (!model && siblings.hasRearranged) settleInterleaving(work, siblings, olds.filter(isShown));

  // A separator is put wherever a child parts the text, so the text goes into one piece if they change.
  const isRegrouped =
    parsed.convention.separator !== "" && after.text !== "" && after.children.size + olds.length > 0;
  if (before.text !== after.text || wasTrimmed !== willBeTrimmed || (isRegrouped && siblings.hasRearranged)) {
    const text = expandedContent(work, site)?.filter(isText);
    const isSure =
      !text || editPlainText(work, site, text, after.text, wasTrimmed && willBeTrimmed, isRegrouped);
    if (!isSure && elements.length > 0) work.warn(node, TEXT_PLACE_WARNING);
  }
  // `<a/>` is opened up once, so its text waits for its new children.
  if (siblings.insertions.length > 0 && tree.inner(node).start === tree.end(node) && after.text !== "") {
    work.splices.pop();
    const last = siblings.insertions.at(-1) as Insertion;
    siblings.insertions.push({ ...last, entry: { key: keys.text, value: after.text } });
  }
  return siblings;
}

function editPlainText(
  work: Workspace,
  { node }: Site,
  pieces: TextPiece[],
  text: string,
  keepsMargins: boolean,
  isRegrouped: boolean,
): boolean {
  const { end } = work.tree.inner(node);
  if (isRegrouped || pieces.length === 0) {
    editText(work, pieces, "");
    editText(work, [{ kind: "text", start: end, end, value: "" }], text);
    return pieces.length === 0;
  }
  const old = joined(pieces);
  if (!keepsMargins || (work.tree.elements(node).length === 0 && (text === "" || isBlank(old))))
    return editText(work, pieces, text);
  if (isBlank(old)) return editText(work, pieces.slice(-1), text + (pieces.at(-1) as TextPiece).value);
  return editText(work, pieces, old.slice(0, skipSpace(old)) + text + old.slice(skipSpaceBack(old)));
}
