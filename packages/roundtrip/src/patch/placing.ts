// Writes out what `Siblings` has worked out.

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
import type { Entry } from "./parts.ts";
import type { Insertion, Sibling, Siblings } from "./siblings.ts";
import type { Site, Task, Workspace } from "./workspace.ts";

/** Gives the splices that turn an element into a value. */
export type Derive = (task: Task) => Splice[];

const STAND_IN = "xmltwin-kept-";

export class Placer {
  /** The starts of the entries that move, and take their comments along. */
  private readonly moving = new Set<number>();

  constructor(
    private readonly work: Workspace,
    private readonly derive: Derive,
  ) {}

  insert(siblings: Siblings): void {
    const { work } = this;
    const { site, first } = siblings;
    const groups = groupBy(
      siblings.insertions,
      ({ after, before }) => after ?? -((before ?? first)?.start ?? 0) - 1,
    );
    // What follows one child comes before what precedes the next, also where no space parts them.
    const ordered = [...groups].sort(
      ([a], [b]) => Number(typeof a === "number") - Number(typeof b === "number"),
    );
    for (const [, group] of ordered) {
      const { after, before = first } = group[0] as Insertion;
      const slot = this.slotAt(siblings, after, before);
      const point = {
        parent: site.node,
        at: (after ?? before)?.start ?? work.tree.start(site.node),
        indent: site.preserves ? undefined : slot.indent,
      };
      work.splices.push(slot.fill(group.map((insertion) => this.markupOf(siblings, insertion, point))));
    }
  }

  remove({ removed, isLaidOut }: Siblings): void {
    const { work } = this;
    const hasComments = !work.settings.processComments;
    for (const old of removed) {
      if (work.needs(work.tree.expansions.get(old.node ?? -1))) continue;
      if (old.pieces || !isLaidOut) for (const span of old.pieces ?? [old]) work.replace(span, "");
      else
        work.splices.push(
          work.layout.removal(this.moving.has(old.start) ? work.layout.blockOf(old) : old, hasComments),
        );
    }
  }

  private slotAt(
    { site, isLaidOut, removed }: Siblings,
    after: Sibling | undefined,
    before: Sibling | undefined,
  ): Slot {
    const { work } = this;
    const { layout, tree } = work;
    const hasComments = !work.settings.processComments;
    const neighbour = after ?? (before && removed.has(before) ? before : undefined);
    if (neighbour) {
      work.needsAfter(neighbour.node ?? DOCUMENT);
      return isLaidOut ? layout.after(neighbour, hasComments) : inlineSlot(neighbour.end);
    }
    if (before) return isLaidOut ? layout.before(before, hasComments) : inlineSlot(before.start);
    return isLaidOut ? layout.inside(site.node) : inlineSlot(tree.inner(site.node).end);
  }

  private markupOf(siblings: Siblings, { entry, moved }: Insertion, point: InsertionPoint): string {
    const { work } = this;
    const { site } = siblings;
    work.path = () => site.path + pathStep(entry.key);
    if (work.keys.meaningOf(entry.key).kind !== "element")
      return work.layout.withLineEnds(work.write(site, entry), point.at);
    if (moved?.node !== undefined && !siblings.changesSpace)
      return this.reuse(moved.node, site, entry, point.indent, true);

    const kept: [origin: number, entry: Entry][] = [];
    const xml = work.write(site, entry, (key, value) => {
      const origin = siblings.changesSpace ? undefined : work.origins?.find({ key, value });
      const isUsable =
        origin !== undefined && !work.tree.expansions.has(origin) && work.nameFor(site, key) !== undefined;
      return isUsable ? STAND_IN + (kept.push([origin, { key, value }]) - 1) : undefined;
    });
    const reuse = (instruction: string, indent: string | undefined): string | undefined => {
      const [origin, inner] =
        (instruction.startsWith(`<?${STAND_IN}`) &&
          kept[Number.parseInt(instruction.slice(STAND_IN.length + 2), 10)]) ||
        [];
      return origin === undefined
        ? undefined
        : this.reuse(origin, site, inner as Entry, indent, work.origins?.moved.has(origin) === true);
    };
    const nodes = readFragment(xml, (reason) => work.writer.fail("bad-value", reason), true);
    return nodes.map((node) => work.styled(node, { ...point, substitute: reuse })).join("");
  }

  /** An element's own bytes, changed to fit the entry and its new place. */
  private reuse(
    node: number,
    site: Site,
    { key, value }: Entry,
    indent: string | undefined,
    isMoved: boolean,
  ): string {
    const { work } = this;
    const { tree, layout, parsed } = work;
    const takesComments =
      isMoved && indent !== undefined && !work.settings.processComments && !this.moving.has(tree.start(node));
    const span = takesComments ? layout.blockOf(tree.span(node)) : tree.span(node);
    if (takesComments) this.moving.add(tree.start(node));
    const outer = { ...site, node, path: site.path + pathStep(key), ancestors: [...site.ancestors, key] };
    const newKey = key === parsed.keyOf(node) ? undefined : key;
    const isAsItWas =
      newKey === undefined &&
      site.preserves === tree.preserves(tree.parent(node)) &&
      isSame(parsed.valueAt(node), value);
    const splices = isAsItWas
      ? []
      : this.derive({ outer, oldValue: parsed.valueAt(node), newValue: value, newKey });
    const bytes = spliced(work.text, splices, span);
    const old = layout.indentAt(span.start);
    if (indent === undefined || old === undefined || old === indent) return bytes;
    const fail = (reason: string): never => {
      throw new XmlError("cannot-patch", reason);
    };
    return reindent(readFragment(bytes, fail, true), old, indent);
  }
}
