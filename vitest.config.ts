import { fileURLToPath } from "node:url";
import { configDefaults, defineConfig } from "vitest/config";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const TESTS: Record<string, string> = {
  playground: "playground/test/*.test.ts",
  files: "test/real-files.ts",
  released: "test/released.ts",
  smoke: "test/smoke/runtimes.ts",
  fuzz: "test/laws/kernel.test.ts",
};

/** Vitest follows imports, and so cannot see that a test depends on the kernel's assembly or on the built command. */
const WATCH = {
  globalSetup: "scripts/watch.mjs",
  forceRerunTriggers: [
    ...configDefaults.forceRerunTriggers,
    ...["{src,scripts/build}/**", "packages/*/{src,assembly}/**"].map((glob) =>
      here(glob).replaceAll("\\", "/"),
    ),
  ],
};

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^xmltwin$/, replacement: here("src/index.ts") },
      { find: /^xmltwin\/schema$/, replacement: here("src/schema.ts") },
      { find: /^@xmltwin\/(\w+)$/, replacement: here("packages/$1/src/index.ts") },
    ],
  },
  test: {
    // The other modes need a browser, real files, the last release, other runtimes or much time, so they run only when asked for.
    include: [TESTS[mode] ?? "{packages/*/test,test}/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    env: mode === "fuzz" ? { FUZZ_SECONDS: process.env.FUZZ_SECONDS ?? "600" } : {},
    testTimeout: 120_000,
    hookTimeout: 180_000,
    ...(mode === "watch" && WATCH),
  },
}));
