export { Handoff, type KernelPath, type Paths } from "./handoff.ts";
export { EXCERPT_BYTES, type Run } from "./instance.ts";
export { RecordKernel, type RecordSource, writeObject } from "./records.ts";
export { kernelSetup } from "./setup.ts";
export { XmlKernel } from "./xml.ts";
