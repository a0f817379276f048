#!/usr/bin/env node
// Starts the command from the code that V8 compiled during the build, if that was under this version of Node.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(__dirname, "command.cjs");

export const CACHE: string = join(__dirname, `command-${process.version}-${process.arch}.cache`);

export const script: Script = new Script(
  `(function (require, __filename, __dirname) {${readFileSync(filename, "utf8")}\n})`,
  { filename, cachedData: existsSync(CACHE) ? readFileSync(CACHE) : undefined },
);

script.runInThisContext()(require, filename, __dirname);
