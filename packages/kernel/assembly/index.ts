// What the host can call and read. src/wasm/machine.ts has the other side.

export { areNamesFull, forgetNames } from "../../scan/src/portable/names.ts";
export { configureCsv } from "./csv-scanner.ts";
export { configureJson, xmlToJson } from "./json-emitter.ts";
export { RULES, RULES_LENGTH, setWordCount, WORDS, word } from "./memory.ts";
export { out, setOut } from "./output.ts";
export { recordsToXml } from "./records.ts";
export { breaks, characters, count, measure, pairs } from "./run.ts";
export { configureXml } from "./xml-emitter.ts";
