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
 * Maps each input to its output, and creates the folders. Inputs whose outputs would clash keep their folders,
 * and if need be their old extensions. Letter case is ignored, as some file systems ignore it.
 */
export async function prepareOutputs(
  files: readonly string[],
  folder: string,
  extension?: string,
): Promise<Map<string, string>> {
  const unchanged = (name: string): string => name;
  const stem = extension === undefined ? unchanged : stemOf;
  const inputs = new Map(files.map((file) => [resolve(file), file]));
  const names = new Map([...inputs.keys()].map((path) => [path, stem(basename(path))]));
  const foldedName = (path: string): string | undefined => names.get(path)?.toLowerCase();
  const clashes = (): string[][] =>
    [...groupBy(names.keys(), foldedName).values()].filter((group) => group.length > 1);
  for (const shorten of [stem, unchanged]) {
    for (const group of clashes()) {
      const base = commonFolder(group);
      for (const path of group) names.set(path, shorten(relative(base, path)));
    }
  }
  const [clash] = clashes();
  const clashing = clash?.map((path) => inputs.get(path)).join(" and ");
  if (clashing) throw new CommandError(`${clashing} would have the same output; rename one`);

  const identities = new Set(files.map(identityOf));
  const outputs = new Map<string, string>();
  for (const [path, file] of inputs) {
    const output = join(folder, names.get(path) + (extension ?? ""));
    if (identities.has(identityOf(output) ?? ""))
      throw new CommandError("the output would replace this input; choose another --out-dir", output);
    outputs.set(file, output);
  }
  for (const needed of new Set([...outputs.values()].map((output) => dirname(output)))) {
    await withFileName(needed, () => mkdirSync(needed, { recursive: true }));
  }
  return outputs;
}
