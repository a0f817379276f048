import { Worker } from "node:worker_threads";
import type { Request } from "../arguments/flags.ts";
import type { Monitor } from "../io/monitor.ts";
import { describeFailure } from "../report.ts";
import { type Job, WORKER_FLAG } from "./job.ts";

export interface Assignment {
  readonly name: string;
  readonly request: Request;
}

export type WorkerMessage =
  | { readonly type: "advance"; readonly bytes: number; readonly items: number }
  | { readonly type: "say"; readonly text: string }
  | { readonly type: "done"; readonly exitCode: number };

/** Lends `use` a function that runs jobs on a worker thread. A worker that dies fails only its own job. */
export async function withWorker(
  assignment: Assignment,
  monitor: Monitor,
  use: (run: (job: Job) => Promise<number>) => Promise<void>,
): Promise<void> {
  let worker: Worker | undefined;
  const run = (job: Job): Promise<number> =>
    new Promise((resolve) => {
      // The command is built as one file, which knows what to do when it is run as a worker.
      worker ??= new Worker(__filename, { argv: [WORKER_FLAG], workerData: assignment });
      worker.removeAllListeners("message").removeAllListeners("error");
      worker.on("message", (message: WorkerMessage) => {
        if (message.type === "advance") monitor.advance(message.bytes, message.items);
        else if (message.type === "say") monitor.say(message.text);
        else resolve(message.exitCode);
      });
      worker.on("error", (error) => {
        const failure = describeFailure(error, job.file);
        worker = undefined;
        monitor.say(failure.text);
        resolve(failure.exitCode);
      });
      worker.postMessage(job);
    });
  try {
    await use(run);
  } finally {
    await worker?.terminate();
  }
}
