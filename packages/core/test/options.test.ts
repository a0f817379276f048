import { expect, test } from "vitest";
import { parse, unparse } from "xmltwin";
import { thrownBy } from "../../../test/support/documents.ts";

test.each([
  [{ attr_prefix: "_" }, 'did you mean "attrPrefix"?'],
  [{ forceList: "item" }, "a list of patterns"],
  [{ limits: { depth: 1 } }, "maxDepth"],
  [{ types: { a: "float" } }, "bigint"],
  [{ cdataKey: "#comment" }, "must differ"],
  [{ itemDepth: 1, select: ["a"] }, "not both"],
  [{ itemCallback() {} }, "itemDepth"],
])("%j is refused", (options, words) => {
  expect(thrownBy(() => parse("<a/>", options))).toMatchObject({
    code: "bad-option",
    message: expect.stringContaining(words),
  });
});

test("one object of options serves both directions", () => {
  const options = { attrPrefix: "_", forceList: ["b"], fullDocument: false };
  expect(unparse(parse('<a k="1"><b>2</b></a>', options), options)).toBe('<a k="1"><b>2</b></a>');
});

test.each([
  ["i", ["r/i", "a/i", "b/i"]],
  ["a/i", ["a/i"]],
  ["/r/i", ["r/i"]],
  ["/*/*/i", ["a/i", "b/i"]],
  ["/a/i", []],
  ["xa/i", []],
])("the pattern %s", (pattern, chosen) => {
  const { r } = parse("<r><i/><a><i/></a><b><i/></b></r>", { forceList: [pattern] });
  const lists = Object.entries({ "r/i": r.i, "a/i": r.a.i, "b/i": r.b.i }).filter(([, value]) =>
    Array.isArray(value),
  );
  expect(lists.map(([name]) => name)).toEqual(chosen);
});

test("a step of a pattern may be an expanded name with slashes", () => {
  const options = { processNamespaces: true, forceList: ["http://e.org/n/:r/http://e.org/n/:i"] };
  expect(
    parse('<r xmlns="http://e.org/n/"><i/></r>', options)["http://e.org/n/:r"]["http://e.org/n/:i"],
  ).toEqual([null]);
});

test("a selector function gets the ancestors, the key and the value", () => {
  const calls = [];
  parse('<r k="1"><i>t</i></r>', { forceList: (...args) => calls.push(args) < 0 });
  expect(calls[0]).toEqual([[["r", { k: "1" }]], "i", "t"]);
});
