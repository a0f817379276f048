import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, unparse, XmlError } from "xmltwin";
import { anyDocument, lawfulOptions, plainDocument } from "../support/documents.ts";

test("Value law: what parse returns comes back from unparse and parse", () => {
  fc.assert(
    fc.property(anyDocument, lawfulOptions, (xml, options) => {
      const value = parse(xml, options);
      const before = structuredClone(value);
      deepStrictEqual(parse(unparse(value, options), options), before);
      deepStrictEqual(value, before);
    }),
  );
});

test("Value law: it holds with raw, where the DTD has no entities", () => {
  fc.assert(
    fc.property(plainDocument, lawfulOptions, fc.constantFrom(["a"], ["b"], true), (xml, lawful, raw) => {
      const options = { ...lawful, raw };
      const value = parse(xml, options);
      deepStrictEqual(parse(unparse(value, options), options), value);
    }),
  );
});

test("unparse gives well-formed XML or an XmlError, whatever the value", () => {
  const key = fc.oneof(
    fc.constantFrom(
      "a",
      "b",
      "@a",
      "@xmlns",
      "@xmlns:a",
      "a:b",
      "urn:x:y",
      "@urn:x:y",
      "",
      "#text",
      "#comment",
    ),
    fc.constantFrom(
      "#content",
      "#cdata",
      "#xml",
      "#instruction",
      "#doctype",
      "#declaration",
      "target",
      "data",
      "version",
    ),
  );
  const leaf = fc.oneof(
    fc.constantFrom("a", "--", "?>", "]]>", "a [<!-- ]>", "1.0", "\0", "\ud800"),
    fc.string(),
  );
  const value = fc.anything({ key, values: [leaf, fc.double(), fc.constant(null)], maxDepth: 3, maxKeys: 3 });
  const options = fc.constantFrom(
    {},
    { pretty: true },
    { processNamespaces: true },
    { attrPrefix: "" },
    { cdata: true },
  );
  let written = 0;
  fc.assert(
    fc.property(value, fc.constantFrom("a", "#content"), options, (inner, root, chosen) => {
      let xml: string;
      try {
        xml = unparse({ [root]: inner }, chosen);
      } catch (error) {
        if (error instanceof XmlError && error.path) return;
        throw error;
      }
      parse(xml, { strict: true });
      written++;
    }),
    { numRuns: 10 * fc.readConfigureGlobal().numRuns },
  );
  expect(written).toBeGreaterThan(100);
});
