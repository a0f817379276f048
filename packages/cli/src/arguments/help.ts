// One line of help for each option that has a flag. A missing one is a type error.

import type { Options } from "@xmltwin/core";
import type { FormatOptions } from "@xmltwin/document";
import type { Dict2xmlOptions, Json2xmlOptions, PlainOptions } from "@xmltwin/styles";

type InCodeOnly =
  "postprocessor" | "preprocessor" | "itemCallback" | "onWarning" | "signal" | "version" | "shape";
type Name =
  keyof Options | keyof FormatOptions | keyof PlainOptions | keyof Json2xmlOptions | keyof Dict2xmlOptions;

export const OPTION_HELP: Readonly<Record<Exclude<Name, InCodeOnly>, string>> = {
  attrPrefix: "what attribute keys begin with",
  cdataKey: "the key of an element's text",
  commentKey: "the key of comments",
  contentKey: "the key of ordered content",
  namespaces: "a short name for a namespace, as URI=name",
  namespaceSeparator: "what stands between a namespace and a name",
  encoding: "the encoding of the XML",
  limits: "raise a limit, as maxDepth=5000",
  xmlAttribs: "leave attributes out",
  forceList: "elements that are always in a list",
  forceCdata: "elements whose text is always under the text key",
  forceObject: "elements that are always objects",
  emptyLists: "give [] for an absent list whose parent is named, as in --force-list items/item",
  omit: "elements and attributes to leave out",
  keepSpaces: "elements whose text is not trimmed",
  cdataSeparator: "what joins the texts that child elements separate",
  stripWhitespace: "do not trim text",
  processNamespaces: "expand prefixes to namespace URIs",
  stripPrefixes: "drop prefixes and namespace declarations",
  processComments: "keep comments",
  ordered: "elements that keep their content in order",
  lossless: "keep all that XML holds",
  types: "convert text: auto, or pattern=number|integer|bigint|boolean|date|base64",
  itemDepth: "stream the elements at this depth as JSON Lines; the root is at 1",
  select: "stream these elements as JSON Lines",
  entities: "text for undeclared entities: html, or name=text",
  disableEntities: "refuse a document that declares entities",
  strict: "refuse space before the declaration, and a false declared encoding",
  recover: "mend common faults, and warn of each",
  fullDocument: "allow any number of roots, and write no XML declaration",
  nil: "null is xsi:nil, and an empty element is an empty string",
  raw: "elements whose content is kept as its source text, under #xml",
  textOnly: "elements whose content is all their text, without the tags",
  shortEmptyElements: "write <a/> instead of <a></a>",
  pretty: "indent the output",
  indent: "one level of indentation: a number of spaces, or a string",
  newl: "the line end, such as \\r\\n",
  expandIter: "the element name for an array's entries inside an array",
  cdata: "elements whose text is written as CDATA",
  minify: "remove all indentation",
  style: "plain, json2xml, dict2xml or xpath",
  invalidCharacters: "error, remove or replace",
  root: "plain: the name of the root",
  itemName: "plain: the name of an array's entries, or singular, or parent",
  arrays: "plain: wrap or repeat",
  nulls: "plain: empty, omit or nil",
  typeHints: "plain: add xsi:type",
  keyCase: "plain: camel, pascal, kebab or snake",
  rename: "plain: another name for a key, as key=name",
  attributes: "plain: keys that become attributes",
  namespace: "plain: the default namespace",
  prefixes: "plain: declare a prefix, as prefix=URI",
  schemaLocation: "plain: where the schema is",
  wrapper: "json2xml: the name of the root",
  attrType: "json2xml: add no type attributes",
  itemWrap: "json2xml: do not put entries in <item>",
  listHeaders: "json2xml: repeat a list's key for each object in it",
  xmlNamespaces: "json2xml: declare a prefix, as prefix=URI",
  wrap: "dict2xml: the name of an element around everything",
  newlines: "dict2xml: write one line",
  iterablesRepeatWrap: "dict2xml: put a list's entries in one element",
  closedTagsFor: "dict2xml: values written as <a/>, as a JSON list",
  dataSorter: "dict2xml: always or never",
};

const EVERYDAY = "Everyday:";

/** The flags under each heading of a command's help. All others are everyday ones. */
const GROUPS: Readonly<Record<string, RegExp>> = {
  "Tables:": /^(to|column|delimiter|bom|escapeFormulas|headerRow|sheet|nest)$/,
  "Keys and values:":
    /^(attrPrefix|cdata\w*|comment\w*|xmlAttribs|force(Cdata|Object)|emptyLists|keepSpaces|stripWhitespace|processComments|nil|raw|textOnly|expandIter|with(Path|Name))$/,
  "Namespaces:": /amespace|refixes|standaloneItems|schemaLocation/,
  "Other styles:":
    /^(wrapper|attrType|itemWrap|listHeaders|newlines|iterablesRepeatWrap|closedTagsFor|dataSorter)$/,
  "Encodings, faults and limits:":
    /ncoding|ntities|^(strict|recover|limits|invalidCharacters|timeout|maxBytes)$/,
};

export const HEADINGS: readonly string[] = [EVERYDAY, ...Object.keys(GROUPS)];

export function headingOf(name: string): string {
  return HEADINGS.find((heading) => GROUPS[heading]?.test(name)) ?? EVERYDAY;
}
