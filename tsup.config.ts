import { rmSync } from "node:fs";
import { defineConfig } from "tsup";

const library = { index: "src/index.ts", schema: "src/schema.ts" };

// Each of these gets a chunk of its own, so that a bundler can leave out the packages that a
// program does not use, with their dependencies.
const parts = Object.fromEntries(
  ["parse", "unparse", "roundtrip", "data"].map((name) => [`parts/${name}`, `packages/${name}/src/index.ts`]),
);

// The builds run side by side in one folder, so none of them can be the one to clean it.
rmSync("dist", { recursive: true, force: true });

export default defineConfig([
  // CommonJS is split too, so that both entries share one XmlError.
  {
    entry: { ...library, ...parts },
    format: ["esm", "cjs"],
    target: "node20",
    splitting: true,
    dts: { entry: library },
  },
  { entry: ["src/command.ts"], format: "cjs", target: "node20", minifyWhitespace: true },
  { entry: ["src/cli.ts"], format: "esm", target: "node20" },
]);
