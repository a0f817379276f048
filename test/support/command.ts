import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { buffer, text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(ROOT, "dist/cli.js");

/** A folder with these files, which lasts for one test, and ways to run the built command in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "xmltwin-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  const start = (line, env = {}) =>
    spawn(process.execPath, [COMMAND, ...(Array.isArray(line) ? line : line.split(" "))], {
      cwd: folder,
      env: { ...process.env, ...env },
    });
  return {
    folder,
    path,
    start,
    read: (name) => readFileSync(path(name), "utf8"),
    list: (name = ".") => readdirSync(path(name), { recursive: true }).sort(),
    async run(line, input = "", env = {}) {
      const child = start(line, env);
      child.stdin.on("error", () => {}).end(input);
      const [bytes, stderr, [code]] = await Promise.all([
        buffer(child.stdout),
        text(child.stderr),
        once(child, "close"),
      ]);
      return { code, stdout: bytes.toString(), stderr, bytes };
    },
  };
}

export const DECLARATION = '<?xml version="1.0" encoding="utf-8"?>\n';
