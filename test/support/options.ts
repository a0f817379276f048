// Generated options: every one that the command or a config file can give, lossy ones too.

import fc from "fast-check";
import { inferShape, shapeFromXsd } from "xmltwin/schema";
import { dump } from "./dumps.ts";
import { schemaWithDocuments } from "./schemas.ts";

const ELEMENTS = [true, ["a"], ["a/b"], ["/*/c", "b"], ["c/*"]];

/** Values to try for each option. A test fails if the options table has one that is missing here. */
export const READING = {
  attrPrefix: ["", "_"],
  cdataKey: ["value", "a"],
  commentKey: ["!"],
  contentKey: ["*"],
  namespaces: [{ "urn:one": "one" }, { "urn:one": null, "urn:t": "" }],
  namespaceSeparator: ["|"],
  encoding: ["utf-8", "latin1"],
  nil: [true],
  fullDocument: [false],
  limits: [{ maxDepth: 3 }, { maxAttributes: 1 }, { maxEntityExpansion: 30 }],
  xmlAttribs: [false],
  forceList: [...ELEMENTS, ["a/b", "b/c", "r/a"]],
  forceCdata: ELEMENTS,
  forceObject: ELEMENTS,
  emptyLists: [true],
  omit: [["b"], ["a/c", "@a"], ["a/@*"], ["/*/a", "x"]],
  cdataSeparator: [" ", "|"],
  stripWhitespace: [false],
  keepSpaces: ELEMENTS,
  processNamespaces: [true],
  stripPrefixes: [true],
  processComments: [true],
  ordered: ELEMENTS,
  raw: [["b"], ["a/c"]],
  textOnly: [["b"], ["a/*"]],
  lossless: [true],
  types: [
    "auto",
    "auto",
    { "@id": "integer", b: "string" },
    { "a/c": "number", "@*": "string" },
    { x: "boolean", n: "date" },
  ],
  entities: ["html"],
  disableEntities: [true],
  strict: [true],
  recover: [true],
};

export const WRITING = {
  shortEmptyElements: [true],
  pretty: [true],
  indent: [2, ""],
  newl: ["\r\n"],
  expandIter: ["e"],
  cdata: [true, ["a"], ["item/b"], ["/r/item/a/b"]],
};

export const ITEMS = [
  { itemDepth: 2 },
  { itemDepth: 3 },
  { select: ["a"] },
  { select: ["r/b", "c"] },
  { select: ["b", "a/@*"] },
];

/** Options that only act together with another. */
const NEEDS = {
  emptyLists: "forceList",
  namespaces: "processNamespaces",
  namespaceSeparator: "processNamespaces",
  indent: "pretty",
  newl: "pretty",
};

/** A few of these options at a time, since one such as `lossless` hides most of the others. */
export function someOf(choices, maxLength = 3) {
  const values = Object.entries(choices).map(([name, list]) => [name, fc.constantFrom(...list)]);
  return fc
    .tuple(fc.record(Object.fromEntries(values)), fc.subarray(Object.keys(choices), { maxLength }))
    .map(([all, names]) => {
      const chosen = names.flatMap((name) => (NEEDS[name] in all ? [name, NEEDS[name]] : name));
      return Object.fromEntries(chosen.map((name) => [name, all[name]]));
    });
}

/** A document with options: without a shape, with one that is inferred from it, or with a schema's. */
export function jobs(documents, choices = READING) {
  const common = { options: someOf(choices), types: fc.boolean() };
  return fc.oneof(
    { weight: 4, arbitrary: fc.record({ xml: documents, options: common.options }) },
    fc.record({
      ...common,
      xml: dump.filter((xml) => !xml.replace(/<!\[CDATA\[.*?]]>/gs, "").includes("]]>")),
      isInferred: fc.constant(true),
    }),
    fc.tuple(schemaWithDocuments, fc.record(common)).map(
      ([
        {
          xsd,
          documents: [xml],
        },
        rest,
      ]) => ({ xml, xsd, ...rest }),
    ),
  );
}

/** The job's document, and its options with their shape. */
export async function prepared({ xml, options, xsd, types, isInferred }) {
  if (xsd) return [xml, { ...options, shape: await shapeFromXsd(xsd, { types }) }];
  return [xml, isInferred ? { ...options, shape: await inferShape([xml], { types }) } : options];
}
