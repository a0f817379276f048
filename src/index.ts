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
export type {
  Change,
  ChangeSide,
  Difference,
  Edit,
  FormatOptions,
  NodeKind,
  QueryNode,
  QueryResult,
} from "@xmltwin/document";
export { diff, edit, format, query } from "@xmltwin/document";
export type { CallbackOptions, Item, Source } from "@xmltwin/parse";
export { parse, parseAsync, parseStream } from "@xmltwin/parse";
export type { Loss, LossKind, Verdict } from "@xmltwin/roundtrip";
export { patch, verify } from "@xmltwin/roundtrip";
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
