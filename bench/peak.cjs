// Loaded before the command, to print its peak resident memory in bytes when it ends.
// It is CommonJS, so that Node does not start its slower loader of modules for it.

const { existsSync, readFileSync, writeSync } = require("node:fs");

process.on("exit", () => {
  // On Linux, maxRSS can be inherited from the parent; VmHWM is this process's own.
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  writeSync(1, String(1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS)));
});
