export { shapeToOptions } from "./emit/options.ts";
export { shapeToTypeScript } from "./emit/typescript.ts";
export { shapeToXsd } from "./emit/xsd.ts";
export { type InferOptions, inferRules, inferShape } from "./infer/infer.ts";
export type { AttributeShape, ElementShape, Shape, TextType } from "./shape.ts";
export { type ValidateOptions, type Validation, validate } from "./validate/validate.ts";
