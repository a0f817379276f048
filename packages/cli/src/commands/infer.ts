import { inferShape, type Shape, shapeToOptions, shapeToTypeScript, shapeToXsd } from "@xmltwin/schema";
import { CONFIG_VERSION } from "../arguments/config.ts";
import type { Request } from "../arguments/flags.ts";
import { type Chunks, displayName, readInput } from "../io/input.ts";
import { warningsTo } from "../io/monitor.ts";
import { destinationFor, writeOutput } from "../io/output.ts";
import { describeFailure, Exit, Reported } from "../report.ts";
import { inputsOf, progressFor } from "./each-file.ts";

function render(shape: Shape, form: string | undefined): string {
  if (form === "typescript") return shapeToTypeScript(shape);
  if (form === "xsd") return shapeToXsd(shape);
  const json = form === "shape" ? shape : { version: CONFIG_VERSION, ...shapeToOptions(shape) };
  return `${JSON.stringify(json, undefined, 2)}\n`;
}

export async function runInfer(request: Request): Promise<number> {
  const files = inputsOf(request);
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
    onWarning: (warning) => warningsTo(progress, current)(warning),
  })
    .catch((error: unknown) => Promise.reject(new Reported(describeFailure(error, current))))
    .finally(progress.clear);
  await writeOutput([render(shape, request.flags.as)], destinationFor(request.flags.output));
  return Exit.done;
}
