export type { Run } from "./machine.ts";
export { RecordKernel, type RecordSource } from "./records.ts";
export { Relay, type Runners } from "./relay.ts";
export { XmlKernel } from "./xml.ts";
