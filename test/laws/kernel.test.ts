// With the kernel or without, the same bytes, warnings and errors. `npm run fuzz` runs this file for longer.

import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { kernelSetup } from "@xmltwin/kernel";
import { fastPaths } from "@xmltwin/scan";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { parse, parseStream, XmlError } from "xmltwin";
import { loadConversion } from "../../packages/cli/src/commands/conversions.ts";
import { CommandError } from "../../packages/cli/src/report.ts";
import { ROOT } from "../support/command.ts";
import { damaged, XML_SPLINTERS } from "../support/damage.ts";
import { anyDocument, cut, cuts, legalText, localName } from "../support/documents.ts";

// The commands run in this process, on chunks that are cut where the test says.
const input = vi.hoisted(() => ({ chunks: [] }));
vi.mock("../../packages/cli/src/io/input.ts", async (original) => ({
  ...(await original()),
  async *readInput() {
    yield* input.chunks;
  },
}));
kernelSetup.load = () => readFileSync(join(ROOT, "dist/kernel.wasm"));
kernelSetup.minInput = 0;

async function outcomeOf(isOn, produce) {
  const outcome = { results: [], warnings: [] };
  fastPaths.isOn = isOn;
  try {
    for await (const result of produce((warning) => outcome.warnings.push(warning)))
      outcome.results.push(result);
  } catch (error) {
    if (!(error instanceof XmlError || error instanceof CommandError)) throw error;
    outcome.error = [error.code, error.message];
  }
  return outcome;
}

async function commandOutcome(isOn, command, chunks, flags, options) {
  const conversion = await loadConversion(command);
  input.chunks = chunks;
  const outcome = await outcomeOf(isOn, async function* (say) {
    const request = { files: ["-"], flags, options, typed: {}, known: [] };
    for await (const chunk of conversion.produce("-", request, { say, advance() {} }))
      yield Buffer.from(chunk);
  });
  // A writer of XML holds some output back, so how much precedes a fault is not fixed.
  const isWhole = command === "parse" || !outcome.error;
  return { ...outcome, results: isWhole ? Buffer.concat(outcome.results).toString("latin1") : "" };
}

async function expectSame(command, chunks, { flags = {}, ...options }) {
  const expected = await commandOutcome(false, command, chunks, flags, options);
  const before = fastPaths.taken;
  deepStrictEqual(await commandOutcome(true, command, chunks, flags, options), expected);
  return { ...expected, share: (fastPaths.taken - before) / Buffer.concat(chunks).length };
}

const some = (choices) =>
  fc.record(
    Object.fromEntries(Object.entries(choices).map(([name, values]) => [name, fc.constantFrom(...values)])),
    { requiredKeys: [], noNullPrototype: true },
  );
const sparsely = (choices) =>
  fc
    .tuple(some(choices), fc.subarray(Object.keys(choices), { maxLength: 3 }))
    .map(([options, names]) =>
      Object.fromEntries(Object.entries(options).filter(([name]) => names.includes(name))),
    );
const maybeDamaged = (texts, splinters) =>
  fc.oneof(
    texts.map((text) => Buffer.from(text)),
    damaged(texts, splinters),
  );

const name = fc.constantFrom("a", "b", "c", "p:a", "é", "item");
const piece = fc.constantFrom(
  ...[
    "x",
    " ",
    "\n",
    "\r\n",
    "\t",
    "é",
    "灯",
    "😀",
    "\u00a0",
    "\\",
    '"',
    ">",
    "]",
    "1",
    "long enough for a whole vector",
  ],
  ...["&amp;", "&lt;", "&#32;", "&#10;", "&#x1F600;", "&quot;"],
);
const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
const attributes = fc
  .uniqueArray(fc.tuple(fc.constantFrom("a", "b", "id", "p:a", "xmlns:p", "xml:space"), text), {
    maxLength: 3,
    selector: ([key]) => key,
  })
  .map((pairs) =>
    pairs.map(([key, value]) => ` ${key}='${key === "xml:space" && value ? "preserve" : value}'`).join(""),
  );
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(name, attributes, fc.array(tie("node"), { maxLength: 5 }))
    .map(([tag, rest, nodes]) =>
      nodes.length > 0 ? `<${tag}${rest}>${nodes.join("")}</${tag}>` : `<${tag}${rest}/>`,
    ),
  node: fc.oneof(
    { maxDepth: 4 },
    text,
    { weight: 3, arbitrary: tie("element") },
    text.map((value) => `<![CDATA[${value}]]>`),
    fc.constantFrom("<!-- c -->", "\n  ", "\n  ", "<?p i?>"),
  ),
}));
const dump = fc
  .tuple(
    fc.constantFrom(
      "",
      "",
      "\ufeff",
      "<!DOCTYPE r [<!ELEMENT a ANY>]>",
      "<!DOCTYPE r [<!ATTLIST b id CDATA 'd'>]>",
    ),
    attributes,
    fc.array(element, { maxLength: 8 }),
    fc.constantFrom("", "\n", "\r\n ", "t"),
  )
  .map(([prolog, rest, records, gap]) => `${prolog}<r${rest}>${records.join(gap)}</r>`);
const xml = maybeDamaged(fc.oneof(dump, dump, anyDocument), XML_SPLINTERS);
const reading = sparsely({
  forceList: [true, ["a"], ["a/b"]],
  forceCdata: [true, ["b"]],
  forceObject: [["a"]],
  attrPrefix: ["", "_"],
  cdataKey: ["value", "a"],
  cdataSeparator: [" "],
  stripWhitespace: [false],
  stripPrefixes: [true],
  xmlAttribs: [false],
  processComments: [true],
  recover: [true],
  limits: [{ maxDepth: 3 }, { maxAttributes: 1 }],
});
const items = fc.constantFrom(
  {},
  { itemDepth: 2 },
  { itemDepth: 3 },
  { select: ["a"] },
  { select: ["r/b", "c"] },
);

const key = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom("a", "b", "é", "@a", "@b", "#text", "1", "a b", "p:a", "") },
  localName,
);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(text, legalText, fc.constantFrom("", "\0", "\ud800")).map((one) => JSON.stringify(one)),
    fc.constantFrom(
      "null",
      "true",
      "false",
      "0",
      "-0",
      "12",
      "1.50",
      "2.5",
      "1e3",
      "12345678901234567890",
      '"\\u00e9\\/"',
    ),
    fc.array(tie("value"), { maxLength: 3 }).map((values) => `[${values.join(", ")}]`),
    { weight: 2, arbitrary: fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }).map(objectOf) },
  ),
}));
function objectOf(members) {
  return `{${members.map(([own, inner]) => `${JSON.stringify(own)}:${inner}`).join(",")}}`;
}
const records = fc.array(value, { maxLength: 10 });
const DATA_SPLINTERS = [...'"\\,:;{}[]\n\r\t 0e.-\0\xff', "\\u12", "\r\n"];
const lines = maybeDamaged(
  fc.tuple(records, fc.constantFrom("\n", "\r\n", "\n\n")).map(([all, end]) => all.join(end)),
  DATA_SPLINTERS,
);
const json = maybeDamaged(
  records.chain((all) =>
    fc.constantFrom(`[${all.join(",\n")}]`, objectOf(all.map((one, index) => [`k${index}`, one]))),
  ),
  DATA_SPLINTERS,
);
const cell = fc.oneof(
  fc.constantFrom("", "1", "x y", " é ", "<&>"),
  text.map((one) => `"${one.replaceAll('"', '""')}"`),
);
const csv = maybeDamaged(
  fc
    .tuple(
      fc.tuple(key, key, key),
      fc.array(fc.tuple(cell, cell, cell), { maxLength: 10 }),
      fc.constantFrom("\n", "\r\n"),
    )
    .map(([header, rows, end]) => [header, ...rows].map((row) => row.join(",") + end).join("")),
  DATA_SPLINTERS,
);
const styles = fc.oneof(
  sparsely({
    pretty: [true, false],
    arrays: ["repeat"],
    nulls: ["omit", "nil"],
    itemName: ["singular", "e"],
    keyCase: ["pascal"],
    attributes: [["a"]],
    typeHints: [true],
    limits: [{ maxDepth: 3 }],
    invalidCharacters: ["remove"],
  }),
  sparsely({
    pretty: [true, false],
    attrType: [false],
    itemWrap: [false],
    cdata: [true],
    listHeaders: [true],
    root: [false],
  }).map((options) => ({ style: "json2xml", ...options })),
);

const FUZZ_MS = 1000 * Number(process.env.FUZZ_SECONDS ?? 0);
const LAWS = {
  "the library": fc.asyncProperty(xml, cuts, reading, items, async (bytes, points, options, chosen) => {
    const produce = (say) => {
      const all = {
        ...options,
        ...chosen,
        onWarning: ({ message, line, column }) => say([message, line, column]),
      };
      return Object.keys(chosen).length > 0
        ? parseStream(cut(bytes, points), all)
        : [JSON.stringify(parse(bytes, all))];
    };
    deepStrictEqual(await outcomeOf(true, produce), await outcomeOf(false, produce));
  }),
  "XML to JSON": fc.asyncProperty(
    xml,
    cuts,
    reading,
    items,
    fc.boolean(),
    async (bytes, points, options, chosen, withName) => {
      await expectSame("parse", cut(bytes, points), { ...options, ...chosen, flags: { withName } });
    },
  ),
  "JSON Lines to XML": fc.asyncProperty(
    lines,
    cuts,
    fc.constantFrom("r/item", "r"),
    sparsely({
      pretty: [true],
      shortEmptyElements: [true],
      attrPrefix: ["a"],
      cdataKey: ["b"],
      encoding: ["ascii"],
      limits: [{ maxDepth: 3 }],
    }),
    async (bytes, points, wrap, options) =>
      void (await expectSame("unparse", cut(bytes, points), { ...options, flags: { wrap } })),
  ),
  "data to XML": fc.asyncProperty(
    fc.oneof(
      ...Object.entries({ json, jsonl: lines, csv }).map(([from, texts]) =>
        fc.tuple(fc.constant(from), texts),
      ),
    ),
    cuts,
    styles,
    async ([from, bytes], points, options) =>
      void (await expectSame("convert", cut(bytes, points), { ...options, flags: { from } })),
  ),
};

test.each(Object.keys(LAWS))(
  "%s gives the same with the kernel as without",
  { timeout: 120_000 + FUZZ_MS },
  async (law) => {
    const before = fastPaths.taken;
    const share = FUZZ_MS / Object.keys(LAWS).length;
    await fc.assert(
      LAWS[law],
      share > 0 ? { numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: share } : {},
    );
    expect(fastPaths.taken).toBeGreaterThan(before);
  },
);

test("attributes that are not read collide with nothing", async () => {
  const chunks = [Buffer.from("<r><a a=''><a/></a></r>")];
  expect((await expectSame("parse", chunks, { attrPrefix: "", xmlAttribs: false })).warnings).toEqual([]);
});

test("a cut through CRLF in a JSON array leaves one line end", async () => {
  const chunks = ["[1,\r", "\n2}]"].map((chunk) => Buffer.from(chunk));
  expect((await expectSame("convert", chunks, { flags: { from: "json" } })).error[1]).toContain("line 2,");
});

describe("everyday input is not declined", () => {
  const many = (entry) => Array.from({ length: 6000 }, (_, n) => entry(n)).join("");
  const DUMP = `<!DOCTYPE r [<!ELEMENT r ANY>]><r xmlns:p="u">${many(
    (n) => `\r\n<!-- ${n} --><p:é id="${n}&amp;"><tag>灯 &lt;${n}</tag><b><![CDATA[<i>]]></b><tag/></p:é>`,
  )}</r>`;
  const record = (n) => JSON.stringify({ id: n, name: "é & \n", tags: [n / 4, null], more: { a: true } });
  const inChunks = (source) => cut(Buffer.from(source), [0.1, 0.35, 0.7]);

  test.each(
    [
      ["parse", DUMP, {}],
      ["parse", DUMP, { itemDepth: 2, stripPrefixes: true, flags: { withName: true } }],
      ["parse", DUMP, { select: ["p:é"], forceList: ["tag"], attrPrefix: "", cdataKey: "value" }],
      ["unparse", many((n) => `${record(n)}\n`), { flags: { wrap: "r/item" } }],
      ["convert", `[${many((n) => `${record(n)},`)}0]`, { flags: { from: "json" } }],
      ["convert", `[${many((n) => `${record(n)},`)}0]`, { style: "json2xml", flags: { from: "json" } }],
      ["convert", `id,note\n${many((n) => `${n},"é, ""&"""\r\n`).repeat(10)}`, { flags: { from: "csv" } }],
    ].map(([command, source, options]) => [command, options, source]),
  )("%s %j", async (command, options, source) => {
    const { share, error } = await expectSame(command, inChunks(source), options);
    expect(error).toBeUndefined();
    expect(share).toBeGreaterThan(0.9);
  });

  test("by the library, when a long chunk follows another", async () => {
    const read = () => parseStream(inChunks(DUMP), { itemDepth: 2 });
    const before = fastPaths.taken;
    deepStrictEqual(await outcomeOf(true, read), await outcomeOf(false, read));
    expect(fastPaths.taken - before).toBeGreaterThan(0.9 * DUMP.length);
  });

  test("after a record that is, nor is the place of a later fault lost", async () => {
    const source = DUMP.replace("<!-- 9 -->", `<a>${"x".repeat(3e6)}</a>`).replace("<!-- 5900 -->", "<a b>");
    const { error, results } = await expectSame("parse", inChunks(source), { itemDepth: 2 });
    expect(error[1]).toContain("line 5902");
    expect(results.split("\n")).toHaveLength(5902);
  });

  test("nor lost, with more names than the kernel's table holds", async () => {
    await expectSame("parse", inChunks(`<r>${many((n) => `<a><n${n} k${n}="1"/></a>`)}</r>`), {
      itemDepth: 2,
    });
    await expectSame("unparse", inChunks(many((n) => `{"n${n}":{"@k${n}":1}}\n`)), {
      flags: { wrap: "r/a" },
    });
  });
});
