// Only the declarations. The code is built by scripts/build.

import { defineConfig } from "tsup";

export default defineConfig({
  entry: ["src/index.ts", "src/schema.ts"],
  format: ["esm", "cjs"],
  dts: { only: true },
});
