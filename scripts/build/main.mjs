// Builds dist. It is JavaScript because it runs before there is a compiler.

import { exec } from "node:child_process";
import { rmSync } from "node:fs";
import { promisify } from "node:util";
import { writeNotices } from "./bundle.mjs";
import { buildCommand } from "./command.mjs";
import { buildLibrary } from "./library.mjs";

rmSync("dist", { recursive: true, force: true });
await Promise.all([buildLibrary(), buildCommand(), promisify(exec)("tsup --silent")]);
writeNotices();
