import {
  type Ancestors,
  attributeStep,
  isPlainObject,
  type Keys,
  type Memo,
  type Model,
  type NamespaceScope,
  type Path,
  type PathAttributes,
  pathStep,
} from "@xmltwin/core";
import type { Tag } from "../write/tag.ts";
import type { Key } from "./keys.ts";

export const NO_KEYS: Readonly<Record<string, unknown>> = {};

/** An object being written: an element, or without a tag the document or an entry of `#content`. */
export class Frame {
  /** Frames are kept for the next object at the same depth. */
  child: Frame | undefined = undefined;
  readonly level: number;
  tag: Tag | undefined = undefined;
  key = "";
  object = NO_KEYS;
  /** The value as it was given, to find cycles by. */
  origin: unknown = undefined;
  text = "";
  /** With a schema's shape: what the element may hold. */
  model: Model | undefined = undefined;
  /** How to read the object's keys. */
  keyTable: Memo<Key>;
  /** Worked out only when a name needs it. */
  scope: NamespaceScope | undefined = undefined;
  /** The keys that are still to be written, as a range of the walker's stack. */
  next = 0;
  end = 0;
  /** The key being written, and for a list how many of its entries have been begun. */
  member: Key | undefined = undefined;
  position = 0;
  list: readonly unknown[] | undefined = undefined;
  iterator: Iterator<unknown> | AsyncIterator<unknown> | undefined = undefined;
  isAsync = false;
  /** For paths in `#content`: by key, the position among its namesakes of each entry of the list. */
  positions: { list: readonly unknown[]; byKey: Map<string, Map<number, number>> } | undefined = undefined;
  /** The iterator's entries so far, if they can only be written once all are known. */
  collected: unknown[] | undefined = undefined;

  constructor(
    keyTable: Memo<Key>,
    readonly parent?: Frame,
  ) {
    this.keyTable = keyTable;
    this.level = parent === undefined ? 0 : parent.level + 1;
  }
}

/** The frames from the document down to this one. */
export function chainOf(frame: Frame): Frame[] {
  const chain: Frame[] = [];
  for (let link: Frame | undefined = frame; link; link = link.parent) chain.push(link);
  return chain.reverse();
}

/** The position of the current `#content` entry among its namesakes; 0 if it has none. */
function positionInContent(frame: Frame, key: string): number {
  const { list = [], position } = frame;
  if (frame.positions?.list !== list) frame.positions = { list, byKey: new Map() };
  let known = frame.positions.byKey.get(key);
  if (known === undefined) {
    known = new Map();
    for (const [index, entry] of list.entries())
      if (isPlainObject(entry) && Object.hasOwn(entry, key)) known.set(index + 1, known.size + 1);
    frame.positions.byKey.set(key, known);
  }
  return known.size > 1 ? (known.get(position) ?? 0) : 0;
}

/** The path of what the last of these frames is writing, such as `/a/b[2]/@c`. */
export function describePath(chain: readonly Frame[]): string {
  const steps = chain.map(({ member, position, tag, parent }) => {
    if (member === undefined || member.kind === "content") return "";
    if (member.kind === "attribute") return pathStep(attributeStep(member.name));
    return pathStep(member.key, position || (parent && !tag ? positionInContent(parent, member.key) : 0));
  });
  return steps.join("") || "/";
}

/** The open elements above a frame, for selectors. */
export class FrameAncestors implements Ancestors {
  readonly elements: Frame[] = [];

  constructor(
    private readonly keys: Keys,
    /** The keys of the elements that a fragment is going to stand in. */
    readonly outer: readonly string[],
  ) {}

  keyAt(level: number): string {
    return this.outer[level] ?? (this.elements[level - this.outer.length] as Frame).key;
  }

  pathTo(depth: number): Path {
    const outer = this.outer.map((key) => ({ key, object: NO_KEYS }));
    return [...outer, ...this.elements].slice(0, depth).map(({ key, object }) => {
      const attributes = Object.entries(object).flatMap(([inner, value]) => {
        const { kind, name } = this.keys.meaningOf(inner);
        return kind === "attribute" ? [[name, value]] : [];
      });
      return [key, attributes.length > 0 ? (Object.fromEntries(attributes) as PathAttributes) : null];
    });
  }
}
