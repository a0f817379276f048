import { expect, test } from "vitest";
import { parse, patch } from "xmltwin";
import { thrownBy } from "../../../test/support/documents.ts";

function edited(xml, edit, options) {
  const value = parse(xml, options);
  edit(value.a ?? value);
  return patch(xml, value, options);
}

const set = (changes) => (a) => Object.assign(a, changes);
const without = (key) => (a) => delete a[key];

test.each([
  [
    "text keeps its margins",
    "<a><v>\n 1\n</v><n>&#38;</n></a>",
    set({ v: 2 }),
    "<a><v>\n 2\n</v><n>&#38;</n></a>",
  ],
  [
    "CDATA stays CDATA",
    "<a><v><![CDATA[x]]></v></a>",
    set({ v: "<]]>" }),
    "<a><v><![CDATA[<]]]]><![CDATA[>]]></v></a>",
  ],
  [
    "mixed text stays in place",
    "<a>Stir <b/> then serve</a>",
    set({ "#text": "Stir  then eat" }),
    "<a>Stir <b/> then eat</a>",
  ],
  ["an attribute keeps its quotes", "<a k = 'x' />", set({ "@k": `'"` }), `<a k = '&apos;"' />`],
  ["a new attribute follows the last", "<a\r\n  k='1'/>", set({ "@j": 2 }), "<a\r\n  k='1'\r\n  j='2'/>"],
  ["an attribute goes with its space", '<a k="1" j="2"/>', without("@k"), '<a j="2"/>'],
  [
    "an empty element opens",
    "<a>\n  <b />\n</a>",
    set({ b: { c: 1 } }),
    "<a>\n  <b>\n    <c>1</c>\n  </b>\n</a>",
  ],
  [
    "a new element has its neighbours' layout",
    "<a>\r\n\t<b/> <!-- on b -->\r\n</a>",
    set({ c: { d: "x\ny" } }),
    "<a>\r\n\t<b/> <!-- on b -->\r\n\t<c>\r\n\t\t<d>x\r\ny</d>\r\n\t</c>\r\n</a>",
  ],
  [
    "a document of one line stays one",
    "<a><b/></a>",
    set({ b: { c: 1 }, d: { e: 2 } }),
    "<a><b><c>1</c></b><d><e>2</e></d></a>",
  ],
  [
    "a removed element takes its line",
    "<a>\r\n  <b/>\r\n  <!--c-->\r\n  <c/>\r\n</a>",
    without("b"),
    "<a>\r\n  <!--c-->\r\n  <c/>\r\n</a>",
  ],
  ["a first entry", "<a>\n <i>2</i>\n</a>", set({ i: [1, 2] }), "<a>\n <i>1</i>\n <i>2</i>\n</a>"],
  [
    "interleaved order stays",
    "<a><i>1</i><j/><i>2</i></a>",
    set({ i: [1, 3] }),
    "<a><i>1</i><j/><i>3</i></a>",
  ],
  [
    "a moved entry keeps its bytes",
    "<a><i k='1'/><i k='2'><!--c--></i></a>",
    (a) => a.i.reverse(),
    "<a><i k='2'><!--c--></i><i k='1'/></a>",
  ],
  [
    "an edited entry is told from a removed one",
    "<a><i k='1' v='x'/><i k='2'  v='x'/></a>",
    set({ i: { "@k": 2, "@v": "y" } }),
    "<a><i k='2'  v='y'/></a>",
  ],
  ["a list of one is no edit", "<a><i >1</i></a>", set({ i: [1] }), "<a><i >1</i></a>"],
])("%s", (_, xml, edit, expected) => {
  expect(edited(xml, edit)).toBe(expected);
});

const DTD = '<!DOCTYPE a [<!ENTITY t "text"><!ENTITY m "<i>1</i><i>2</i>"><!ATTLIST b unit CDATA "g">]>';

test("what came from the DTD stays as written until it is edited", () => {
  const xml = `${DTD}<a>&m;<b>&t;</b><c/></a>`;
  expect(edited(xml, set({ c: 1 }))).toBe(`${DTD}<a>&m;<b>&t;</b><c>1</c></a>`);
  expect(edited(xml, (a) => a.i.push(3))).toBe(`${DTD}<a>&m;<i>3</i><b>&t;</b><c/></a>`);
  expect(edited(xml, set({ i: [1, 5] }))).toBe(`${DTD}<a><i>1</i><i>5</i><b>&t;</b><c/></a>`);
  expect(edited(xml, (a) => set({ "@unit": "kg" })(a.b))).toBe(`${DTD}<a>&m;<b unit="kg">&t;</b><c/></a>`);
});

test.each([
  [`${DTD}<a><b/></a>`, (a) => delete a.b["@unit"], {}, "cannot-patch", "/a/b/@unit"],
  ["<a><b/><b/></a>", set({ b: [null, "\0"] }), {}, "illegal-character", "/a/b[2]"],
  ["<a><b/></a>", set({ "no name": 1 }), {}, "bad-name", "/a/no name"],
  [
    '<a xmlns:p="urn:p"><p:b/></a>',
    without("@xmlns"),
    { processNamespaces: true },
    "cannot-patch",
    "/a/@xmlns",
  ],
  ["<r/>", set({ second: 1 }), {}, "second-root", "/second"],
])("an edit that cannot be made is an error with its path (%#)", (xml, edit, options, code, path) => {
  expect(thrownBy(() => edited(xml, edit, options))).toMatchObject({ code, path });
});

test("new names get the document's prefixes", () => {
  const xml = '<a xmlns:p="urn:p"><p:i>1</p:i></a>';
  const expected = '<a xmlns:p="urn:p"><p:i>1</p:i><p:i>2</p:i></a>';
  expect(edited(xml, (a) => a["urn:p:i"].push(2), { processNamespaces: true, forceList: ["urn:p:i"] })).toBe(
    expected,
  );
  expect(edited(xml, set({ i: [1, 2] }), { stripPrefixes: true })).toBe(expected);
});

test("typed values that are not edited keep their spelling", () => {
  expect(edited("<a><n>007</n><m>1</m></a>", set({ m: 2 }), { types: { n: "integer" } })).toBe(
    "<a><n>007</n><m>2</m></a>",
  );
});

test("bytes keep their mark and their encoding", () => {
  const utf16 = (text) => Buffer.from(`\ufeff<a><v>${text}</v></a>`, "utf16le").swap16();
  expect(edited(utf16("é"), set({ v: "森" }))).toEqual(utf16("森"));
  // 0x8790 is a second spelling of the character at 0x81E0.
  const sjis = (text) =>
    Buffer.from(`<?xml version="1.0" encoding="Shift_JIS"?><a><u>\x87\x90</u><v>${text}</v></a>`, "latin1");
  expect(Buffer.from(edited(sjis("x"), set({ v: "森🌲" })))).toEqual(sjis("\x90\x58&#127794;"));
});

test.each([3, 5000])("in a list of 100,000, removing %i entries leaves the others' bytes alone", (count) => {
  const lines = Array.from({ length: 100_000 }, (_, n) => `\n <i${" ".repeat(n % 3)}>${n}</i>`);
  const stays = (_, index) => index % Math.ceil(100_000 / count) !== 7;
  const result = edited(`<a>${lines.join("")}\n</a>`, (a) => set({ i: a.i.filter(stays) })(a));
  expect(result === `<a>${lines.filter(stays).join("")}\n</a>`).toBe(true);
});

test("an edit at the greatest depth", () => {
  const nested = (text) => `${"<a>".repeat(1000)}${text}${"</a>".repeat(1000)}`;
  for (const lossless of [false, true])
    expect(patch(nested("x"), parse(nested("y"), { lossless }), { lossless })).toBe(nested("y"));
});

test("a new element gets no white space inside it under xml:space", () => {
  const xml = '<a xml:space="preserve">\n  <b/>\n</a>';
  const value = parse(xml);
  value.a.c = { d: "1" };
  expect(patch(xml, value)).toBe('<a xml:space="preserve">\n  <b/>\n  <c><d>1</d></c>\n</a>');
});

test("a moved element is reindented under xml:space='default'", () => {
  const xml = "<a>\n  <b xml:space='default'>\n    <c>1</c>\n  </b>\n  <d>\n    <e/>\n  </d>\n</a>";
  const move = (a) => {
    a.d.b = a.b;
    delete a.b;
  };
  expect(edited(xml, move)).toBe(
    "<a>\n  <d>\n    <e/>\n    <b xml:space='default'>\n      <c>1</c>\n    </b>\n  </d>\n</a>",
  );
});
