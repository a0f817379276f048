import { expect, test } from "vitest";
import { parse } from "xmltwin";
import { thrownBy } from "../../../test/support/documents.ts";

test.each([
  ["<a/>", {}, { a: null }],
  ['<a x="1"> t </a>', {}, { a: { "@x": "1", "#text": "t" } }],
  ["<a><b>1</b><c/><b>2</b></a>", {}, { a: { b: ["1", "2"], c: null } }],
  ["<a>\u00a0x\u3000\n</a>", {}, { a: "\u00a0x\u3000" }],
  ["<a>x<b/> <b/>y</a>", {}, { a: { b: [null, null], "#text": "x y" } }],
  ["<a>\n<b/>x<b/>y<b/>\n</a>", { cdataSeparator: "|" }, { a: { b: [null, null, null], "#text": "x|y" } }],
  ["<a xml:space='preserve'> <b> t </b></a>", {}, { a: { "@xml:space": "preserve", b: " t " } }],
  ['<a x="1">t</a>', { xmlAttribs: false, forceCdata: true }, { a: { "#text": "t" } }],
  ["<a><b/><b>t</b></a>", { forceObject: ["b"] }, { a: { b: [{}, { "#text": "t" }] } }],
  ["<!--top--><a><!-- in --></a>", { processComments: true }, { "#comment": "top", a: { "#comment": "in" } }],
  ['<s:a xmlns:s="urn:s" s:k="1"/>', { stripPrefixes: true }, { a: { "@k": "1" } }],
  ['<a xml:lang="en" lang="fr"/>', { stripPrefixes: true }, { a: { "@xml:lang": "en", "@lang": "fr" } }],
  [
    '<s:a xmlns:s="urn:s"/>',
    { processNamespaces: true, namespaces: { "urn:s": "x" } },
    { "x:a": { "@xmlns": { s: "urn:s" } } },
  ],
  [
    "<d><t> T </t><p>a <b>b</b></p></d>",
    { ordered: ["p"] },
    { d: { t: "T", p: { "#content": ["a ", { b: "b" }] } } },
  ],
  ["<a>\n <b/>\n <c/>\n</a>", { ordered: true }, { a: { "#content": [{ b: null }, { c: null }] } }],
  [
    "\n<a><![CDATA[]]></a>",
    { lossless: true },
    { "#content": ["\n", { a: { "#content": [{ "#cdata": "" }] } }] },
  ],
])("%j with %j", (xml, options, expected) => {
  expect(parse(xml, options)).toStrictEqual(expected);
});

test("inherited names become own keys of ordinary objects", () => {
  const { a } = parse("<a><__proto__><x>1</x></__proto__><constructor/><constructor/></a>");
  expect(Object.entries(a)).toEqual([
    ["__proto__", { x: "1" }],
    ["constructor", [null, null]],
  ]);
  expect(Object.getPrototypeOf(a)).toBe(Object.prototype);
});

test("a postprocessor renames and drops, and its arrays are not taken for lists of siblings", () => {
  const postprocessor = (_, key, value) =>
    key === "@drop" ? null : [key.toUpperCase(), key === "b" ? value.split(",") : value];
  expect(parse('<a drop="1"><b>1,2</b><b>3</b></a>', { postprocessor })).toEqual({
    A: { B: [["1", "2"], ["3"]] },
  });
});

test("a name that collides with a custom key is read, with a warning", () => {
  const warnings = [];
  const options = { attrPrefix: "", cdataKey: "value", onWarning: (warning) => warnings.push(warning.code) };
  expect(parse('<a k="1"><k>2</k><value>3</value></a>', options)).toEqual({
    a: { k: ["1", "2"], value: "3" },
  });
  expect(warnings).toEqual(["key-collision", "key-collision"]);
});

test('types: "auto" converts only what is written back the same', () => {
  const texts = ["7", "-1.5", "true", "007", "4.50", "1e3", "-0", "10000000000000000000", "NaN", "True"];
  const { a } = parse(`<a>${texts.map((text) => `<v>${text}</v>`).join("")}</a>`, { types: "auto" });
  expect(a.v).toEqual([7, -1.5, true, ...texts.slice(3)]);
});

test("a map of types converts just what it names", () => {
  const xml = `<r xmlns:i="http://www.w3.org/2001/XMLSchema-instance" id="007"><n u="m">4.50</n><n i:nil="true"/>
    <big>12345678901234567890</big><ok>1</ok><at>2024-02-29T12:00:00</at><raw>aGk=</raw><f>x</f><s>1</s></r>`;
  const types = {
    "r/@id": "integer",
    n: "number",
    big: "bigint",
    ok: "boolean",
    at: "date",
    raw: "base64",
    f: (text) => [text],
  };
  expect(parse(xml, { types }).r).toMatchObject({
    "@id": 7,
    n: [{ "@u": "m", "#text": 4.5 }, null],
    big: 12345678901234567890n,
    ok: true,
    at: new Date("2024-02-29T12:00:00Z"),
    raw: Uint8Array.of(104, 105),
    f: ["x"],
    s: "1",
  });
});

test.each([
  ["number", "12345678901234567890"],
  ["number", "0x10"],
  ["integer", "1.5"],
  ["integer", "9007199254740993"],
  ["boolean", "yes"],
  ["date", "2023-02-29"],
  ["base64", "a"],
])("%s refuses %s, at its place", (type, text) => {
  const error = thrownBy(() => parse(`<r><v/>\n <v>${text}</v></r>`, { types: { v: type } }));
  expect(error).toMatchObject({ code: "type-mismatch", line: 2, column: 2, path: "/r/v[2]" });
});

test("a callback may parse another document", () => {
  const postprocessor = (_, key, value) => [key, key === "b" ? parse(value) : value];
  const xml = "<a><b>&lt;x>&lt;y k='1'/>&lt;z/>&lt;/x></b><c k='2'>t</c><d/></a>";
  expect(parse(xml, { postprocessor })).toEqual({
    a: { b: { x: { y: { "@k": "1" }, z: null } }, c: { "@k": "2", "#text": "t" }, d: null },
  });
});
