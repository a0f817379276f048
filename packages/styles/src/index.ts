export {
  dataToXml,
  dataToXmlBytes,
  dataToXmlStream,
  planOfStyle,
  recordsToBytes,
  type ToDataOptions,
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
  type XpathOptions,
} from "./options.ts";
