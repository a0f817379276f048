export { FORMATS, type FormatName, formatOf, readWholeJson } from "./formats.ts";
export { parseJson, readJsonLines } from "./json/parse.ts";
export { jsonChunks, stringifyPlain, stringifyTyped } from "./json/write.ts";
export { builtin, gather, heapWatch, needRoom } from "./memory.ts";
export { type Chunks, peekBytes } from "./peek.ts";
export type { Position, Reading } from "./reading.ts";
export { readText } from "./text/decode.ts";
