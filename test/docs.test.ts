import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { parseOptions, sharedOptions, unparseOptions } from "@xmltwin/core";
import { styleOptions } from "@xmltwin/styles";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { COMMAND, ROOT, workspace } from "./support/command.ts";
import { anchorsIn, examplesIn, PAGES, withoutCode } from "./support/markdown.ts";

const withExamples = Object.keys(PAGES).filter((page) => examplesIn(PAGES[page]).length > 0);

test.each(withExamples)("the examples of %s print what it shows", (page) => {
  const { folder, path } = workspace();
  const filter = (file) => !file.endsWith(".venv");
  cpSync(join(ROOT, "examples"), path("examples"), { recursive: true, filter });
  mkdirSync(path("node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, path("node_modules/xmltwin"));
  symlinkSync(COMMAND, path("node_modules/.bin/xmltwin"));
  const env = { PATH: [path("node_modules/.bin"), process.env.PATH].join(delimiter) };

  for (const { language, code, shown } of examplesIn(PAGES[page])) {
    const [line, input] =
      language === "ts"
        ? ["node --input-type=module", transformSync(code, { loader: "ts" }).code]
        : [code, ""];
    const { stdout } = spawnSync("sh", ["-c", `exec 2>&1; ${line}`], { cwd: folder, env, input });
    expect.soft(stdout.toString().trimEnd(), code).toBe(shown?.trimEnd());
  }
});

test("every example compiles in strict TypeScript", () => {
  const examples = withExamples.flatMap((page) =>
    examplesIn(PAGES[page])
      .filter(({ language }) => language === "ts")
      .map(({ code }, index) => [`${page}-${index + 1}.mts`, code]),
  );
  const { folder, path } = workspace({ ...Object.fromEntries(examples), "node_modules/.keep": "" });
  symlinkSync(ROOT, path("node_modules/xmltwin"));
  symlinkSync(join(ROOT, "node_modules/@types"), path("node_modules/@types"));
  const flags = "--noEmit --strict --skipLibCheck --module node16 --target es2022 --types node".split(" ");
  const files = examples.map(([name]) => name);
  const { status, stdout } = spawnSync(join(ROOT, "node_modules/.bin/tsc"), [...flags, ...files], {
    cwd: folder,
  });
  expect([stdout.toString(), status]).toEqual(["", 0]);
  expect(Object.keys(PAGES).filter((page) => /^```js$/m.test(PAGES[page]))).toEqual([]);
});

test.each(Object.keys(PAGES))("the links of %s lead somewhere", (page) => {
  const links = [...withoutCode(PAGES[page]).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file === "" ? page : join(dirname(page), file);
    return anchor ? !anchorsIn(PAGES[target]).includes(anchor) : !existsSync(join(ROOT, target));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

const missingFrom = (page, names) => names.filter((name) => !PAGES[page].includes(`\`${name}\``));

test("every option is documented", () => {
  const options = Object.keys({ ...sharedOptions, ...parseOptions, ...unparseOptions });
  expect(missingFrom("docs/convention.md", options)).toEqual([]);
  expect(missingFrom("docs/data.md", Object.values(styleOptions).flatMap(Object.keys))).toEqual([]);
});

test("the documented error codes are the real ones", () => {
  const source = readFileSync(join(ROOT, "packages/core/src/errors.ts"), "utf8");
  const [, table] = PAGES["docs/errors.md"].split(/^## /m);
  expect(table.match(/(?<=^\| `)[\w-]+/gm)).toEqual(source.match(/(?<=^ {2}\| ")[\w-]+/gm));
});

test("the README lists every page", () => {
  const unlisted = Object.keys(PAGES).filter((page) => !PAGES["README.md"].includes(`](${page})`));
  expect(unlisted).toEqual(["README.md"]);
});
