// The packed tarball on every runtime. The runtimes come from npm, so this runs only when asked for.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { ROOT } from "../support/command.ts";
import { installedPackage } from "../support/package.ts";

const { folder, run } = installedPackage();
const GOOD = { failed: [], bytes: '{"a":null}', validate: "true" };
const IMPORTS =
  'import * as main from "xmltwin"; import * as schema from "xmltwin/schema"; import { use } from "./use.mjs";';
const RUNTIMES = {
  "Node 20": ["node20/bin/node"],
  "the newest Node": ["newest/bin/node"],
  Bun: [".bin/bun"],
  Deno: [".bin/deno", "run", "--allow-all"],
};

beforeAll(() => {
  run("npm", [
    "install",
    "--no-audit",
    "--no-fund",
    "node20@npm:node@20",
    "newest@npm:node@latest",
    "bun",
    "deno",
  ]);
  cpSync(join(ROOT, "test/smoke/use.mjs"), join(folder, "use.mjs"));
  writeFileSync(
    join(folder, "main.mjs"),
    `${IMPORTS} globalThis.done = use(main, schema); done.then(console.log);`,
  );
  writeFileSync(
    join(folder, "main.cjs"),
    'import("./use.mjs").then(({ use }) => use(require("xmltwin"), require("xmltwin/schema"))).then(console.log);',
  );
  writeFileSync(join(folder, "a.xml"), `<a>${"<b>é</b>".repeat(9000)}</a>`);
}, 600_000);

test.each(Object.keys(RUNTIMES))("%s runs both builds and the command", (name) => {
  const [program, ...flags] = RUNTIMES[name];
  const start = (...args) => run(join(folder, "node_modules", program), [...flags, ...args]);
  for (const file of ["main.mjs", "main.cjs"]) expect(JSON.parse(start(file))).toEqual(GOOD);
  expect(start("node_modules/xmltwin/dist/cli.cjs", "parse", "a.xml", "--item-depth", "2")).toBe(
    '"é"\n'.repeat(9000),
  );
});

const bundle = (options) => {
  buildSync({
    absWorkingDir: folder,
    entryPoints: ["main.mjs"],
    bundle: true,
    logLevel: "error",
    ...options,
  });
  return options.outfile;
};

test.each([
  { outfile: "web.cjs" },
  { outfile: "web.mjs", format: "esm" },
  { outfile: "node.cjs", platform: "node" },
])("the esbuild bundle $outfile", (options) =>
  expect(JSON.parse(run(process.execPath, [bundle(options)]))).toEqual(GOOD),
);

test("a bare scope works with strings, and is told what bytes and validate need", async () => {
  const code = readFileSync(join(folder, bundle({ outfile: "bare.js" })), "utf8");
  const line = await runInNewContext(
    `delete globalThis.WeakRef; ${code}; done`,
    {},
    { contextCodeGeneration: { wasm: false } },
  );
  expect(JSON.parse(line)).toEqual({
    failed: [],
    bytes: expect.stringContaining("TextDecoder"),
    validate: expect.stringContaining("WebAssembly"),
  });
});
