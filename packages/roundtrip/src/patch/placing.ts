// Turns the insertions and removals that `Siblings` has found into splices.

import { groupBy, pathStep, XmlError } from "@xmltwin/core";
import {
  DOCUMENT,
  type InsertionPoint,
  inlineSlot,
  readFragment,
  reindent,
  type Slot,
  type Splice,
  spliced,
} from "@xmltwin/document";
import { isSame } from "./equality.ts";
import { OMITTED_WARNING } from "./omitted.ts";
import type { Entry } from "./parts.ts";
import type { Insertion, Sibling, Siblings } from "./siblings.ts";
import { childSite, type Site, type Task, type Workspace } from "./workspace.ts";

/** The target of an instruction that holds the place of an element whose source text is reused. */
const PLACEHOLDER = "xmltwin-kept-";

export class Placer {
  /** The start offsets of the elements that move and take their comments along. */
  private readonly moving = new Set<number>();
  /** Comments that are not in the value belong to the element beside them. */
  private readonly attachesComments: boolean;

  constructor(
    private readonly work: Workspace,
    /** Gives the splices that turn an element into a value. */
    private readonly derive: (task: Task) => Splice[],
  ) {
    this.attachesComments = !work.settings.processComments;
  }

  insert(siblings: Siblings): void {
    const { work } = this;
    const { site, first } = siblings;
    const anchorOf = ({ after, before = first }: Insertion) => after ?? before?.start ?? 0;
    const groups = [...groupBy(siblings.insertions, anchorOf)];
    // Insertions after a child go first, since they may share their offset with those before the next child.
    groups.sort(([a], [b]) => Number(typeof a === "number") - Number(typeof b === "number"));
    for (const [, group] of groups) {
      const { after, before = first } = group[0] as Insertion;
      const slot = this.slotAt(siblings, after, before);
      const at = (after ?? before)?.start ?? work.tree.start(site.node);
      const point = { parent: site.node, at, indent: site.preserves ? undefined : slot.indent };
      work.splices.push(slot.fill(group.map((insertion) => this.markupOf(siblings, insertion, point))));
    }
  }

  remove({ removed, isLaidOut }: Siblings): void {
    const { work } = this;
    for (const old of removed) {
      if (work.needs(work.tree.expansions.get(old.node ?? -1))) continue;
      if (old.pieces || !isLaidOut) for (const span of old.pieces ?? [old]) work.replace(span, "");
      else {
        const span = this.moving.has(old.start) ? work.layout.withComments(old) : old;
        work.splices.push(work.layout.removal(span, this.attachesComments));
      }
    }
  }

  private slotAt({ site, isLaidOut, removed }: Siblings, after?: Sibling, before?: Sibling): Slot {
    const { work } = this;
    const { layout, tree } = work;
    const neighbour = after ?? (before && removed.has(before) ? before : undefined);
    if (neighbour) {
      work.needsAfter(neighbour.node ?? DOCUMENT);
      return isLaidOut ? layout.after(neighbour, this.attachesComments) : inlineSlot(neighbour.end);
    }
    if (before) return isLaidOut ? layout.before(before, this.attachesComments) : inlineSlot(before.start);
    return isLaidOut ? layout.inside(site.node) : inlineSlot(tree.inner(site.node).end);
  }

  private markupOf(siblings: Siblings, { entry, moved }: Insertion, point: InsertionPoint): string {
    const { work } = this;
    const { site } = siblings;
    work.path = () => site.path + pathStep(entry.key);
    if (!work.isElement(entry.key)) return work.layout.withLineEnds(work.write(site, entry), point.at);
    if (moved?.node !== undefined && !siblings.changesSpace)
      return this.reuse(moved.node, site, entry, true, point.indent);

    const reused = new Map<string, [origin: number, entry: Entry]>();
    const xml = work.write(site, entry, (key, value) => {
      const origin = siblings.changesSpace ? undefined : work.origins?.find({ key, value });
      if (origin === undefined || work.tree.expansions.has(origin) || !work.nameFor(site, key)) {
        // The entry may be a removed element that was moved and edited, and then loses its omitted parts.
        if (work.removedHolders.has(key)) work.warn(site.node, OMITTED_WARNING);
        return undefined;
      }
      const target = PLACEHOLDER + reused.size;
      reused.set(`<?${target}?>`, [origin, { key, value }]);
      return target;
    });
    const substitute = (instruction: string, indent: string | undefined): string | undefined => {
      const [origin, inner] = reused.get(instruction) ?? [];
      if (origin === undefined || inner === undefined) return undefined;
      return this.reuse(origin, site, inner, work.origins?.moved.has(origin) === true, indent);
    };
    const nodes = readFragment(xml, (reason) => work.writer.fail("bad-value", reason), true);
    return nodes.map((node) => work.styled(node, { ...point, substitute })).join("");
  }

  /** An existing element's source text, patched to the entry's value and reindented for its new place. */
  private reuse(node: number, site: Site, entry: Entry, isMoved: boolean, indent?: string): string {
    const { key, value } = entry;
    const { work } = this;
    const { tree, layout, parsed } = work;
    const takesComments =
      isMoved && indent !== undefined && this.attachesComments && !this.moving.has(tree.start(node));
    const span = takesComments ? layout.withComments(tree.span(node)) : tree.span(node);
    if (takesComments) this.moving.add(tree.start(node));
    const outer = childSite(site, node, key);
    const newKey = key === parsed.keyOf(node) ? undefined : key;
    const oldValue = parsed.valueAt(node);
    const hasSameContext = newKey === undefined && site.preserves === tree.preserves(tree.parent(node));
    const isUnchanged = hasSameContext && isSame(oldValue, value);
    const splices = isUnchanged ? [] : this.derive({ outer, oldValue, newValue: value, newKey });
    const markup = spliced(work.text, splices, span);
    const old = layout.indentAt(span.start);
    if (indent === undefined || old === undefined || old === indent) return markup;
    const fail = (reason: string): never => {
      throw new XmlError("cannot-patch", reason);
    };
    return reindent(readFragment(markup, fail, true), old, indent);
  }
}
