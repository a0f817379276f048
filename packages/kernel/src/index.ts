export { names, words } from "./scan/memory.ts";
export {
  ATTRIBUTE,
  CDATA,
  CLOSE_OUTER,
  COMMENT,
  CUT_OFF,
  DECLINED,
  ENCODED,
  END,
  ENTRY,
  KIND_MASK,
  LINK,
  NAME_SHIFT,
  OPEN,
  START,
  TAPE,
  TEXT,
  TOP,
} from "./scan/tape.ts";
export { kernelSwitch } from "./switch.ts";
export { TextScanner } from "./text.ts";
export type { Run } from "./wasm/machine.ts";
export { RecordKernel, type RecordSource } from "./wasm/records.ts";
export { Relay, type Runners } from "./wasm/relay.ts";
export { XmlKernel } from "./wasm/xml.ts";
