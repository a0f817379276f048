// Schemas as files: for --schema, --xsd and --relax-ng.

import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type AnyShape, checkShape, isPlainObject, XmlError } from "@xmltwin/core";
import { shapeFromXsd, type ValidateOptions, validateElements } from "@xmltwin/schema";
import { readJsonFile } from "../arguments/config.ts";
import type { Flags } from "../arguments/flags.ts";
import { CommandError, describeFailure, Reported, withFileName } from "../report.ts";
import { sizeOf } from "./input.ts";

export type Validator = (document: Uint8Array, options: object) => ReturnType<typeof validateElements>;

/** Reads an included schema. Nothing is fetched: a remote address is looked up by its file name in `folder`. */
function readIncluded(location: string, folder: string): Uint8Array | undefined {
  const url = URL.canParse(location) ? new URL(location) : pathToFileURL(resolve(folder, location));
  const isLocal = url.protocol === "file:" && url.host === "";
  const file = isLocal ? fileURLToPath(url) : join(folder, url.pathname.replace(/^.*\//, ""));
  return sizeOf(file) === undefined ? undefined : readFileSync(file);
}

function locationOptions(file: string): Pick<ValidateOptions, "location" | "resolve"> {
  return { location: pathToFileURL(file).href, resolve: (location) => readIncluded(location, dirname(file)) };
}

/** Loads a shape from an XML Schema, a WSDL, a stored shape, or a config file that holds one. */
export function loadShape(file: string): Promise<AnyShape> {
  return withFileName(file, async () => {
    const bytes = readFileSync(file);
    if (!/^[^<]*\{/.test(bytes.toString("latin1", 0, 64))) return shapeFromXsd(bytes, locationOptions(file));
    const stored = await readJsonFile(file);
    return checkShape(isPlainObject(stored) ? (stored.shape ?? stored) : stored);
  });
}

export async function loadValidator({ xsd, relaxNg }: Flags): Promise<Validator> {
  const file = xsd ?? relaxNg;
  if (file === undefined) throw new CommandError("give a schema with --xsd or --relax-ng");
  const schema = await withFileName(file, () => readFileSync(file));
  const source = xsd === undefined ? { relaxNg: schema } : { xsd: schema };
  return (document, options) =>
    validateElements(document, { ...options, ...source, ...locationOptions(file) }).catch(
      (error: unknown) => {
        const isAboutSchema = error instanceof XmlError && error.code === "bad-schema";
        throw isAboutSchema ? new Reported(describeFailure(error, file)) : error;
      },
    );
}
