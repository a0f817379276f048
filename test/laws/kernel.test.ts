// With the kernel or without, the same bytes, warnings and errors. `npm run fuzz` runs this file for longer.

import { deepStrictEqual } from "node:assert";
import { parseOptions, sharedOptions, unparseOptions } from "@xmltwin/core";
import { Selection } from "@xmltwin/document";
import { fastPaths } from "@xmltwin/scan";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, parseStream, patch, query, XmlError } from "xmltwin";

import { CommandError } from "../../packages/cli/src/report.ts";
import { damaged, XML_SPLINTERS } from "../support/damage.ts";
import { anyDocument, cut, cuts, legalText, localName } from "../support/documents.ts";
import { dump, text } from "../support/dumps.ts";
import { applyEdit, edits } from "../support/edits.ts";
import { runConversion } from "../support/in-process.ts";
import { ITEMS, jobs, prepared, READING, someOf, WRITING } from "../support/options.ts";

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

async function commandOutcome(isOn, command, chunks, options) {
  const outcome = await outcomeOf(isOn, (say) => runConversion(command, chunks, options, say));
  // A writer of XML holds some output back, so how much precedes a fault is not fixed.
  const isWhole = command === "parse" || !outcome.error;
  return { ...outcome, results: isWhole ? Buffer.concat(outcome.results).toString("latin1") : "" };
}

async function expectSameInLibrary(options, produce) {
  const run = (say) =>
    produce({ ...options, onWarning: ({ message, line, column }) => say([message, line, column]) });
  deepStrictEqual(await outcomeOf(true, run), await outcomeOf(false, run));
}

async function expectSame(command, chunks, options) {
  const expected = await commandOutcome(false, command, chunks, options);
  const before = fastPaths.taken;
  deepStrictEqual(await commandOutcome(true, command, chunks, options), expected);
  return { ...expected, share: (fastPaths.taken - before) / Buffer.concat(chunks).length };
}

const maybeDamaged = (texts, splinters) =>
  fc.oneof(
    texts.map((text) => Buffer.from(text)),
    damaged(texts, splinters),
  );

const xml = maybeDamaged(fc.oneof(dump, dump, anyDocument), XML_SPLINTERS);

const items = fc.constantFrom({}, {}, {}, ...ITEMS);

const job = jobs(xml);

async function preparedBytes(given) {
  const [source, options] = await prepared(given);
  return [Buffer.from(source), options];
}

const isSecond = (path) => path.length === 2;
/** The options that only a program can give. */
const CALLBACKS = {
  forceList: [isSecond],
  forceCdata: [isSecond],
  forceObject: [isSecond],
  omit: [(_, name) => name === "b" || name === "@a"],
  keepSpaces: [isSecond],
  ordered: [isSecond],
  raw: [isSecond],
  textOnly: [isSecond],
  types: [{ b: (given) => [given.length] }],
  postprocessor: [(_, name, given) => (name === "c" ? null : [name.toUpperCase(), given])],
};
const paths = fc.constantFrom("//*", "//@*", "//text()", "/*/*[2]");
const COLUMNS = ["all=.", "id=@id", "b=b", "up=../@a", "leaf=../b", "n=count(.//*)", "t=text()"];

const key = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.constantFrom(
      "a",
      "b",
      "é",
      "@a",
      "@b",
      "#text",
      "1",
      "a b",
      "p:a",
      "",
      "@xml:space",
      "a|b",
    ),
  },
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
  someOf({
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
  someOf({
    pretty: [true, false],
    attrType: [false],
    itemWrap: [false],
    cdata: [true],
    listHeaders: [true],
    root: [false],
  }).map((options) => ({ style: "json2xml", ...options })),
);

const ON_BOTH_SIDES = {
  ...Object.fromEntries(Object.entries(READING).filter(([name]) => name in sharedOptions)),
  attrPrefix: ["a", ""],
  encoding: ["ascii"],
  processNamespaces: [true],
};

test("the generators cover every option that has a flag", () => {
  const specs = Object.entries({ ...sharedOptions, ...parseOptions, ...unparseOptions });
  const covered = Object.keys(Object.assign({}, READING, WRITING, ...ITEMS));
  expect(specs.filter(([name, { form }]) => form !== "code" && !covered.includes(name))).toEqual([]);
});

const FUZZ_MS = 1000 * Number(process.env.FUZZ_SECONDS ?? 0);
const LAWS = {
  "the library": fc.asyncProperty(
    job,
    cuts,
    someOf(CALLBACKS, 1),
    items,
    async (given, points, callbacks, chosen) => {
      const [bytes, options] = await preparedBytes(given);
      await expectSameInLibrary({ ...options, ...callbacks, ...chosen }, (all) => {
        if (Object.keys(chosen).length > 0) return parseStream(cut(bytes, points), all);
        // As JSON, the order of the keys counts too.
        return [JSON.stringify(parse(bytes, all))];
      });
    },
  ),
  "XML to JSON": fc.asyncProperty(job, cuts, items, fc.boolean(), async (given, points, chosen, withName) => {
    const [bytes, options] = await preparedBytes(given);
    await expectSame("parse", cut(bytes, points), { ...options, ...chosen, flags: { withName } });
  }),
  "XML to a table": fc.asyncProperty(
    job,
    cuts,
    fc.constantFrom(...ITEMS),
    fc.subarray(COLUMNS),
    async (given, points, chosen, column) => {
      const [bytes, options] = await preparedBytes(given);
      await expectSame("parse", cut(bytes, points), { ...options, ...chosen, flags: { to: "csv", column } });
    },
  ),
  query: fc.asyncProperty(job, paths, async (given, path) => {
    const [bytes, options] = await preparedBytes(given);
    await expectSameInLibrary(options, (all) => {
      const { parsed, result } = new Selection(bytes, path, all, true);
      return [query(bytes, path, all), result.map((node) => parsed.valueOfNode(node))];
    });
  }),
  patch: fc.asyncProperty(job, edits, async (given, changes) => {
    const [bytes, options] = await preparedBytes(given);
    await expectSameInLibrary(options, (all) => {
      const edited = parse(bytes, all);
      const keys = {
        prefix: all.attrPrefix ?? "@",
        text: all.cdataKey ?? "#text",
        content: all.contentKey ?? "#content",
      };
      for (const change of changes) applyEdit(edited, keys, change);
      return [patch(bytes, edited, all)];
    });
  }),
  "JSON Lines to XML": fc.asyncProperty(
    lines,
    cuts,
    fc.constantFrom("r/item", "r"),
    someOf({ ...WRITING, ...ON_BOTH_SIDES }),
    fc.subarray(["xmlns:p=urn:one", "xml:space=preserve"]),
    async (bytes, points, wrap, options, rootAttribute) =>
      void (await expectSame("unparse", cut(bytes, points), { ...options, flags: { wrap, rootAttribute } })),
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
      ["parse", DUMP, { itemDepth: 2, omit: ["b", "@id"], keepSpaces: ["tag"], nil: true }],
      ["parse", DUMP, { itemDepth: 2, processNamespaces: true, processComments: true, cdataSeparator: " " }],
      ["parse", DUMP, { itemDepth: 2, ordered: ["absent"], raw: ["absent"], types: { absent: "number" } }],
      ["unparse", many((n) => `${record(n)}\n`), { flags: { wrap: "r/item" } }],
      [
        "unparse",
        many((n) => `${record(n)}\n`),
        { cdata: ["absent"], processNamespaces: true, flags: { wrap: "r/item" } },
      ],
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

  test("after something that is, deep in a record", async () => {
    const source = `<r><i><a><?p?></a></i>${"<i><a k='1'>x</a><b>y</b></i>\n".repeat(6000)}</r>`;
    expect((await expectSame("parse", inChunks(source), {})).share).toBeGreaterThan(0.99);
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
