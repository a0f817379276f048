import { spawnSync } from "node:child_process";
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
