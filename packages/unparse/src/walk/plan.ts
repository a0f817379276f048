import {
  compileSelector,
  declaredPrefix,
  type KeyPlan,
  keysFor,
  type MarkupPlan,
  prefixOf,
  preservesSpace,
  type Settings,
  spaceKeys,
  writesNil,
} from "@xmltwin/core";
import { keyTableOf } from "./keys.ts";

/**
 * How the walker writes the records of a list, for the kernel to do the same. `names` are those from the root down to
 * the records; with the root's alone, each record names its own element. A key with a prefix is left to the walker,
 * which may have to warn of it, until that prefix is in `boundPrefixes`.
 */
export function planOfConvention(
  settings: Settings,
  names: readonly string[],
  rootAttributes: Readonly<Record<string, string>>,
  boundPrefixes: ReadonlySet<string>,
): MarkupPlan | undefined {
  const { processNamespaces, namespaces, cdata, shape, preprocessor } = settings;
  const keys = keysFor(settings);
  const spaces = spaceKeys(settings);
  const pretty = settings.pretty && !spaces.some((key) => preservesSpace(rootAttributes[key], false));
  const isNamed = names.length === 1;
  // A record that names its own element may be text instead, and that would end all indentation.
  if (shape || preprocessor || typeof cdata === "function" || !keys.marksAttributes || (pretty && isNamed))
    return undefined;
  const isCdata = compileSelector(cdata);
  const around = isNamed ? names : names.slice(0, -1);

  const isPlainName = (name: string): boolean => {
    const prefix = prefixOf(name);
    if (processNamespaces || namespaces)
      return prefix === "" && keys.splitsOf(name).length === 0 && declaredPrefix(name) === undefined;
    return prefix === "" || prefix === "xml" || prefix === "xmlns" || boundPrefixes.has(prefix);
  };
  const planKey: MarkupPlan["planKey"] = (path, key = names.at(-1) as string) => {
    const { kind, name, tag } = keyTableOf(keys).get(key);
    const hasName = (kind === "element" || kind === "attribute") && tag !== undefined && isPlainName(name);
    if ((kind !== "text" && !hasName) || (pretty && spaces.includes(key))) return undefined;
    const ancestors = [...around, ...path];
    const lookup = { keyAt: (level: number) => ancestors[level] as string, pathTo: () => [] };
    if (kind === "element" && isCdata?.(lookup, ancestors.length, key)) return undefined;
    const isNillable = kind === "element" && writesNil(undefined, settings);
    const role = kind as KeyPlan["role"];
    return { role, name, repeats: true, isNillable, path: isCdata ? [...path, key] : path };
  };
  const layout = { ...settings, pretty };
  return { style: "convention", depth: around.length, isNamed, omitsNulls: false, layout, planKey };
}
