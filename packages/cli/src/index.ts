import { readFileSync } from "node:fs";
import { join } from "node:path";
import { heap } from "@xmltwin/formats";
import { kernelSetup } from "@xmltwin/kernel";
import { fastPaths } from "@xmltwin/scan";
import { loadConversion } from "./commands/conversions.ts";
import { say } from "./io/descriptor.ts";
import { addDecoders } from "./io/encodings.ts";
import { checkHeap, heapWatch } from "./io/heap.ts";
import { WORKER_FLAG } from "./jobs/job.ts";
import { main } from "./main.ts";
import { isDebugging, withoutIsolates } from "./report.ts";

let hasKernelReported = false;

function reportKernel(text: string): void {
  hasKernelReported = true;
  say(`xmltwin: ${withoutIsolates(text)}`);
}

/** Runs the command line, or on a worker thread the jobs of `--jobs`. */
export async function start(version: string): Promise<void> {
  const args = process.argv.slice(2);
  addDecoders();
  heap.check = checkHeap;
  heap.watch = heapWatch;
  fastPaths.isOn = process.env.XMLTWIN_KERNEL !== "off";
  kernelSetup.load = () => readFileSync(join(__dirname, "kernel.wasm"));
  if (isDebugging()) kernelSetup.report = reportKernel;
  // Asking node:worker_threads would load it on every start.
  if (args[0] === WORKER_FLAG) return (await import("./jobs/worker.ts")).serve(loadConversion);
  process.exitCode = await main(args, version);
  if (isDebugging() && !hasKernelReported)
    reportKernel("the kernel took 0 bytes; it has no part in this job\n");
}
