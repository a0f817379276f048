import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, parseAsync, parseStream, unparse, unparseStream } from "xmltwin";
import { anyDocument, collect, cut, cuts, lawfulOptions } from "../support/documents.ts";

const encoder = fc.constantFrom(
  (xml) => Buffer.from(xml),
  (xml) => Buffer.from(`\ufeff${xml}`, "utf16le"),
  (xml) => xml,
);

/** The elements at a depth, as a whole parse gives them to a postprocessor. */
function elementsAt(xml, options, isChosen) {
  const items = [];
  const postprocessor = (path, key, value) => {
    if (key === path.at(-1)?.[0] && isChosen(path)) items.push({ path, value: structuredClone(value) });
    return [key, value];
  };
  parse(xml, { ...options, postprocessor });
  return items;
}

test("Stream law: however the input is cut, each item equals that element in a whole parse", async () => {
  await fc.assert(
    fc.asyncProperty(anyDocument, lawfulOptions, encoder, cuts, async (xml, options, encode, points) => {
      const chunks = cut(encode(xml), points);
      deepStrictEqual(await parseAsync(chunks, options), parse(xml, options));
      deepStrictEqual(
        await collect(parseStream(chunks, { ...options, itemDepth: 2 })),
        elementsAt(xml, options, (path) => path.length === 2),
      );
      deepStrictEqual(
        await collect(parseStream(chunks, { ...options, select: ["b"] })),
        elementsAt(xml, options, (path) => path.findIndex(([key]) => key === "b") === path.length - 1),
      );
    }),
  );
});

test("Stream law: a cut at every byte, so inside each character, CRLF and reference", async () => {
  await fc.assert(
    fc.asyncProperty(anyDocument, async (xml) => {
      const bytes = [...Buffer.from(xml)].map((byte) => Uint8Array.of(byte));
      deepStrictEqual(await parseAsync(bytes, { lossless: true }), parse(xml, { lossless: true }));
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
  );
});

test("unparseStream writes the bytes of unparse when every array is an async iterable", async () => {
  const lazy = (value) => {
    if (Array.isArray(value)) {
      return (async function* () {
        yield* value.map(lazy);
      })();
    }
    if (typeof value !== "object" || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, lazy(inner)]));
  };
  await fc.assert(
    fc.asyncProperty(anyDocument, lawfulOptions, async (xml, options) => {
      const value = parse(xml, options);
      const bytes = Buffer.concat(await collect(unparseStream(lazy(value), options)));
      expect(bytes.toString()).toBe(unparse(value, options));
    }),
  );
});
