// Writes playground/dist/index.html, with its script and style inside it.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";

/** @type {(entry: string) => string} esbuild escapes "</script" and "</style" in what it writes. Nothing here validates. */
const bundle = (entry) =>
  buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "iife",
    write: false,
    external: ["*/engine.ts"],
  }).outputFiles[0].text;

const script = bundle("playground/src/main.ts").replaceAll("<!--", "\\x3c!--");
/** @type {Record<string, string>} */
const parts = {
  style: `<style>${bundle("playground/src/style.css")}</style>`,
  script: `<script>${script}</script>`,
  hash: createHash("sha256").update(script).digest("base64"),
};
const page = readFileSync("playground/src/index.html", "utf8").replace(
  /<!-- (style|script) -->|SCRIPT_HASH/g,
  (_, name = "hash") => parts[name],
);
mkdirSync("playground/dist", { recursive: true });
writeFileSync("playground/dist/index.html", page);
console.log(`Wrote playground/dist/index.html (${Math.round(page.length / 1000)} KB)`);
