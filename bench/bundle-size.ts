import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** The most that a browser bundle of one function may weigh, in gzipped KB. */
export const MAX_BUNDLE_KB = { parse: 50, unparse: 28 };

/** The size in KB of a browser bundle that holds one export of the build in a folder. */
export function bundleSize(name: string, folder: string): { minified: number; gzipped: number } {
  const [file] = buildSync({
    stdin: { contents: `export { ${name} } from "./dist/index.js";`, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
  }).outputFiles;
  const bytes = file?.contents as Uint8Array;
  return { minified: bytes.length / 1000, gzipped: gzipSync(bytes).length / 1000 };
}
