#!/usr/bin/env node
// For those who run the command by this path. Node starts CommonJS faster, so `bin` is cli.cjs.

import { createRequire } from "node:module";

createRequire(import.meta.url)("./cli.cjs");
