import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { basename } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { COMMAND, workspace } from "../support/command.ts";

const FILES = {
  "a.xml": '<a k="1">x</a>',
  "b.xml": "<a>y</a>",
  "in/deep/c.xml": "<c/>",
  "a.json": '{"a":1}',
};

test
  .skipIf(process.platform !== "linux")
  .each(["parse a.xml", "unparse a.json", "diff a.xml b.xml", "parse a.json"])(
  "on a terminal, %s is in colour unless NO_COLOR is set",
  (line) => {
    const { folder } = workspace(FILES);
    const shown = (NO_COLOR) =>
      spawnSync("script", ["-qc", `"${process.execPath}" "${COMMAND}" ${line}`, "/dev/null"], {
        cwd: folder,
        env: { PATH: process.env.PATH, TERM: "xterm", NO_COLOR },
        encoding: "utf8",
      }).stdout;
    const [coloured, plain] = [shown(""), shown("1")];
    expect([coloured.includes("\x1b[0m"), plain.includes("\x1b[0m")]).toEqual([true, false]);
    expect(stripVTControlCharacters(coloured)).toBe(stripVTControlCharacters(plain));
  },
);

test("a pattern that no shell expanded is expanded, and a file of that very name goes first", async () => {
  const { run } = workspace({ ...FILES, "?.xml": "<q/>" });
  expect((await run("parse **/c.x*l b*.xml")).stdout).toBe('{"c":null}\n{"a":"y"}\n');
  expect((await run("parse ?.xml")).stdout).toBe('{"q":null}\n');
  expect(await run("parse *.none")).toMatchObject({ code: 2, stderr: "*.none: no such file or folder\n" });
});

/** A folder with these files and links, and a function that lists the files that a pattern stands for in it. */
function globWorkspace(names, links = {}) {
  const { folder, path, run } = workspace(Object.fromEntries(names.map((name) => [name, "<a/>"])));
  for (const [name, target] of Object.entries(links)) symlinkSync(target, path(name));
  const expand = async (pattern) => {
    const { stdout, stderr } = await run(["verify", pattern]);
    return (stdout + stderr).replaceAll(": exact\n", "\n").trimEnd().split("\n");
  };
  return { folder, expand };
}

test.each(["[ab]", "(a)", "{a,b}", "!a", "+(a)", "a|b", '"a"', "a\\b"])(
  "%s in a pattern is literal",
  async (name) => {
    const { expand } = globWorkspace([`${name}/${name}.xml`, "a/a.xml", "b/b.xml", `${name}/a.xml`]);
    expect(await expand(`${name}*/${name}.x?l`)).toEqual([`${name}/${name}.xml`]);
    expect(await expand(`${name}/**/a.*`)).toEqual([`${name}/a.xml`]);
  },
);

test("a wildcard matches no leading dot and no folder, and the results are sorted", async () => {
  const { expand } = globWorkspace(["z.xml", "B.xml", "d.xml/a.xml", ".h.xml", ".git/a.xml"]);
  expect(await expand("**/*.xml")).toEqual(["B.xml", "d.xml/a.xml", "z.xml"]);
  expect(await expand(".*.xml")).toEqual([".h.xml"]);
  expect(await expand(".*/*")).toEqual([".git/a.xml"]);
  expect(await expand("**")).toEqual(["B.xml", "z.xml"]);
});

test("the literal parts of a pattern keep their spelling", async () => {
  const { folder, expand } = globWorkspace(["in/a.xml"]);
  for (const prefix of ["./in", "in/../in", `../${basename(folder)}/in`, `${folder}/in`])
    expect(await expand(`${prefix}/*.xml`)).toEqual([`${prefix}/a.xml`]);
});

test("* follows symbolic links, and ** does not", async () => {
  const links = { link: "in/deep", "in/loop": "..", "l.xml": "in/a.xml", "gone.txt": "nowhere" };
  const { expand } = globWorkspace(["in/a.xml", "in/deep/b.xml"], links);
  expect(await expand("**/*.xml")).toEqual(["in/a.xml", "in/deep/b.xml", "l.xml"]);
  expect(await expand("*/*.xml")).toEqual(["in/a.xml", "link/b.xml"]);
  expect(await expand("link/../*.xml")).toEqual(["link/../a.xml"]);
  expect(await expand("*.txt")).toEqual(["gone.txt: no such file or folder"]);
});

test("bash completes commands and flags", async () => {
  const { stdout } = await workspace().run("completions bash");
  const complete = (...words) =>
    spawnSync("bash", [
      "-c",
      `${stdout} COMP_WORDS=(xmltwin ${words.join(" ")}) COMP_CWORD=${words.length}; _xmltwin; echo "\${COMPREPLY[@]}"`,
    ])
      .stdout.toString()
      .trim();
  expect([complete("qu"), complete("parse", "--force-l")]).toEqual(["query", "--force-list"]);
});

test("the help puts everyday flags first", async () => {
  const { stdout } = await workspace().run("parse --help");
  expect(stdout).toMatch(/Everyday:.*--force-list.*Tables:.*--column.*Namespaces:.*--recover/s);
});
