import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { groupBy } from "@xmltwin/core";
import { CommandError } from "../report.ts";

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
 * The output for each input: its name with the new extension. Inputs that would share one keep their
 * folders, and if need be their old extensions. Letter case is ignored, as some file systems ignore it.
 */
export function outputNames(
  files: readonly string[],
  folder: string,
  extension: string,
): Map<string, string> {
  const inputs = new Map(files.map((file) => [resolve(file), file]));
  const names = new Map([...inputs.keys()].map((path) => [path, stemOf(basename(path))]));
  const clashes = (): string[][] =>
    [...groupBy(names.keys(), (path) => names.get(path)?.toLowerCase()).values()].filter(
      (group) => group.length > 1,
    );
  for (const shorten of [stemOf, (name: string): string => name]) {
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

  return new Map(
    [...inputs].map(([path, file]) => {
      const output = join(folder, names.get(path) + extension);
      if (inputs.has(resolve(output)))
        throw new CommandError("the output would replace this input; choose another --out-dir", output);
      return [file, output];
    }),
  );
}
