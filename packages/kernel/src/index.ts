export { Handoff, type Runners } from "./handoff.ts";
export type { Run } from "./instance.ts";
export { RecordKernel, type RecordSource } from "./records.ts";
export { XmlKernel } from "./xml.ts";
