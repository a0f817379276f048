import type { Request } from "../arguments/flags.ts";
import { unusedInBatch, warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { destinationFor } from "../io/destination.ts";
import { STDIN, sizeOf } from "../io/input.ts";
import { CommandError } from "../report.ts";
import { eachFile, inputsOf, progressFor } from "./each-file.ts";
import { type Conversion, type Job, runJob } from "./job.ts";
import { prepareOutputs } from "./names.ts";

/** Runs a conversion on all its files, and returns the worst exit code. */
export async function runBatch(conversion: Conversion, request: Request): Promise<number> {
  const { name } = conversion;
  const { outDir, jobs: threads = 1 } = request.flags;
  const files = inputsOf(request);
  conversion.check(request);
  warnOfUnusedFlags(request, unusedInBatch(request));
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
  const codes: number[] = [];
  const lane = async (run: (job: Job) => Promise<number>): Promise<void> => {
    for (let job = queue.shift(); job; job = queue.shift()) codes.push(await run(job));
  };

  // This thread is one of the lanes, so it works while the others start.
  const workers = Math.min(threads, queue.length) - 1;
  const lanes: Promise<void>[] = [];
  if (workers > 0) {
    // The largest go first, so that no lane is left with a big one at the end.
    const sizes = new Map(queue.map(({ file }) => [file, sizeOf(file) ?? 0]));
    queue.sort((a, b) => (sizes.get(b.file) as number) - (sizes.get(a.file) as number));
    const { withWorker } = await import("./pool.ts");
    for (let count = 0; count < workers; count++) lanes.push(withWorker({ name, request }, progress, lane));
  }
  await Promise.all([...lanes, lane((job) => runJob(conversion, request, job, progress))]).finally(
    progress.clear,
  );
  return codes.reduce((worst, code) => Math.max(worst, code), 0);
}
