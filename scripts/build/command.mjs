// The command: one file, since each further one adds a millisecond to every start.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { bundle, source, standIn } from "./bundle.mjs";
import { kernelBinary } from "./kernel.mjs";
import { lateLibxml2 } from "./library.mjs";

/** Few runs need one of these, so each is a file of its own. */
const LATE = ["csv-stringify/sync", "glob/raw", "iconv-lite", "jsonc-parser", "numfmt", "yaml", "yauzl"];
const fileOf = (name) => `vendor/${name.split("/")[0]}.cjs`;

const small = { format: "cjs", minifyWhitespace: true, minifySyntax: true, mainFields: ["module", "main"] };

/** Its default build has its dependencies inside, which would keep their licences out of the notices. */
const rawMinimatch = {
  name: "raw-minimatch",
  setup: (build) =>
    build.onResolve({ filter: /^minimatch$/ }, ({ kind, resolveDir }) =>
      build.resolve("minimatch/raw", { kind, resolveDir }),
    ),
};

/** Runs everyday jobs, and keeps what V8 compiled for them. */
function writeCodeCache() {
  const script = `const { script, CACHE } = require("./dist/cli.cjs");
    process.on("exit", () => require("node:fs").writeFileSync(CACHE, script.createCachedData()));`;
  for (const [command, input] of [
    ["parse", '<?xml version="1.0"?><a b="1"><c>1</c><c/></a>'],
    ["unparse", '{"a":{"@b":"1","c":["1",null]}}'],
  ])
    execFileSync(process.execPath, ["-e", script, "xmltwin", command], { input });
}

/** @type {(kernel: "release" | "debug") => Promise<void>} */
export async function buildCommand(kernel) {
  await Promise.all([
    bundle({
      ...small,
      entryPoints: ["src/command.ts"],
      // A script that is compiled from a cache has no import().
      supported: { "dynamic-import": false },
      external: ["./vendor/*"],
      plugins: [
        lateLibxml2,
        standIn(
          new RegExp(`^(${LATE.join("|")})$`),
          (name) => `module.exports = require("./${fileOf(name)}");`,
        ),
        // Commander needs it only for commands that are programs of their own, and it is slow to load.
        standIn(/^node:child_process$/, () => ""),
      ],
      outfile: "dist/command.cjs",
    }),
    bundle({
      entryPoints: { cli: "src/launch.ts" },
      format: "cjs",
      outdir: "dist",
      outExtension: { ".js": ".cjs" },
    }),
    bundle({ entryPoints: ["src/cli.ts"], format: "esm", outdir: "dist" }),
    ...LATE.map((name) =>
      bundle({
        ...small,
        stdin: source(`module.exports = require("${name}");`),
        plugins: [rawMinimatch],
        outfile: `dist/${fileOf(name)}`,
      }),
    ),
  ]);
  writeFileSync("dist/kernel.wasm", await kernelBinary(kernel));
  writeCodeCache();
}
