import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, unparse } from "xmltwin";
import { inferShape, shapeToOptions, shapeToXsd, validate } from "xmltwin/schema";
import { plainDocument } from "../support/documents.ts";

/** Samples with one root in one namespace, as a schema needs. */
const samples = fc
  .tuple(fc.array(plainDocument, { minLength: 1, maxLength: 3 }), fc.constantFrom("", ' xmlns="urn:one"'))
  .map(([documents, declaration]) =>
    documents.map((xml) => `<r${declaration}>${xml.replace(/^<\?xml.*?\?>/, "")}</r>`),
  );

const options = fc.constantFrom(
  {},
  { types: true },
  { processNamespaces: true, types: true },
  { stripWhitespace: false },
);

test("every sample passes the inferred XSD, and an unknown element or attribute does not", async () => {
  await fc.assert(
    fc.asyncProperty(samples, options, async (documents, chosen) => {
      const xsd = shapeToXsd(await inferShape(documents, chosen));
      for (const xml of documents) expect(await validate(xml, { xsd })).toEqual({ valid: true, errors: [] });
      expect((await validate(documents[0].replace(/<\/r>$/, "<unknown/></r>"), { xsd })).valid).toBe(false);
      expect((await validate(documents[0].replace("<r", '<r unknown=""'), { xsd })).valid).toBe(false);
    }),
  );
});

test("a shape that omits elements gives no XSD, since that would reject the samples", async () => {
  const shape = await inferShape(["<r><a/><b/></r>"], { omit: ["b"] });
  expect(() => shapeToXsd(shape)).toThrow(/without omit/);
});

/** Notes the kind of value at each parent and key. An empty element has no kind of its own. */
function noteKinds(value, parent, kinds) {
  for (const [key, inner] of Object.entries(value)) {
    if (key.startsWith("@") || key === "#text") continue;
    for (const one of [inner].flat()) {
      const place = `${parent} ${key}`;
      kinds.set(
        place,
        new Set(kinds.get(place)).add(`${Array.isArray(inner)} ${one !== null && typeof one === "object"}`),
      );
      if (one !== null && typeof one === "object") noteKinds(one, key, kinds);
    }
  }
}

test("under the inferred options, stored as JSON, all samples have one shape and lose nothing more", async () => {
  await fc.assert(
    fc.asyncProperty(samples, options, async (documents, chosen) => {
      const shape = JSON.parse(JSON.stringify(await inferShape(documents, chosen)));
      const inferred = JSON.parse(JSON.stringify(shapeToOptions(shape)));
      const reading = { ...chosen, types: undefined };
      const kinds = new Map();
      for (const xml of documents) {
        const value = parse(xml, inferred);
        noteKinds(value, "", kinds);
        expect(unparse(value, inferred)).toBe(unparse(parse(xml, reading), reading));
      }
      expect([...kinds].filter(([, seen]) => seen.size > 1)).toEqual([]);
    }),
  );
});
