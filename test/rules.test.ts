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

describe("patch under omit", () => {
  const user = (id, name, secret) => `<u id="${id}"><n>${name}</n>${secret ? `<s>${secret}</s>` : ""}</u>`;
  const [A, B, C] = [user(1, "A", "a"), user(2, "B", "b"), user(3, "C", "c")];

  function patched(xml, omit, change) {
    const value = parse(xml, { omit });
    change(value.r);
    return withWarnings((onWarning) => patch(xml, value, { omit, onWarning }));
  }

  const renameAll = (r) => {
    for (const u of r.u) u.n += "!";
  };

  test.each([
    ["a reversal", (r) => r.u.reverse(), C + B + A],
    ["an edit of each", renameAll, (A + B + C).replaceAll("</n>", "!</n>")],
    ["a removal and an edit", (r) => r.u.splice(0, 2, { ...r.u[1], n: "X" }), user(2, "X", "b") + C],
    ["a copy", (r) => r.u.push({ ...r.u[0], "@id": "4" }), A + B + C + user(4, "A")],
    [
      "a move into a new parent",
      (r) => Object.assign(r, { old: { u: r.u.pop() } }),
      `${A + B}<old>${C}</old>`,
    ],
  ])("%s leaves each omitted part with its element", (_, change, content) => {
    expect(patched(`<r>${A + B + C}</r>`, ["s"], change)).toEqual([`<r>${content}</r>`, []]);
  });

  test("so does a move out of a removed parent", () => {
    const unwrap = (r) => Object.assign(r, r.all, { all: undefined });
    expect(patched(`<r><all>${A + B}</all></r>`, ["s"], unwrap)).toEqual([`<r>${A + B}</r>`, []]);
  });

  test.each([
    ["a reversal with an edit of each", (r) => renameAll({ u: r.u.reverse() })],
    [
      "an entry that shares nothing with the one in its place",
      (r) => r.u.splice(1, 1, { "@id": "9", n: "X" }),
    ],
    [
      "a move into a new parent with an edit",
      (r) => Object.assign(r, { old: { u: { ...r.u.pop(), n: "X" } } }),
    ],
  ])("%s gets a warning", (_, change) => {
    expect(patched(`<r>${A + B + C}</r>`, ["s"], change)[1]).toEqual(["doubtful-edit"]);
  });

  test("two texts that change places get a warning", () => {
    const [, codes] = patched('<r><u k="a">1</u><u k="b">2</u></r>', ["@k"], (r) => r.u.reverse());
    expect(codes).toEqual(["doubtful-edit"]);
  });

  test("an element that gets text loses an omitted xsi:nil", () => {
    const inRoot = (content) => `<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${content}</r>`;
    const [xml] = patched(inRoot('<p xsi:nil="true"/>'), ["@xsi:nil"], (r) => Object.assign(r, { p: "5" }));
    expect(xml).toBe(inRoot("<p>5</p>"));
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

  test("gives no empty list to an element that only shares its name with a list's parent", async () => {
    const xml =
      "<r><author><name><part>A</part><part>B</part></name></author><shop><name>C</name></shop></r>";
    const options = { shape: await inferShape([xml]), emptyLists: true };
    expect(parse(xml.replace(/<part>.*<\/part>/, ""), options)).toStrictEqual({
      r: { author: { name: { part: [] } }, shop: { name: "C" } },
    });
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

  test("by the xsi:type that an edit adds", async () => {
    const shape = await schemaOf(
      '<sequence><element name="e"/></sequence><attribute name="k" type="decimal"/>',
    );
    const e = { "@xmlns:xs": "http://www.w3.org/2001/XMLSchema", "@xsi:type": "xs:decimal", "#text": 1e-7 };
    expect(patch("<r><e>1</e></r>", { r: { e } }, { shape })).toContain(">0.0000001</e>");
  });

  test("the bytes that were read from xs:hexBinary", async () => {
    const shape = await schemaOf('<sequence><element name="e" type="hexBinary"/></sequence>');
    const options = { shape, types: { e: "base64" }, fullDocument: false };
    const value = parse("<r><e>CAFE</e></r>", options);
    expect(value.r.e).toEqual(Uint8Array.of(0xca, 0xfe));
    expect(unparse(value, options)).toBe("<r><e>CAFE</e></r>");
  });

  test("xs:date: local midnight as the local day", async () => {
    vi.stubEnv("TZ", "Asia/Tokyo");
    onTestFinished(vi.unstubAllEnvs);
    await expectWritten("date", new Date("2027-02-28T15:00:00Z"), "2027-03-01");
  });

  test("xs:date: any other time as its day in UTC, with a warning", () =>
    expectWritten("date", MORNING, "2027-03-01", ["dropped"]));
});

test("patch survives an ordered child that has the key of text", () => {
  const options = { ordered: true, cdataKey: "a" };
  expect(thrownBy(() => patch("<r><a/><b/></r>", { r: { "#content": [{ b: "1" }] } }, options))?.code).toBe(
    "cannot-patch",
  );
});

test("rules stay right in a document with more names than their cache holds", () => {
  // The cache holds about 16,000 rules. Here it is emptied several times while <r> and <all> are open.
  const numbers = Array.from({ length: 30_000 }, (_, n) => n);
  const xml = `<r><all>${numbers.map((n) => `<n${n} k${n}="1"><i> ${n} </i><log/></n${n}>`).join("")}</all><last/></r>`;
  const options = { forceList: ["all/*/i", "/r/last"], keepSpaces: ["i"], omit: ["log"] };
  const all = Object.fromEntries(numbers.map((n) => [`n${n}`, { [`@k${n}`]: "1", i: [` ${n} `] }]));
  expect(JSON.stringify(parse(xml, options))).toBe(JSON.stringify({ r: { all, last: [null] } }));
});
