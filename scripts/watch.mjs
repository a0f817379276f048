// Vitest's global setup for `npm run watch`. Before each run, dist is either up to date or removed.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { sourcesChangedAt } from "./build/sources.mjs";

/** A test reaches dist through these helpers. One that finds another way fails, since dist is then removed. */
const USES_DIST = /\/support\/(command|in-process|package)\.ts"/;
/** These tests need the type declarations, which a quick build lacks. */
const NEEDS_WHOLE_BUILD = /\/test\/(docs|package)\.test\.ts$/;

let built = { sourcesAt: 0, isWhole: false };

/** @type {(testFiles: string[]) => void} */
function prepareDist(testFiles) {
  // Read before the build, so that an edit during the build makes it out of date.
  const sourcesAt = sourcesChangedAt();
  const isWhole = testFiles.some((file) => NEEDS_WHOLE_BUILD.test(file));
  if (existsSync("dist") && built.sourcesAt === sourcesAt && (built.isWhole || !isWhole)) return;
  const isNeeded = isWhole || testFiles.some((file) => USES_DIST.test(readFileSync(file, "utf8")));
  const args = ["scripts/build/main.mjs", ...(isWhole ? [] : ["--quick"])];
  if (isNeeded && spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2] }).status === 0)
    built = { sourcesAt, isWhole };
  else rmSync("dist", { recursive: true, force: true });
}

/** @type {(project: import("vitest/node").TestProject) => void} */
export default function setup(project) {
  prepareDist(project.vitest.state.getPaths());
  project.onTestsRerun(async (tests) => {
    await project.vitest.waitForTestRunEnd();
    prepareDist(tests.map(({ moduleId }) => moduleId));
  });
}
