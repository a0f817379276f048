import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, patch, query, unparse } from "xmltwin";
import { shapeFromXsd, validate } from "xmltwin/schema";
import { schemaWithDocuments } from "../support/schemas.ts";

function mapObjects(value, change) {
  if (Array.isArray(value)) return value.map((entry) => mapObjects(entry, change));
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(
    change(Object.entries(value)).map(([key, inner]) => [key, mapObjects(inner, change)]),
  );
}

const undeclared = (value) =>
  mapObjects(value, (entries) => entries.filter(([key]) => !key.startsWith("@xmlns")));

test("Schema law: what is valid stays valid, in whatever order the keys stand", async () => {
  let judged = 0;
  await fc.assert(
    fc.asyncProperty(schemaWithDocuments, fc.boolean(), async ({ xsd, documents }, types) => {
      const shape = JSON.parse(JSON.stringify(await shapeFromXsd(xsd, { types })));
      for (const xml of documents) {
        if (!(await validate(xml, { xsd }).catch(() => ({ valid: false }))).valid) continue;
        judged++;
        const value = parse(xml, { shape, onWarning: ({ message }) => expect.fail(message) });
        const written = unparse(
          mapObjects(value, (entries) => entries.reverse()),
          { shape },
        );
        expect((await validate(written, { xsd })).errors, written).toEqual([]);
        expect(undeclared(parse(written, { shape }))).toEqual(undeclared(value));
        expect(query(written, "count(//* | //@*)")).toBe(query(xml, "count(//* | //@*)"));
        expect(patch(xml, value, { shape })).toBe(xml);
      }
    }),
    { numRuns: 2 * fc.readConfigureGlobal().numRuns },
  );
  expect(judged).toBeGreaterThan(400);
});
