import { readFileSync } from "node:fs";
import { join } from "node:path";
import { heap } from "@xmltwin/formats";
import { fastPaths } from "@xmltwin/scan";
import { loadConversion } from "./commands/conversions.ts";
import { addDecoders } from "./io/encodings.ts";
import { checkHeap, heapWatch } from "./io/heap.ts";
import { WORKER_FLAG } from "./jobs/job.ts";
import { main } from "./main.ts";

/** Runs the command line, or on a worker thread the jobs of `--jobs`. */
export async function start(version: string): Promise<void> {
  const args = process.argv.slice(2);
  addDecoders();
  heap.check = checkHeap;
  heap.watch = heapWatch;
  fastPaths.isOn = process.env.XMLTWIN_KERNEL !== "off";
  fastPaths.load = () => readFileSync(join(__dirname, "kernel.wasm"));
  // Asking node:worker_threads would load it on every start.
  if (args[0] === WORKER_FLAG) (await import("./jobs/worker.ts")).serve(loadConversion);
  else process.exitCode = await main(args, version);
}
