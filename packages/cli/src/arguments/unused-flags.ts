// A flag that was typed has an effect, or gets a warning.

import { say } from "../io/descriptor.ts";
import { located } from "../report.ts";
import type { Request } from "./flags.ts";

/** Flags or options by name, whether they are idle in this request, and the end of "has no effect …". */
export type UnusedFlags = readonly [names: readonly string[], isIdle: unknown, when: string];

export function warnOfUnusedFlags({ typed }: Request, rules: readonly UnusedFlags[]): void {
  const warned = new Set<string>();
  for (const [names, isIdle, when] of rules) {
    for (const name of isIdle ? names : []) {
      if (typed[name] === undefined || warned.has(name)) continue;
      warned.add(name);
      say(located("xmltwin", `warning: ${typed[name]} has no effect ${when}`));
    }
  }
}

/** For any command that reads XML into values. */
export function unusedInReading({ options }: Request): UnusedFlags[] {
  const { lossless, ordered, processNamespaces, stripPrefixes, processComments, xmlAttribs, recover, shape } =
    options;
  return [
    [["namespaces", "namespaceSeparator"], !processNamespaces, "without --process-namespaces"],
    [["namespaces", "namespaceSeparator"], stripPrefixes, "with --strip-prefixes"],
    [
      ["forceList", "cdataSeparator", "stripWhitespace", "processComments", "ordered"],
      lossless,
      "with --lossless",
    ],
    [["commentKey"], !processComments && !lossless, "without --process-comments"],
    [["contentKey"], !ordered && !lossless && !shape, "without --ordered"],
    [["attrPrefix"], xmlAttribs === false, "with --no-xml-attribs"],
    [["strict"], recover, "with --recover"],
  ];
}

export function unusedInWriting({ options }: Request): UnusedFlags[] {
  const isCompact = !(options.pretty ?? (options.style === "dict2xml" || options.style === "json2xml"));
  return [[["indent"], isCompact || options.newlines === false, "unless the output is indented"]];
}

export function unusedInBatch({ files, flags }: Request): UnusedFlags[] {
  return [[["jobs"], flags.outDir === undefined && files.length < 2, "without --out-dir"]];
}

/** For a command that works on the document itself: the options that only shape a value. `when` is `undefined` if values are made after all. */
export function unusedWithoutValues({ options }: Request, when: string | undefined): UnusedFlags[] {
  const ofDocument = [
    "encoding",
    "limits",
    "entities",
    "disableEntities",
    "strict",
    "recover",
    "fullDocument",
    "shape",
  ];
  const ofPaths = [
    "stripPrefixes",
    "processNamespaces",
    "namespaces",
    "indent",
    "newl",
    "shortEmptyElements",
  ];
  const others = Object.keys(options).filter((name) => !ofDocument.includes(name) && !ofPaths.includes(name));
  return [
    [others, when, when ?? ""],
    [["itemDepth", "select"], true, "here; the path chooses"],
  ];
}
