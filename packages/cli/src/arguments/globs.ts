// Wildcards in file names, which cmd.exe and PowerShell pass on unexpanded.

import { existsSync, readdirSync } from "node:fs";
import { relative } from "node:path";
import type * as Tinyglobby from "tinyglobby";

const WILDCARD = /[*?]/;
const IS_WINDOWS = process.platform === "win32";

/** Lists links and pipes as files. The library would either drop them, or follow links in `**` as no shell does. */
function readEntries(folder: string): unknown {
  const entries = readdirSync(folder || ".", { withFileTypes: true });
  return entries.map((entry) => Object.assign(entry, { isFile: () => !entry.isDirectory() }));
}

/** The matches of one path segment, relative to `base`. */
function search(base: string, segment: string, options: Tinyglobby.GlobOptions): string[] {
  // The library also gives a meaning to brackets, braces, quotes and more, but not to their escapes.
  const pattern = segment.replace(/[^\w*?\x80-\uffff]/g, (mark) => `\\x${Buffer.from(mark).toString("hex")}`);
  const found = (require("tinyglobby") as typeof Tinyglobby).globSync(pattern, {
    ...options,
    expandDirectories: false,
    caseSensitiveMatch: !IS_WINDOWS,
    // `base` is not the `cwd`, which the library normalizes: `link/..` would be another folder.
    cwd: "/",
    fs: { readdirSync: ((path: string) => readEntries(base + relative("/", path))) as typeof readdirSync },
  });
  // The library lets `.*` match the folder itself.
  return found.filter((path) => path !== ".");
}

/** Goes segment by segment, so that literal segments keep their spelling. `base` is empty, or ends in a slash. */
function expand(base: string, [segment = "", ...rest]: string[]): string[] {
  const isLast = rest.length === 0;
  if (segment === "**" && !isLast) {
    const folders = ["", ...search(base, "**", { onlyDirectories: true })];
    return folders.flatMap((folder) => expand(base + folder, rest));
  }
  const paths = WILDCARD.test(segment)
    ? search(base, segment.replace(/\*+/g, "*"), { onlyFiles: isLast }).map(
        (name) => base + name.replace(/\/$/, ""),
      )
    : [base + segment].filter((path) => existsSync(path || "/"));
  return isLast ? paths : paths.flatMap((path) => expand(`${path}/`, rest));
}

/** The files that `*`, `?` and `**` stand for. A name that exists, or that matches nothing, stays as it is. */
export function expandGlob(pattern: string): string[] {
  if (!WILDCARD.test(pattern) || existsSync(pattern)) return [pattern];
  const found = expand("", pattern.split(IS_WINDOWS ? /[\\/]/ : "/"));
  return found.length > 0 ? found.sort() : [pattern];
}
