export type {
  Converter,
  ErrorCode,
  Input,
  Limits,
  Options,
  ParseOptions,
  Path,
  PathAttributes,
  Postprocessor,
  Preprocessor,
  Selector,
  SelectorFunction,
  TypeName,
  UnparseOptions,
  XmlObject,
  XmlScalar,
  XmlValue,
  XmlWarning,
} from "@xmltwin/core";
export { ParsingInterrupted, XmlError } from "@xmltwin/core";
export type { CallbackOptions, Item, Source } from "@xmltwin/parse";
export { parse, parseAsync, parseStream } from "@xmltwin/parse";
export type {
  Change,
  ChangeSide,
  Difference,
  Edit,
  FormatOptions,
  Loss,
  LossKind,
  NodeKind,
  QueryNode,
  QueryResult,
  Verdict,
} from "@xmltwin/roundtrip";
export { diff, edit, format, patch, query, verify } from "@xmltwin/roundtrip";
export type {
  Data,
  DataOptions,
  Dict2xmlOptions,
  Json2xmlOptions,
  PlainOptions,
  ToDataOptions,
  XpathOptions,
} from "@xmltwin/styles";
export { dataToXml, dataToXmlStream, xmlToData } from "@xmltwin/styles";
export { unparse, unparseStream } from "@xmltwin/unparse";
