export { type Int, names, words } from "./portable/memory.ts";
export * from "./portable/tape.ts";
export { fastPaths } from "./switch.ts";
export { TextScanner } from "./text.ts";
