import { type KeyPlan, keysFor, type MarkupPlan, prefixOf, type Settings } from "@xmltwin/core";
import { keyTableOf } from "./keys.ts";

/**
 * How the walker writes the records of a list, if that is simple enough for the kernel. `names` are those below the root,
 * the last being the records' own. A prefix is left to the walker, which may have to warn of it, until it is `settled`.
 */
export function planOfConvention(
  settings: Settings,
  names: readonly string[],
  settled: ReadonlySet<string>,
): MarkupPlan | undefined {
  const { processNamespaces, namespaces, cdata, nil, shape, preprocessor, pretty } = settings;
  const keys = keysFor(settings);
  // Where each record names its elements, one may be text, and end all indentation.
  if (
    processNamespaces ||
    namespaces ||
    cdata ||
    nil ||
    shape ||
    preprocessor ||
    keys.isAmbiguous ||
    (pretty && names.length === 0)
  )
    return undefined;
  return {
    style: "convention",
    depth: Math.max(names.length, 1),
    isNamed: names.length === 0,
    omitsNulls: false,
    layout: settings,
    planKey(path, key = names.at(-1) ?? "") {
      const { kind, name, tag } = keyTableOf(keys).get(key);
      const prefix = prefixOf(name);
      const isSettled =
        prefix === "" ||
        settled.has(prefix) ||
        prefix === "xmlns" ||
        (prefix === "xml" && !(pretty && name === "xml:space"));
      const isNamed = (kind === "element" || kind === "attribute") && tag !== undefined && isSettled;
      return kind === "text" || isNamed
        ? { role: kind as KeyPlan["role"], name, repeats: true, path }
        : undefined;
    },
  };
}
