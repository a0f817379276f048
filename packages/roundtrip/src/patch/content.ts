// Edits an element's content, in the plain shape or as a `#content` list.

import { groupBy, isBlank, type Keys, quote, skipSpace, skipSpaceBack, trim } from "@xmltwin/core";
import {
  editText,
  elementPiece,
  expansionOf,
  isText,
  joined,
  type Piece,
  scanContent,
  type TextPiece,
  Trait,
} from "@xmltwin/document";
import { isOnlyIndented } from "@xmltwin/parse";
import { isSame } from "./equality.ts";
import { settleInterleaving } from "./interleaving.ts";
import { type Entry, type Parts, sequenceOf } from "./parts.ts";
import { type Insertion, type Sibling, Siblings } from "./siblings.ts";
import type { Site, Task, Workspace } from "./workspace.ts";

/** The content piece by piece; `undefined` if entities in it have to be written out first. */
function expandedContent(work: Workspace, site: Site): Piece[] | undefined {
  const pieces = scanContent(work.tree, site.node);
  return pieces.filter((piece) => work.needs(expansionOf(piece))).length > 0 ? undefined : pieces;
}

/** The entry that `parse` makes of a piece that is not merged into text, if it makes one. */
function siblingOf({ settings, keys, parsed }: Workspace, piece: Piece): Sibling | undefined {
  const { start, end } = piece;
  if (piece.kind === "element")
    return {
      start,
      end,
      key: parsed.keyOf(piece.node),
      value: parsed.valueAt(piece.node),
      node: piece.node,
    };
  if (piece.kind === "entity") return undefined;
  const key = keys[piece.kind];
  if (settings.lossless) return { start, end, key, value: piece.value };
  if (piece.kind !== "comment" || !settings.processComments) return undefined;
  return { start, end, key, value: settings.stripWhitespace ? trim(piece.value as string) : piece.value };
}

/** Whether two lists hold the same apart from what is inside their elements. */
function haveSameOutline(a: readonly Entry[], b: readonly Entry[], keys: Keys): boolean {
  const outline = ({ key, value }: Entry): unknown =>
    keys.meaningOf(key).kind === "element" ? key : [key, value];
  return isSame(a.map(outline), b.map(outline));
}

export function editListedContent(
  work: Workspace,
  site: Site,
  before: Parts,
  after: Parts,
  tasks: Task[],
): Siblings | undefined {
  const { settings, keys, writer, tree } = work;
  const textKey = keys.text;
  const news = sequenceOf(after, textKey, writer.fail);
  // References stay as they are written if the edits are all inside child elements.
  const hasEntities = tree.doctype !== undefined && scanContent(tree, site.node).some(expansionOf);
  if (hasEntities && haveSameOutline(sequenceOf(before, textKey, writer.fail), news, keys)) {
    const elements = news.filter(({ key }) => keys.meaningOf(key).kind === "element");
    const children = tree
      .elements(site.node)
      .map((child) => siblingOf(work, elementPiece(tree, child)) as Sibling);
    new Siblings(work, site, false, tasks).editInPlace(children, elements);
    return undefined;
  }

  const pieces = expandedContent(work, site);
  if (pieces === undefined) return undefined;
  const foldsCdata = work.parsed.has(site.node, Trait.foldsCdata);
  let olds: Sibling[] = [];
  for (const piece of pieces) {
    if (
      !isText(piece) ||
      (piece.kind === "cdata" && settings.lossless && (!foldsCdata || piece.value === ""))
    ) {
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

  const isLaidOut =
    settings.stripWhitespace &&
    !settings.lossless &&
    !site.preserves &&
    news.length > 0 &&
    news.every(({ key }) => key !== textKey) &&
    isOnlyIndented(olds.flatMap(({ key, value }) => (key === textKey ? [value] : [])));
  if (isLaidOut) olds = olds.filter(({ key }) => key !== textKey);

  const siblings = new Siblings(work, site, isLaidOut, tasks);
  siblings.first = olds[0];
  siblings.edit(olds, news, undefined);
  siblings.findRenamings();
  return siblings;
}

export function editPlainContent(
  work: Workspace,
  site: Site,
  before: Parts,
  after: Parts,
  tasks: Task[],
): Siblings | undefined {
  const { settings, keys, writer, tree } = work;
  const { node } = site;
  const commentKey = keys.comment;
  const hasChildren = [...after.children].some(([key, values]) => key !== commentKey && values.length > 0);
  const isTrimmed = (preserves: boolean, hasElements: boolean): boolean =>
    settings.stripWhitespace && (hasElements || !(preserves || work.parsed.modelOf(node)?.isExact));
  const elements = tree.elements(node);
  const wasTrimmed = isTrimmed(tree.preserves(node), elements.length > 0);
  const willBeTrimmed = isTrimmed(site.preserves, hasChildren);

  const commentsChange = !isSame(before.children.get(commentKey) ?? [], after.children.get(commentKey) ?? []);
  const pieces = commentsChange
    ? expandedContent(work, site)
    : elements.map((child) => elementPiece(tree, child));
  if (pieces === undefined) return undefined;
  const olds = pieces.flatMap((piece) => siblingOf(work, piece) ?? []);
  const oldsByKey = groupBy(olds, ({ key }) => key);

  const isLaidOut = wasTrimmed && willBeTrimmed && before.text === "" && after.text === "";
  const siblings = new Siblings(work, site, isLaidOut, tasks);
  siblings.first = olds[0];
  let neighbour: Sibling | undefined;
  const childKeys = [...new Set([...after.children.keys(), ...before.children.keys()])];
  const model = work.parsed.modelOf(node);
  const rank = (key: string): number =>
    model?.childFor(key)?.index ??
    model?.wildcards[0]?.index ??
    childKeys.length + (model?.children.byKey.size ?? 0);
  if (model) childKeys.sort((a, b) => rank(a) - rank(b));
  for (const key of childKeys) {
    const [values = [], edited = []] = [before.children.get(key), after.children.get(key)];
    const written = oldsByKey.get(key) ?? [];
    if (written.length === values.length) {
      // A postprocessor may have changed the values since the elements closed.
      const current = settings.postprocessor
        ? written.map((old, at) => ({ ...old, value: values[at] }))
        : written;
      siblings.edit(
        current,
        edited.map((value) => ({ key, value })),
        neighbour,
      );
    } else if (!isSame(values, edited)) {
      writer.fail(
        "cannot-patch",
        `the key ${quote(key)} does not stand for elements of that name in the document`,
      );
    }
    neighbour = written.at(-1) ?? neighbour;
  }
  // A schema says where each child belongs.
  if (!model) siblings.findRenamings();
  if (!model && siblings.hasRearranged) settleInterleaving(work, siblings, olds);

  // A separator is put wherever a child parts the text, so the text goes into one piece if they change.
  const isRegrouped =
    settings.cdataSeparator !== "" && after.text !== "" && after.children.size + olds.length > 0;
  if (before.text !== after.text || wasTrimmed !== willBeTrimmed || (isRegrouped && siblings.hasRearranged)) {
    const text = expandedContent(work, site)?.filter(isText);
    const isSure =
      !text || editPlainText(work, site, text, after.text, wasTrimmed && willBeTrimmed, isRegrouped);
    if (!isSure && elements.length > 0) {
      work.warn(
        node,
        "the value does not say where this text belongs among the child elements; set `ordered` for this element, in reading too",
      );
    }
  }
  // `<a/>` is opened up once, so its text waits for its new children.
  if (siblings.insertions.length > 0 && tree.inner(node).start === tree.end(node) && after.text !== "") {
    work.splices.pop();
    siblings.insertions.push({
      ...(siblings.insertions.at(-1) as Insertion),
      entry: { key: keys.text, value: after.text },
    });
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
