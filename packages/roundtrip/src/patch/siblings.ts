import { groupBy } from "@xmltwin/core";
import { stepsOf } from "../steps.ts";
import { align, type Entry } from "./align.ts";
import { isSame } from "./equality.ts";
import { inlineSlot, type Slot } from "./layout.ts";
import type { TextPiece } from "./pieces.ts";
import type { SourceNode, Span } from "./recording.ts";
import { editText } from "./text.ts";
import type { Site, Workspace } from "./workspace.ts";

/** An entry as it stands in the source: an element, a run of text, or other markup. */
export interface Sibling extends Entry, Span {
  readonly node?: SourceNode;
  readonly pieces?: TextPiece[];
}

export type EditElement = (node: SourceNode, path: string, before: unknown, after: unknown) => void;

/** Adds, removes and moves the children of one element. */
export class Siblings {
  private readonly work: Workspace;
  private readonly site: Site;
  private readonly editElement: EditElement;
  /** Whether blank space between the children means nothing, so that lines may come and go. */
  private readonly isLaidOut: boolean;
  private readonly insertions: { entry: Entry; bytes?: string; after?: Sibling; before?: Sibling }[] = [];
  private readonly removed = new Set<number>();

  constructor(work: Workspace, site: Site, isLaidOut: boolean, editElement: EditElement) {
    this.work = work;
    this.site = site;
    this.isLaidOut = isLaidOut;
    this.editElement = editElement;
  }

  /** Turns one list into another. If `olds` is empty, the new entries go after `neighbour`. */
  edit(olds: readonly Sibling[], news: readonly Entry[], neighbour: Sibling | undefined): void {
    const origins = align(olds, news);
    const staying = new Set(
      origins.flatMap((origin) => (origin.how === "new" || origin.how === "moved" ? [] : origin.from)),
    );
    for (const [index, old] of olds.entries()) if (!staying.has(index)) this.remove(old);

    let previous = olds.length === 0 ? neighbour : undefined;
    let steps: Map<Sibling, string> | undefined;
    const first = olds[0];
    // New first entries take the place of a removed first one.
    if (first && !staying.has(0)) previous = first;
    for (const [index, origin] of origins.entries()) {
      const entry = news[index] as Entry;
      const old = origin.how === "new" ? undefined : (olds[origin.from] as Sibling);
      if (old !== undefined && origin.how !== "moved") {
        previous = old;
        if (origin.how === "edited" || this.changesSpace()) {
          steps ??= stepsOf(olds, (one) => one.key);
          this.change(old, entry, steps.get(old) as string);
        }
      } else {
        const bytes =
          old?.node && !this.changesSpace() ? this.work.text.slice(old.start, old.end) : undefined;
        this.insertions.push({ entry, bytes, after: previous, before: first });
      }
    }
  }

  /** Edits each of `olds` into the entry at its position. */
  editInPlace(olds: readonly Sibling[], news: readonly Entry[]): void {
    const steps = stepsOf(olds, (one) => one.key);
    for (const [index, old] of olds.entries())
      this.change(old, news[index] as Entry, steps.get(old) as string);
  }

  get hasRearranged(): boolean {
    return this.insertions.length + this.removed.size > 0;
  }

  /** Writes the new entries. `first` is the element's first child, for entries with no neighbour. */
  finish(first: Sibling | undefined): void {
    const { work, site } = this;
    const groups = groupBy(
      this.insertions,
      ({ after, before }) => after ?? -(before ?? first ?? site.node).start - 1,
    );
    // What follows one child comes before what precedes the next, also where no space parts them.
    const ordered = [...groups].sort(
      ([a], [b]) => Number(typeof a === "number") - Number(typeof b === "number"),
    );
    for (const [, group] of ordered) {
      const { after, before = first } = group[0] as (typeof group)[number];
      const slot = this.slotAt(after, before);
      const at = (after ?? before ?? site.node).start;
      work.edits.push(
        slot.fill(group.map(({ entry, bytes }) => bytes ?? work.render(site, entry, slot.indent, at))),
      );
    }
  }

  /** A new `xml:space` changes how unchanged text below it is read. */
  private changesSpace(): boolean {
    return this.site.preserves !== this.site.node.preserves;
  }

  private slotAt(after: Sibling | undefined, before: Sibling | undefined): Slot {
    const { work, site, isLaidOut } = this;
    const { layout, settings, recording } = work;
    const neighbour = after ?? (before && this.removed.has(before.start) ? before : undefined);
    if (neighbour) {
      const expansion = neighbour.node?.expansion;
      if (expansion === neighbour.node?.nextSibling?.expansion) work.needs(expansion);
      return isLaidOut ? layout.after(neighbour, !settings.processComments) : inlineSlot(neighbour.end);
    }
    if (before) return isLaidOut ? layout.before(before) : inlineSlot(before.start);
    if (!isLaidOut) return inlineSlot(site.node.contentEnd);
    return layout.inside(site.node, layout.unitIn(site.node, recording.document.firstChild));
  }

  private remove(old: Sibling): void {
    const { work } = this;
    this.removed.add(old.start);
    if (work.needs(old.node?.expansion)) return;
    if (old.pieces) for (const { start, end } of old.pieces) work.edits.push({ start, end, text: "" });
    else
      work.edits.push(
        this.isLaidOut ? work.layout.removal(old) : { start: old.start, end: old.end, text: "" },
      );
  }

  private change(old: Sibling, entry: Entry, step: string): void {
    const { work, site } = this;
    if (old.node) this.editElement(old.node, site.path + step, old.value, entry.value);
    else if (old.pieces) editText(work, old.pieces, entry.value as string);
    else if (!isSame(old.value, entry.value)) {
      work.edits.push({
        start: old.start,
        end: old.end,
        text: work.render(site, entry, undefined, old.start),
      });
    }
  }
}
