// Times one contender on one file, in a process of its own: time-one.js CONTENDER FILE CALLS

import { readFileSync } from "node:fs";
import { CONTENDERS, type Contender } from "./contenders.ts";

const LEAST_RUNS = 5;
const LEAST_MS = 1200;

const [name, file, calls] = process.argv.slice(2) as [Contender, string, string];
const call = CONTENDERS[name](readFileSync(file, "utf8"), file);
const times: number[] = [];
let checksum = 0;
for (const begun = performance.now(); times.length < LEAST_RUNS || performance.now() - begun < LEAST_MS; ) {
  const start = performance.now();
  for (let count = Number(calls); count > 0; count--) {
    const result = call();
    // Reading a character makes the engine flatten a built string, so that this time is counted.
    if (typeof result === "string") checksum += result.charCodeAt(result.length >> 1);
    else if (result instanceof Promise) await result;
  }
  times.push(performance.now() - start);
}
console.log(JSON.stringify({ ms: times.sort((a, b) => a - b)[times.length >> 1], checksum }));
