export { Builder, type Item } from "./build/builder.ts";
export { standalone } from "./build/standalone.ts";
export { StartTag } from "./build/start-tag.ts";
export { Cursor, type Expansion } from "./cursor.ts";
export { createDecoder, type TextSink, wholeUtf8Length } from "./decode/decode.ts";
export { compressionOf, encodingFor, markedEncoding } from "./decode/sniff.ts";
export type { AttributeList, Handler } from "./events.ts";
export {
  type CallbackOptions,
  drive,
  parse,
  parseAsync,
  parseBatches,
  parseStream,
  parseWith,
  readSource,
} from "./parse.ts";
export { Reader } from "./reader.ts";
export type { Source } from "./source.ts";
export { decodeWhole } from "./whole-text.ts";
