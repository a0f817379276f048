export type {
  AttributeShape,
  ElementShape,
  InferOptions,
  Shape,
  TextType,
  ValidateOptions,
  Validation,
} from "@xmltwin/schema";
export { inferShape, shapeToOptions, shapeToTypeScript, shapeToXsd, validate } from "@xmltwin/schema";
