import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { dataToXml, dataToXmlStream, parse, XmlError, xmlToData } from "xmltwin";
import { collect, legalText, localName } from "../support/documents.ts";

function json(key, text) {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        text,
        fc.constantFrom(null, true, false, 0, ""),
        fc.double({ noNaN: true, noDefaultInfinity: true }),
      ),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(key, tie("value"), { maxKeys: 4, noNullPrototype: true }),
    ),
  })).value;
}

const anyText = fc.oneof(
  legalText,
  fc.string({ unit: fc.constantFrom(...'\0\b\\u"n\ufffe', "\ud800", "\udc00") }),
);
const specialKey = fc.constantFrom(
  "@a",
  "a",
  "#text",
  "@attrs",
  "@val",
  "@flat",
  "a@flat",
  "a b",
  "a_b",
  "1",
  "",
  "@xmlns:p",
  "p:a",
  "@p:a",
  "name",
  "type",
);
const anyJson = json(fc.oneof(specialKey, specialKey, anyText, localName), anyText);

const flag = fc.boolean();
const styles = fc.oneof(
  fc.record({
    itemName: fc.constantFrom("item", "singular", "parent", "1 x"),
    arrays: fc.constantFrom("wrap", "repeat"),
    nulls: fc.constantFrom("empty", "omit", "nil"),
    keyCase: fc.constantFrom(undefined, "camel", "pascal", "kebab", "snake"),
    invalidCharacters: fc.constantFrom("error", "remove", "replace"),
    typeHints: flag,
    attributes: flag,
    cdata: flag,
    pretty: flag,
  }),
  fc.record({
    style: fc.constant("json2xml"),
    pretty: flag,
    attrType: flag,
    itemWrap: flag,
    cdata: flag,
    listHeaders: flag,
  }),
  fc.record({
    style: fc.constant("dict2xml"),
    wrap: fc.constant("all"),
    newlines: flag,
    iterablesRepeatWrap: flag,
  }),
  fc.record({ style: fc.constant("xpath"), pretty: flag }),
);

test("every style gives well-formed XML or an XmlError for any JSON value, and leaves it unchanged", () => {
  fc.assert(
    fc.property(anyJson, styles, (value, options) => {
      const before = JSON.stringify(value);
      let xml: string;
      try {
        xml = dataToXml(value, options);
      } catch (error) {
        const mends = options.style === "xpath" || (options.invalidCharacters ?? "error") !== "error";
        if (error instanceof XmlError && error.path && !mends) return;
        throw error;
      }
      parse(options.style === "dict2xml" ? `<fragment>${xml}</fragment>` : xml, { strict: true });
      expect(JSON.stringify(value)).toBe(before);
    }),
    { numRuns: 5 * fc.readConfigureGlobal().numRuns },
  );
});

test("xmlToData reverses the xpath style exactly", () => {
  fc.assert(
    fc.property(anyJson, flag, (value, pretty) => {
      deepStrictEqual(xmlToData(dataToXml(value, { style: "xpath", pretty }), { style: "xpath" }), value);
    }),
  );
});

test("xmlToData restores the types of json2xml output", () => {
  fc.assert(
    fc.property(json(localName, legalText), flag, flag, (inner, pretty, cdata) => {
      const value = JSON.parse(JSON.stringify({ data: inner }));
      const options = { style: "json2xml", pretty, cdata };
      deepStrictEqual(xmlToData(dataToXml(value, options), options), value);
    }),
  );
});

test("dataToXmlStream writes the bytes of dataToXml", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(json(localName, legalText), { maxLength: 4 }),
      styles,
      async (records, options) => {
        const bytes = Buffer.concat(await collect(dataToXmlStream(records.values(), options)));
        expect(bytes.toString()).toBe(dataToXml(records, options));
      },
    ),
  );
});
