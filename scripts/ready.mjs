// Installs and builds whatever is missing or out of date, with nothing but Node and npm.
// It is JavaScript because it runs before there is a compiler.

import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** @type {(path: string) => number} When a file, or the newest one in a folder, last changed. */
const changedAt = (path) => {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => changedAt(join(path, name))));
};

/** @type {(command: string) => void} Its output goes to standard error, since results go to standard output. */
const run = (command) => {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
};

const INSTALLED = "node_modules/.installed";
if (changedAt(INSTALLED) < changedAt("pnpm-lock.yaml")) {
  const { packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
  run(
    `npm exec --yes -- ${packageManager} install --frozen-lockfile --ignore-scripts --config.confirmModulesPurge=false`,
  );
  writeFileSync(INSTALLED, "");
}

const sources = [
  "src",
  "package.json",
  "scripts/build",
  "packages/kernel/assembly",
  INSTALLED,
  ...readdirSync("packages").map((name) => `packages/${name}/src`),
];
// The build writes the notices last.
if (changedAt("dist/NOTICES.txt") < Math.max(...sources.map(changedAt))) run("npm run --silent build");
