import { PassThrough, Readable } from "node:stream";
import { expect, test } from "vitest";
import { ParsingInterrupted, parse, parseAsync, parseStream } from "xmltwin";
import { collect } from "../../../test/support/documents.ts";

const XML = '<r v="1"><i>1</i><g><i k="x"><i>2</i></i></g></r>';

function* endless(counter = { pulled: 0 }) {
  yield "<r>";
  for (;;) yield `<i>${counter.pulled++}</i>`;
}

test("select finds items at any depth, and a match inside a match belongs to the outer one", async () => {
  expect(await collect(parseStream(XML, { select: ["i"] }))).toEqual([
    {
      path: [
        ["r", { v: "1" }],
        ["i", null],
      ],
      value: "1",
    },
    {
      path: [
        ["r", { v: "1" }],
        ["g", null],
        ["i", { k: "x" }],
      ],
      value: { "@k": "x", i: "2" },
    },
  ]);
});

test("only false from itemCallback stops the parse, and parseAsync awaits it", async () => {
  const seen = [];
  expect(parse(XML, { itemDepth: 2, itemCallback: (path) => void seen.push(path[1][0]) })).toBeNull();
  expect(seen).toEqual(["i", "g"]);
  expect(() => parse(XML, { itemDepth: 2, itemCallback: () => false })).toThrow(ParsingInterrupted);
  await expect(parseAsync(XML, { itemDepth: 2, itemCallback: async () => false })).rejects.toThrow(
    ParsingInterrupted,
  );
});

test("it reads no further than it is asked, and closes an iterable on break", async () => {
  const counter = { pulled: 0 };
  const source = endless(counter);
  for await (const { value } of parseStream(source, { itemDepth: 2 })) if (value === "2") break;
  expect(counter.pulled).toBe(3);
  expect(source.next().done).toBe(true);
});

test("it cancels a web stream on break", async () => {
  let isCancelled = false;
  const chunks = endless();
  const stream = new ReadableStream({
    pull: (controller) => controller.enqueue(Buffer.from(chunks.next().value)),
    cancel() {
      isCancelled = true;
    },
  });
  for await (const _ of parseStream(stream, { itemDepth: 2 })) break;
  expect(isCancelled).toBe(true);
});

test("the items before a fault come first, and the stream is closed", async () => {
  const stream = Readable.from(["<r><i>1</i><i>2</i><i>&</i>", "<i>3</i></r>"]);
  const values = [];
  const reading = async () => {
    for await (const { value } of parseStream(stream, { itemDepth: 2 })) values.push(value);
  };
  await expect(reading()).rejects.toMatchObject({ code: "bare-ampersand" });
  expect([values, stream.destroyed]).toEqual([["1", "2"], true]);
});

test("a signal ends a read that is stalled, and closes the stream", async () => {
  const stream = new PassThrough();
  const controller = new AbortController();
  stream.write("<r><i>1</i>");
  const items = parseStream(stream, { itemDepth: 2, signal: controller.signal });
  expect((await items.next()).value.value).toBe("1");
  const stalled = items.next();
  setTimeout(() => controller.abort(), 5);
  await expect(stalled).rejects.toMatchObject({ name: "AbortError" });
  expect(stream.destroyed).toBe(true);
});

test("bad options close the stream too", async () => {
  const stream = new PassThrough();
  await expect(collect(parseStream(stream, {}))).rejects.toMatchObject({ code: "bad-option" });
  expect(stream.destroyed).toBe(true);
});

test("an item is not affected by the skipped element before it", async () => {
  const xml = '<r xml:space="preserve"><skip><x/></skip><i> t </i></r>';
  expect(await collect(parseStream(xml, { select: ["i"] }))).toMatchObject([{ value: " t " }]);
});

test("recover keeps all of a broken DOCTYPE in text, however it is cut", async () => {
  const text = "<!DOCTYPE b [<!-- c -- d -->]>";
  for (const source of [`<a>${text}</a>`, [...`<a>${text}</a>`]]) {
    expect(await collect(parseStream(source, { itemDepth: 1, recover: true }))).toMatchObject([
      { value: text },
    ]);
  }
});
