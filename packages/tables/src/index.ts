export { FORMATS, type FormatName, formatOf, loadCsvWriter, readWholeJson } from "./formats.ts";
export { JsonLines } from "./json/lines.ts";
export { parseJson } from "./json/parse.ts";
export { jsonChunks, type Stringify, stringifyPlain, stringifyTyped } from "./json/write.ts";
export { builtin, gather, heapWatch, needRoom } from "./memory.ts";
export { type Chunks, peekBytes } from "./peek.ts";
export type { Position, Reading } from "./reading.ts";
export { readUtf8, wholeText } from "./text/decode.ts";
export { readRecords } from "./text/records.ts";
