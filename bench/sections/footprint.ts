import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { COMMAND, fromRoot, median, runNode } from "../measure.ts";
import { judge, printTable } from "../report.ts";

const STARTS = 41;

export function startup(): void {
  // Variables such as NODE_EXTRA_CA_CERTS slow every start of Node, which flatters the ratio.
  const rows = Object.entries({ "this environment": process.env, "an empty environment": {} }).map(
    ([label, env]) => {
      const pairs = Array.from({ length: STARTS }, () => ({
        bare: runNode(["-e", "0"], env).ms,
        ours: runNode([COMMAND, "parse", fromRoot("examples/feed.xml")], env).ms,
      }));
      const [bare, ours] = [median(pairs.map((pair) => pair.bare)), median(pairs.map((pair) => pair.ours))];
      return [
        label,
        bare.toFixed(0),
        ours.toFixed(0),
        (ours / bare).toFixed(2),
        judge(ours / bare, { atMost: 2 }),
      ];
    },
  );
  printTable("Starting the command (ms)", ["", "node -e 0", "xmltwin parse", "time ratio", "target"], rows);
}

export function bundle(): void {
  const rows = Object.entries({ parse: 42, unparse: 19 }).map(([name, atMost]) => {
    const stdin = { contents: `export { ${name} } from "./dist/index.js";`, resolveDir: fromRoot("") };
    const [file] = buildSync({
      stdin,
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
      logLevel: "error",
    }).outputFiles;
    const bytes = file?.contents as Uint8Array;
    const gzipped = gzipSync(bytes).length / 1000;
    return [
      `only \`${name}\``,
      (bytes.length / 1000).toFixed(1),
      gzipped.toFixed(1),
      judge(gzipped, { atMost }),
    ];
  });
  printTable("A browser bundle (KB)", ["", "minified", "gzipped", "target"], rows);
}
