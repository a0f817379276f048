import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { visible, XmlError } from "@xmltwin/core";
import { type ValidateOptions, type Validation, validate } from "@xmltwin/schema";
import type { Flags, Request } from "../arguments/flags.ts";
import { displayName, sizeOf } from "../io/input.ts";
import { readWhole } from "../io/whole.ts";
import { eachFile } from "../jobs/each-file.ts";
import { CommandError, concerning, describeFailure, Reported } from "../report.ts";

type Validator = (document: Uint8Array, options: object) => Promise<Validation>;

/** A location is a local file. For any other address, a file of that name beside the schema stands in. */
function readIncluded(location: string, folder: string): Uint8Array | undefined {
  const url = URL.canParse(location) ? new URL(location) : pathToFileURL(resolve(folder, location));
  const isLocal = url.protocol === "file:" && url.host === "";
  const file = isLocal
    ? fileURLToPath(url)
    : join(folder, url.pathname.slice(url.pathname.lastIndexOf("/") + 1));
  return sizeOf(file) === undefined ? undefined : readFileSync(file);
}

export async function loadSchema({ xsd, relaxNg }: Flags): Promise<Validator> {
  const file = xsd ?? relaxNg;
  if (file === undefined) throw new CommandError("give a schema with --xsd or --relax-ng");
  const schema = await concerning(file, () => readFileSync(file));
  const fixed: ValidateOptions = {
    ...(xsd === undefined ? { relaxNg: schema } : { xsd: schema }),
    location: pathToFileURL(file).href,
    resolve: (location) => readIncluded(location, dirname(file)),
  };
  return (document, options) =>
    validate(document, { ...options, ...fixed }).catch((error: unknown) => {
      throw error instanceof XmlError && error.code === "bad-schema"
        ? new Reported(describeFailure(error, file))
        : error;
    });
}

export async function runValidate(request: Request): Promise<number> {
  const validator = await loadSchema(request.flags);
  // A bad schema is reported once, not for each file.
  await validator(Buffer.from("<a/>"), {});
  return eachFile(
    request,
    async function* (file, monitor, found) {
      const name = visible(displayName(file));
      const { valid, errors } = await validator(await readWhole(file, monitor), request.options);
      if (valid) yield `${name}: valid\n`;
      else {
        found();
        monitor.say(errors.map(({ line, message }) => `${name}:${line}: ${visible(message)}\n`).join(""));
        yield `${name}: invalid\n`;
      }
    },
    true,
  );
}
