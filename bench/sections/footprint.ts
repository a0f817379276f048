import { bundleSize, MAX_BUNDLE_KB } from "../bundle-size.ts";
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
  const rows = Object.entries(MAX_BUNDLE_KB).map(([name, atMost]) => {
    const { minified, gzipped } = bundleSize(name, fromRoot(""));
    return [`only \`${name}\``, minified.toFixed(1), gzipped.toFixed(1), judge(gzipped, { atMost })];
  });
  printTable("A browser bundle (KB)", ["", "minified", "gzipped", "target"], rows);
}
