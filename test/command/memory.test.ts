// No input ends in the engine's abort: it is read, or refused in words.

import { expect, test } from "vitest";
import { workspace } from "../support/command.ts";

const cap = (megabytes) => ({ NODE_OPTIONS: `--max-old-space-size=${megabytes}` });

test("verify reads 7 MB of empty elements in 512 MB", async () => {
  const { run } = workspace({ "a.xml": `<r>${"<a/><b/>".repeat(875_000)}</r>` });
  expect(await run("verify a.xml", "", cap(512))).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("order: 1"),
    stderr: "",
  });
});

const objects = () => `[${"{},".repeat(3_000_000)}{}]`;

test.each([
  ["convert --from jsonl", objects],
  ["convert", () => `[${objects()}]`],
  ["unparse", () => `{"a":{"b":${objects()}}}`],
  ["convert --from yaml", objects],
  [
    "parse --types a=string",
    () =>
      `<!DOCTYPE r [<!ENTITY a "${"<a b=''/>".repeat(1000)}">]><r>${" ".repeat(500_000)}${"&a;".repeat(5000)}</r>`,
  ],
  ["verify", () => `<r>${"<!---->".repeat(1_000_000)}</r>`],
  ["query //* --json", () => `<r>${"<a b=''/>".repeat(2_000_000)}</r>`],
])("%s refuses what does not fit, and leaves no file", async (line, make) => {
  const { run, list } = workspace();
  const { code, stderr } = await run(`${line} -o out`, make(), cap(96));
  expect([code, stderr, list()]).toEqual([2, expect.stringContaining("too big to hold in memory"), []]);
});

test("under --out-dir the other files finish", async () => {
  const { run, list } = workspace({ "a.jsonl": objects(), "b.jsonl": "1" });
  expect([(await run("convert a.jsonl b.jsonl --out-dir out", "", cap(96))).code, list("out")]).toEqual([
    2,
    ["b.xml"],
  ]);
});

test("YAML takes many keys and merges, and refuses aliases that explode", async () => {
  const { run } = workspace();
  const lines = Array.from({ length: 30_000 }, (_, n) => `k${n}: {<<: *base, n: ${n}}\n`);
  const { stdout } = await run("convert --from yaml", `base: &base {a: 1, n: 0}\n${lines.join("")}`);
  expect(stdout).toContain("<k29999><a>1</a><n>29999</n></k29999>");
  const levels = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]\n`);
  expect(await run("convert --from yaml", `a0: &a0 []\n${levels.join("")}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("aliases expand"),
  });
  expect((await run("convert --from yaml", "a: 1\na: 2\n")).stderr).toContain(
    '<stdin>:2:1: the YAML is malformed: keys must be unique, but "a"',
  );
});
