// Keeps one short string from each item, and prints the heap bytes that each costs: retain.js FILE

import { createReadStream } from "node:fs";
import { parseStream } from "xmltwin";

function liveHeap(): number {
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const before = liveHeap();
const kept: string[] = [];
for await (const { value } of parseStream<{ key: string }>(createReadStream(process.argv[2] as string), {
  itemDepth: 2,
})) {
  kept.push(value.key);
}
console.log(JSON.stringify({ bytes: liveHeap() - before, count: kept.length }));
