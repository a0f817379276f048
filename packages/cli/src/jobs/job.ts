import type { Request } from "../arguments/flags.ts";
import type { Destination } from "../io/destination.ts";
import { displayName, type Output } from "../io/input.ts";
import { type Monitor, reportFailure } from "../io/monitor.ts";
import { writeOutput } from "../io/output.ts";
import { Exit } from "../report.ts";

/** A command that turns each input into one output, so that it can run on many files. */
export interface Conversion {
  readonly name: string;
  /** Throws for a request that no file could satisfy, and warns of flags that have no effect. */
  check(request: Request): unknown;
  produce(file: string, request: Request, monitor: Monitor): Output;
  extension(request: Request): string;
  /** Whether several results make sense one after another in one output. */
  canJoin?(request: Request): boolean;
}

/** The argument with which the command's file is started as a worker thread. */
export const WORKER_FLAG = "--worker-thread";

export interface Job {
  readonly file: string;
  readonly destination: Destination;
}

/** Converts one file, reports its failure if it has one, and returns the exit code. */
export async function runJob(
  conversion: Conversion,
  request: Request,
  job: Job,
  monitor: Monitor,
): Promise<number> {
  try {
    await writeOutput(conversion.produce(job.file, request, monitor), job.destination, monitor);
    return Exit.done;
  } catch (error) {
    return reportFailure(monitor, error, displayName(job.file));
  }
}
