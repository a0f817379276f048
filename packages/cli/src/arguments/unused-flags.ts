// Warnings for flags that have no effect in combination with the others.

import { parseOptions } from "@xmltwin/core";
import { say } from "../io/descriptor.ts";
import { located } from "../report.ts";
import type { Request } from "./flags.ts";

/** The names of flags, whether they are unused in this request, and the words that complete "has no effect …". */
type UnusedFlags = readonly [names: readonly string[], isUnused: unknown, when: string];

export function warnOfUnusedFlags({ spellings }: Request, checks: readonly UnusedFlags[]): void {
  const warned = new Set<string>();
  for (const [names, isUnused, when] of checks) {
    for (const name of isUnused ? names : []) {
      if (spellings[name] === undefined || warned.has(name)) continue;
      warned.add(name);
      say(located("xmltwin", `warning: ${spellings[name]} has no effect ${when}`));
    }
  }
}

export function holdsXpath(selector: unknown): boolean {
  return Array.isArray(selector) && selector.some((pattern) => /[[(]|::|(?<!:)\/\/|\.\./.test(pattern));
}

/** For any command that reads XML into values. */
export function unusedInReading({ options }: Request): UnusedFlags[] {
  const { lossless, ordered, processNamespaces, processComments, shape } = options;
  const fixedByLossless = ["forceList", "cdataSeparator", "stripWhitespace", "processComments", "ordered"];
  // `parse` has a warning of its own for `select`.
  const selectors = Object.entries(parseOptions).flatMap(([name, { form }]) =>
    form === "patterns" && name !== "select" ? name : [],
  );
  return [
    [["namespaces", "namespaceSeparator"], !processNamespaces, "without --process-namespaces"],
    [["namespaces", "namespaceSeparator"], options.stripPrefixes, "with --strip-prefixes"],
    [fixedByLossless, lossless, "with --lossless"],
    [["commentKey"], !processComments && !lossless, "without --process-comments"],
    [["contentKey"], !ordered && !lossless && !shape, "without --ordered"],
    [["attrPrefix"], options.xmlAttribs === false, "with --no-xml-attribs"],
    [["strict"], options.recover, "with --recover"],
    ...selectors.map(
      (name): UnusedFlags => [
        [name],
        holdsXpath(options[name]),
        "where a pattern is XPath; write b, a/b or a/@c",
      ],
    ),
  ];
}

export function unusedInWriting({ options }: Request): UnusedFlags[] {
  const isCompact = !(options.pretty ?? (options.style === "dict2xml" || options.style === "json2xml"));
  return [[["indent"], isCompact || options.newlines === false, "unless the output is indented"]];
}

export const INPUT_OPTIONS = ["encoding", "limits", "entities", "disableEntities", "strict", "recover"];
export const NAME_OPTIONS = ["stripPrefixes", "processNamespaces", "namespaces"];
export const MARKUP_OPTIONS = ["shortEmptyElements", "indent", "newl"];
const DOCUMENT_OPTIONS = [...INPUT_OPTIONS, ...NAME_OPTIONS, ...MARKUP_OPTIONS, "shape", "fullDocument"];

/** A command that makes no values uses only `DOCUMENT_OPTIONS`. `when` is `undefined` if this request does make values. */
export function unusedWithoutValues({ options }: Request, when: string | undefined): UnusedFlags[] {
  const others = Object.keys(options).filter((name) => !DOCUMENT_OPTIONS.includes(name));
  return [
    [others, when, when ?? ""],
    [["itemDepth", "select"], true, "here; the path chooses"],
  ];
}
