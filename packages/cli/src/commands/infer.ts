import { CONFIG_VERSION } from "@xmltwin/core";
import { inferShape, type Shape, shapeToOptions, shapeToTypeScript, shapeToXsd } from "@xmltwin/schema";
import { type Chunks, heapWatch } from "@xmltwin/tables";
import type { Request } from "../arguments/flags.ts";
import { idleInReading, warnOfIdle } from "../arguments/idle.ts";
import { destinationFor, refuseToReplace } from "../io/destination.ts";
import { displayName, readInput } from "../io/input.ts";
import { warningsTo } from "../io/monitor.ts";
import { writeOutput } from "../io/output.ts";
import { inputsOf, progressFor } from "../jobs/each-file.ts";
import { describeFailure, Exit, Reported } from "../report.ts";

function render(shape: Shape, form: string | undefined): string {
  if (form === "typescript") return shapeToTypeScript(shape);
  if (form === "xsd") return shapeToXsd(shape);
  const json = form === "shape" ? shape : { version: CONFIG_VERSION, ...shapeToOptions(shape) };
  return `${JSON.stringify(json, undefined, 2)}\n`;
}

export async function runInfer(request: Request): Promise<number> {
  const files = inputsOf(request);
  refuseToReplace(request.flags.output, files);
  warnOfIdle(request, [
    [["types"], request.flags.as === "xsd", "on an XML Schema, which always has types"],
    ...idleInReading(request),
  ]);
  const progress = progressFor(files, false);
  let current = "xmltwin";
  function* samples(): Generator<Chunks, void> {
    for (const file of files) {
      current = displayName(file);
      yield readInput(file, progress);
    }
  }
  const shape = await inferShape(samples(), {
    ...request.options,
    signal: heapWatch("its elements have too many different names"),
    onWarning: (warning) => warningsTo(progress, current)(warning),
  })
    .catch((error: unknown) => Promise.reject(new Reported(describeFailure(error, current))))
    .finally(progress.clear);
  await writeOutput([render(shape, request.flags.as)], destinationFor(request.flags.output), progress);
  return Exit.done;
}
