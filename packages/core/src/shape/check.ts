import { shorten, XmlError } from "../errors.ts";
import { isPlainObject } from "../values.ts";
import type { DeclaredAttribute, DeclaredElement, SchemaShape } from "./declared.ts";
import type { Shape } from "./inferred.ts";

/** A shape of any version. One that is imported from a JSON file has only this type. */
export type AnyShape = Shape | SchemaShape | { readonly version: number };

function isWhole(shape: Shape | SchemaShape): boolean {
  const isElement = (index: number): boolean => isPlainObject(shape.elements[index]);
  if (!shape.roots.every(isElement)) return false;
  if (shape.version === 1) {
    return shape.elements.every(
      ({ attributes, schemaTypes, children }) =>
        attributes.length >= 0 &&
        schemaTypes.length >= 0 &&
        children.every(({ element }) => isElement(element)),
    );
  }
  const isDeclared = ({ type, namespace }: DeclaredElement | DeclaredAttribute): boolean =>
    type in shape.types && namespace in shape.namespaces;
  return (
    shape.elements.every(isDeclared) &&
    shape.types.every(
      ({ attributes = [], children = [] }) =>
        attributes.every(isDeclared) &&
        children.every(({ element, wildcard }) => wildcard ?? isElement(element as number)),
    )
  );
}

const checked = new WeakSet<object>();

export function checkShape(given: unknown): Shape | SchemaShape {
  const shape = given as Shape | SchemaShape;
  if (checked.has(shape)) return shape;
  if (!isPlainObject(given) || !Array.isArray(shape.elements))
    throw new XmlError("bad-shape", "this is not a shape; await what inferShape or shapeFromXsd returns");
  if (shape.version !== 1 && shape.version !== 2) {
    const version = shorten(String(given.version));
    throw new XmlError(
      "bad-shape",
      `the shape has version ${version}, and this release reads versions 1 and 2`,
    );
  }
  try {
    if (isWhole(shape)) checked.add(shape);
  } catch {
    // A list is missing.
  }
  if (!checked.has(shape))
    throw new XmlError("bad-shape", "the shape is damaged: one of its elements is missing or incomplete");
  return shape;
}
