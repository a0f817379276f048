import { mkdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { groupBy } from "@xmltwin/core";
import { identityOf } from "../io/input.ts";
import { CommandError, withFileName } from "../report.ts";

function stemOf(file: string): string {
  return file.replace(/(?<=[^/\\])(\.[^./\\]+)?(\.gz)?$/i, "");
}

function commonFolder(files: readonly string[]): string {
  let folder = dirname(files[0] as string);
  while (folder !== dirname(folder) && !files.every((file) => file.startsWith(folder + sep)))
    folder = dirname(folder);
  return folder;
}

/**
 * The output for each input: its name with the new extension, if there is one. Inputs that would share one keep their
 * folders, and if need be their old extensions. Letter case is ignored, as some file systems ignore it.
 */
function outputNames(
  files: readonly string[],
  folder: string,
  extension: string | undefined,
): Map<string, string> {
  const asItIs = (name: string): string => name;
  const stem = extension === undefined ? asItIs : stemOf;
  const inputs = new Map(files.map((file) => [resolve(file), file]));
  const names = new Map([...inputs.keys()].map((path) => [path, stem(basename(path))]));
  const clashes = (): string[][] =>
    [...groupBy(names.keys(), (path) => names.get(path)?.toLowerCase()).values()].filter(
      (group) => group.length > 1,
    );
  for (const shorten of [stem, asItIs]) {
    for (const group of clashes()) {
      const base = commonFolder(group);
      for (const path of group) names.set(path, shorten(relative(base, path)));
    }
  }
  const [clash] = clashes();
  if (clash)
    throw new CommandError(
      `${clash.map((path) => inputs.get(path)).join(" and ")} would have the same output; rename one`,
    );

  const identities = new Set(files.map(identityOf));
  return new Map(
    [...inputs].map(([path, file]) => {
      const output = join(folder, names.get(path) + (extension ?? ""));
      if (identities.has(identityOf(output) ?? ""))
        throw new CommandError("the output would replace this input; choose another --out-dir", output);
      return [file, output];
    }),
  );
}

/** The same, with their folders made. */
export async function prepareOutputs(
  files: readonly string[],
  folder: string,
  extension: string | undefined,
): Promise<Map<string, string>> {
  const outputs = outputNames(files, folder, extension);
  for (const needed of new Set([...outputs.values()].map((output) => dirname(output)))) {
    await withFileName(needed, () => mkdirSync(needed, { recursive: true }));
  }
  return outputs;
}
