// What is timed. Each entry prepares its input, and returns the call.

import { XMLBuilder, XMLParser } from "fast-xml-parser";
import js2xmlparser from "js2xmlparser";
import * as txml from "txml";
import xml2js from "xml2js";
import { dataToXml, parse, parseStream, patch, unparse, type XmlObject, type XmlValue } from "xmltwin";
import { inferShape } from "xmltwin/schema";

const OUR_SHAPE = { ignoreAttributes: false, attributeNamePrefix: "@", parseTagValue: false };

type Prepare = (text: string) => () => unknown;

/** The value as JSON.parse makes it, so that no writer profits from how a reader built its strings. */
function neutralValue(xml: string): XmlObject {
  return JSON.parse(JSON.stringify(parse(xml)));
}

/** Binds a call to what is prepared for it. */
function using<T>(prepare: (text: string) => T, call: (prepared: T, text: string) => unknown): Prepare {
  return (text) => {
    const prepared = prepare(text);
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

  "json2xml style": using(JSON.parse, (data) => dataToXml(data, { style: "json2xml", pretty: false })),
  "plain style": using(JSON.parse, (data) => dataToXml(data)),
  js2xmlparser: using(JSON.parse, (data) =>
    js2xmlparser.parse("root", data, { format: { pretty: false }, replaceInvalidChars: true }),
  ),
} satisfies Record<string, Prepare>;

export type Contender = keyof typeof CONTENDERS;
