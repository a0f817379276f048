// The debug build of the kernel, driven without the complete path.

import { conventionOf, referenceFor, resolveOptions } from "@xmltwin/core";
import { CUT_OFF, DECLINED, DONE, LOOKAHEAD, MAX_DEPTH, MAX_NAMES } from "@xmltwin/scan";
import { describe, expect, test } from "vitest";
import { kernelBinary } from "../../../scripts/build/kernel.mjs";
import * as Abi from "../src/abi.ts";
import { RecordKernel, XmlKernel } from "../src/index.ts";

const module = new WebAssembly.Module(await kernelBinary("debug"));

/** Puts the input's end so far away that a fault cannot be taken for a cut. */
const PADDING = " ".repeat(2 * LOOKAHEAD);
const UNUSUAL = "the syntax is unusual or faulty, or a record passes a limit of the kernel";

const withText = (run) => ({ ...run, output: Buffer.from(run.output).toString() });
const repeated = (length, part) => Array.from({ length }, (_, n) => part(n)).join("");

/** Loads the content of a root `r`, whose children are the items. */
function xmlKernel(content, options = {}) {
  const convention = conventionOf(resolveOptions({ itemDepth: 2, ...options }));
  const job = { convention, limits: options.limits, withName: false, isChangedByDtd: () => false };
  const kernel = new XmlKernel(module, job);
  const root = { rule: convention.ruleFor(convention.stream.context, "r"), preserves: false };
  kernel.instance.load(0, Buffer.from(content));
  return { instance: kernel.instance, run: (from = 0) => withText(kernel.run(from, root, 1)) };
}

/** Records become `<item>`, and keys follow the default convention. */
function recordKernel(source, layout = {}) {
  const planKey = (path, key = "item") => {
    const role = key === "#text" ? "text" : key.startsWith("@") ? "attribute" : "element";
    return key.includes(" ") ? undefined : { role, name: key.replace("@", ""), repeats: true, path };
  };
  const plan = { style: "convention", depth: 1, isNamed: false, omitsNulls: false, planKey };
  return RecordKernel.start(module, { ...plan, layout: resolveOptions(layout) }, source);
}

function runRecords(kernel, text) {
  kernel.instance.load(0, Buffer.from(text));
  return withText(kernel.run(0));
}

describe("XML to JSON", () => {
  test.each([
    ["<i/>", {}, "null"],
    ['<i k="é&amp;"> x </i>', {}, '{"@k":"é&","#text":"x"}'],
    ["<i><a>1</a><b/><a>2</a></i>", {}, '{"a":["1","2"],"b":null}'],
    ['<i>"\\\t&#13;<![CDATA[&lt;]]>\r\n.</i>', {}, '"\\"\\\\\\t\\r&lt;\\n."'],
    ['<i xml:space="preserve"> x </i>', { xmlAttribs: false }, '" x "'],
    ['<i k="1"><a> x </a><b>y</b></i>', { omit: ["b", "@k"], keepSpaces: ["a"] }, '{"a":" x "}'],
    ["<i><a/><b/></i>", { forceList: ["a"], forceObject: ["b"] }, '{"a":[null],"b":{}}'],
  ])("%j with %j", (xml, options, json) => {
    const end = Buffer.byteLength(xml);
    expect(xmlKernel(xml, options).run()).toMatchObject({ output: `${json}\n`, count: 1, end });
  });

  test.each([
    ["<i>&entity;</i>", {}, "an entity reference"],
    ["<i><?target?></i>", {}, "a processing instruction"],
    ["<i></j>", {}, UNUSUAL],
    ["text<i/>", {}, "text or an end tag stands between the records"],
    ["<i><!--c--></i>", { processComments: true }, "a comment is kept"],
    ["<i>x<a/>y</i>", { cdataSeparator: " " }, "text beside child elements needs a separator"],
    ['<i a="1"><a/></i>', { attrPrefix: "" }, "two names in one element or object get one key"],
    ['<i xml:space="a b"/>', {}, "xml:space has an unusual value"],
    ["<i><a>1</a></i>", { types: { a: "number" } }, "<a>: its text is converted to a type"],
    ["<i><a/></i>", { raw: ["a"] }, "<a>: its content is kept in order, or as one text"],
    ['<i k="1"/>', { attrPrefix: "@".repeat(Abi.MAX_KEY_BYTES) }, "a key is too long"],
  ])("%j with %j is declined, and the record before it is kept", (xml, options, reason) => {
    const run = xmlKernel(`<i/>${xml}${PADDING}`, options).run();
    expect(run).toMatchObject({ status: DECLINED, reason, output: "null\n", count: 1, end: 4 });
  });

  test("a record that the input cuts off is taken once the rest is loaded", () => {
    const { instance, run } = xmlKernel("<i>1</i><i>2</");
    expect(run()).toMatchObject({ status: CUT_OFF, output: '"1"\n', end: 8 });
    instance.load(8, Buffer.from("i>"));
    expect(run().output).toBe('"2"\n');
  });
});

describe("records to XML", () => {
  test("JSON Lines", () => {
    const lines = '{"@k":1.50,"a":[true,null],"#text":"\\u00e9"}\n"x"\r\n';
    expect(runRecords(recordKernel("lines"), lines)).toMatchObject({
      output: '<item k="1.50"><a>true</a><a></a>é</item><item>x</item>',
      count: 2,
    });
  });

  test("a JSON array, indented", () => {
    const kernel = recordKernel("array", { pretty: true, indent: 1, shortEmptyElements: true });
    expect(runRecords(kernel, '{"a":null},').output).toBe("\n <item>\n  <a/>\n </item>");
  });

  test("CSV", () => {
    const kernel = recordKernel("csv");
    expect(kernel.expectRows(["@k", "a"], ";", false)).toBe(true);
    expect(runRecords(kernel, '1;"x;""y"""\r\n').output).toBe('<item k="1"><a>x;"y"</a></item>');
  });

  test("each ASCII character is escaped as the library's writer escapes it", () => {
    const codes = [9, 10, 13, ...Array.from({ length: 0x60 }, (_, n) => 0x20 + n)];
    for (const code of codes) {
      const character = String.fromCharCode(code);
      const [inAttribute, inText] = ['"', undefined].map((quote) => referenceFor(code, quote) ?? character);
      const expected = `<item k="${inAttribute}">${inText}</item>`;
      for (const json of [JSON.stringify(character), `"\\u${code.toString(16).padStart(4, "0")}"`])
        expect(runRecords(recordKernel("lines"), `{"@k":${json},"#text":${json}}\n`).output).toBe(expected);
    }
  });

  test.each([
    ['{"a":1,"a":2}', "two names in one element or object get one key"],
    ['{"@k":{}}', "a value does not fit its key"],
    ['{"a":[[]]}', "a value does not fit its key"],
    ['{"a b":1}', 'the key "a b" needs an option or a check that the kernel lacks'],
    ['"\\u0000"', UNUSUAL],
    ['{"a":01}', UNUSUAL],
  ])("%s is declined, and the record before it is kept", (json, reason) => {
    const run = runRecords(recordKernel("lines"), `1\n${json}\n${PADDING}`);
    expect(run).toMatchObject({ status: DECLINED, reason, output: "<item>1</item>", end: 2 });
  });

  test.each([
    [{ encoding: "ascii" }, "the output is not UTF-8"],
    [{ indent: "--" }, "the indentation is unusual"],
    [{ limits: { maxTokenLength: 10 } }, "a limit is set too low"],
  ])("with %j the kernel does not start", (layout, reason) => {
    expect(recordKernel("lines", layout)).toBe(reason);
  });
});

describe("limits", () => {
  test.each([
    ["attributes", Abi.MAX_ATTRIBUTES, (count) => `<i${repeated(count, (n) => ` k${n}=""`)}/>`],
    ["levels", MAX_DEPTH, (depth) => "<i>".repeat(depth) + "</i>".repeat(depth)],
  ])("the most %s are taken, and one more is declined", (_, limit, record) => {
    expect(xmlKernel(record(limit) + PADDING).run().count).toBe(1);
    expect(xmlKernel(record(limit + 1) + PADDING).run()).toMatchObject({ status: DECLINED, count: 0 });
  });

  test("a run ends once it has written a batch, and the next goes on from there", () => {
    const total = Abi.BATCH_BYTES / 4;
    const { run } = xmlKernel("<i/>".repeat(total));
    const first = run();
    expect(first).toMatchObject({ status: DONE, count: Math.ceil(Abi.BATCH_BYTES / "null\n".length) });
    expect(first.count + run(first.end).count).toBe(total);
  });

  test("memory grows for a full buffer of the characters that expand most", () => {
    const quotes = '"'.repeat(Abi.INPUT_CAPACITY - 7);
    expect(xmlKernel(`<i>${quotes}</i>`).run().output).toBe(`${JSON.stringify(quotes)}\n`);
    const ampersands = "&".repeat(Abi.INPUT_CAPACITY - 3);
    const { output } = runRecords(recordKernel("lines"), `"${ampersands}"\n`);
    expect(output).toBe(`<item>${"&amp;".repeat(ampersands.length)}</item>`);
  });

  test("a record with more entries than the tape holds is declined", () => {
    const record = `<i>${"<a/>".repeat(Abi.INPUT_CAPACITY / 5)}</i>`;
    expect(xmlKernel(record).run()).toMatchObject({ status: DECLINED, count: 0, end: 0 });
  });

  test("full tables of names and rules end a run, and are emptied for the next", () => {
    const total = 3 * MAX_NAMES;
    const { run } = xmlKernel(repeated(total, (n) => `<i><n${n}/></i>`) + PADDING);
    const runs = [run()];
    while (runs.at(-1).status === DECLINED && runs.length < 10) runs.push(run(runs.at(-1).end));
    expect(runs.length).toBeGreaterThan(2);
    expect(runs.map(({ output }) => output).join("")).toBe(repeated(total, (n) => `{"n${n}":null}\n`));
  });
});

test("the debug build asserts that a word lies within its memory", () => {
  const { instance } = xmlKernel("");
  expect(() => instance.exports.word(-1)).toThrow(/^an assertion of the kernel failed at \d+:\d+$/);
});
