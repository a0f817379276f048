// https://www.w3.org/TR/xpath-functions-31/#func-xml-to-json

import { declarationName, isBlank, localNameOf, prefixOf, quote, setKey, shorten } from "@xmltwin/core";
import { type Data, type Element, readBoolean, readNumber } from "../fold.ts";
import { removeEscapes } from "./escapes.ts";
import { FUNCTIONS_NAMESPACE } from "./write.ts";

export function isXpathRoot({ name, attributes }: Element): boolean {
  return attributes.get(declarationName(prefixOf(name))) === FUNCTIONS_NAMESPACE;
}

function unescaped(element: Element, text: string, flag: string): string {
  if (!readBoolean(element, element.attributes.get(flag) ?? "false")) return text;
  return removeEscapes(text) ?? element.fail(`${quote(text)} holds a backslash that begins no JSON escape`);
}

function readMap({ children }: Element): Data {
  const map: Record<string, Data> = {};
  for (const [child, data] of children) {
    const written = child.attributes.get("key") ?? child.fail("an entry of a map needs a key attribute");
    const key = unescaped(child, written, "escaped-key");
    if (Object.hasOwn(map, key)) child.fail(`the key ${quote(key)} is given twice`);
    setKey(map, key, data);
  }
  return map;
}

export function readXpath(element: Element): Data {
  const name = localNameOf(element.name);
  const isContainer = name === "map" || name === "array";
  if (element.isRoot && !isXpathRoot(element))
    element.fail(`the root is not in the namespace ${FUNCTIONS_NAMESPACE}`);
  if ((isContainer || name === "null") && !isBlank(element.text)) element.fail(`<${name}> cannot hold text`);
  if (isContainer) return name === "map" ? readMap(element) : element.children.map(([, data]) => data);
  if (element.children.length === 0) {
    if (name === "string") return unescaped(element, element.text, "escaped");
    if (name === "number") return readNumber(element);
    if (name === "boolean") return readBoolean(element);
    if (name === "null") return null;
  }
  const expected = "a map, an array, or a string, number, boolean or null without children";
  return element.fail(`<${shorten(element.name)}> is not ${expected}`);
}
