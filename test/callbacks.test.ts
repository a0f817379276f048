// What a caller's function throws comes out as the same object, even if it looks like a fault of the engine or of the input.

import { describe, expect, test } from "vitest";
import {
  parse,
  parseAsync,
  parseStream,
  patch,
  query,
  unparse,
  unparseStream,
  verify,
  XmlError,
} from "xmltwin";
import { collect, thrownBy } from "./support/documents.ts";

const XML = '<r><i k="1">x</i><leaf>t</leaf></r>';
/** The space before the declaration gets a warning. */
const WARNED = ` <?xml version="1.0"?>${XML}`;
const EDITED = { r: { i: { "@k": "1", "#text": "y" }, leaf: "t", added: "z" } };

const READERS = {
  parse: (options) => parse(WARNED, options),
  parseAsync: (options) => parseAsync([WARNED], options),
  parseStream: (options) => collect(parseStream([WARNED], { itemDepth: 1, ...options })),
  patch: (options) => patch(WARNED, EDITED, options),
  verify: (options) => verify(WARNED, options),
};
const WRITERS = {
  unparse: (options) => unparse(EDITED, options),
  unparseStream: (options) => collect(unparseStream(EDITED, options)),
  patch: (options) => patch(XML, EDITED, options),
  verify: (options) => verify(XML, options),
};
const READING =
  "postprocessor forceList forceCdata forceObject omit keepSpaces ordered raw textOnly onWarning";

const pairs = (calls, options) =>
  Object.entries(calls).flatMap(([name, call]) =>
    options.split(" ").map((option) => [`${option} in ${name}`, (thrower) => call({ [option]: thrower })]),
  );

const CALLS = [
  ...pairs(READERS, READING),
  ...pairs(WRITERS, "preprocessor cdata"),
  ["itemCallback in parse", (itemCallback) => parse(XML, { itemDepth: 2, itemCallback })],
  [
    "an async itemCallback in parseAsync",
    (thrower) => parseAsync([XML], { itemDepth: 2, itemCallback: async () => thrower() }),
  ],
  ["select in parseStream", (select) => collect(parseStream([XML], { select }))],
  ["onWarning in query", (onWarning) => query(WARNED, "/r", { onWarning })],
  ["toJSON in unparse", (toJSON) => unparse({ r: { toJSON } })],
  ["toJSON in patch", (toJSON) => patch(XML, { r: { i: { toJSON } } })],
];

describe.each([
  ["an Error that says allocation failed", () => new Error("allocation failed")],
  ["a RangeError like a stack overflow", () => new RangeError("Maximum call stack size exceeded")],
  ["a RangeError like a string that is too long", () => new RangeError("Invalid string length")],
  ["the XmlError of another parse", () => thrownBy(() => parse("<a>"))],
  ["the XmlError of another unparse", () => thrownBy(() => unparse({ a: Number.NaN }))],
])("%s", (_, makeError) => {
  test.each(CALLS)("from %s", async (_, call) => {
    const error = makeError();
    const fields = { ...error, message: error.message };
    const thrower = () => {
      throw error;
    };
    await expect((async () => call(thrower))()).rejects.toBe(error);
    expect({ ...error, message: error.message }).toEqual(fields);
  });
});

test("what a function in types throws is a type-mismatch, with its message and the text's place", () => {
  const refuse = () => {
    throw new RangeError("allocation failed");
  };
  const error = thrownBy(() => parse(XML, { types: { i: refuse } }));
  expect(error).toBeInstanceOf(XmlError);
  expect(error).toMatchObject({ code: "type-mismatch", line: 1, column: 4 });
  expect(error.message).toContain("allocation failed");
});
