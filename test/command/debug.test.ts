import { expect, test } from "vitest";
import { workspace } from "../support/command.ts";

const DEBUG = { XMLTWIN_DEBUG: "1" };
const STACK_FRAME = /^ {4}at /m;

const many = (record) => Array.from({ length: 5000 }, (_, n) => record(n)).join("");
const record = (n) => JSON.stringify({ id: n, name: "a & b" });
const FILES = {
  "a.xml": `<r>${many((n) => `<i id="${n}">${n === 2500 ? "<p>x</p>" : "<t>x</t>"}</i>`)}</r>`,
  "a.jsonl": many((n) => `${record(n)}\n`),
  "array.json": `[${many((n) => `${record(n)},`)}0]`,
  "object.json": `{"i":[${many((n) => `${record(n)},`)}0]}`,
  "small.xml": "<r/>",
  "bad.xml": "<r></i>",
};

/** The kernel's reports, each with the bytes that it took, the input's size, and the bytes for each reason. */
function reportsIn(stderr) {
  const reports = stderr.matchAll(
    /^xmltwin: the kernel took (\d+) of (\d+) bytes\n((?: +\d+ declined: .*\n)*)/gm,
  );
  return [...reports].map(([, taken, total, lines]) => ({
    taken: Number(taken),
    total: Number(total),
    declined: [...lines.matchAll(/(\d+) declined/g)].reduce((sum, [, bytes]) => sum + Number(bytes), 0),
  }));
}

test.each([
  "parse a.xml",
  "parse a.xml --select i",
  "unparse a.jsonl --wrap r/i",
  "convert a.jsonl",
  "convert object.json",
  "json2xml array.json",
])("%s accounts for every byte, and its output stays the same", async (line) => {
  const { run } = workspace(FILES);
  const { stdout, stderr } = await run(line, "", DEBUG);
  const [{ taken, total, declined }, ...others] = reportsIn(stderr);
  expect([total, taken + declined, others]).toEqual([FILES[line.split(" ")[1]].length, total, []]);
  expect(taken / total).toBeGreaterThan(0.99);
  expect(await run(line, "", { XMLTWIN_DEBUG: "0" })).toMatchObject({ code: 0, stdout, stderr: "" });
});

test("an option that applies to one element costs the kernel only that record", async () => {
  const { stderr } = await workspace(FILES).run("parse a.xml --select i --ordered p", "", DEBUG);
  expect(stderr).toContain("declined: <p>: its content is kept in order");
  expect(reportsIn(stderr)[0].declined).toBeLessThan(200);
});

test.each([
  ["parse small.xml", {}, "the input is too short"],
  ["parse a.xml --pretty", {}, "does not indent JSON"],
  ["parse a.xml", { XMLTWIN_KERNEL: "off" }, "the kernel is turned off"],
  ["unparse a.jsonl --wrap r/i --encoding ascii", {}, "the output is not UTF-8"],
  ["unparse a.jsonl --wrap r/i --cdata", {}, "an entry of a list needs an option"],
  ["query /r small.xml", {}, "it only turns XML into JSON"],
])("%s with %j says why the kernel took nothing", async (line, env, reason) => {
  const { stderr } = await workspace(FILES).run(line, "", { ...DEBUG, ...env });
  expect(stderr).toMatch(/^xmltwin: the kernel took 0 /);
  expect(stderr).toContain(reason);
});

test("a report shows no control character of the input", async () => {
  const lines = `${FILES["a.jsonl"]}{"a\u009b b":1}\n${FILES["a.jsonl"]}`;
  const { stderr } = await workspace({ "a.jsonl": lines }).run("unparse a.jsonl --wrap r/i", "", DEBUG);
  expect(stderr).toContain("the key");
  expect(stderr).not.toContain("\u009b");
});

test("a stack trace follows an error's message, and only on request", async () => {
  const { run } = workspace(FILES);
  const [plain, debugged] = [await run("parse bad.xml"), await run("parse bad.xml", "", DEBUG)];
  expect(plain.stderr).not.toMatch(STACK_FRAME);
  expect(debugged.stderr).toContain(`${plain.stderr}XmlError: `);
  expect(debugged).toMatchObject({ code: 2, stderr: expect.stringMatching(STACK_FRAME) });
});

test("with --jobs, each thread prints its reports and stack traces", async () => {
  const { run } = workspace({ "a.xml": FILES["a.xml"], "b.xml": `${FILES["a.xml"]}<` });
  const { stderr } = await run("parse a.xml b.xml --select i --out-dir out --jobs 2", "", DEBUG);
  expect(reportsIn(stderr).map(({ taken }) => taken > 0)).toEqual([true, true]);
  expect(stderr).toMatch(STACK_FRAME);
});

test("the main thread does not call the kernel unused when only a worker used it", async () => {
  // The worker gets the larger file.
  const { run } = workspace({ "a.jsonl": FILES["a.jsonl"], "b.yaml": "a: 1" });
  const { stderr } = await run("convert a.jsonl b.yaml --out-dir out --jobs 2", "", DEBUG);
  expect(stderr).toMatch(/^xmltwin: the kernel took (\d+) of \1 bytes\n$/);
});
