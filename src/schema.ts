export type { AnyShape, AttributeShape, ElementShape, SchemaShape, Shape, TextType } from "@xmltwin/core";
export type {
  InferOptions,
  TypeScriptOptions,
  ValidateOptions,
  Validation,
  XsdOptions,
} from "@xmltwin/schema";
export {
  inferShape,
  shapeFromXsd,
  shapeToOptions,
  shapeToTypeScript,
  shapeToXsd,
  validate,
} from "@xmltwin/schema";
