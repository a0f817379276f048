// What the patterns in the options, and those of an inferred shape, say about a key in a place.

import { trim } from "../characters.ts";
import type { Options, Settings } from "../options/xml-options.ts";
import { PatternMap } from "../selector.ts";
import { inferredOptions, narrowLists, type Shape } from "../shape/inferred.ts";
import { groupBy } from "../values.ts";
import type { Conversion } from "./rule.ts";
import { namedType } from "./scalars.ts";

/** The selectors that decide at an element's start tag. The others are given its value. */
export const TAG_SELECTORS = ["omit", "select", "ordered", "raw", "textOnly", "keepSpaces"] as const;
const SELECTORS = [...TAG_SELECTORS, "forceList", "forceCdata", "forceObject", "cdata"] as const;

export type SelectorName = (typeof SELECTORS)[number];

/** Yes, no, or the name of the option whose function has to be asked each time. */
export type Choice = boolean | SelectorName;

/** Stands in a path for a key that no pattern spells out. Only a wildcard matches it. */
const OTHER_KEY = "\0";

function patternsIn(selector: unknown): string[] {
  return Array.isArray(selector) ? selector : [];
}

function conversionsIn(types: Options["types"]): [pattern: string, conversion: Conversion][] {
  return Object.entries(typeof types === "object" ? types : {}).map(([pattern, type]) => [
    pattern,
    typeof type === "function"
      ? { label: "its function", pattern }
      : { label: `"${type}"`, read: namedType(type).read },
  ]);
}

/** A pattern's last step. In an expanded name, the slashes of the URI divide nothing. */
function lastStep(pattern: string, separator: string): string {
  const expandedName = `[a-z][\\w+.-]*://.*?${separator.replace(/\W/g, "\\$&")}[^/:\\d][^/:]*(?![^/])`;
  return pattern.match(new RegExp(`${expandedName}|[^/]+`, "gi"))?.at(-1) ?? "";
}

export class Selectors {
  /** Whether a map of types is in force. */
  readonly mapsTypes: boolean;
  private readonly patterns = new Map<SelectorName, PatternMap<true>>();
  /** The caller's map comes before the shape's. */
  private readonly types: PatternMap<Conversion>[];
  /** For `emptyLists`: each key that a pattern makes a list, and the parents that it does so in. */
  private readonly lists: [key: string, parents: PatternMap<true>][];
  private readonly allPatterns: string;
  /** How many ancestors the longest pattern can name. */
  private readonly reach: number;

  constructor(private readonly settings: Settings) {
    // An inferred shape stands for options, to which the caller's selectors add.
    const shape = settings.shape?.version === 1 ? (settings.shape as Shape) : undefined;
    const inferred: Options = shape ? inferredOptions(shape) : {};
    const listOf = (name: SelectorName): string[] =>
      [settings[name], inferred[name]].flatMap(patternsIn).map(trim);
    const compile = (patterns: string[]): PatternMap<true> =>
      new PatternMap(patterns.map((pattern) => [pattern, true]));
    for (const name of SELECTORS) this.patterns.set(name, compile(listOf(name)));

    const addsTypes = settings.types === undefined || typeof settings.types === "object";
    const maps = addsTypes ? [settings.types, inferred.types].map(conversionsIn) : [];
    this.types = maps.map((entries) => new PatternMap(entries));
    this.mapsTypes = maps.flat().length > 0;

    const listed = settings.emptyLists
      ? [
          ...patternsIn(settings.forceList).map(trim),
          ...(shape ? narrowLists(shape, patternsIn(inferred.forceList)) : []),
        ]
      : [];
    const byKey = groupBy(listed, (pattern) => lastStep(pattern, settings.namespaceSeparator));
    this.lists = [...byKey]
      .filter(([key]) => !/^(\*$|@|$)/.test(key))
      .map(([key, patterns]) => [
        key,
        compile(patterns.map((pattern) => pattern.slice(0, -`/${key}`.length)).filter(Boolean)),
      ]);

    const all = [...SELECTORS.flatMap(listOf), ...listed, ...maps.flat().map(([pattern]) => pattern)];
    this.allPatterns = all.join("\n");
    this.reach = all.reduce((reach, pattern) => Math.max(reach, pattern.split("/").length - 1), 0);
  }

  /** The path inside an element. It keeps only what a pattern can tell apart, so that many places share one. */
  pathIn(path: readonly string[], key: string): readonly string[] {
    return this.reach === 0
      ? path
      : [...path, this.allPatterns.includes(key) ? key : OTHER_KEY].slice(-this.reach);
  }

  matches(name: SelectorName, path: readonly string[], step: string): boolean {
    return this.patterns.get(name)?.find(path, path.length, step) !== undefined;
  }

  choice(name: SelectorName, path: readonly string[], step: string): Choice {
    const selector = this.settings[name];
    return selector === true || this.matches(name, path, step) || (typeof selector === "function" && name);
  }

  /** The entry of a map of types for a step, or else for another key that a pattern may spell out in its place. */
  conversion(
    path: readonly string[],
    step: string,
    otherPath: readonly string[],
    otherKey: string,
  ): Conversion | undefined {
    for (const map of this.types) {
      const found = map.find(path, path.length, step) ?? map.findNamed(otherPath, otherPath.length, otherKey);
      if (found) return found;
    }
    return undefined;
  }

  /** The keys that `forceList` patterns name as children of this element. */
  listsIn(path: readonly string[], key: string): string[] {
    return this.lists.filter(([, parents]) => parents.find(path, path.length, key)).map(([child]) => child);
  }
}
