import { trim } from "./characters.ts";
import { groupBy } from "./values.ts";

/** An element's attributes by name. With `processNamespaces`, `xmlns` maps prefixes to URIs. */
export type PathAttributes = Record<string, string | Record<string, string>>;

/** The elements from the root down, each as `[name, attributes | null]`. */
export type Path = [name: string, attributes: PathAttributes | null][];

/** Gets the path of the key's ancestors, the key, and its value if that is known yet. */
export type SelectorFunction = (path: Path, key: string, value?: unknown) => boolean;

/**
 * Chooses elements: all or none, by a function, or by patterns. A pattern is `item` (that key
 * anywhere), `channel/item` (the end of the path) or `/rss/channel/item` (from the root); `*` is
 * any one element, and `item/@id` an attribute.
 */
export type Selector = boolean | readonly string[] | SelectorFunction;

/** The open elements, as a selector sees them. */
export interface Ancestors {
  /** The key of the ancestor at `level`; the root is at 0. */
  keyAt(level: number): string;
  /** The first `depth` ancestors. */
  pathTo(depth: number): Path;
}

/** The keys from the root down. */
type KeyPath = Ancestors | readonly string[];

/** Tests a key that has `depth` ancestors. */
export type Matcher = (ancestors: Ancestors, depth: number, key: string, value?: unknown) => boolean;

/** How an attribute is written in a pattern or a path, whatever `attrPrefix` is. */
export function attributeStep(name: string): string {
  return `@${name}`;
}

/** One step of a path such as `/a/b[2]/@c`. `position` counts from 1; 0 leaves it out. */
export function pathStep(key: string, position = 0): string {
  return position > 0 ? `/${key}[${position}]` : `/${key}`;
}

function lastSegment(text: string): string {
  return text.slice(text.lastIndexOf("/") + 1);
}

function wildcardFor(key: string): string {
  return key.startsWith("@") ? "@*" : "*";
}

/** Where `step` begins if it is the whole step of `pattern` that ends at `end`; otherwise -1. */
function startOfStep(pattern: string, end: number, step: string): number {
  const start = end - step.length;
  return pattern.endsWith(step, end) && (start === 0 || pattern[start - 1] === "/") ? start : -1;
}

/** The pattern is matched from its end and never split, since an expanded name holds slashes. */
function matches(pattern: string, ancestors: KeyPath, depth: number, key: string): boolean {
  let end = pattern.length;
  for (let level = depth; level >= 0; level--) {
    const step =
      level === depth ? key : "keyAt" in ancestors ? ancestors.keyAt(level) : (ancestors[level] as string);
    let start = startOfStep(pattern, end, step);
    if (start < 0) start = startOfStep(pattern, end, wildcardFor(step));
    if (start <= 0) return start === 0;
    if (start === 1) return level === 0;
    end = start - 1;
  }
  return false;
}

/** Patterns that each stand for a value. One that names the key wins over one that ends in `*`. */
export class PatternMap<T> {
  private readonly bySegment: Map<string, [pattern: string, value: T][]>;

  constructor(entries: [pattern: string, value: T][]) {
    const trimmed = entries.map(([pattern, value]): [string, T] => [trim(pattern), value]);
    // The longer pattern is the more specific one.
    trimmed.sort(([a], [b]) => b.length - a.length);
    this.bySegment = groupBy(trimmed, ([pattern]) => lastSegment(pattern));
  }

  find(ancestors: KeyPath, depth: number, key: string): T | undefined {
    return this.findNamed(ancestors, depth, key) ?? this.findIn(wildcardFor(key), ancestors, depth, key);
  }

  /** Like `find`, among the patterns that spell the key out. */
  findNamed(ancestors: KeyPath, depth: number, key: string): T | undefined {
    return this.findIn(lastSegment(key), ancestors, depth, key);
  }

  private findIn(segment: string, ancestors: KeyPath, depth: number, key: string): T | undefined {
    const group = this.bySegment.get(segment);
    if (group === undefined) return undefined;
    for (const entry of group) if (matches(entry[0], ancestors, depth, key)) return entry[1];
    return undefined;
  }
}

/** Gives `undefined` for a selector that chooses nothing, so that callers can skip the test. */
export function compileSelector(selector: Selector | undefined): Matcher | undefined {
  if (!selector) return undefined;
  if (selector === true) return () => true;
  if (typeof selector === "function") {
    return (ancestors, depth, key, value) => Boolean(selector(ancestors.pathTo(depth), key, value));
  }
  if (selector.length === 0) return undefined;
  const patterns = new PatternMap(selector.map((pattern) => [pattern, true]));
  return (ancestors, depth, key) => patterns.find(ancestors, depth, key) !== undefined;
}
