// Nothing is lost in silence on the way out: files, descriptors, pipes, signals and messages.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, linkSync, lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { COMMAND, ROOT, workspace } from "../support/command.ts";

const LONG = `<r>${"<i>some text</i>\n".repeat(20_000)}<v>1</v></r>`;
const LOSSY = `<r>${"<!--c-->\n".repeat(20_000)}</r>`;

function shell(folder, line) {
  const script = `xmltwin() { "${process.execPath}" "${COMMAND}" "$@"; }; ${line}`;
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script], { cwd: folder, encoding: "utf8" });
  return { code: status, stdout, stderr };
}

test("a short write to a redirected output is a failure", () => {
  const { code, stderr } = shell(
    workspace({ "a.xml": LONG }).folder,
    "ulimit -f 8; xmltwin patch a.xml --set /r/v=2 > out.xml",
  );
  expect([code, stderr]).toEqual([2, expect.stringContaining("standard output: cannot be written")]);
});

test.each(["/dev/stdout >> log", "/dev/fd/3 3>> log", "/dev/stderr 2>> log"])(
  "-o %s appends",
  (redirection) => {
    const { folder, read } = workspace({ "a.xml": "<a/>", log: "old\n" });
    expect([shell(folder, `xmltwin parse a.xml -o ${redirection}`).code, read("log")]).toEqual([
      0,
      'old\n{"a":null}\n',
    ]);
  },
);

test("a read-only target stays, a dangling link is followed, and hard links get a warning", async () => {
  const { run, path, read, list } = workspace({ "a.xml": "<a/>", locked: "old" });
  chmodSync(path("locked"), 0o444);
  expect(await run("parse a.xml -o locked")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("read-only"),
  });
  symlinkSync("made.json", path("link"));
  await run("parse a.xml -o link");
  expect([read("locked"), lstatSync(path("link")).isSymbolicLink(), read("made.json")]).toEqual([
    "old",
    true,
    '{"a":null}\n',
  ]);
  linkSync(path("a.xml"), path("twin.xml"));
  expect(await run("patch a.xml --set /a=1 --in-place")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("hard links"),
  });
  expect(list().filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test.each([
  "verify a.xml",
  "infer a.xml",
  "validate a.xml --xsd s.xsd",
  "query /a a.xml",
  "diff a.xml a.xml",
])("%s does not replace its input", async (line) => {
  const { run, read, path } = workspace({
    "a.xml": "<a/>",
    "s.xsd": '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>',
  });
  symlinkSync("a.xml", path("link"));
  expect([(await run(`${line} -o link`)).code, read("a.xml")]).toEqual([2, "<a/>"]);
});

test("a conversion may name its input, but --out-dir sees through a link", async () => {
  const { run, read, path } = workspace({ "a.xml": "<a/>", "in/b.xml": "{}" });
  expect([(await run("parse a.xml -o a.xml")).code, read("a.xml")]).toEqual([0, '{"a":null}\n']);
  symlinkSync("in", path("out"));
  mkdirSync(path("other"));
  expect([(await run("convert in/b.xml --from json --out-dir out")).code, read("in/b.xml")]).toEqual([
    2,
    "{}",
  ]);
});

test.each([
  ["verify lossy.xml --json", 1],
  ["verify lossy.xml bad.xml --json", 2],
  ["parse bad.xml long.xml", 2],
  ["--help", 0],
])("a closed pipe leaves the exit code of %s at %i", (line, code) => {
  const { folder } = workspace({ "lossy.xml": LOSSY, "bad.xml": "<", "long.xml": LONG });
  const { stdout, stderr } = shell(folder, `xmltwin ${line} | true; echo $((PIPESTATUS))`);
  expect([stdout, stderr]).toEqual([`${code}\n`, expect.not.stringContaining("EPIPE")]);
});

test("a closed standard error does not stop the work", () => {
  const { folder, read } = workspace({ "a.xml": `<a>${"& ".repeat(20_000)}</a>` });
  expect(shell(folder, "xmltwin parse a.xml --recover -o out 2>&1 | true; echo $((PIPESTATUS))").stdout).toBe(
    "0\n",
  );
  expect(JSON.parse(read("out")).a).toHaveLength(39_999);
});

test("Ctrl-C stops whole-file work, and the output stays", async () => {
  const { start, list, read } = workspace({ "a.xml": `<r>${"<a/><b/>".repeat(1_000_000)}</r>`, out: "old" });
  const child = start("verify a.xml -o out");
  await vi.waitUntil(() => list().length > 2, { timeout: 30_000 });
  await new Promise((resolve) => setTimeout(resolve, 300));
  child.kill("SIGINT");
  expect([await once(child, "close"), list(), read("out")]).toEqual([[130, null], ["a.xml", "out"], "old"]);
});

test.each([
  ["parse --short-empty-elements", "<a/>"],
  ["parse --item-depth 1 --indent 2", "<a/>"],
  ["parse --namespaces urn:a=a", "<a/>"],
  ["unparse --force-list a", '{"a":1}'],
  ["unparse --indent 2", '{"a":1}'],
  ["convert --delimiter ;", "{}"],
  ["convert --from csv --sheet 1", "a\n1\n"],
  ["json2xml -x --wrapper w", "{}"],
  ["edit --delete /a/b --create", "<a><b/></a>"],
  ["query /a --force-list a", "<a/>"],
  ["parse --omit //b", "<a><b/></a>"],
])("%s warns of its idle flag", async (line, input) => {
  const flag = line.match(/--[\w-]+/g).at(-1);
  expect(await workspace().run(line, input)).toMatchObject({
    code: 0,
    stderr: expect.stringContaining(`warning: ${flag} has no effect`),
  });
});

test("users' text in a message is neither rewritten nor raw", async () => {
  const { run } = workspace();
  const { stderr } = await run("parse --types a=integer", '<a>5" `recover`; --nope\u0085</a>');
  expect(stderr).toContain('"5" `recover`; --nope\ufffd" does not fit "integer" in --types');
  expect((await run(["parse", "--\x1b[1m"])).stderr).not.toContain("\x1b");
});

const COMMANDS = [
  "parse",
  "unparse",
  "query",
  "edit",
  "format",
  "diff",
  "verify",
  "patch",
  "convert",
  "json2xml",
  "infer",
  "validate",
];
const flagsOf = async (command) =>
  (await workspace().run(`${command} --help`)).stdout.match(/--[a-z][\w-]*/g);

test("every flag that any message names exists", async () => {
  const flags = new Set([
    ...(await Promise.all(COMMANDS.map(flagsOf))).flat(),
    "--max-old-space-size",
    "--expose-gc",
    "--worker-thread",
  ]);
  const sources = readdirSync(join(ROOT, "packages")).flatMap((name) => {
    const folder = join(ROOT, "packages", name, "src");
    return readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith(".ts"))
      .map((file) => readFileSync(join(folder, file), "utf8"));
  });
  const named = sources.flatMap(
    (text) =>
      text.replace(/^\s*(\/\/|\/?\*).*/gm, "").match(/(?<=[ "'`])--[a-z][a-z-]*[a-z](?![\w$-]|\.\w)/g) ?? [],
  );
  expect(named.length).toBeGreaterThan(100);
  expect(
    [...new Set(named)].filter((flag) => !flags.has(flag) && !flags.has(flag.replace("--no-", "--"))),
  ).toEqual([]);
});

test.each([
  ["json2xml", Buffer.from([0x22, 0xe9, 0x22])],
  ["json2xml -x", '{"a":1}{"b":2}'],
  ["json2xml", '"\\u0001"'],
  ["validate --xsd s.xsd", "<a>&nbsp;</a>"],
  ["validate --xsd s.xsd", "<a>\x01</a>"],
  ["format", "<a>\x01</a>"],
  ["infer", '<a/><?xml version="1.0"?><a/>'],
  ["patch --set //b=1", "<a><b/><b/></a>"],
  ["unparse", "[1]"],
])("the advice of %s names only its own flags", async (line, input) => {
  const { code, stderr } = await workspace({
    "s.xsd": '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>',
  }).run(line, input);
  const own = await flagsOf(line.split(" ")[0]);
  const named = stderr.replace(/xmltwin .*/g, "").match(/--[a-z][\w-]*/g) ?? [];
  expect([code, named.filter((flag) => !own.includes(flag))]).toEqual([2, []]);
});
