import { groupBy, pathStep } from "@xmltwin/core";
import type { Span, TextPiece } from "@xmltwin/document";
import { align, editText, hashText, type Likeness, mix, type Origin } from "@xmltwin/document";
import { Hashes, isMostlySame, isSame, likeness } from "./equality.ts";
import { isGuess, OMITTED_WARNING } from "./omitted.ts";
import type { Entry } from "./parts.ts";
import { childSite, type Site, type Task, type Workspace } from "./workspace.ts";

/** An entry as it stands in the source: an element, a run of text, or other markup. */
export interface Sibling extends Entry, Span {
  readonly node?: number;
  readonly pieces?: TextPiece[];
}

/** An entry that is new in its place. */
export interface Insertion {
  readonly entry: Entry;
  /** The entries of its own list that stay on either side of it. */
  readonly previous: Sibling | undefined;
  readonly next: Sibling | undefined;
  /** What it is written after, or else before. */
  after: Sibling | undefined;
  before: Sibling | undefined;
  /** Set if it only moved within its list. */
  readonly moved: Sibling | undefined;
}

/** Among more removed siblings than this, a renamed one is looked for only at the front. */
const MAX_RENAMED = 64;

const keyOf = ({ key }: Entry): string => key;
const valueIn = ({ value }: Entry): unknown => value;

/** Each sibling's step in a path: `/b`, or `/b[2]` where the key repeats. */
function stepsOf(siblings: readonly Sibling[]): Map<Sibling, string> {
  const steps = new Map<Sibling, string>();
  for (const [key, group] of groupBy(siblings, (sibling) => sibling.key))
    for (const [at, one] of group.entries()) steps.set(one, pathStep(key, group.length > 1 ? at + 1 : 0));
  return steps;
}

function byValue(): Likeness<Entry, Entry> {
  const hashes = new Hashes();
  return {
    hash: ({ key, value }) => mix(hashText(key), hashes.of(value)),
    isSame: (before, after) => before.key === after.key && isSame(before.value, after.value),
    canPair: (before, after) => before.key === after.key,
    score: (before, after) => likeness(before.value, after.value),
  };
}

/** Works out which children of one element are added, removed, moved, renamed or edited. */
export class Siblings {
  insertions: Insertion[] = [];
  readonly removed = new Set<Sibling>();
  /** The edits that are still to be made inside the children. */
  readonly tasks: Task[] = [];

  constructor(
    private readonly work: Workspace,
    readonly site: Site,
    /** Whether blank space between the children means nothing, so that lines may come and go. */
    readonly isLaidOut: boolean,
    /** The element's first child, for entries with no neighbour. */
    readonly first?: Sibling,
  ) {}

  get hasRearranged(): boolean {
    return this.insertions.length + this.removed.size > 0;
  }

  /** A new `xml:space` changes how unchanged text below it is read. */
  get changesSpace(): boolean {
    return this.site.preserves !== this.work.tree.preserves(this.site.node);
  }

  /** Turns one list into another. If `olds` is empty, the new entries go after `neighbour`. */
  edit(olds: readonly Sibling[], news: readonly Entry[], neighbour: Sibling | undefined): void {
    const origins = this.pair(olds, news);
    const staying = origins.flatMap((origin) =>
      origin.how === "new" || origin.how === "moved" ? [] : (olds[origin.from] as Sibling),
    );
    const stays = new Set(staying);
    for (const old of olds) if (!stays.has(old)) this.removed.add(old);

    let steps: Map<Sibling, string> | undefined;
    let passed = 0;
    const first = olds[0];
    // New first entries take the place of a removed first one.
    const start = first === undefined ? neighbour : stays.has(first) ? undefined : first;
    for (const [index, origin] of origins.entries()) {
      const entry = news[index] as Entry;
      const old = origin.how === "new" ? undefined : (olds[origin.from] as Sibling);
      if (old === undefined || origin.how === "moved") {
        const previous = staying[passed - 1];
        const after = previous ?? start;
        this.insertions.push({ entry, previous, next: staying[passed], after, before: first, moved: old });
        continue;
      }
      passed++;
      if (origin.how === "edited" || this.changesSpace) {
        steps ??= stepsOf(olds);
        this.change(old, entry, steps.get(old) as string);
      }
    }
  }

  /** Edits each of `olds` into the entry at its position. */
  editInPlace(olds: readonly Sibling[], news: readonly Entry[]): void {
    const steps = stepsOf(olds);
    for (const [index, old] of olds.entries())
      this.change(old, news[index] as Entry, steps.get(old) as string);
  }

  /** A removed element and a new entry like it under another key are one renaming, if the element stands where the entry may. */
  findRenamings(): void {
    const { work, removed } = this;
    if (work.origins === undefined || removed.size === 0) return;
    const moved = new Set(this.insertions.map((insertion) => insertion.moved));
    const candidates = [...removed]
      .filter((old) => old.node !== undefined && !moved.has(old))
      .sort((a, b) => b.start - a.start);
    let renamed: Sibling | undefined;
    let isBlocked = false;
    this.insertions = this.insertions.filter((insertion, index, all) => {
      const { entry, previous, next } = insertion;
      const earlier = all[index - 1];
      const isSameGap =
        earlier !== undefined &&
        earlier.previous === previous &&
        earlier.before === insertion.before &&
        (earlier.before !== undefined || earlier.entry.key === entry.key);
      if (!isSameGap) [renamed, isBlocked] = [undefined, false];
      insertion.after = renamed ?? insertion.after;
      const fits = (old: Sibling): boolean =>
        old.key !== entry.key &&
        old.start > ((renamed ?? previous)?.start ?? -1) &&
        old.start < (next?.start ?? Infinity);
      const mayBeRenamed = !isBlocked && work.isElement(entry.key) && !insertion.moved;
      const near = mayBeRenamed ? candidates.slice(-MAX_RENAMED).filter(fits) : [];
      const old =
        near.findLast(({ value }) => isSame(value, entry.value)) ??
        near.findLast(({ value }) => isMostlySame(value, entry.value));
      isBlocked = old === undefined || work.nameFor(this.site, entry.key) === undefined;
      if (old === undefined || isBlocked) return true;
      candidates.splice(candidates.lastIndexOf(old), 1);
      removed.delete(old);
      this.change(old, entry, pathStep(entry.key));
      renamed = old;
      return false;
    });
  }

  /** Says where each new entry comes from, with a warning if omitted parts depend on a guess. */
  private pair(olds: readonly Sibling[], news: readonly Entry[]): Origin[] {
    const { work } = this;
    const matcher = byValue();
    if (work.mode === "assigned" && isSame(olds.map(keyOf), news.map(keyOf)))
      return news.map((entry, from) => ({
        how: matcher.isSame(olds[from] as Sibling, entry) ? "kept" : "edited",
        from,
      }));
    const origins = align(olds, news, matcher);
    const holdsOmitted = ({ node = -1 }: Sibling): boolean => work.parsed.holdsOmitted.has(node);
    const hasHolders = work.parsed.holdsOmitted.has(this.site.node) && olds.some(holdsOmitted);
    if (hasHolders && isGuess(olds.map(valueIn), news.map(valueIn), origins))
      work.warn(this.site.node, OMITTED_WARNING);
    return origins;
  }

  private change(old: Sibling, entry: Entry, step: string): void {
    const { work, site } = this;
    if (old.node !== undefined) {
      const outer = childSite(site, old.node, entry.key, step);
      const newKey = old.key === entry.key ? undefined : entry.key;
      this.tasks.push({ outer, oldValue: old.value, newValue: entry.value, newKey });
    } else if (old.pieces) editText(work, old.pieces, entry.value as string);
    else if (!isSame(old.value, entry.value))
      work.replace(old, work.layout.withLineEnds(work.write(site, entry), old.start));
  }
}
