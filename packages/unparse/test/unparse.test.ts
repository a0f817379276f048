import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { parse, unparse, unparseStream } from "xmltwin";
import { collect, thrownBy } from "../../../test/support/documents.ts";

const fragment = (value, options) => unparse(value, { fullDocument: false, ...options });

test.each([
  [{ a: { b: 1, "@k": `<&>"\t\n\r'` } }, {}, `<a k="&lt;&amp;&gt;&quot;&#9;&#10;&#13;'"><b>1</b></a>`],
  [{ a: '<&>"\r\n🌲' }, {}, '<a>&lt;&amp;&gt;"&#13;\n🌲</a>'],
  [{ a: { b: undefined, c: [], d: null } }, { shortEmptyElements: true }, "<a><d/></a>"],
  [
    { a: [2n ** 70n, new Date(0), Buffer.from("hi"), { toJSON: () => "j" }] },
    {},
    "<a>1180591620717411303424</a><a>1970-01-01T00:00:00.000Z</a><a>aGk=</a><a>j</a>",
  ],
  [new Map([["a", new Map([["b", new Set([1, 2])]])]]), {}, "<a><b>1</b><b>2</b></a>"],
  [{ a: { b: [[1, 2]] } }, { expandIter: "i" }, "<a><b><i>1</i><i>2</i></b></a>"],
  [
    { a: { b: 1, x: 2 } },
    { preprocessor: (key, value) => (key === "x" ? null : [key.toUpperCase(), value]) },
    "<A><B>1</B></A>",
  ],
  [{ a: { k: 1, b: { j: 2 }, c: [3] } }, { attrPrefix: "" }, '<a k="1"><b j="2"></b><c>3</c></a>'],
  [
    { a: { b: "x]]>\ry", c: "<" } },
    { cdata: ["a/b"] },
    "<a><b><![CDATA[x]]]]><![CDATA[>]]>&#13;<![CDATA[y]]></b><c>&lt;</c></a>",
  ],
  [
    { a: { "#comment": "c-", b: { c: 1 } } },
    { pretty: true, indent: 1 },
    "<a>\n <!--c- -->\n <b>\n  <c>1</c>\n </b>\n</a>",
  ],
  [{ a: { b: { c: 1 }, "#text": "t" } }, { pretty: true }, "<a><b><c>1</c></b>t</a>"],
  [{ a: { "@xml:space": "preserve", b: 1 } }, { pretty: true }, '<a xml:space="preserve"><b>1</b></a>'],
  [{ "urn:n:a": { "@xmlns": { n: "urn:n" }, "@urn:n:k": 1 } }, {}, '<n:a xmlns:n="urn:n" n:k="1"></n:a>'],
  [
    { "http://e.org/:a": { "http://e.org/:b": 1 } },
    {},
    '<ns1:a xmlns:ns1="http://e.org/"><ns1:b>1</ns1:b></ns1:a>',
  ],
  [{ "n:a": 1 }, { namespaces: { "urn:n": "n" } }, '<n:a xmlns:n="urn:n">1</n:a>'],
  [{ a: "é€森" }, { encoding: "windows-1252" }, "<a>é€&#26862;</a>"],
])("writes case %#", (value, options, expected) => {
  expect(fragment(value, options)).toBe(expected);
});

const cyclic = { b: [] };
cyclic.b.push(1, cyclic);

test.each([
  ["illegal-character", "/a/b[2]/@c", { a: { b: [1, { "@c": "\0" }] } }],
  ["illegal-character", "/a", { a: "\ud800" }],
  ["bad-name", "/a/1b", { a: { "1b": 1 } }],
  ["bad-name", "/a/@x y", { a: { "@x y": 1 } }],
  ["bad-value", "/a", { a: Number.NaN }],
  ["bad-value", "/a/b", { a: { b: () => 1 } }],
  ["bad-value", "/a/b[1]", { a: { b: [[1]] } }],
  ["bad-value", "/a/@k", { a: { "@k": {} } }],
  ["duplicate-attribute", "/a/@xmlns", { a: { "@xmlns": { p: "u" }, "@xmlns:p": "v" } }],
  ["cycle", "/a/b[2]", { a: cyclic }],
  ["second-root", "/a[2]", { a: [1, 2] }],
  ["no-root", "/", {}],
  ["bad-value", "/", [1]],
  ["bad-value", "/a/b[2]", { a: { "#content": [{ b: 1 }, { b: Number.NaN }] } }],
  ["bad-value", "/a/#comment", { a: { "#comment": "--><b/>" } }],
  ["bad-value", "/a/#instruction", { a: { "#instruction": { target: "t", data: "?><b/>" } } }],
  ["bad-doctype", "/#doctype", { "#content": [{ "#doctype": "a><b/><!--" }, { a: 1 }] }],
  ["bad-value", "/#declaration", { "#content": ["\n", { "#declaration": {} }, { a: 1 }] }],
  ["bad-value", "/", { "#content": ["text", { a: 1 }] }],
])("%s at %s", (code, path, value) => {
  expect(thrownBy(() => unparse(value))).toMatchObject({ name: "XmlError", code, path });
});

test("depth is limited, and the limit can be raised past the call stack", () => {
  const xml = `${"<a>".repeat(20_000)}${"</a>".repeat(20_000)}`;
  const limits = { maxDepth: Infinity };
  expect(fragment(parse(xml, { limits }), { limits })).toBe(xml);
  expect(thrownBy(() => unparse(parse(xml, { limits }))).message).toContain("maxDepth");
});

test("a callback may itself call unparse", () => {
  expect(fragment({ a: { b: 1, c: { toJSON: () => fragment({ x: 2 }) } } })).toBe(
    "<a><b>1</b><c>&lt;x&gt;2&lt;/x&gt;</c></a>",
  );
});

test("it works without Node's Buffer", () => {
  vi.stubGlobal("Buffer", undefined);
  const xml = fragment({ a: "\ufeff森" });
  vi.unstubAllGlobals();
  expect(xml).toBe("<a>\ufeff森</a>");
});

test.each(["UTF-8", "UTF-16", "UTF-16BE", "US-ASCII", "ISO-8859-1", "windows-1251"])(
  "%s has a true declaration",
  async (encoding) => {
    const value = { a: { "@k": "é", b: Array(9000).fill("Я€🌲") } };
    const bytes = await buffer(Readable.from(unparseStream(value, { encoding })));
    expect(parse(bytes, { strict: true })).toEqual(value);
    expect(parse(bytes, { lossless: true })["#content"][0]["#declaration"].encoding).toBe(encoding);
  },
);

test("an encoding that cannot be written, and a name that it lacks, are errors", async () => {
  await expect(collect(unparseStream({ a: 1 }, { encoding: "IBM037" }))).rejects.toMatchObject({
    code: "unsupported-encoding",
  });
  expect(thrownBy(() => unparse({ 森: 1 }, { encoding: "ascii" })).code).toBe("unencodable-character");
});

test("unparseStream pulls only what is consumed, and closes its iterables", async () => {
  let pulled = 0;
  const rows = (async function* () {
    for (;;) yield pulled++;
  })();
  for await (const _ of unparseStream({ r: { i: rows } })) break;
  expect(pulled).toBeLessThan(10_000);
  expect((await rows.next()).done).toBe(true);
  expect(thrownBy(() => unparse({ r: { i: rows } })).message).toContain("unparseStream");
});

test.each([
  ["x<a$/>", "4, the start tag of <a> is malformed"],
  ['<a k="<"/>', "3, the start tag of <a> is malformed"],
  ['<a k="1" k="2"/>', "9, the attribute k is given twice"],
  ['<a k="x&y"/>', '8, this "&" begins no reference'],
  ["x<!--y", '2, this "<" begins no tag'],
  ["<?xml?>", '1, this "<" begins no tag'],
  ["<!--x--->", '1, "--" is not allowed'],
  ["<a></b>", "4, the end tag </b> matches no open element"],
  ["</".repeat(500_000), '1, this "<" begins no tag'],
])("the first fault of #xml is named with its position (%#)", (xml, fault) => {
  expect(() => unparse({ a: { "#xml": xml } })).toThrow(`at its character ${fault}`);
});
