import { expect, test } from "vitest";
import { dataToXml, xmlToData } from "xmltwin";
import { thrownBy } from "../../../test/support/documents.ts";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

test.each([
  [0, {}, "<root>0</root>"],
  [[false, "", [], null], {}, "<root><item>false</item><item></item><item></item><item></item></root>"],
  [
    { boxes: [1], sheep: [2] },
    { itemName: "singular" },
    "<root><boxes><box>1</box></boxes><sheep><item>2</item></sheep></root>",
  ],
  [
    { tags: [1] },
    { itemName: "parent", keyCase: "pascal" },
    "<root><Tags><TagsItem>1</TagsItem></Tags></root>",
  ],
  [
    [7],
    { root: "r", itemName: (parent, value, index) => `${parent}${value}${index}` },
    "<r><r70>7</r70></r>",
  ],
  [{ a: [1, [2]] }, { arrays: "repeat" }, "<root><a>1</a><a><item>2</item></a></root>"],
  [{ a: null, b: [null] }, { nulls: "omit" }, "<root><b></b></root>"],
  [{ a: null }, { nulls: "nil" }, `<root ${XSI}><a xsi:nil="true"></a></root>`],
  [
    1.5,
    { typeHints: true },
    `<root ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xsi:type="xs:double">1.5</root>`,
  ],
  [
    { XMLFile_name2: 1, id: 2 },
    { keyCase: "kebab", rename: { id: "ID" } },
    "<root><xml-file-name2>1</xml-file-name2><ID>2</ID></root>",
  ],
  [
    { u: { id: 1, "@k": 2, "#text": "<" } },
    { attributes: ["u/id"], cdata: ["u"] },
    '<root><u id="1" k="2"><![CDATA[<]]></u></root>',
  ],
  [
    { "a b": 1, a_b: 2, "1x": 3, "": 4, "p:q": 5 },
    {},
    "<root><a_b_2>1</a_b_2><a_b>2</a_b><_1x>3</_1x><_>4</_><p_q>5</p_q></root>",
  ],
  [
    { "p:q": 1 },
    { namespace: "urn:d", prefixes: { p: "urn:p" }, schemaLocation: "d.xsd" },
    `<root xmlns="urn:d" xmlns:p="urn:p" ${XSI} xsi:schemaLocation="urn:d d.xsd"><p:q>1</p:q></root>`,
  ],
  [
    { d: new Date(0), b: Uint8Array.of(255), f() {} },
    {},
    "<root><d>1970-01-01T00:00:00.000Z</d><b>/w==</b></root>",
  ],
  ["a\0b", { invalidCharacters: "replace" }, "<root>a\ufffdb</root>"],
])("plain: %j with %j", (data, options, expected) => {
  expect(dataToXml(data, { fullDocument: false, ...options })).toBe(expected);
});

test.each([
  [{ n: 1, f: 0.5, z: null }, {}, '<n type="int">1</n><f type="float">0.5</f><z type="null"></z>'],
  [{ 7: "a", "b c": "b", "d/e": "c" }, { attrType: false }, '<n7>a</n7><b_c>b</b_c><key name="d/e">c</key>'],
  [
    { a: ["x", "y"] },
    { itemWrap: false, attrType: false, cdata: true },
    "<a><![CDATA[x]]></a><a><![CDATA[y]]></a>",
  ],
  [{ a: [{ b: 1 }] }, { itemWrap: false, listHeaders: true }, '<a type="dict"><b type="int">1</b></a>'],
  [
    { a: { "@attrs": { k: 1 }, "@val": true }, "b@flat": [2] },
    { attrType: false },
    '<a k="1">true</a><item>2</item>',
  ],
])("json2xml: %j with %j", (data, options, expected) => {
  expect(dataToXml(data, { style: "json2xml", root: false, pretty: false, ...options })).toBe(expected);
});

test("json2xml: its defaults, and namespaces on the root", () => {
  expect(dataToXml({ a: [] }, { style: "json2xml", xmlNamespaces: { xmlns: "urn:d" } })).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<all xmlns="urn:d">\n\t<a type="list"/>\n</all>\n',
  );
});

test.each([
  [{ b: "x\ny", a: [1, 2] }, { wrap: "w" }, "<w>\n  <a>1</a>\n  <a>2</a>\n  <b>x\ny</b>\n</w>"],
  [
    new Map([
      ["b", 1],
      ["a", 2],
    ]),
    { newlines: false },
    "<b>1</b><a>2</a>",
  ],
  [{ a: 1, b: 2 }, { newlines: false, dataSorter: (keys) => keys.reverse() }, "<b>2</b><a>1</a>"],
  [{ a: [1, { b: 2 }] }, { newlines: false, iterablesRepeatWrap: false }, "<a><a>1</a><b>2</b></a>"],
  [{ a: null, b: [], xmlc: "" }, { newlines: false, closedTagsFor: [null, []] }, "<a/><b/><_xmlc></_xmlc>"],
])("dict2xml: %j with %j", (data, options, expected) => {
  expect(dataToXml(data, { style: "dict2xml", ...options })).toBe(expected);
});

test("xpath: escapes are used only where XML cannot hold a character", () => {
  expect(dataToXml({ "\0": "\\\x07", "\\": "\n" }, { style: "xpath", fullDocument: false })).toBe(
    '<map xmlns="http://www.w3.org/2005/xpath-functions"><string escaped-key="true" key="\\u0000" escaped="true">\\\\\\u0007</string><string key="\\">\n</string></map>',
  );
});

test("errors have the data's path, and an option of another style is named as such", () => {
  const cyclic = { a: [] };
  cyclic.a.push(cyclic);
  expect(thrownBy(() => dataToXml({ a: [1, { b: "\0" }] }))).toMatchObject({
    code: "illegal-character",
    path: "/a[2]/b",
  });
  expect(thrownBy(() => dataToXml(cyclic, { style: "xpath" }))).toMatchObject({
    code: "cycle",
    path: "/a[1]",
  });
  expect(thrownBy(() => dataToXml(1, { wrapper: "w" })).message).toContain('belongs to the style "json2xml"');
});

test("xmlToData keeps long integers whole, and refuses what the style cannot have written", () => {
  expect(xmlToData('<all><n type="int">12345678901234567890</n></all>')).toEqual({
    n: 12345678901234567890n,
  });
  expect(thrownBy(() => xmlToData('<all>\n<n type="int">x</n></all>'))).toMatchObject({
    code: "type-mismatch",
    line: 2,
  });
  expect(thrownBy(() => xmlToData("<map/>", { style: "xpath" })).message).toContain("namespace");
});
