#!/usr/bin/env node
// The command itself is built as CommonJS, which Node loads faster than ES modules.

import { createRequire } from "node:module";

createRequire(import.meta.url)("./command.cjs");
