export { assign } from "./patch/assign.ts";
export { patch } from "./patch/patch.ts";
export type { LossKind } from "./verify/hints.ts";
export { type Loss, type Verdict, verify } from "./verify/verify.ts";
