import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { defineConfig } from "tsup";

const library = { index: "src/index.ts", schema: "src/schema.ts" };

// Each of these gets a chunk of its own, so that a bundler can leave out the packages that a
// program does not use, with their dependencies.
const parts = Object.fromEntries(
  ["parse", "unparse", "roundtrip", "data"].map((name) => [`parts/${name}`, `packages/${name}/src/index.ts`]),
);

/** Built in: the first is only an ES module, and the second starts faster as part of one file. */
const BUNDLED_LICENCES = ["character-entities/license", "commander/LICENSE"];

/** Splitting CommonJS turns each `import()` into a `require`, which cannot load libxml2-wasm. */
function restoreImport(): void {
  const required =
    /Promise\.resolve\(\)\.then\(\(\) => _interopRequireWildcard\(require\(("libxml2-wasm[^"]*")\)\)\)/g;
  writeFileSync("dist/schema.cjs", readFileSync("dist/schema.cjs", "utf8").replace(required, "import($1)"));
}

function writeNotices(): void {
  const notices = BUNDLED_LICENCES.map(
    (file) => `${file.split("/")[0]}\n\n${readFileSync(`node_modules/${file}`, "utf8")}`,
  );
  writeFileSync("dist/NOTICES.txt", `This build includes these packages.\n\n${notices.join("\n\n")}`);
}

// The builds run side by side in one folder, so none of them can be the one to clean it.
rmSync("dist", { recursive: true, force: true });

const shared = { target: "node20", splitting: true };

export default defineConfig([
  { ...shared, entry: { ...library, ...parts }, format: "esm", dts: { entry: library } },
  // Split too, so that both entries share one XmlError.
  { ...shared, entry: library, format: "cjs", dts: true, onSuccess: async () => restoreImport() },
  // One file: each further one would add a millisecond to every start.
  { entry: ["src/command.ts"], format: "cjs", target: "node20", minifyWhitespace: true, minifySyntax: true },
  { ...shared, entry: ["src/cli.ts"], format: "esm", onSuccess: async () => writeNotices() },
]);
