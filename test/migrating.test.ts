// Each recipe of docs/migrating.md, as it stands there, beside the real peer.

import { XMLParser } from "fast-xml-parser";
import { expect, test } from "vitest";
import xml2js from "xml2js";
import { dataToXml, parse, unparse } from "xmltwin";
import { PAGES } from "./support/markdown.ts";

const recipe = (name) =>
  new Function(
    `return ${new RegExp(`const ${name}: \\w+ = (\\{.*?\\n\\});`, "s").exec(PAGES["docs/migrating.md"])[1]}`,
  )();

const DOCUMENTS = [
  '<a id="7"><b> 1.50 </b><b>007</b><c/><d k="2">text</d><e><f>true</f>\n <f>x &amp; y</f></e><g k=""/></a>',
  "<a>\n  <b><![CDATA[<i>]]></b>\n  <c> </c>\n  <d>-3</d>\n</a>",
];

test.each(DOCUMENTS)("fast-xml-parser on %j", (xml) => {
  const peer = new XMLParser({ ignoreAttributes: false, parseTagValue: false });
  expect(parse(xml, recipe("likeFastXmlParser"))).toEqual(peer.parse(xml));
});

test.each(DOCUMENTS)("xml2js on %j", async (xml) => {
  expect(parse(xml, recipe("likeXml2js"))).toEqual(await xml2js.parseStringPromise(xml));
});

test.each([
  [() => parse("<a/>", { ignoreAttributes: true }), "`xmlAttribs: false`"],
  [() => parse("<a/>", { explicitArray: false }), "`forceList`"],
  [() => parse("<a/>", { stopNodes: ["a"] }), "`raw`"],
  [() => unparse({ a: 1 }, { indentBy: " " }), "`indent`"],
])("a peer's option is answered with ours (%#)", (call, ours) => {
  expect(call).toThrow(ours);
});

test("namespaces without processNamespaces is warned of", () => {
  const codes = [];
  const options = { namespaces: { u: "p" }, onWarning: ({ code }) => codes.push(code) };
  parse("<a/>", options);
  parse("<a/>", { ...options, processNamespaces: true });
  expect(codes).toEqual(["bad-option"]);
});

test("json2xml takes an indent", () => {
  expect(dataToXml({ a: 1 }, { style: "json2xml", indent: 2 })).toContain('<all>\n  <a type="int">');
});
