#!/usr/bin/env node
// The command is one CommonJS file, because Node starts that in a third of the time of ES modules.

import { createRequire } from "node:module";

createRequire(import.meta.url)("./command.cjs");
