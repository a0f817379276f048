// A value does not record where its entries came from. So a new entry is looked up by its content. If the
// document has a matching element, the entry was renamed, moved or copied, and reuses that element's source text.

import { DOCUMENT, Kind, type ParsedTree } from "@xmltwin/document";
import { Hashes, isMostlySame, isRecord, isSame } from "./equality.ts";
import type { Entry } from "./parts.ts";

/** With more removed elements than this, only exact matches are looked for, to avoid quadratic time. */
const MAX_COMPARED = 200;

export class Origins {
  /** The removed elements that turned up elsewhere. */
  readonly moved = new Set<number>();
  private readonly hashes = new Hashes();
  private readonly removed: number[] = [];
  private readonly removedByHash = new Map<number, number[]>();
  private hashedCount = 0;
  private byContentHash: Map<number, number> | undefined = undefined;

  constructor(private readonly parsed: ParsedTree) {}

  noteRemoved(element: number): void {
    this.removed.push(element);
  }

  /** The element that an entry was made from, if there is one. */
  find(entry: Entry): number | undefined {
    const found = this.findRemoved(entry);
    if (found !== undefined) this.moved.add(found);
    return found ?? this.findCopied(entry);
  }

  private findRemoved({ key, value }: Entry): number | undefined {
    const { parsed, removed, removedByHash, moved } = this;
    if (removed.length === 0) return undefined;
    for (const element of removed.slice(this.hashedCount).reverse()) {
      const hash = this.hashes.of(parsed.valueAt(element));
      if (!removedByHash.get(hash)?.push(element)) removedByHash.set(hash, [element]);
    }
    this.hashedCount = removed.length;
    const equals = removedByHash.get(this.hashes.of(value)) ?? [];
    while (moved.has(equals.at(-1) as number)) equals.pop();
    // Equal texts are too common to prove a renaming, so under another key only an object matches.
    const fits = (element: number): boolean =>
      !moved.has(element) && (parsed.keyOf(element) === key || isRecord(value));
    const equal = equals
      .slice(-MAX_COMPARED)
      .findLast((element) => fits(element) && isSame(parsed.valueAt(element), value));
    if (equal !== undefined || removed.length > MAX_COMPARED) return equal;
    const isCandidate = (element: number): boolean => !moved.has(element) && parsed.keyOf(element) === key;
    return removed.find((element) => isCandidate(element) && isMostlySame(parsed.valueAt(element), value));
  }

  /** A copy may have other attributes, as when it gets an id of its own. */
  private findCopied({ value }: Entry): number | undefined {
    const { parsed } = this;
    const { tree } = parsed;
    const content = this.contentOf(value);
    if (content === undefined) return undefined;
    if (this.byContentHash === undefined) {
      this.byContentHash = new Map();
      for (let node = tree.size - 1; node > DOCUMENT; node--) {
        if (tree.kind(node) !== Kind.element || tree.expansions.has(node)) continue;
        // Reusing this element's source would copy omitted parts, which the new entry does not have.
        if (parsed.holdsOmitted.has(node) || parsed.omitted.has(node)) continue;
        const own = this.contentOf(parsed.valueAt(node));
        if (own) this.byContentHash.set(this.hashes.ofFields(own), node);
      }
    }
    const found = this.byContentHash.get(this.hashes.ofFields(content));
    return found !== undefined && isSame(this.contentOf(parsed.valueAt(found)), content) ? found : undefined;
  }

  /** An element's value without its attributes, if it holds more than text. */
  private contentOf(value: unknown): Record<string, unknown> | undefined {
    if (!isRecord(value)) return undefined;
    const { keys } = this.parsed.convention;
    const entries = Object.entries(value).filter(([key]) => keys.meaningOf(key).kind !== "attribute");
    return entries.some(([key]) => key !== keys.text) ? Object.fromEntries(entries) : undefined;
  }
}
