import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { parse, parseAsync } from "xmltwin";
import { thrownBy } from "../../../test/support/documents.ts";

test.each([
  ["<a>\n R&D is long;</a>", "bare-ampersand", 2, 3, "&amp;"],
  ['<a k="x&y"/>', "bare-ampersand", 1, 8, "&amp;"],
  ["<a>🌲 1 < 2</a>", "bare-less-than", 1, 8, "&lt;"],
  ["<a>\r\n <b>\r\n</a>", "mismatched-tag", 3, 1, "<b>, which began at line 2, column 2"],
  ["<a><b>t", "unexpected-end", 1, 8, "<a> <b>"],
  ["<a><!-- t", "unexpected-end", 1, 10, "inside a comment"],
  ["<a>&nbsp;</a>", "html-entity", 1, 4, 'entities: "html"'],
  ["<a>&mine;</a>", "unknown-entity", 1, 4, "&mine;"],
  ["<a>\x1b</a>", "illegal-character", 1, 4, "U+001B"],
  ["<a>\ud800x</a>", "illegal-character", 1, 4, "lone surrogate"],
  ["<a>&#0;</a>", "illegal-character", 1, 4, "U+0000"],
  ["<a>]]></a>", "syntax", 1, 4, "]]>"],
  ["<a/>\n<b/>", "second-root", 2, 1, "<b>"],
  ["<a/> x", "text-outside-root", 1, 6, "after"],
  ['<a k="1" k="2"/>', "duplicate-attribute", 1, 10, "twice"],
  ["<a k=1/>", "bad-attribute", 1, 6, "quotes"],
  ["<!--c--><?xml version='1.0'?><a/>", "misplaced-declaration", 1, 9, "first"],
  ["<!DOCTYPE a [\n<!ELEMENT a (b|c,d)>]><a/>", "bad-doctype", 2, 17, '"|"'],
  [' {"a": 1}', "not-xml", 1, 2, "JSON"],
  ["<!DOCTYPE html><html><br></html>", "not-xml", 1, 26, "HTML page"],
  ["<!doctype html><html>", "not-xml", 1, 1, "HTML page"],
  ["", "no-root", 1, 1, "empty"],
])("%j", async (xml, code, line, column, words) => {
  const expected = { name: "XmlError", code, line, column, message: expect.stringContaining(words) };
  expect(thrownBy(() => parse(xml))).toMatchObject(expected);
  await expect(parseAsync(xml.split(""))).rejects.toMatchObject(expected);
});

test("compressed bytes and values of other types are named", () => {
  expect(thrownBy(() => parse(gzipSync("<a/>"))).message).toContain("gzip");
  expect(thrownBy(() => parse({ a: 1 })).code).toBe("bad-input");
});

test("the excerpt of one huge line is short, and shows no control characters", () => {
  const { excerpt, caret } = thrownBy(() => parse(`<a>${"x".repeat(1e5)}\x07${"y".repeat(1e5)}</a>`));
  expect(excerpt.length).toBeLessThan(80);
  expect(excerpt.slice(caret - 1, caret + 2)).toBe("x\u2407y");
});

test("blank space before the declaration is a warning, and an error when strict", () => {
  const warnings = [];
  expect(parse('\n<?xml version="1.0"?><a/>', { onWarning: (warning) => warnings.push(warning) })).toEqual({
    a: null,
  });
  expect(warnings).toMatchObject([{ code: "misplaced-declaration", line: 2 }]);
  expect(thrownBy(() => parse('\n<?xml version="1.0"?><a/>', { strict: true })).code).toBe(
    "misplaced-declaration",
  );
});

test.each([
  ["<a>R&D &amp; more &x</a>", { a: "R&D & more &x" }, 2],
  ['<a k="?x=1&y=2"/>', { a: { "@k": "?x=1&y=2" } }, 1],
  ["<a>1 < 2 <3 <me@example.org></a>", { a: "1 < 2 <3 <me@example.org>" }, 3],
  ["<a>&eacute;&mine;</a>", { a: "é&mine;" }, 2],
  ["<a>x\x01y&#2;</a>", { a: "xy" }, 2],
  ["<a k=1 k=2 on><b j=3/></a>", { a: { "@k": "1", "@on": "", b: { "@j": "3" } } }, 5],
  ["<a><b>1<c>2</b></i><d/></a>", { a: { b: { c: "2", "#text": "1" }, d: null } }, 2],
  ["Notice: x\n<?xml version='1.0'?><a/>junk", { a: null }, 2],
  ["<a/><b/>", { a: null }, 1],
  ["<a><b>t</b><b><![CDATA[cut", { a: { b: ["t", "cut"] } }, 1],
  ['<a><b>t</b><b k="cu', { a: { b: "t" } }, 1],
  ["<a><!-- x -- y --->t]]></a>", { a: "t]]>" }, 3],
])("recover mends %j", async (xml, expected, repairs) => {
  for (const source of [xml, xml.split("")]) {
    const warnings = [];
    expect(
      await parseAsync(source, { recover: true, onWarning: (warning) => warnings.push(warning) }),
    ).toEqual(expected);
    expect(warnings.filter(({ line, column }) => line > 0 && column > 0)).toHaveLength(repairs);
  }
});

const bomb = (leaf) => {
  const levels = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
  return `<!DOCTYPE a [<!ENTITY e0 "${leaf}">${levels.join("")}]>`;
};

test.each([
  ["maxDepth", "<a>".repeat(1001), {}],
  ["maxEntityExpansion", `${bomb("lol")}<a>&e9;</a>`, {}],
  ["maxEntityExpansion", `${bomb("lol")}<a k="&e9;"/>`, {}],
  ["maxEntityExpansion", `${bomb("<b/>")}<a>&e9;</a>`, { maxEntityExpansion: 1e5 }],
  [
    "maxEntityExpansion",
    `<!DOCTYPE a [<!ATTLIST b k CDATA "value">]><a>${"<b/>".repeat(20)}</a>`,
    { maxEntityExpansion: 99 },
  ],
  ["maxTokenLength", "<a>123456</a>", { maxTokenLength: 5 }],
  ["maxTokenLength", '<a><b k="123456"/></a>', { maxTokenLength: 5 }],
  ["maxTokenLength", "<a><abcdef/></a>", { maxTokenLength: 5 }],
  ["maxTokenLength", "<a><!--123456--></a>", { maxTokenLength: 5 }],
  ["maxAttributes", '<a><b x="" y=""/></a>', { maxAttributes: 1 }],
])("%s is named when it is passed, also with recover (%#)", (name, xml, limits) => {
  for (const recover of [false, true]) {
    expect(thrownBy(() => parse(xml, { limits, recover }))).toMatchObject({
      code: "limit",
      message: expect.stringContaining(name),
    });
  }
});
