// Prints the tape that the XML scanner writes for a UTF-8 file: npm run tape -- FILE
// It runs the scanner as JavaScript, so spans count UTF-16 code units. In the WebAssembly kernel they count bytes.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const KINDS = ["OPEN", "ATTRIBUTE", "CLOSE", "TEXT", "CDATA", "COMMENT", "CLOSE_OUTER"];
const FLAGS = ["ENCODED", "UNSAFE", "HIDES_SPACE"];
const COLUMN_WIDTHS = [5, 11, 14, 12, 13, 5];
const EXCERPT_LENGTH = 40;

const [file] = process.argv.slice(2);
if (file === undefined) {
  console.error("usage: npm run tape -- FILE");
  process.exit(2);
}
// npm runs a script in the project's root, and INIT_CWD is where it was called.
const text = new TextDecoder().decode(readFileSync(resolve(process.env.INIT_CWD ?? ".", file)));

const [bundled] = buildSync({
  entryPoints: [fileURLToPath(new URL("../packages/scan/src/index.ts", import.meta.url))],
  bundle: true,
  format: "esm",
  write: false,
}).outputFiles;
const Scan = await import(`data:text/javascript,${encodeURIComponent(bundled.text)}`);

/** @type {(cells: unknown[]) => void} */
function printRow(cells) {
  console.log(cells.map((cell, column) => String(cell).padEnd(COLUMN_WIDTHS[column] ?? 0)).join(" "));
}

/** @type {(start: number, end: number) => string} */
function excerpt(start, end) {
  const shown = JSON.stringify(text.slice(start, Math.min(end, start + EXCERPT_LENGTH)));
  return end - start > EXCERPT_LENGTH ? `${shown}…` : shown;
}

let entryCount = 0;

/** @type {(base: number) => void} `base` is the index in the text at which the scanner's window begins. */
function printTape(base) {
  const first = entryCount;
  const numberOf = (entry) => first + (entry - Scan.TAPE) / Scan.ENTRY;
  for (let entry = Scan.TAPE; entry < Scan.words[Scan.TOP]; entry += Scan.ENTRY, entryCount++) {
    const [start, end] = [base + Scan.startAt(entry), base + Scan.endAt(entry)];
    printRow([
      numberOf(entry),
      KINDS.find((kind) => Scan[kind] === Scan.kindAt(entry)),
      FLAGS.filter((flag) => Scan.hasFlag(entry, Scan[flag])).join("|"),
      Scan.names[Scan.nameAt(entry)],
      `${start}-${end}`,
      Scan.linkAt(entry) === 0 ? "" : numberOf(Scan.linkAt(entry)),
      excerpt(start, end),
    ]);
  }
}

// A reader such as `head` may close the pipe.
process.stdout.on("error", () => process.exit());
printRow(["entry", "kind", "flags", "name", "span", "link", "text"]);

const scanner = new Scan.TextScanner();
for (let from = 0; from < text.length; ) {
  scanner.reset();
  const status = scanner.scan(text, from, Infinity, Infinity);
  scanner.release();
  printTape(from);
  const [stop, fault] = [from + Scan.words[Scan.STOP], from + Scan.words[Scan.FAULT]];
  const isLastWindow = from + scanner.window.length === text.length;
  if (isLastWindow && /^[ \t\r\n]*$/.test(text.slice(stop))) break;
  if (status === Scan.CUT_OFF && !isLastWindow && stop > from) {
    from = stop;
    console.log(`the scanner's window ends, and the next scan begins at ${from}`);
  } else {
    // The complete path would take this token. Here the next scan begins at the next tag.
    const next = text.indexOf("<", Math.max(fault, stop + 1));
    from = next < 0 ? text.length : next;
    console.log(`declined ${stop}-${from}, stopped at ${fault}: ${excerpt(stop, from)}`);
  }
}
