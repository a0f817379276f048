import { Worker } from "node:worker_threads";
import type { Request } from "../arguments/flags.ts";
import { type Monitor, reportFailure } from "../io/monitor.ts";
import { type Job, WORKER_FLAG } from "./job.ts";

export interface WorkerData {
  readonly name: string;
  readonly request: Request;
}

export type WorkerMessage =
  | { readonly type: "advance"; readonly bytes: number; readonly items: number }
  | { readonly type: "say"; readonly text: string }
  | { readonly type: "done"; readonly exitCode: number };

/** Calls `use` with a function that runs jobs on a worker thread. A worker that dies fails only its own job. */
export async function withWorker(
  workerData: WorkerData,
  monitor: Monitor,
  use: (run: (job: Job) => Promise<number>) => Promise<void>,
): Promise<void> {
  let worker: Worker | undefined;
  const run = (job: Job): Promise<number> =>
    new Promise((resolve) => {
      // The command is bundled into one file, so the worker runs this same file.
      worker ??= new Worker(__filename, { argv: [WORKER_FLAG], workerData });
      worker.removeAllListeners("message").removeAllListeners("error");
      worker.on("message", (message: WorkerMessage) => {
        if (message.type === "advance") monitor.advance(message.bytes, message.items);
        else if (message.type === "say") monitor.say(message.text);
        else resolve(message.exitCode);
      });
      worker.on("error", (error) => {
        worker = undefined;
        resolve(reportFailure(monitor, error, job.file));
      });
      worker.postMessage(job);
    });
  try {
    await use(run);
  } finally {
    await worker?.terminate();
  }
}
