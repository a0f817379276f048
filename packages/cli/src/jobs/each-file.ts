import type { Request } from "../arguments/flags.ts";
import { STDOUT } from "../io/descriptor.ts";
import { destinationFor, refuseToReplace } from "../io/destination.ts";
import { displayName, type Output, STDIN, sizeOf } from "../io/input.ts";
import { type Monitor, reportFailure } from "../io/monitor.ts";
import { writeOutput } from "../io/output.ts";
import { Progress } from "../io/progress.ts";
import { Exit, Reported } from "../report.ts";

export function inputsOf({ files }: Request): string[] {
  return files.length > 0 ? files : [STDIN];
}

export function progressFor(files: readonly string[], writesToStdout: boolean): Progress {
  const total = files.reduce((sum, file) => sum + (sizeOf(file) ?? Number.NaN), 0);
  return new Progress(total || undefined, writesToStdout);
}

/** Gives the output for one file. It calls `found` to make the exit code 1, as for a loss or an invalid file. */
export type Produce = (file: string, monitor: Monitor, found: () => void) => Output;

/**
 * Writes the results of all inputs to the one output, and returns the exit code. A bad file is
 * reported and the others go on; an output file is then not written, since it would be incomplete.
 * With `isReport`, the output may not replace an input, and a closed pipe does not end the work.
 */
export async function eachFile(request: Request, produce: Produce, isReport = false): Promise<number> {
  const files = inputsOf(request);
  const { output, xsd, relaxNg, schema } = request.flags;
  refuseToReplace(output, [...(isReport ? files : []), xsd, relaxNg, schema]);
  const destination = destinationFor(output);
  const progress = progressFor(files, destination.target === STDOUT);
  let exitCode: number = Exit.done;
  let hasFailed = false;
  const found = (): void => {
    exitCode = Math.max(exitCode, Exit.found);
  };
  async function* results(): AsyncGenerator<string | Uint8Array, void> {
    for (const file of files) {
      try {
        yield* produce(file, progress, found);
      } catch (error) {
        exitCode = Math.max(exitCode, reportFailure(progress, error, displayName(file)));
        hasFailed = true;
      }
    }
    if (hasFailed && destination.temporary) throw new Reported({ text: "", exitCode });
  }
  await writeOutput(results(), destination, progress, isReport).finally(progress.clear);
  return exitCode;
}
