export { shapeToOptions, shapeToTypeScript, type TypeScriptOptions } from "./emit/emit.ts";
export { shapeToXsd } from "./emit/xsd.ts";
export { type InferOptions, inferOptions, inferShape } from "./infer/infer.ts";
export { type ValidateOptions, type Validation, validate, validateElements } from "./validate/validate.ts";
export { shapeFromXsd, type XsdOptions } from "./xsd/from-xsd.ts";
