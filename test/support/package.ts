import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { ROOT } from "./command.ts";

// Without what `npm test` says about this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/i.test(name)),
);

/** A project that has installed the packed tarball, for the tests of one file. */
export function installedPackage() {
  const folder = mkdtempSync(join(tmpdir(), "xmltwin-package-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  function run(program, args, cwd = folder) {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: "utf8" });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  }
  // `prepack` would rebuild dist under the other tests.
  run("npm", ["pack", "--ignore-scripts", "--pack-destination", folder], ROOT);
  const tarball = readdirSync(folder).find((name) => name.endsWith(".tgz"));
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", ["install", "--no-audit", "--no-fund", `./${tarball}`]);
  return { folder, run, tarball };
}
