import { isMainThread } from "node:worker_threads";
import { main } from "./main.ts";

/** Runs the command line, or on a worker thread the jobs of `--jobs`. */
export async function start(version: string): Promise<void> {
  if (isMainThread) process.exitCode = await main(process.argv.slice(2), version);
  else (await import("./jobs/worker.ts")).serve();
}
