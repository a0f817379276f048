// Builds dist. It is JavaScript because it runs before there is a compiler.

import { exec } from "node:child_process";
import { rmSync } from "node:fs";
import { promisify } from "node:util";
import { writeNotices } from "./bundle.mjs";
import { buildCommand } from "./command.mjs";
import { buildLibrary } from "./library.mjs";

rmSync("dist", { recursive: true, force: true });
// A quick build has the debug kernel, and lacks the declarations and the notices. So `ready.mjs` never takes it for a whole one.
if (process.argv.includes("--quick")) await Promise.all([buildLibrary(), buildCommand("debug")]);
else {
  await Promise.all([buildLibrary(), buildCommand("release"), promisify(exec)("tsup --silent")]);
  writeNotices();
}
