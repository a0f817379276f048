import { characterEntities } from "character-entities";
import fc from "fast-check";
import { expect, test } from "vitest";
import { diff, edit, format, parse, parseAsync, patch, query, unparse, verify, xmlToData } from "xmltwin";
import { inferShape, shapeFromXsd, shapeToXsd, validate } from "xmltwin/schema";
import * as built from "../dist/index.js";

const XML = "<a>é</a>";
const bufferOf = (text) => new TextEncoder().encode(text).buffer;

test.each(
  Object.entries({
    parse,
    verify,
    format,
    query: (input) => query(input, "/a"),
    edit: (input) => edit(input, []),
    patch: (input) => patch(input, { a: "b" }),
    diff: (input) => diff(input, input),
    xmlToData: (input) => xmlToData(input, { style: "json2xml" }),
    inferShape: (input) => inferShape([input]),
  }),
)("%s takes an ArrayBuffer as it takes bytes", async (_, call) => {
  expect(await call(bufferOf(XML))).toEqual(await call(new Uint8Array(bufferOf(XML))));
});

test("a schema may be an ArrayBuffer", async () => {
  const xsd = bufferOf(shapeToXsd(await inferShape([XML])));
  expect((await validate(bufferOf(XML), { xsd })).valid).toBe(true);
  expect(parse(XML, { shape: await shapeFromXsd(xsd) })).toEqual({ a: "é" });
});

test("a Blob, a Response and a body without streams are sources", async () => {
  for (const source of [new Blob([XML]), new Response(XML), { arrayBuffer: async () => bufferOf(XML) }])
    expect(await parseAsync(source)).toEqual({ a: "é" });
});

test("base64 is Node's, both ways", () => {
  fc.assert(
    fc.property(fc.uint8Array({ minLength: 1 }), (bytes) => {
      const xml = unparse({ a: bytes }, { fullDocument: false });
      expect(xml).toBe(`<a>${Buffer.from(bytes).toString("base64")}</a>`);
      expect(parse(xml, { types: { a: "base64" } }).a).toEqual(bytes);
    }),
  );
});

test("the build's packed table holds every HTML entity", () => {
  const names = Object.keys(characterEntities);
  const xml = `<a>${names.map((name) => `<b>[&${name};]</b>`).join("")}</a>`;
  expect(built.parse(xml, { entities: "html" }).a.b).toEqual(
    names.map((name) => `[${characterEntities[name]}]`),
  );
});
