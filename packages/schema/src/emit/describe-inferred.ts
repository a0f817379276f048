// The TypeScript types of an inferred shape: one interface for each kind of element that is read as an object.

import { conversionFor, groupBy, keysFor, namedType, resolveOptions, type Shape } from "@xmltwin/core";
import { isObject, type MergedElement, merge } from "./merge.ts";
import { typeNamer } from "./type-names.ts";
import {
  type Field,
  listOf,
  type Module,
  oneOrListOf,
  printBlock,
  RESERVED_NAMES,
  union,
} from "./typescript.ts";

/** An attribute, text and children may have the same key, and then share one field. */
function mergeFields(fields: Field[]): Field {
  const first = fields[0] as Field;
  if (fields.length === 1) return first;
  const type = oneOrListOf(fields.map((field) => field.type));
  return { key: first.key, type, optional: fields.every(({ optional }) => optional) };
}

export function describeInferred(shape: Shape): Module {
  const textKey = keysFor(resolveOptions(shape.options)).text;
  const elements = merge(shape, ({ key }) => key);
  const typeNames = new Map<MergedElement, string>();

  function scalarType(type: string): string {
    if (type === "prefixes") return "Record<string, string>";
    return union(namedType((shape.typed && conversionFor(type)) || "string").gives);
  }

  function elementField(element: MergedElement, optional = false): Field {
    const { key, text, empty, nillable, repeats } = element;
    const types = isObject(element) ? [typeNames.get(element) as string] : text ? [scalarType(text)] : [];
    if (isObject(element) ? nillable && shape.typed && conversionFor(text) : empty) types.push("null");
    return { key, type: repeats ? listOf(union(types)) : union(types), optional };
  }

  function fieldsOf({ attributes, children, text, empty }: MergedElement): Field[] {
    const fields = [
      ...attributes.map(({ key, type, optional }) => ({
        key: key as string,
        type: scalarType(type),
        optional,
      })),
      ...children.map(({ element, optional }) => elementField(element, optional)),
    ];
    if (text) fields.push({ key: textKey, type: scalarType(text), optional: empty });
    return [...groupBy(fields, ({ key }) => key).values()].map(mergeFields);
  }

  /** Splits groups until the elements of each have the same fields at every depth, and so can share an interface. */
  function refine(groups: MergedElement[][]): MergedElement[][] {
    for (;;) {
      for (const [index, group] of groups.entries())
        for (const element of group) typeNames.set(element, `T${index}`);
      const split = groups.flatMap((group) => [
        ...groupBy(group, (one) => printBlock(fieldsOf(one))).values(),
      ]);
      if (split.length === groups.length) return groups;
      groups = split;
    }
  }

  const nameOf = typeNamer(RESERVED_NAMES);
  const interfaces = refine([...groupBy(elements.filter(isObject), ({ key }) => key).values()]).map(
    (group) => {
      const first = group[0] as MergedElement;
      const name = nameOf(first.name, first.parentKey);
      for (const element of group) typeNames.set(element, name);
      return { name, first };
    },
  );
  return {
    roots: elements.filter(({ parentKey }) => parentKey === undefined).map((root) => elementField(root)),
    rootLayout: "block",
    declarations: interfaces.map(({ name, first }) => ({ name, fields: fieldsOf(first) })),
  };
}
