import { conversionFor, groupBy, resolveOptions, type Shape } from "@xmltwin/core";
import { isObject, type Merged, mergeByKey } from "./merge.ts";
import { typeNamer } from "./type-names.ts";
import { INHERITED, propertyName, RESERVED } from "./typescript.ts";

interface Property {
  readonly key: string;
  readonly type: string;
  readonly optional: boolean;
}

function propertyLine(group: Property[]): string {
  const { key } = group[0] as Property;
  const optional = group.every((property) => property.optional);
  const types = [...new Set(group.map(({ type }) => type))];
  // An attribute, text and children that share one key also share a list.
  if (group.length > 1) types.push(`(${types.map((type) => type.replace(/\[\]$/, "")).join(" | ")})[]`);

  if (optional && INHERITED.includes(key)) types.push(`Object["${key}"]`);
  return `  ${propertyName(key)}${optional ? "?" : ""}: ${types.join(" | ")};`;
}

class Declarations {
  private readonly isTyped: boolean;
  private readonly textKey: string;
  /** The name of each object's type. */
  names = new Map<Merged, string>();

  constructor(shape: Shape) {
    this.isTyped = shape.typed;
    this.textKey = resolveOptions(shape.options).cdataKey;
  }

  bodyOf(element: Merged): string {
    const properties: Property[] = [
      ...element.attributes.map(({ key, type, optional }) => ({
        key: key as string,
        type: this.scalar(type),
        optional,
      })),
      ...element.children.map(({ element: child, optional }) => ({
        key: child.key,
        type: this.typeOf(child),
        optional,
      })),
    ];
    if (element.text)
      properties.push({ key: this.textKey, type: this.scalar(element.text), optional: element.empty });
    return [...groupBy(properties, ({ key }) => key).values()].map(propertyLine).join("\n");
  }

  typeOf(element: Merged): string {
    const { text, empty, nillable, repeats } = element;
    const types = isObject(element) ? [this.names.get(element) as string] : text ? [this.scalar(text)] : [];
    if (isObject(element) ? nillable && this.isTyped && conversionFor(text) : empty) types.push("null");
    const union = types.join(" | ");
    return !repeats ? union : types.length > 1 ? `(${union})[]` : `${union}[]`;
  }

  private scalar(type: string): string {
    if (type === "prefixes") return "Record<string, string>";
    const conversion = this.isTyped ? conversionFor(type) : undefined;
    return conversion === "integer" ? "number" : (conversion ?? "string");
  }
}

/** Groups the namesakes that are alike all the way down, by splitting groups until none splits. */
function alikeGroups(objects: Merged[], declarations: Declarations): Merged[][] {
  let groups = [...groupBy(objects, ({ key }) => key).values()];
  for (;;) {
    declarations.names = new Map(
      groups.flatMap((group, index) => group.map((element) => [element, `T${index}`])),
    );
    const split = groups.flatMap((group) => [
      ...groupBy(group, (element) => declarations.bodyOf(element)).values(),
    ]);
    if (split.length === groups.length) return groups;
    groups = split;
  }
}

export function inferredTypeScript(shape: Shape): string {
  const elements = mergeByKey(shape);
  const declarations = new Declarations(shape);
  const groups = alikeGroups(elements.filter(isObject), declarations);
  const nameOf = typeNamer(RESERVED);
  for (const group of groups) {
    const name = nameOf(group[0] as Merged);
    for (const element of group) declarations.names.set(element, name);
  }

  const roots = elements
    .filter(({ parentKey }) => parentKey === undefined)
    .map(
      (root) =>
        `{\n${propertyLine([{ key: root.key, type: declarations.typeOf(root), optional: false }])}\n}`,
    );
  const whole =
    roots.length === 1
      ? `export interface XmlDocument ${roots[0]}`
      : `export type XmlDocument = ${roots.join(" | ")};`;
  const interfaces = groups.map(([element]) => {
    return `export interface ${declarations.names.get(element as Merged)} {\n${declarations.bodyOf(element as Merged)}\n}`;
  });
  return `${[whole, ...interfaces].join("\n\n")}\n`;
}
