// What dist is built from, and when that last changed.

import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** Touched after each installation. */
export const INSTALLED = "node_modules/.installed";

/** @type {(path: string) => number} When a file, or the newest one in a folder, last changed. */
export const changedAt = (path) => {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))));
};

export const sourcesChangedAt = () =>
  Math.max(
    ...[
      "src",
      "package.json",
      "scripts/build",
      "packages/kernel/assembly",
      INSTALLED,
      ...readdirSync("packages").map((name) => `packages/${name}/src`),
    ].map(changedAt),
  );
