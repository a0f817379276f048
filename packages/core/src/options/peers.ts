// The options of fast-xml-parser and xml2js, by what stands for them here. docs/migrating.md has the differences.

const THEIRS: Readonly<Record<string, string>> = {
  "xmlAttribs: false": "ignoreAttributes ignoreAttrs",
  attrPrefix: "attributeNamePrefix attributesGroupName attrkey mergeAttrs",
  cdataKey: "textNodeName charkey",
  forceList: "isArray explicitArray",
  forceCdata: "alwaysCreateTextNode explicitCharkey",
  types: "parseTagValue parseAttributeValue numberParseOptions valueProcessors attrValueProcessors",
  stripPrefixes: "removeNSPrefix",
  processNamespaces: "xmlns",
  processComments: "commentPropName",
  ordered: "preserveOrder preserveChildrenOrder explicitChildren",
  stripWhitespace: "trimValues trim",
  entities: "htmlEntities",
  postprocessor:
    "tagValueProcessor attributeValueProcessor transformTagName transformAttributeName tagNameProcessors attrNameProcessors normalizeTags emptyTag",
  raw: "stopNodes",
  pretty: "format renderOpts",
  indent: "indentBy",
  shortEmptyElements: "suppressEmptyNode",
  "fullDocument: false": "headless",
};

export function counterpartOf(name: string): string | undefined {
  return Object.keys(THEIRS).find((ours) => THEIRS[ours]?.split(" ").includes(name));
}
