import { isPlainObject, type Options, XmlError } from "@xmltwin/core";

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
  options: Options;
  /** Whether the options and the TypeScript convert text to its type. */
  typed: boolean;
  /** Indexes into `elements`. */
  roots: number[];
  elements: ElementShape[];
}

export function checkShape(shape: Shape): void {
  const isShape = isPlainObject(shape) && Array.isArray(shape.elements) && Array.isArray(shape.roots);
  if (!isShape) throw new XmlError("bad-shape", "this is not a shape; await what `inferShape` returns");
  if (shape.version !== 1) {
    throw new XmlError(
      "bad-shape",
      `the shape has version ${shape.version}, and this release reads version 1`,
    );
  }
  const isElement = (index: number): boolean => isPlainObject(shape.elements[index]);
  const isWhole = (element: ElementShape): boolean =>
    [element?.attributes, element?.schemaTypes, element?.children].every(Array.isArray) &&
    element.children.every((child) => isElement(child?.element));
  if (!shape.roots.every(isElement) || !shape.elements.every(isWhole)) {
    throw new XmlError("bad-shape", "the shape is damaged: one of its elements is missing or incomplete");
  }
}
