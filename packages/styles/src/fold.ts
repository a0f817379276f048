// Reads XML back into data. Each element is converted as it closes, so that the whole tree is never held.

import { booleanOf, type Input, NUMBER_SYNTAX, quote, type Settings, trim } from "@xmltwin/core";
import { type AttributeList, Cursor, type Handler, Reader } from "@xmltwin/parse";

/** JSON's values, and a bigint for an integer that a number cannot hold. */
export type Data = string | number | bigint | boolean | null | Data[] | { [key: string]: Data };

export interface Element {
  readonly name: string;
  readonly attributes: ReadonlyMap<string, string>;
  readonly isRoot: boolean;
  readonly children: (readonly [element: Element, data: Data])[];
  text: string;
  /** Throws at this element's place. */
  fail(reason: string): never;
}

type Convert = (element: Element) => Data;

/** `choose` gets the root element, and returns the function that converts every element. */
export function foldDocument(
  input: Input | ArrayBuffer,
  settings: Settings,
  choose: (root: Element) => Convert,
): Data {
  let convert: Convert | undefined;
  const cursor = new Cursor(settings);
  const open: Element[] = [];
  let result: Data = null;
  const text = (more: string): void => {
    (open.at(-1) as Element).text += more;
  };
  const handler: Handler = {
    open(name: string, attributes: AttributeList): void {
      const { start } = cursor.expansion ?? cursor;
      const fail = (reason: string): never => cursor.fail("type-mismatch", reason, start);
      const isRoot = open.length === 0;
      open.push({ name, attributes: new Map(attributes), isRoot, children: [], text: "", fail });
    },
    close(): void {
      const element = open.pop() as Element;
      convert ??= choose(open[0] ?? element);
      result = convert(element);
      element.children.length = 0;
      open.at(-1)?.children.push([element, result]);
    },
    text,
    cdata: text,
    wantsBlank: () => open.length > 0,
  };
  new Reader(settings, cursor, handler).read(input);
  return result;
}

export function readNumber(element: Element): number | bigint {
  const text = trim(element.text);
  if (!NUMBER_SYNTAX.test(text)) element.fail(`${quote(text)} is not a number`);
  const number = Number(text);
  if (/^-?\d+$/.test(text) && !Number.isSafeInteger(number) && String(number) !== text) return BigInt(text);
  return Number.isFinite(number) ? number : element.fail(`${quote(text)} is too large for a number`);
}

export function readBoolean(element: Element, given = element.text): boolean {
  return booleanOf(trim(given).toLowerCase()) ?? element.fail(`${quote(given)} is not a boolean`);
}
