import { parentPort, workerData } from "node:worker_threads";
import type { Monitor } from "../io/monitor.ts";
import { adviseOnly } from "../report.ts";
import { type Conversion, type Job, runJob } from "./job.ts";
import type { WorkerData, WorkerMessage } from "./pool.ts";

const REPORT_EVERY_BYTES = 1 << 20;

/** Runs the jobs that the main thread sends to this worker thread. */
export function serve(loadConversion: (name: string) => Promise<Conversion>): void {
  const { name, request } = workerData as WorkerData;
  adviseOnly(request.knownFlags);
  const send = (message: WorkerMessage): void => parentPort?.postMessage(message);
  const unreported = { bytes: 0, items: 0 };

  const monitor: Monitor = {
    advance(bytes, items) {
      unreported.bytes += bytes;
      unreported.items += items;
      if (unreported.bytes < REPORT_EVERY_BYTES) return;
      send({ type: "advance", ...unreported });
      unreported.bytes = unreported.items = 0;
    },
    say: (text) => send({ type: "say", text }),
  };

  parentPort?.on("message", async (job: Job) => {
    send({ type: "done", exitCode: await runJob(await loadConversion(name), request, job, monitor) });
  });
}
