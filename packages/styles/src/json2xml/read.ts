import { groupBy, isBlank, trim } from "@xmltwin/core";
import { type Data, type Element, readBoolean, readNumber } from "../fold.ts";
import { ATTRIBUTES_KEY, TYPE_NAMES, VALUE_KEY } from "./names.ts";

const TYPES = [...TYPE_NAMES, "number"];
const NOT_FINITE = new Map([
  ["nan", Number.NaN],
  ["inf", Infinity],
  ["-inf", -Infinity],
]);

function keyOf({ name, attributes }: Element): string {
  return (name === "key" ? attributes.get("name") : undefined) ?? name;
}

function readDictionary({ children }: Element): Record<string, Data> {
  const entries = [...groupBy(children, ([child]) => keyOf(child))].map(([key, group]) => {
    const values = group.map(([, data]) => data);
    return [key, values.length > 1 ? values : values[0]];
  });
  return Object.fromEntries(entries);
}

function readContent(element: Element, type: string | undefined): Data {
  const { children, text, isRoot } = element;
  const areItems = children.every(([child]) => child.name === "item");
  if (children.length > 0 || type === "dict" || type === "list") {
    if (!isBlank(text)) element.fail("json2xml writes no text beside elements, or in a list or a dict");
    if (type === "dict" || (type === undefined && !areItems)) return readDictionary(element);
    if (type !== "list" && type !== undefined)
      element.fail(`an element of type "${type}" cannot hold elements`);
    return children.map(([child, data]) =>
      child.name === "item" ? data : Object.fromEntries([[keyOf(child), data]]),
    );
  }
  if (type === "null") return null;
  if (type === "bool") return readBoolean(element);
  if (type === undefined && isRoot && isBlank(text)) return {};
  if (type === undefined || type === "str") return text;
  return NOT_FINITE.get(trim(text).toLowerCase()) ?? readNumber(element);
}

/** Without a `type`, text stays a string, and an element that holds only `<item>` is a list. */
export function readJson2xml(element: Element): Data {
  const attributes = new Map(element.attributes);
  const type = TYPES.find((one) => one === attributes.get("type"));
  if (type !== undefined) attributes.delete("type");
  if (element.name === "key") attributes.delete("name");
  const content = readContent(element, type);
  if (attributes.size === 0 || element.isRoot) return content;
  return { [ATTRIBUTES_KEY]: Object.fromEntries(attributes), [VALUE_KEY]: content };
}
