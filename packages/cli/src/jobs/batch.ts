import type { Request } from "../arguments/flags.ts";
import { warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { destinationFor } from "../io/destination.ts";
import { STDIN, sizeOf } from "../io/input.ts";
import { CommandError, Exit } from "../report.ts";
import { eachFile, inputsOf, progressFor } from "./each-file.ts";
import { type Conversion, type Job, runJob } from "./job.ts";
import { prepareOutputs } from "./names.ts";

/** Runs a conversion on all its files, and returns the worst exit code. */
export async function runBatch(conversion: Conversion, request: Request): Promise<number> {
  const { outDir, jobs: threads = 1 } = request.flags;
  const files = inputsOf(request);
  conversion.check(request);
  warnOfUnusedFlags(request, [[["jobs"], outDir === undefined && files.length < 2, "without --out-dir"]]);
  if (outDir === undefined) {
    if (files.length > 1 && !conversion.canJoin?.(request))
      throw new CommandError("several files need --out-dir, since each gives a document");
    if (files.length > 1 && threads > 1) throw new CommandError("--jobs needs --out-dir");
    return eachFile(request, (file, monitor) => conversion.produce(file, request, monitor));
  }
  if (files.includes(STDIN)) throw new CommandError("--out-dir needs named files; for standard input use -o");

  const outputs = await prepareOutputs(files, outDir, conversion.extension(request));
  const queue = [...outputs].map(([file, output]): Job => ({ file, destination: destinationFor(output) }));
  const progress = progressFor(files, false);
  let exitCode: number = Exit.done;
  const drainQueue = async (run: (job: Job) => Promise<number>): Promise<void> => {
    for (let job = queue.shift(); job; job = queue.shift()) {
      const jobCode = await run(job);
      exitCode = Math.max(exitCode, jobCode);
    }
  };

  // The main thread takes jobs too, so work begins while the workers start.
  const workers = Math.min(threads, queue.length) - 1;
  const running: Promise<void>[] = [];
  if (workers > 0) {
    // The largest files go first, so that no thread is left with a big one at the end.
    const sizes = new Map(queue.map(({ file }) => [file, sizeOf(file) ?? 0]));
    queue.sort((a, b) => (sizes.get(b.file) as number) - (sizes.get(a.file) as number));
    const { withWorker } = await import("./pool.ts");
    const data = { name: conversion.name, request };
    for (let count = 0; count < workers; count++) running.push(withWorker(data, progress, drainQueue));
  }
  running.push(drainQueue((job) => runJob(conversion, request, job, progress)));
  await Promise.all(running).finally(progress.clear);
  return exitCode;
}
