import { type AnyShape, CONFIG_VERSION, type Shape } from "@xmltwin/core";
import type { Chunks } from "@xmltwin/formats";
import { inferShape, shapeToOptions, shapeToTypeScript, shapeToXsd } from "@xmltwin/schema";
import type { Flags, Request } from "../arguments/flags.ts";
import { unusedInReading, warnOfUnusedFlags } from "../arguments/unused-flags.ts";
import { destinationFor, refuseToReplace } from "../io/destination.ts";
import { heapWatch } from "../io/heap.ts";
import { displayName, readInput } from "../io/input.ts";
import { warningsTo } from "../io/monitor.ts";
import { writeOutput } from "../io/output.ts";
import type { Progress } from "../io/progress.ts";
import { inputsOf, progressFor } from "../jobs/each-file.ts";
import { CommandError, describeFailure, Exit, Reported } from "../report.ts";

function render(shape: AnyShape, { as: form, withOptions }: Flags): string {
  if (form === "typescript") return shapeToTypeScript(shape, { withOptions });
  if (form === "xsd") return shapeToXsd(shape as Shape);
  const json = form === "shape" ? shape : { version: CONFIG_VERSION, ...shapeToOptions(shape) };
  return `${JSON.stringify(json, undefined, 2)}\n`;
}

async function inferFromSamples(request: Request, progress: Progress): Promise<Shape> {
  let current = "xmltwin";
  function* samples(): Generator<Chunks, void> {
    for (const file of inputsOf(request)) {
      current = displayName(file);
      yield readInput(file, progress);
    }
  }
  return inferShape(samples(), {
    ...request.options,
    signal: heapWatch("its elements have too many different names"),
    onWarning: (warning) => warningsTo(progress, current)(warning),
  })
    .catch((error: unknown) => Promise.reject(new Reported(describeFailure(error, current))))
    .finally(progress.clear);
}

export async function runInfer(request: Request): Promise<number> {
  const { files, flags, options } = request;
  const given = options.shape as AnyShape | undefined;
  if (given && files.length > 0) throw new CommandError("give either --schema or samples, not both");
  refuseToReplace(flags.output, [...inputsOf(request), flags.schema]);
  warnOfUnusedFlags(request, [
    [["types"], flags.as === "xsd", "on an XML Schema, which always has types"],
    [["withOptions"], flags.as !== "typescript", "without --as typescript"],
    [Object.keys(options).filter((name) => name !== "types"), given, "with --schema"],
    ...unusedInReading(request),
  ]);
  const progress = progressFor(inputsOf(request), false);
  const shape = given ?? (await inferFromSamples(request, progress));
  const typing = given && options.types !== undefined ? { typed: options.types } : {};
  await writeOutput([render({ ...shape, ...typing }, flags)], destinationFor(flags.output), progress);
  return Exit.done;
}
