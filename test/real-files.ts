// The laws on a folder of real files: XML_FILES=folder npm run test:files. Needs xmllint.

import { deepStrictEqual, ok } from "node:assert";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { diff, format, parse, patch, query, unparse, unparseStream, verify } from "xmltwin";
import { inferShape, shapeToOptions, shapeToXsd, validate } from "xmltwin/schema";
import { collect } from "./support/documents.ts";
import { applyEdit, edits } from "./support/edits.ts";

const folder = process.env.XML_FILES;
if (!folder) throw new Error("Set XML_FILES to a folder of XML files.");

const canonical = (input) =>
  execFileSync("xmllint", ["--nonet", "--c14n", "-"], { input, maxBuffer: 2 ** 30 });
const KEYS = { prefix: "@", text: "#text", content: "#content", comment: "#comment" };

describe.each(readdirSync(folder).filter((name) => !/\.(json|md)$/.test(name)))("%s", (name) => {
  const bytes = readFileSync(join(folder, name));

  test.each([{}, { processNamespaces: true, pretty: true }, { ordered: true, processComments: true }])(
    "Value law with %j",
    (options) => {
      const value = parse(bytes, options);
      deepStrictEqual(parse(unparse(value, options), options), value);
    },
  );

  test("Document law", async () => {
    const stored = JSON.parse(JSON.stringify(parse(bytes, { lossless: true })));
    ok(canonical(Buffer.concat(await collect(unparseStream(stored)))).equals(canonical(bytes)));
    expect(verify(bytes, { lossless: true }).exact).toBe(true);
  });

  test("Patch law", () => {
    const value = parse(bytes);
    ok(bytes.equals(patch(bytes, value)));
    for (const change of fc.sample(edits, 8).flat()) applyEdit(value, KEYS, change);
    // With the file's DTD, which may add defaults to what was inserted.
    const doctype = parse(bytes, { lossless: true })["#content"].find((entry) => entry["#doctype"]);
    const written = unparse({ "#content": [doctype, value] });
    deepStrictEqual(parse(patch(bytes, value)), parse(written));
  });

  test.each([
    "count(//*[@*][not(*)])",
    "count(//*[2]/following-sibling::*[1]/ancestor::*)",
    "count(//text()[normalize-space()][string-length() mod 7 = 1] | //comment()[ancestor::*])",
    "concat(name((//*)[last()]), ' ', normalize-space((//*[not(*)][text()])[5]), ' ', namespace-uri((//@*)[9]/..))",
  ])("%s gives what xmllint does", (path) => {
    const theirs = execFileSync(
      "xmllint",
      ["--nonet", "--noent", "--nocdata", "--dtdattr", "--xpath", `string(${path})`, "-"],
      { input: bytes, stdio: "pipe" },
    );
    expect(`${query(bytes, path)}\n`).toBe(theirs.toString());
  });

  test("format changes nothing that diff sees", () => {
    expect(diff(bytes, format(bytes, { indent: 3 })).changes).toEqual([]);
  });

  test("its inferred schema and options fit it", async () => {
    const shape = await inferShape([bytes], { types: true });
    expect(await validate(bytes, { xsd: shapeToXsd(shape) })).toEqual({ valid: true, errors: [] });
    ok(unparse(parse(bytes, shapeToOptions(shape))) === unparse(parse(bytes)));
  });
});
