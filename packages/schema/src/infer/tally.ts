// What has been counted so far, and how the counts become a shape.

import type { AttributeShape, ElementShape, Named, NamespaceScope, TextType } from "@xmltwin/core";
import { intern } from "@xmltwin/core";

export interface AttributeTally extends Omit<AttributeShape, "optional" | "type"> {
  type: AttributeShape["type"] | null;
  count: number;
  /** The serial number of the last element that had this attribute. */
  stamp: number;
}

/** A child as one kind of parent holds it. */
export class ChildTally {
  /** How many parents held this child, and the serial number of the last one. */
  count = 0;
  stamp = 0;
  /** The children that have come directly after it. */
  readonly followers = new Set<ChildTally>();

  constructor(readonly child: ElementTally) {}
}

/** What each written name stood for last. That holds until its key or the namespaces in scope change. */
class NameCache<T> {
  private readonly entries = new Map<string, { key: string | null; scope: NamespaceScope; found: T }>();

  get(written: string, key: string | null, scope: NamespaceScope): T | undefined {
    const entry = this.entries.get(written);
    return entry?.scope === scope && entry.key === key ? entry.found : undefined;
  }

  set(written: string, key: string | null, scope: NamespaceScope, found: T): T {
    this.entries.set(intern(written), { key, scope, found });
    return found;
  }
}

export class ElementTally {
  count = 0;
  withText = 0;
  text: TextType | null = null;
  repeats = false;
  mixed = false;
  nillable = false;
  readonly schemaTypes = new Map<string, Named>();
  readonly attributes = new Map<string, AttributeTally>();
  readonly links = new Map<ElementTally, ChildTally>();
  readonly writtenAttributes = new NameCache<AttributeTally>();
  readonly writtenChildren = new NameCache<ChildTally>();

  constructor(
    readonly key: string,
    readonly named: Named,
  ) {}

  toShape(indexOf: (element: ElementTally) => number): ElementShape {
    const { key, named, count, repeats, text, mixed, nillable } = this;
    const links = [...this.links.values()];
    const sequence = inSequence(links);
    return {
      key,
      ...named,
      repeats,
      text,
      empty: this.withText < count,
      mixed,
      nillable,
      schemaTypes: [...this.schemaTypes.values()],
      attributes: [...this.attributes.values()].map(({ count: seen, stamp: _, type, ...attribute }) => ({
        ...attribute,
        type: type ?? "string",
        optional: seen < count,
      })),
      children: (sequence ?? links).map((link) => ({
        element: indexOf(link.child),
        optional: link.count < count,
      })),
      ordered: sequence !== undefined,
    };
  }
}

/** An order that every parent agrees with, if there is one: a topological sort of "comes after". */
function inSequence(links: ChildTally[]): ChildTally[] | undefined {
  const waitingFor = new Map(links.map((link) => [link, 0]));
  const adjust = (link: ChildTally, by: number): number => {
    const count = (waitingFor.get(link) as number) + by;
    waitingFor.set(link, count);
    return count;
  };
  for (const { followers } of links) for (const follower of followers) adjust(follower, 1);
  const sequence = links.filter((link) => waitingFor.get(link) === 0);
  for (const { followers } of sequence) {
    for (const follower of followers) if (adjust(follower, -1) === 0) sequence.push(follower);
  }
  return sequence.length === links.length ? sequence : undefined;
}
