// What the host can call and read. src/instance.ts has the other side.

export { areNamesFull, forgetNames } from "@xmltwin/scan/names";
export { configureCsv } from "./csv-scanner.ts";
export { configureJson, xmlToJson } from "./json-emitter.ts";
export { setWordCount, word } from "./memory.ts";
export { beginRun, out } from "./output.ts";
export { recordsToXml } from "./records.ts";
export { breaks, characters, count, measure, pairs, reason } from "./run.ts";
export { configureMargin, configureXml } from "./xml-emitter.ts";
