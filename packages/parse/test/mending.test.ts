import { expect, test } from "vitest";
import { parse, parseAsync } from "xmltwin";
import { thrownBy } from "../../../test/support/documents.ts";

async function read(input, options) {
  const warnings = [];
  const value = parse(input, { ...options, onWarning: ({ code }) => warnings.push(code) });
  expect(
    await parseAsync(
      [...Buffer.from(input)].map((byte) => Uint8Array.of(byte)),
      options,
    ),
  ).toEqual(value);
  return [value, warnings];
}

test("recover skips a notice before the declaration, whose encoding still counts", async () => {
  const input = Buffer.from(
    '<br />\n<b>Warning</b>: no <i>tide</i>\n<?xml version="1.0" encoding="ISO-8859-1"?><a>\xe9</a>',
    "latin1",
  );
  expect(await read(input, { recover: true })).toEqual([{ a: "é" }, ["text-outside-root"]]);
  expect(await read('<b><![CDATA[<?xml version="1.0"?>]]></b>', { recover: true })).toEqual([
    { b: '<?xml version="1.0"?>' },
    [],
  ]);
});

test("recover joins the references of a surrogate pair", async () => {
  expect(await read("<a>&#xD83D;&#56832;&#55357;!</a>", { recover: true })).toEqual([
    { a: "😀!" },
    ["illegal-character", "illegal-character"],
  ]);
});

test.each([
  ["<a><?a?b?></a>", "followed by a space"],
  ['<a/>\n<?xml version="1.0"?><a/>', "a second document"],
  ['<?xml version="1.1"?><a>&#1;</a>', "XML 1.1"],
])("%s is refused with its cause", (xml, cause) => {
  expect(thrownBy(() => parse(xml)).message).toContain(cause);
});

const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';

test.each([
  ['<a n=""/>', { types: { "@n": "integer" } }, { "@n": null }, []],
  ["<a>0.10000000000000001</a>", { types: { a: "number" } }, 0.1, []],
  [
    "<a>2026-01-02T03:04:05.123456Z</a>",
    { types: { a: "date" } },
    new Date("2026-01-02T03:04:05.123Z"),
    ["dropped"],
  ],
  [`<a ${XSI} i:type="xs:string">1</a>`, { types: "auto", xmlAttribs: false }, "1", []],
  [`<a ${XSI} i:nil="true" why="lost"/>`, { types: { a: "number" } }, null, ["dropped"]],
  ["<a>n/a</a>", { types: { a: "number" }, recover: true }, "n/a", ["type-mismatch"]],
  ["<a>1</a>", { version: 1, forceList: ["a"] }, ["1"], []],
])("types and stored options: %s", async (xml, options, value, warnings) => {
  expect(await read(xml, options)).toEqual([{ a: value }, warnings]);
});

test("digits that no double has are still refused", () => {
  for (const text of ["0.10000000000000002777", "9007199254740993"])
    expect(thrownBy(() => parse(`<a>${text}</a>`, { types: { a: "number" } })).code).toBe("type-mismatch");
});
