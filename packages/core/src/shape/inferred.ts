import { DEFAULT_SPELLING } from "../convention/keys.ts";
import { attributeStep } from "../selector.ts";
import { groupBy } from "../values.ts";

/**
 * The narrowest type of some text. The first three are exactly what `types: "auto"` converts;
 * `decimal` is a number such as `4.50`, whose spelling a conversion would lose.
 */
export type TextType = "boolean" | "integer" | "number" | "decimal" | "date" | "dateTime" | "string";

export interface Named {
  /** The local name. */
  name: string;
  /** The URI; empty for none, `null` for a prefix that is not declared. */
  namespace: string | null;
}

export interface AttributeShape extends Named {
  /** Its key in a parsed value; `null` if the options leave it out. */
  key: string | null;
  /** Declarations of namespaces are attributes here too. `prefixes` is their object under `processNamespaces`. */
  type: TextType | "prefixes";
  isDeclaration: boolean;
  optional: boolean;
}

/** All elements of one name under parents of one name. */
export interface ElementShape extends Named {
  /** Its key in a parsed value. */
  key: string;
  /** Some parent holds it more than once. */
  repeats: boolean;
  /** The type of its text; `null` if it never has any. */
  text: TextType | null;
  /** Sometimes it has no text. */
  empty: boolean;
  /** Sometimes it has text beside child elements. */
  mixed: boolean;
  /** Sometimes it has `xsi:nil`. */
  nillable: boolean;
  /** The types that it names in `xsi:type`. */
  schemaTypes: Named[];
  attributes: AttributeShape[];
  /** `element` is an index into the shape's `elements`, so a shape can be recursive. */
  children: { element: number; optional: boolean }[];
  /** The children always come in the order of `children`. */
  ordered: boolean;
}

/** What a set of documents has been seen to hold. It is plain JSON, and can be stored. */
export interface Shape {
  version: 1;
  /** The parse options that the keys depend on. */
  options: Record<string, unknown>;
  /** Whether the options and the TypeScript convert text to its type. */
  typed: boolean;
  /** Indexes into `elements`. */
  roots: number[];
  elements: ElementShape[];
}

/** What the `types` option is to make of text of these types; only conversions that keep the text are made. */
export function conversionFor(...types: (string | null)[]): "boolean" | "integer" | "number" | undefined {
  const kinds = [...new Set(types)].filter(Boolean).sort().join();
  if (kinds === "boolean" || kinds === "integer") return kinds;
  return /^(integer,)?number$/.test(kinds) ? "number" : undefined;
}

/** The elements by the pattern `parent/key`. A value tells elements apart only by their keys, so spellings that share one count together. */
function byPattern(elements: ElementShape[]): Map<string, ElementShape[]> {
  const parents = new Map<ElementShape, ElementShape>();
  for (const parent of elements)
    for (const { element } of parent.children) parents.set(elements[element] as ElementShape, parent);
  return groupBy(elements, (element) => `${parents.get(element)?.key ?? ""}/${element.key}`);
}

/** Narrows the shape's `forceList` patterns by the grandparent, since only some parents of one name may have the list. */
export function narrowLists(shape: Shape, forceList: string[]): string[] {
  const lists = new Set(forceList);
  return [...byPattern(shape.elements)].flatMap(([pattern, group]) =>
    group.flatMap((parent) => {
      const keys = parent.children.map(({ element }) => shape.elements[element]?.key);
      return keys.filter((key) => lists.has(`${parent.key}/${key}`)).map((key) => `${pattern}/${key}`);
    }),
  );
}

/** Options under which all samples read alike: a list wherever one can be, and an object wherever one can be. */
export function inferredOptions({ elements, options, typed }: Shape): Record<string, unknown> {
  // Children of one parent that share a key share a list.
  const twins = new Set(
    elements.flatMap(({ children }) => {
      const own = children.map(({ element }) => elements[element] as ElementShape);
      return [...groupBy(own, ({ key }) => key).values()].filter((group) => group.length > 1).flat();
    }),
  );
  const [forceList, forceObject]: [string[], string[]] = [[], []];
  const types: Record<string, string | undefined> = {};
  const prefix = (options.attrPrefix as string | undefined) ?? DEFAULT_SPELLING.attrPrefix;
  for (const [pattern, group] of byPattern(elements)) {
    const all = group.flatMap((element) => element.attributes);
    const attributes = groupBy(all, ({ key }) => key);
    attributes.delete(null);
    if (group.some((element) => element.repeats || twins.has(element))) forceList.push(pattern);
    if (attributes.size > 0 || group.some(({ children }) => children.length > 0)) forceObject.push(pattern);
    types[pattern] = conversionFor(...group.map(({ text }) => text));
    for (const [key, list] of attributes)
      types[`${pattern}/${attributeStep(key?.slice(prefix.length) ?? "")}`] = conversionFor(
        ...list.map(({ type }) => type),
      );
  }
  return { ...options, forceList, forceObject, ...(typed && { types: JSON.parse(JSON.stringify(types)) }) };
}
