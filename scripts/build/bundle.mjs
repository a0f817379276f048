// What every bundle shares.

import { readdirSync, readFileSync, writeFileSync } from "node:fs";

import { build } from "esbuild";
import { packedEntities } from "./entities.mjs";
import { trimmedSaxes } from "./saxes.mjs";

/** The folders of the packages whose code went into some bundle. */
const included = new Set(["node_modules/character-entities"]);

/** @type {(code: string) => string} esbuild makes a `var` of each top-level `const`, and V8 then cannot fold the scanner's constants and arrays. */
const withConstants = (code) => code.replace(/^var (?=([A-Z][A-Z_\d]+|units|words) = )/gm, "const ");

/** @type {(options: import("esbuild").BuildOptions) => Promise<void>} */
export async function bundle(options) {
  const shared = { bundle: true, platform: "node", target: "node20", metafile: true, logLevel: "warning" };
  const { metafile } = await build({
    ...shared,
    ...options,
    plugins: [packedEntities, trimmedSaxes, ...(options.plugins ?? [])],
  });
  for (const file of Object.keys(metafile.outputs))
    writeFileSync(file, withConstants(readFileSync(file, "utf8")));
  for (const input of Object.keys(metafile.inputs)) {
    const [folder] = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [];
    if (folder !== undefined) included.add(folder);
  }
}

/** @type {(contents: string) => import("esbuild").StdinOptions} */
export const source = (contents) => ({ contents, resolveDir: "." });

/** @type {(filter: RegExp, contentsOf: (name: string) => string) => import("esbuild").Plugin} Puts a few lines in a module's place. */
export const standIn = (filter, contentsOf) => ({
  name: "stand-in",
  setup(plugin) {
    const namespace = `stand-in-${filter.source.replace(/\W/g, "")}`;
    plugin.onResolve({ filter }, (found) =>
      found.namespace === namespace ? { path: found.path, external: true } : { path: found.path, namespace },
    );
    plugin.onLoad({ filter, namespace }, ({ path }) => ({ contents: contentsOf(path), resolveDir: "." }));
  },
});

/** @type {(folder: string) => string[]} A package without a licence file is credited from its manifest. */
function noticesOf(folder) {
  const read = (file) => readFileSync(`${folder}/${file}`, "utf8");
  const { name, license, author } = JSON.parse(read("package.json"));
  const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
  if (files.length === 0) return [`${name}\n\nBy ${author?.name ?? author}, under the ${license} licence.\n`];
  return files.map((file) => `${name} (${file})\n\n${read(file)}`);
}

export function writeNotices() {
  const notices = [...included].sort().flatMap(noticesOf);
  writeFileSync("dist/NOTICES.txt", `This build includes these packages.\n\n${notices.join("\n\n")}`);
}
