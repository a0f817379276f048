// Installs and builds whatever is missing or out of date, with nothing but Node and npm.
// It is JavaScript because it runs before there is a compiler.

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { changedAt, INSTALLED, sourcesChangedAt } from "./build/sources.mjs";

/** @type {(command: string) => void} Its output goes to standard error, since results go to standard output. */
const run = (command) => {
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
};

if (changedAt(INSTALLED) < changedAt("pnpm-lock.yaml")) {
  const { packageManager } = JSON.parse(readFileSync("package.json", "utf8"));
  run(
    `npm exec --yes -- ${packageManager} install --frozen-lockfile --ignore-scripts --config.confirmModulesPurge=false`,
  );
  writeFileSync(INSTALLED, "");
}

// The build writes the notices last.
const isBuilt = changedAt("dist/NOTICES.txt") >= sourcesChangedAt();
if (!isBuilt && !process.argv.includes("--no-build")) run("npm run --silent build");
