export { assign } from "./patch/assign.ts";
export { patch, patchAssigned } from "./patch/patch.ts";
export type { Loss, LossKind } from "./verify/hints.ts";
export { type Verdict, verify } from "./verify/verify.ts";
