// What the options and a shape make of a name, seen through the public functions.

import { describe, expect, onTestFinished, test, vi } from "vitest";
import { parse, parseStream, patch, query, unparse } from "xmltwin";
import { inferShape, shapeFromXsd, shapeToOptions } from "xmltwin/schema";
import { collect, thrownBy } from "./support/documents.ts";

const schemaOf = (content) =>
  shapeFromXsd(`<schema xmlns="http://www.w3.org/2001/XMLSchema">
    <element name="r"><complexType>${content}</complexType></element></schema>`);

/** What a call returns, and the codes of its warnings. */
function withWarnings(call) {
  const codes = [];
  return [call(({ code }) => codes.push(code)), codes];
}

describe("omit", () => {
  const XML = '<r id="1" k="2"><p id="3">x<b>y</b>z</p><b>w</b></r>';

  test.each([
    [{ omit: ["b", "@id"] }, { "@k": "2", p: "xz" }],
    [{ omit: (_, key) => key === "b" || key === "@id" }, { "@k": "2", p: "xz" }],
    [{ omit: ["r/p", "r/@*"] }, { b: "w" }],
    [
      { omit: ["p", "id", "@k"], attrPrefix: "" },
      { id: "1", b: "w" },
    ],
    [{ omit: ["b", "@*"], textOnly: ["p"] }, { p: "xz" }],
    [{ omit: ["b", "@*"], raw: ["p"] }, { p: { "#xml": "x<b>y</b>z" } }],
    [{ omit: ["b", "@*"], ordered: ["r"], types: { b: "number" } }, { "#content": [{ p: "xz" }] }],
  ])("%j", (options, r) => {
    expect(parse(XML, options)).toStrictEqual({ r });
  });

  test("streams no item inside an omitted element, and leaves attributes out of paths", async () => {
    const items = await collect(parseStream(XML, { select: ["b"], omit: ["p", "@id"] }));
    expect(items).toEqual([
      {
        path: [
          ["r", { k: "2" }],
          ["b", null],
        ],
        value: "w",
      },
    ]);
  });

  test.each([
    ["<r><b><c></b></r>", "mismatched-tag"],
    ["<r><b>&nowhere;</b></r>", "unknown-entity"],
    ['<r k="1" k="2"/>', "duplicate-attribute"],
  ])("still checks %s", (xml, code) => {
    expect(thrownBy(() => parse(xml, { omit: ["b", "@k"] })).code).toBe(code);
  });

  test("patch keeps what is omitted", () => {
    const xml = '<r id="1"><secret>s</secret><i id="2">x</i><i id="3">y</i></r>';
    const patched = withWarnings((onWarning) =>
      patch(xml, { r: { i: "y" } }, { omit: ["secret", "@id"], onWarning }),
    );
    expect(patched).toEqual(['<r id="1"><secret>s</secret><i id="3">y</i></r>', []]);
  });

  test("patch warns when only an omitted part tells two siblings apart", () => {
    const xml = '<r><i id="1">x</i><i id="2">x</i></r>';
    const [, codes] = withWarnings((onWarning) =>
      patch(xml, { r: { i: "x" } }, { omit: ["@id"], onWarning }),
    );
    expect(codes).toEqual(["doubtful-edit"]);
  });
});

describe("keepSpaces", () => {
  const XML = '<r>\n  <a> x </a>\n  <a k="1"> </a>\n  <a> y <b/></a>\n  <c> z </c>\n</r>';
  const a = [" x ", { "@k": "1", "#text": " " }, { b: null, "#text": "y" }];

  test.each([
    [["a"], "z"],
    [(_, key) => key === "a", "z"],
    [true, " z "],
  ])("%s keeps the text of childless elements, and no indentation", (keepSpaces, c) => {
    expect(parse(XML, { keepSpaces })).toStrictEqual({ r: { a, c } });
  });

  test("patch sees a change of spaces alone", () => {
    expect(patch(XML, { r: { a: ["x", ...a.slice(1)], c: "z" } }, { keepSpaces: ["a"] })).toBe(
      XML.replace(" x ", "x"),
    );
  });
});

describe("emptyLists", () => {
  test.each([
    [["items/item"], { items: { item: [] } }],
    [["/r/note"], { items: null, note: [] }],
    [["item", "items/*"], { items: null }],
  ])("with forceList %j", (forceList, r) => {
    expect(parse("<r><items/></r>", { forceList, emptyLists: true })).toStrictEqual({ r });
  });

  test("an omitted child gets no list", () => {
    expect(parse("<r><i/></r>", { forceList: ["r/i"], emptyLists: true, omit: ["i"] })).toStrictEqual({
      r: null,
    });
  });

  test("a child that a schema lets repeat gets one", async () => {
    const shape = await schemaOf(`<sequence><element name="one" type="string" minOccurs="0"/>
      <element name="many" type="string" minOccurs="0" maxOccurs="2"/></sequence>`);
    expect(parse("<r/>", { shape, emptyLists: true })).toStrictEqual({ r: { many: [] } });
    expect(parse("<r/>", { shape })).toStrictEqual({ r: {} });
  });

  test("patch leaves an empty list alone, fills it and empties it", () => {
    const options = { forceList: ["r/i"], emptyLists: true };
    expect(patch("<r />", { r: { i: [] } }, options)).toBe("<r />");
    expect(patch("<r></r>", { r: { i: ["x"] } }, options)).toBe("<r><i>x</i></r>");
    expect(patch("<r><i>x</i></r>", { r: { i: [] } }, options)).toBe("<r></r>");
  });
});

describe("an inferred shape", () => {
  const SAMPLE = "<r><i>1</i><i>2</i><note> x </note><log/></r>";

  test("adds its lists to those of forceList", async () => {
    const options = { shape: await inferShape([SAMPLE]), forceList: ["note"] };
    expect(parse("<r><i>1</i><note>x</note></r>", options)).toStrictEqual({ r: { i: ["1"], note: ["x"] } });
    expect(parse("<r/>", { ...options, emptyLists: true })).toStrictEqual({ r: { i: [] } });
  });

  test("keeps the patterns of omit and keepSpaces, and refuses a function", async () => {
    const shape = await inferShape([SAMPLE], { omit: ["log"], keepSpaces: ["note"] });
    for (const options of [{ shape }, shapeToOptions(shape)])
      expect(parse(SAMPLE, options)).toStrictEqual({ r: { i: ["1", "2"], note: " x " } });
    await expect(inferShape([SAMPLE], { omit: () => true })).rejects.toMatchObject({ code: "bad-option" });
  });
});

describe("under a schema's shape, unparse and patch write", () => {
  const MORNING = new Date("2027-03-01T06:12:00Z");
  const MIDNIGHT = new Date("2027-03-01T00:00:00Z");

  async function expectWritten(type, scalar, text, codes = []) {
    const shape = await schemaOf(
      `<sequence><element name="e" type="${type}"/></sequence><attribute name="k" type="${type}"/>`,
    );
    const value = { r: { "@k": scalar, e: scalar } };
    for (const write of [unparse, (...args) => patch("<r><e>x</e></r>", ...args)]) {
      const [xml, warned] = withWarnings((onWarning) => write(value, { shape, onWarning }));
      expect(query(xml, "/r/@k | /r/e").map((node) => node.text)).toEqual([text, text]);
      expect([...new Set(warned)]).toEqual(codes);
    }
  }

  test.each([
    ["decimal", 1e-7, "0.0000001"],
    ["integer", 1e21, "1000000000000000000000"],
    ["double", Infinity, "INF"],
    ["float", -Infinity, "-INF"],
    ["double", Number.NaN, "NaN"],
    ["hexBinary", Uint8Array.of(0xca, 0x0f), "CA0F"],
    ["base64Binary", Uint8Array.of(0xca, 0xfe), "yv4="],
    ["dateTime", MORNING, "2027-03-01T06:12:00.000Z"],
    ["time", MORNING, "06:12:00.000Z"],
    ["date", MIDNIGHT, "2027-03-01"],
    ["gYearMonth", MIDNIGHT, "2027-03"],
    ["gYear", MIDNIGHT, "2027"],
    ["gMonthDay", MIDNIGHT, "--03-01"],
    ["gMonth", MIDNIGHT, "--03"],
    ["gDay", MIDNIGHT, "---01"],
  ])("xs:%s: %s as %s", (type, scalar, text) => expectWritten(type, scalar, text));

  test("xs:date: local midnight as the local day", async () => {
    vi.stubEnv("TZ", "Asia/Tokyo");
    onTestFinished(vi.unstubAllEnvs);
    await expectWritten("date", new Date("2027-02-28T15:00:00Z"), "2027-03-01");
  });

  test("xs:date: any other time as its day in UTC, with a warning", () =>
    expectWritten("date", MORNING, "2027-03-01", ["dropped"]));
});

test("rules stay right in a document with more names than their cache holds", () => {
  // The cache holds about 16,000 rules. Here it is emptied several times while <r> and <all> are open.
  const numbers = Array.from({ length: 30_000 }, (_, n) => n);
  const xml = `<r><all>${numbers.map((n) => `<n${n} k${n}="1"><i> ${n} </i><log/></n${n}>`).join("")}</all><last/></r>`;
  const options = { forceList: ["all/*/i", "/r/last"], keepSpaces: ["i"], omit: ["log"] };
  const all = Object.fromEntries(numbers.map((n) => [`n${n}`, { [`@k${n}`]: "1", i: [` ${n} `] }]));
  expect(JSON.stringify(parse(xml, options))).toBe(JSON.stringify({ r: { all, last: [null] } }));
});
