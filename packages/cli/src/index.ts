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

/** Prints the kernel's report on each input. Returns a function to call at the end, in case there was no report. */
async function reportKernel(): Promise<() => void> {
  // The threads of `--jobs` share this flag.
  const { getEnvironmentData, setEnvironmentData } = await import("node:worker_threads");
  const hasReported = (getEnvironmentData("hasReported") ??
    new Int8Array(new SharedArrayBuffer(1))) as Int8Array;
  setEnvironmentData("hasReported", hasReported);
  kernelSetup.report = (text) => {
    hasReported[0] = 1;
    say(`xmltwin: ${withoutIsolates(text)}`);
  };
  return () => {
    if (!hasReported[0])
      say(
        "xmltwin: the kernel took 0 bytes; it only turns XML into JSON, and records of JSON or CSV into XML\n",
      );
  };
}

/** Runs the command line, or on a worker thread the jobs of `--jobs`. */
export async function start(version: string): Promise<void> {
  const args = process.argv.slice(2);
  addDecoders();
  heap.check = checkHeap;
  heap.watch = heapWatch;
  fastPaths.isOn = process.env.XMLTWIN_KERNEL !== "off";
  kernelSetup.load = () => readFileSync(join(__dirname, "kernel.wasm"));
  const endReports = isDebugging() ? await reportKernel() : undefined;
  // Asking node:worker_threads would load it on every start.
  if (args[0] === WORKER_FLAG) return (await import("./jobs/worker.ts")).serve(loadConversion);
  process.exitCode = await main(args, version);
  endReports?.();
}
