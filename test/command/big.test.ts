import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { workspace } from "../support/command.ts";

const dump = (count) =>
  `<d>${Array.from({ length: count }, (_, n) => `<i n="${n}"><a>x</a><b/></i>`).join("")}</d>`;

test("gzip is known by its bytes, and written for a name that ends in .gz", async () => {
  const { run, path } = workspace({
    "in.bin": gzipSync("<d><i>1</i></d>"),
    "cut.gz": gzipSync(dump(999)).subarray(0, 300),
  });
  expect((await run("parse in.bin --item-depth 2 -o out.gz")).code).toBe(0);
  expect(gunzipSync(readFileSync(path("out.gz"))).toString()).toBe('"1"\n');
  expect(await run("parse cut.gz -o cut.json.gz")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("cut.gz: the gzip data is cut off"),
  });
});

test.each([1, 3])(
  "with --jobs %i, a bad file is reported and no two inputs share an output",
  async (jobs) => {
    const files = {
      "a/x.xml": "<a/>",
      "b/x.xml": "<b/>",
      "b/x.rss": "<c/>",
      "bad.xml": "<a>",
      "y.xml": "<y/>",
    };
    const { run, read, list } = workspace(files);
    const { code, stderr } = await run(`parse ${Object.keys(files).join(" ")} --out-dir out --jobs ${jobs}`);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^bad\.xml:1:4: /)]);
    const results = list("out").filter((name) => name.includes("."));
    expect(results.map((name) => read(`out/${name}`)).sort()).toEqual(
      ["a", "b", "c", "y"].map((key) => `{"${key}":null}\n`),
    );
  },
);

test("--out-dir does not replace an input", async () => {
  const { run, read } = workspace({ "a.xml": "{}" });
  expect([(await run("convert a.xml --from json --out-dir .")).code, read("a.xml")]).toEqual([2, "{}"]);
});

test("a closed pipe ends it quietly", async () => {
  const child = workspace({ "d.xml": dump(100_000) }).start("parse d.xml --item-depth 2");
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [0, null]]);
});

test("Ctrl-C leaves no file behind", async () => {
  const { start, list } = workspace();
  const child = start("parse --item-depth 2 -o out.jsonl");
  child.stdin.write("<d><i/>");
  await vi.waitUntil(() => list().length > 0, { timeout: 30_000 });
  child.kill("SIGINT");
  expect([await once(child, "close"), list()]).toEqual([[130, null], []]);
});

test("a file too big for the heap is told of --item-depth, which then works", async () => {
  const { run } = workspace({ "d.xml": dump(1_000_000) });
  const env = { NODE_OPTIONS: "--max-old-space-size=48" };
  expect(await run("parse d.xml --pretty", "", env)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--item-depth"),
  });
  expect(await run("parse d.xml --item-depth 2 -o out", "", env)).toMatchObject({ code: 0, stderr: "" });
});

test("a choice that matches no element gets a warning", async () => {
  expect(await workspace().run("parse --select pgae", "<d><page/></d>")).toMatchObject({
    code: 0,
    stdout: "",
    stderr: "<stdin>: warning: no element matches --select\n",
  });
});

test("a record whose XML would outgrow the heap is refused in words", async () => {
  const { run } = workspace({ "deep.json": `${"[".repeat(900)}${"1,".repeat(300_000)}1${"]".repeat(900)}` });
  expect(
    await run("convert deep.json --pretty -o out", "", { NODE_OPTIONS: "--max-old-space-size=96" }),
  ).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("too big to hold in memory"),
  });
});
