// Edits an element's content, in the plain shape or as a `#content` list.

import { type Convention, groupBy, isBlank, skipSpace, skipSpaceBack, trim } from "@xmltwin/core";
import { isOnlyIndented } from "@xmltwin/parse";
import type { Entry } from "./align.ts";
import { isSame } from "./equality.ts";
import { type Parts, sequenceOf } from "./parts.ts";
import { elementPiece, expansionOf, isText, type Piece, scanContent, type TextPiece } from "./pieces.ts";
import { type EditElement, type Sibling, Siblings } from "./siblings.ts";
import { editText, joined } from "./text.ts";
import type { Site, Workspace } from "./workspace.ts";

/** The content piece by piece; `undefined` if entities in it have to be written out first. */
function expandedContent(work: Workspace, site: Site): Piece[] | undefined {
  const pieces = scanContent(work.text, site.node, work.recording);
  return pieces.filter((piece) => work.needs(expansionOf(piece))).length > 0 ? undefined : pieces;
}

/** The entry that `parse` makes of a piece that is not merged into text, if it makes one. */
function siblingOf({ settings, convention }: Workspace, piece: Piece): Sibling | undefined {
  const { start, end } = piece;
  if (piece.kind === "element")
    return { start, end, key: piece.node.key, value: piece.node.value, node: piece.node };
  if (piece.kind === "entity") return undefined;
  const key = convention.keys[piece.kind];
  if (settings.lossless) return { start, end, key, value: piece.value };
  if (piece.kind !== "comment" || !settings.processComments) return undefined;
  return { start, end, key, value: settings.stripWhitespace ? trim(piece.value as string) : piece.value };
}

/** Whether two lists hold the same apart from what is inside their elements. */
function haveSameOutline(a: readonly Entry[], b: readonly Entry[], convention: Convention): boolean {
  const outline = ({ key, value }: Entry): unknown =>
    convention.meaningOf(key).kind === "element" ? key : [key, value];
  return isSame(a.map(outline), b.map(outline));
}

export function editListedContent(
  work: Workspace,
  site: Site,
  before: Parts,
  after: Parts,
  editElement: EditElement,
): void {
  const { settings, convention, writer } = work;
  const textKey = convention.keys.text;
  const news = sequenceOf(after, textKey, writer.fail);
  const hasEntities = scanContent(work.text, site.node, work.recording).some(expansionOf);
  // References stay as they are written if the edits are all inside child elements.
  if (hasEntities && before.content && haveSameOutline(before.content, news, convention)) {
    const elements = news.filter(({ key }) => convention.meaningOf(key).kind === "element");
    const children = site.node.children.map((child) => siblingOf(work, elementPiece(child)) as Sibling);
    new Siblings(work, site, false, editElement).editInPlace(children, elements);
    return;
  }

  const pieces = expandedContent(work, site);
  if (pieces === undefined) return;
  let olds: Sibling[] = [];
  for (const piece of pieces) {
    if (!isText(piece) || (piece.kind === "cdata" && settings.lossless)) {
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
  const declared = olds.findIndex(({ key }) => key === convention.keys.declaration);
  olds = olds.slice(Math.max(declared, 0)).filter(({ key, value }) => key !== textKey || value !== "");

  const isLaidOut =
    settings.stripWhitespace &&
    !settings.lossless &&
    !site.preserves &&
    news.length > 0 &&
    news.every(({ key }) => key !== textKey) &&
    isOnlyIndented(olds.flatMap(({ key, value }) => (key === textKey ? [value] : [])));
  if (isLaidOut) olds = olds.filter(({ key }) => key !== textKey);

  const siblings = new Siblings(work, site, isLaidOut, editElement);
  siblings.edit(olds, news, undefined);
  siblings.finish(olds[0]);
}

export function editPlainContent(
  work: Workspace,
  site: Site,
  before: Parts,
  after: Parts,
  editElement: EditElement,
): void {
  const { settings, convention, writer } = work;
  const { node } = site;
  const commentKey = convention.keys.comment;
  const hasChildren = [...after.children].some(([key, values]) => key !== commentKey && values.length > 0);
  const isTrimmed = (preserves: boolean, hasElements: boolean): boolean =>
    settings.stripWhitespace && !node.isOrdered && (hasElements || !preserves);
  const wasTrimmed = isTrimmed(node.preserves, node.firstChild !== undefined);
  const willBeTrimmed = isTrimmed(site.preserves, hasChildren);

  const commentsChange = !isSame(before.children.get(commentKey) ?? [], after.children.get(commentKey) ?? []);
  const pieces = commentsChange ? expandedContent(work, site) : node.children.map(elementPiece);
  if (pieces === undefined) return;
  const olds = pieces.flatMap((piece) => siblingOf(work, piece) ?? []);
  const oldsByKey = groupBy(olds, ({ key }) => key);

  const isLaidOut = wasTrimmed && willBeTrimmed && before.text === "" && after.text === "";
  const siblings = new Siblings(work, site, isLaidOut, editElement);
  let neighbour: Sibling | undefined;
  for (const key of new Set([...after.children.keys(), ...before.children.keys()])) {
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
        `the key "${key}" does not stand for elements of that name in the document`,
      );
    }
    neighbour = written.at(-1) ?? neighbour;
  }
  siblings.finish(olds[0]);

  // A separator is put wherever a child parts the text, so the text goes into one piece if they change.
  const isRegrouped = settings.cdataSeparator !== "" && after.text !== "" && (hasChildren || olds.length > 0);
  if (before.text !== after.text || wasTrimmed !== willBeTrimmed || (isRegrouped && siblings.hasRearranged)) {
    const text = expandedContent(work, site)?.filter(isText);
    if (text) editPlainText(work, site, text, after.text, wasTrimmed && willBeTrimmed, isRegrouped);
  }
}

function editPlainText(
  work: Workspace,
  { node }: Site,
  pieces: TextPiece[],
  text: string,
  keepsMargins: boolean,
  isRegrouped: boolean,
): void {
  const atEnd: TextPiece = { kind: "text", start: node.contentEnd, end: node.contentEnd, value: "" };
  if (isRegrouped || pieces.length === 0) {
    editText(work, pieces, "");
    editText(work, [atEnd], text);
    return;
  }
  const old = joined(pieces);
  if (!keepsMargins || (node.firstChild === undefined && (text === "" || isBlank(old))))
    editText(work, pieces, text);
  else if (isBlank(old)) editText(work, pieces.slice(-1), text + (pieces.at(-1) as TextPiece).value);
  else editText(work, pieces, old.slice(0, skipSpace(old)) + text + old.slice(skipSpaceBack(old)));
}
