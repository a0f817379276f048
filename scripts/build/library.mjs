// The two entries, as ES modules and as CommonJS.

import { bundle, source, standIn } from "./bundle.mjs";

const PARTS = ["core", "parse", "unparse", "document", "roundtrip", "styles"];
const external = ["pluralize"];

/** @type {import("esbuild").Plugin} Leaves libxml2 in a file of its own, which `validate` loads. */
export const lateLibxml2 = {
  name: "late-libxml2",
  setup(plugin) {
    plugin.onResolve({ filter: /\/engine\.ts$/ }, () => ({ path: "./libxml2.cjs", external: true }));
  },
};

/** The package awaits at its top level, which CommonJS and most bundles cannot. Inside a function it can. */
const buildLibxml2 = () =>
  bundle({
    stdin: source(`
      import { loadEngine } from "./packages/schema/src/validate/engine.ts";
      engine = loadEngine();`),
    format: "esm",
    platform: "neutral",
    mainFields: ["main"],
    // Its WebAssembly is inside it, so it needs nothing of Node.
    define: { "globalThis.process": "undefined", "import.meta.url": '""' },
    banner: { js: "exports.loadEngine = async () => { let engine;" },
    footer: { js: "return engine; };" },
    charset: "utf8",
    minify: true,
    outfile: "dist/libxml2.cjs",
  });

/** Each part gets a chunk of its own, so that a bundler can leave out those that a program does not use. */
const buildModules = () =>
  bundle({
    entryPoints: {
      index: "src/index.ts",
      schema: "src/schema.ts",
      ...Object.fromEntries(PARTS.map((name) => [`parts/${name}`, `packages/${name}/src/index.ts`])),
    },
    format: "esm",
    splitting: true,
    external,
    plugins: [lateLibxml2],
    outdir: "dist",
  });

/** The parts are one file, so that calls between them are direct and both entries share one XmlError. */
const buildCommonJs = () => [
  bundle({
    stdin: source(
      PARTS.map((name) => `export * as ${name} from "./packages/${name}/src/index.ts";`).join(""),
    ),
    format: "cjs",
    external,
    outfile: "dist/parts.cjs",
  }),
  bundle({
    entryPoints: ["src/index.ts", "src/schema.ts"],
    format: "cjs",
    external: ["./parts.cjs"],
    supported: { "dynamic-import": false },
    plugins: [
      lateLibxml2,
      standIn(
        new RegExp(`^@xmltwin/(${PARTS.join("|")})$`),
        (name) => `module.exports = require("./parts.cjs").${name.split("/")[1]};`,
      ),
    ],
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
  }),
];

export const buildLibrary = () => Promise.all([buildLibxml2(), buildModules(), ...buildCommonJs()]);
