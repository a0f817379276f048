// Wildcards in file names, which cmd.exe and PowerShell pass on unexpanded.

import { existsSync, realpathSync } from "node:fs";
import type * as Glob from "glob/raw";

const IS_WINDOWS = process.platform === "win32";
/** The folders before the first wildcard. */
const LITERAL_START = IS_WINDOWS ? /^[^*?]*[\\/]/ : /^[^*?]*\//;

/** The files that `*`, `?` and `**` stand for. A name that exists, or that matches nothing, stays as it is. */
export function expandGlob(pattern: string): string[] {
  if (!/[*?]/.test(pattern) || existsSync(pattern)) return [pattern];
  // The library would normalize this part, so that `link/..` became another folder.
  const base = LITERAL_START.exec(pattern)?.[0] ?? "";
  if (!existsSync(base || ".")) return [pattern];
  const rest = pattern
    .slice(base.length)
    .replace(IS_WINDOWS ? /\[/g : /[[\\]/g, (mark) => (mark === "[" ? "[[]" : "\\\\"))
    // Only `**/` goes into folders, as in a shell without options.
    .replace(/\*+$/, "*");
  const found = (require("glob/raw") as typeof Glob).globSync(rest, {
    cwd: realpathSync.native(base || "."),
    nodir: true,
    nobrace: true,
    noext: true,
    windowsPathsNoEscape: IS_WINDOWS,
  });
  return found.length > 0 ? found.map((file) => base + file).sort() : [pattern];
}
