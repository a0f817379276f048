// Patterns that reach us as they were typed, since cmd.exe and PowerShell do not expand them.

import { existsSync, readdirSync } from "node:fs";

function entriesOf(folder: string): { name: string; isFolder: boolean }[] {
  try {
    const entries = readdirSync(folder || ".", { withFileTypes: true });
    return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  } catch {
    return [];
  }
}

/** `base` is empty, or ends in a slash. As in a shell, a wildcard does not match a leading dot. */
function matches(base: string, [step = "", ...rest]: string[]): string[] {
  const onward = (name: string): string[] =>
    rest.length > 0 ? matches(`${base}${name}/`, rest) : [base + name];
  if (!/[*?]/.test(step)) return existsSync(base + step || "/") ? onward(step) : [];
  const entries = entriesOf(base).filter(({ name }) => step.startsWith(".") || !name.startsWith("."));
  if (step === "**" && rest.length > 0) {
    const below = entries.flatMap(({ name, isFolder }) =>
      isFolder ? matches(`${base}${name}/`, [step, ...rest]) : [],
    );
    return [...matches(base, rest), ...below];
  }
  const source = step
    .replace(/[^\w*?]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replaceAll("?", ".");
  const pattern = new RegExp(`^${source}$`, process.platform === "win32" ? "is" : "s");
  return entries.flatMap(({ name, isFolder }) =>
    pattern.test(name) && (rest.length > 0 || !isFolder) ? onward(name) : [],
  );
}

/** The files that `*`, `?` and `**` stand for. A name that exists, or that matches nothing, stays as it is. */
export function expandGlob(pattern: string): string[] {
  if (!/[*?]/.test(pattern) || existsSync(pattern)) return [pattern];
  const found = matches("", pattern.split(process.platform === "win32" ? /[\\/]/ : "/"));
  return found.length > 0 ? found.sort() : [pattern];
}
