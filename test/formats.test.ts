// What users have stored must open in every later release. Add files to test/formats; never change one.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse, unparse } from "xmltwin";
import { shapeToOptions, shapeToXsd, validate } from "xmltwin/schema";
import { ROOT, workspace } from "./support/command.ts";

const path = (name) => join(ROOT, "test/formats/v1", name);
const stored = (name) => JSON.parse(readFileSync(path(name), "utf8"));
const xml = readFileSync(path("document.xml"), "utf8");

test("a lossless value of version 1", () => {
  expect(unparse(stored("lossless.json"))).toBe(xml);
  expect(parse(xml, { lossless: true })).toEqual(stored("lossless.json"));
});

test("a config and a value of version 1", async () => {
  const { stdout } = await workspace().run(["parse", "--config", path("config.json")], xml);
  expect(JSON.parse(stdout)).toEqual(stored("value.json"));
});

test("a shape of version 1", async () => {
  expect(parse(xml, shapeToOptions(stored("shape.json")))).toEqual(stored("value.json"));
  expect((await validate(xml, { xsd: shapeToXsd(stored("shape.json")) })).valid).toBe(true);
});

test("a shape of version 1 gives the same value as the option `shape`", () => {
  expect(parse(xml, { shape: stored("shape.json") })).toEqual(stored("value.json"));
});

test("a shape of version 2", () => {
  const shape = stored("../v2/shape.json");
  const document = readFileSync(path("../v2/document.xml"), "utf8");
  expect(parse(document, { shape })).toEqual(stored("../v2/value.json"));
  expect(unparse(stored("../v2/value.json"), { shape, pretty: true, indent: 2 })).toBe(document);
});
