import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, patch, unparse } from "xmltwin";
import { anyDocument, entityDocument, lawfulOptions, plainDocument } from "../support/documents.ts";
import { applyEdit, edits } from "../support/edits.ts";

test("Patch law: an unedited value gives the document back, byte for byte", () => {
  fc.assert(
    fc.property(anyDocument, lawfulOptions, (xml, options) => {
      expect(patch(xml, parse(xml, options), options)).toBe(xml);
      const bytes = Buffer.from(`\ufeff${xml}`);
      expect(bytes.equals(patch(bytes, parse(bytes, options), options))).toBe(true);
    }),
  );
});

test("Patch law: the patched document reads as the edited value does", () => {
  const options = fc.oneof(fc.constant({}), lawfulOptions);
  fc.assert(
    fc.property(fc.oneof(plainDocument, entityDocument), options, edits, (xml, chosen, changes) => {
      const keys = {
        prefix: chosen.attrPrefix ?? "@",
        text: chosen.cdataKey ?? "#text",
        content: chosen.contentKey ?? "#content",
        comment: chosen.commentKey ?? "#comment",
      };
      const value = parse(xml, chosen);
      for (const change of changes) applyEdit(value, keys, change);
      const expected = parse(unparse(value, { ...chosen, pretty: false }), chosen);
      deepStrictEqual(parse(patch(xml, value, chosen), chosen), expected);
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});
