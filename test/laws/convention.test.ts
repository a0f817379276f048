// Under the same options, everything that reads gives the same value, and everything that writes spells a value alike.

import { deepStrictEqual } from "node:assert";
import { Selection } from "@xmltwin/document";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, parseAsync, parseStream, patch, query, unparse, XmlError } from "xmltwin";
import { shapeFromXsd } from "xmltwin/schema";
import { anyDocument, collect, cut, cuts, legalText } from "../support/documents.ts";
import { dump } from "../support/dumps.ts";
import { runConversion } from "../support/in-process.ts";
import { jobs, prepared, READING, someOf, WRITING } from "../support/options.ts";

const { encoding: _, ...reading } = READING;
const job = jobs(fc.oneof(anyDocument, dump), reading);

function orError(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}

/** Runs a property on the jobs that `parse` accepts, which must be most of them. */
async function forParsed(arbitraries, check) {
  let accepted = 0;
  await fc.assert(
    fc.asyncProperty(job, ...arbitraries, async (given, ...rest) => {
      const [xml, options] = await prepared(given);
      const value = orError(() => parse(xml, options));
      if (value instanceof XmlError) return;
      accepted++;
      await check(xml, options, value, ...rest);
    }),
  );
  expect(accepted).toBeGreaterThan(fc.readConfigureGlobal().numRuns / 2);
}

function valuesAt(xml, path, options) {
  const { parsed, result } = new Selection(xml, path, options, true);
  return result.map((node) => parsed.valueOfNode(node));
}

const valuesOf = (items) => items.map(({ value }) => value);
const outputOf = async (...args) => Buffer.concat(await collect(runConversion(...args))).toString();

test("Convention law: parse, parseAsync, the command, query and patch read one value", () =>
  forParsed([cuts], async (xml, options, value, points) => {
    const chunks = cut(Buffer.from(xml), points);
    const codes = [];
    deepStrictEqual(
      await parseAsync(chunks, { ...options, onWarning: ({ code }) => codes.push(code) }),
      value,
    );
    expect(await outputOf("parse", chunks, { ...options, pretty: false })).toBe(`${JSON.stringify(value)}\n`);
    deepStrictEqual(valuesAt(xml, "/", options), [value]);
    // A value in which two things have one key cannot be written back.
    if (!codes.includes("key-collision")) expect(patch(xml, value, options)).toBe(xml);
  }));

test("Convention law: a streamed item is the value that query and the command give for that element", () =>
  forParsed([cuts], async (xml, given, _value, points) => {
    // Above an item these two do not apply, so the items would have values that they lack in the whole.
    const options = { ...given, raw: undefined, textOnly: undefined };
    const chunks = cut(Buffer.from(xml), points);
    const expected = orError(() => valuesAt(xml, "/*/*", options));
    if (expected instanceof XmlError) return;
    deepStrictEqual(valuesOf(await collect(parseStream(chunks, { ...options, itemDepth: 2 }))), expected);
    expect(await outputOf("parse", chunks, { ...options, itemDepth: 2 })).toBe(
      expected.map((item) => `${JSON.stringify(item)}\n`).join(""),
    );
  }));

test("Convention law: a streamed attribute is the value that query gives for it", () =>
  forParsed([], async (xml, given) => {
    const options = { ...given, raw: undefined, textOnly: undefined, xmlAttribs: true };
    const expected = orError(() => valuesAt(xml, "//@*", options));
    if (expected instanceof XmlError) return;
    const items = await collect(parseStream(xml, { ...options, select: ["@*"] }));
    // To XPath, the declaration of a namespace is no attribute.
    deepStrictEqual(valuesOf(items.filter(({ path }) => !path.at(-1)[0].includes("xmlns"))), expected);
  }));

const anyDate = fc.date({ min: new Date("1000-01-01"), max: new Date("9000-01-01"), noInvalidDate: true });
const anyBytes = fc.uint8Array({ maxLength: 6 });
const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
const SCALARS = {
  string: fc.oneof(legalText, finite, anyDate, anyBytes, fc.boolean()),
  QName: fc.constantFrom("E1", "e5", "a"),
  decimal: fc.oneof(finite, fc.bigInt()),
  integer: fc.constantFrom(1e21, -3, 7n),
  double: fc.oneof(fc.double(), fc.constantFrom(Number.NaN, Infinity, -Infinity)),
  hexBinary: anyBytes,
  base64Binary: anyBytes,
  ...Object.fromEntries(
    "dateTime time date gYearMonth gYear gMonthDay gMonth gDay".split(" ").map((type) => [type, anyDate]),
  ),
};

test("Convention law: unparse and patch spell a scalar alike, as text, as an attribute and in a new element", async () => {
  for (const [type, scalars] of Object.entries(SCALARS)) {
    const shape =
      await shapeFromXsd(`<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r"><complexType>
      <sequence><element name="old" type="${type}"/><element name="new" type="${type}" minOccurs="0"/></sequence>
      <attribute name="k" type="${type}"/></complexType></element></schema>`);
    fc.assert(
      fc.property(scalars, (scalar) => {
        const value = { r: { "@k": scalar, old: scalar, new: scalar } };
        const [written, patched] = [
          (options) => unparse(value, options),
          (options) => patch('<r k="x"><old>x</old></r>', value, options),
        ].map((write) => {
          const warnings = new Set();
          const xml = write({ shape, keepSpaces: true, onWarning: ({ message }) => warnings.add(message) });
          return [query(xml, "/r/@k | /r/*").map(({ text }) => text), warnings];
        });
        expect(patched).toEqual(written);
      }),
      { numRuns: 40 },
    );
  }
});

test("Convention law: the command writes records as unparse does", async () => {
  const key = fc.constantFrom("a", "b", "item");
  const { element } = fc.letrec((tie) => ({
    scalar: fc.oneof(legalText, fc.integer(), fc.boolean(), fc.constant(null)),
    element: fc.oneof(
      { maxDepth: 3 },
      tie("scalar"),
      fc
        .tuple(
          fc.dictionary(key, fc.oneof(tie("element"), fc.array(tie("element"), { maxLength: 2 }))),
          fc.dictionary(fc.constantFrom("@k", "#text"), tie("scalar")),
        )
        .map(([children, others]) => ({ ...children, ...others })),
    ),
  }));
  await fc.assert(
    fc.asyncProperty(
      fc.array(element, { minLength: 1, maxLength: 5 }),
      someOf({ ...WRITING, nil: [true] }),
      async (item, options) => {
        const lines = Buffer.from(item.map((record) => `${JSON.stringify(record)}\n`).join(""));
        const output = await outputOf("unparse", [lines], { ...options, flags: { wrap: "r/item" } });
        expect(output.trimEnd()).toBe(unparse({ r: { item } }, options));
      },
    ),
  );
});
