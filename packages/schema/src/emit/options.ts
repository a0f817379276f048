import { attributeStep, conventionOf, type Options, resolveOptions, type TypeName } from "@xmltwin/core";
import type { Shape } from "../shape.ts";
import { conversionFor } from "../text-types.ts";
import { isObject, type Merged, mergeByKey } from "./merge.ts";

function patternOf({ parentKey = "", key }: Merged): string {
  return `${parentKey}/${key}`;
}

/**
 * Parse options, as plain JSON, under which every sample has the same shape: a list wherever an
 * element can repeat, and an object wherever it can have attributes or children.
 */
export function shapeToOptions(shape: Shape): Options {
  const elements = mergeByKey(shape);
  const options: Options = {
    ...shape.options,
    forceList: elements.filter(({ repeats }) => repeats).map(patternOf),
    forceObject: elements.filter(isObject).map(patternOf),
  };
  if (!shape.typed) return options;

  const convention = conventionOf(resolveOptions(shape.options));
  const types: Record<string, TypeName> = {};
  for (const element of elements) {
    const ofText = conversionFor(element.text);
    if (ofText) types[patternOf(element)] = ofText;
    for (const { key, type } of element.attributes) {
      const ofAttribute = conversionFor(type);
      const step = attributeStep(convention.meaningOf(key as string).name);
      if (ofAttribute) types[`${patternOf(element)}/${step}`] = ofAttribute;
    }
  }
  return { ...options, types };
}
