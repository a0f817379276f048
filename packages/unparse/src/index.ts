export { unparse, unparseChunks, unparseStream, unparseWith } from "./unparse.ts";
export {
  asRecord,
  isList,
  isMap,
  isOrdinary,
  mapEntries,
  requireText,
  scalarText,
  simplify,
  type Typed,
} from "./values.ts";
export { planOfConvention } from "./walk/plan.ts";
export { type Qualified, Qualifier } from "./walk/qualifier.ts";
export type { Fitting } from "./walk/shape-writer.ts";
export { ELEMENTS_ONLY, type Extras, type Surroundings } from "./walk/walker.ts";
export { ByteOutput } from "./write/bytes.ts";
export { documentEncoder, encodeText } from "./write/charset.ts";
export { quotedValue, requote } from "./write/escape.ts";
export type { Form } from "./write/form.ts";
export { checkFragment, type FragmentFail } from "./write/fragment.ts";
export { commentMarkup, instructionMarkup } from "./write/markup.ts";
export { findTag, type Tag } from "./write/tag.ts";
export { Writer, type WriterOptions } from "./write/writer.ts";
