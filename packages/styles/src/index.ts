export {
  dataToXml,
  dataToXmlBytes,
  dataToXmlStream,
  planOfStyle,
  recordsToBytes,
  xmlToData,
} from "./convert.ts";
export type { Data } from "./fold.ts";
export {
  type DataOptions,
  type Dict2xmlOptions,
  type Json2xmlOptions,
  type PlainOptions,
  resolveStyle,
  styleOf,
  styleOptions,
  type ToDataOptions,
  type XpathOptions,
} from "./options.ts";
