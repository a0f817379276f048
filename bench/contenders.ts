// What is timed. Each entry prepares its input, and returns the call.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { XMLBuilder, XMLParser } from "fast-xml-parser";
import js2xmlparser from "js2xmlparser";
import * as txml from "txml";
import xml2js from "xml2js";
import type * as Xmltwin from "xmltwin";
import type { XmlObject, XmlValue } from "xmltwin";
import type * as Schema from "xmltwin/schema";

/** The project's folder, or that of the last release. */
const BUILD = process.env.BENCH_BUILD;
const load = <T>(file: string): Promise<T> => import(pathToFileURL(`${BUILD}/dist/${file}`).href);
const { dataToXml, parse, parseStream, patch, query, unparse, verify } =
  await load<typeof Xmltwin>("index.js");
const { inferShape } = await load<typeof Schema>("schema.js");

const OUR_SHAPE = { ignoreAttributes: false, attributeNamePrefix: "@", parseTagValue: false };

type Prepare = (text: string, file: string) => () => unknown;

const commonJs = (): typeof Xmltwin => createRequire(import.meta.url)("xmltwin");

const shapeFor = (file: string): Xmltwin.Options => ({
  shape: JSON.parse(readFileSync(`${file}.shape`, "utf8")),
});

/** The value as JSON.parse makes it, so that no writer profits from how a reader built its strings. */
function neutralValue(xml: string): XmlObject {
  return JSON.parse(JSON.stringify(parse(xml)));
}

const dataIn = (json: string): unknown => JSON.parse(json);

/** Binds a call to what is prepared for it. */
function using<T>(
  prepare: (text: string, file: string) => T,
  call: (prepared: T, text: string) => unknown,
): Prepare {
  return (text, file) => {
    const prepared = prepare(text, file);
    return () => call(prepared, text);
  };
}

/** Changes the string that lies furthest down the middle of the value. */
function editOne(value: XmlValue): boolean {
  if (typeof value !== "object" || value === null) return false;
  const holder = value as Record<string, XmlValue>;
  const keys = Object.keys(holder);
  return [...keys.slice(keys.length >> 1), ...keys].some((key) => {
    if (typeof holder[key] !== "string") return editOne(holder[key] as XmlValue);
    holder[key] += "-edited";
    return true;
  });
}

function edited(xml: string): XmlObject {
  const value = parse(xml);
  if (!editOne(value)) throw new Error("the document has no text to edit");
  return value;
}

/** xml2js writes only its own shape. Its callback is called before `parseString` returns. */
function xml2jsValue(xml: string): unknown {
  let value: unknown;
  xml2js.parseString(xml, { explicitArray: false }, (_, result) => {
    value = result;
  });
  return value;
}

async function countItems(source: string): Promise<number> {
  let count = 0;
  for await (const _ of parseStream(source, { itemDepth: 2 })) count++;
  return count;
}

export const CONTENDERS = {
  parse: (xml) => () => parse(xml),
  "fast-xml-parser": using(
    () => new XMLParser(OUR_SHAPE),
    (parser, xml) => parser.parse(xml),
  ),
  txml: (xml) => () => txml.parse(xml, { simplify: true }),
  xml2js: (xml) => () => xml2js.parseStringPromise(xml, { explicitArray: false }),
  "JSON.parse": using(
    (xml) => JSON.stringify(parse(xml)),
    (json) => JSON.parse(json),
  ),

  unparse: using(neutralValue, (value) => unparse(value)),
  "fast-xml-parser builder": using(
    (xml) => [new XMLBuilder(OUR_SHAPE), neutralValue(xml)] as const,
    ([builder, value]) => builder.build(value),
  ),
  "xml2js builder": using(xml2jsValue, (value) =>
    new xml2js.Builder({ renderOpts: { pretty: false } }).buildObject(value),
  ),
  "JSON.stringify": using(neutralValue, (value) => JSON.stringify(value)),

  parseStream: (xml) => () => countItems(xml),
  lossless: (xml) => () => parse(xml, { lossless: true }),
  patch: using(edited, (value, xml) => patch(xml, value)),
  inferShape: (xml) => () => inferShape([xml]),

  "parse of bytes": using(
    (xml) => Buffer.from(xml),
    (bytes) => parse(bytes),
  ),
  "parse with types": (xml) => () => parse(xml, { types: "auto" }),
  "parse with namespaces": (xml) => () => parse(xml, { processNamespaces: true }),
  "parse with a callback": (xml) => () => parse(xml, { postprocessor: (_, key, value) => [key, value] }),
  "unparse, pretty": using(neutralValue, (value) => unparse(value, { pretty: true })),
  verify: (xml) => () => verify(xml),
  query: (xml) => () => query(xml, "count(//*[@*])"),
  "CommonJS parse": using(commonJs, (build, xml) => build.parse(xml)),
  "CommonJS unparse": using(
    (xml) => [commonJs(), neutralValue(xml)] as const,
    ([build, value]) => build.unparse(value),
  ),
  "parse with a shape": using(
    (_, file) => shapeFor(file),
    (options, xml) => parse(xml, options),
  ),
  "unparse with a shape": using(
    (xml, file) => [JSON.parse(JSON.stringify(parse(xml, shapeFor(file)))), shapeFor(file)] as const,
    ([value, options]) => unparse(value, options),
  ),

  "json2xml style": using(dataIn, (data) => dataToXml(data, { style: "json2xml", pretty: false })),
  "plain style": using(dataIn, (data) => dataToXml(data)),
  js2xmlparser: using(dataIn, (data) =>
    js2xmlparser.parse("root", data, { format: { pretty: false }, replaceInvalidChars: true }),
  ),
} satisfies Record<string, Prepare>;

export type Contender = keyof typeof CONTENDERS;
