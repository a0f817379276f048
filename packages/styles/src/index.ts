export * from "./convert.ts";
export type { Data } from "./fold.ts";
export * from "./options.ts";
