import fc from "fast-check";
import { expect, test } from "vitest";
import { dataToXml, dataToXmlStream, XmlError } from "xmltwin";
import { collect, legalText } from "../support/documents.ts";

const key = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom("a", "b", "c", "é", "名", "a b", "1", "a@flat", "__proto__") },
  { weight: 1, arbitrary: fc.constantFrom("@attrs", "@val", "@flat", "", "<") },
);
const columns = [
  legalText,
  fc.constantFrom("", "x", "a&b<c>\r", "€😀"),
  fc.constantFrom(1, 1.5, Number.NaN, 10n ** 30n, true, null),
  fc.constantFrom("x", "y", "z", "", undefined, new Date(0), [], { a: "x" }),
  fc.constantFrom(..."abcdefghijklmn", "\0", "x\ud800"),
];
const records = fc
  .uniqueArray(fc.tuple(key, fc.constantFrom(...columns)), { maxLength: 4, selector: ([name]) => name })
  .chain((fields) =>
    fc.array(
      fc
        .tuple(...fields.map(([name, column]) => column.map((value) => [name, value])))
        .map(Object.fromEntries),
      { minLength: 4, maxLength: 10 },
    ),
  );
const options = fc.record({
  style: fc.constant("json2xml"),
  root: fc.boolean(),
  pretty: fc.boolean(),
  attrType: fc.boolean(),
  encoding: fc.constantFrom(undefined, undefined, "ISO-8859-1"),
  invalidCharacters: fc.constantFrom("error", "replace"),
  limits: fc.constantFrom({}, {}, {}, { maxDepth: 3 }, { maxDepth: 4 }, { maxTokenLength: 5 }),
});

/** The same lists at several depths, and after text, where no white space may be added. */
const nest = (list) => ({ list, deep: { list }, mixed: { text: { "@flat": true, "@val": "t" }, list } });

function outcome(data, chosen) {
  try {
    return dataToXml(data, chosen);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return { code: error.code, path: error.path };
  }
}

test("json2xml writes a list of objects as it does a list of Maps, which take no shortcut", () => {
  fc.assert(
    fc.property(records, options, (objects, chosen) => {
      const maps = objects.map((object) => new Map(Object.entries(object)));
      expect(outcome(objects, chosen)).toEqual(outcome(maps, chosen));
      expect(outcome(nest(objects), chosen)).toEqual(outcome(nest(maps), chosen));
    }),
  );
});

test("json2xml streams many records, with more layouts than it remembers", async () => {
  const objects = Array.from({ length: 20_000 }, (_, index) =>
    Object.fromEntries(
      [...(index >> 1).toString(5)].map((digit, place) => [`k${place}_${digit}`, `${index}&`]),
    ),
  );
  const maps = objects.map((object) => new Map(Object.entries(object)));
  const chunks = await collect(dataToXmlStream(objects, { style: "json2xml" }));
  expect(chunks.length).toBeGreaterThan(10);
  expect(Buffer.concat(chunks).toString() === dataToXml(maps, { style: "json2xml" })).toBe(true);
});
