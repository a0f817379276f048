// Compiles the kernel to WebAssembly. The scanner's files are the library's own, with another memory under them.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const ASSEMBLY = join(ROOT, "packages/kernel/assembly");
const PORTABLE = join(ROOT, "packages/scan/src/portable");
const CACHE = join(ROOT, "node_modules/.cache/kernel");

const FLAGS = {
  release: "-O3 --converge --noAssert --use abort= --runPasses inlining-optimizing",
  // With assertions, and with the functions' names in a stack trace.
  debug: "--debug",
};

/** @type {(specifier: string, importer: string) => string} The subpaths of the package scan are its portable files. */
function resolveImport(specifier, importer) {
  const [isScan, file = "memory"] = /^@xmltwin\/scan(?:\/(\w+))?$/.exec(specifier) ?? [];
  const path = isScan ? join(PORTABLE, file) : resolve(dirname(importer), specifier.replace(/\.ts$/, ""));
  const target = path === join(PORTABLE, "memory") ? join(ASSEMBLY, "memory") : path;
  return `./${relative(dirname(importer), target).replaceAll("\\", "/")}`;
}

/** @type {(name: string, folder: string) => string | null} AssemblyScript knows neither `.ts` in an import nor `type` there. */
function readFile(name, folder) {
  const path = resolve(folder, name);
  if (!path.endsWith(".ts")) return null;
  return readFileSync(path, "utf8").replace(
    /^(import|export) (\{[^}]*\}|type \{[^}]*\}|\* as \w+) from "(.*)";/gm,
    (_, verb, names, specifier) =>
      `${verb} ${names.replaceAll("type ", "")} from "${resolveImport(specifier, path)}";`,
  );
}

/** @type {(flags: string) => Promise<Uint8Array>} */
async function compile(flags) {
  const { main } = await import("assemblyscript/asc");
  const args = `packages/kernel/assembly/index.ts --outFile kernel.wasm --runtime stub --enable simd ${flags}`;
  let binary;
  const writeFile = (_, contents) => {
    binary = contents;
  };
  const { error, stderr } = await main([...args.split(" "), "--baseDir", ROOT], { readFile, writeFile });
  if (error) throw new Error(`the kernel does not compile:\n${stderr}`);
  return binary;
}

/** @type {(build: keyof typeof FLAGS) => Promise<Uint8Array>} A build is cached under the hash of all that went into it, so it is never stale. */
export async function kernelBinary(build) {
  const sources = [
    ...[ASSEMBLY, PORTABLE].flatMap((folder) => readdirSync(folder).map((name) => join(folder, name))),
    join(ROOT, "packages/kernel/src/abi.ts"),
    join(ROOT, "pnpm-lock.yaml"),
    fileURLToPath(import.meta.url),
  ];
  const hash = sources
    .reduce((all, file) => all.update(readFileSync(file)), createHash("sha256"))
    .digest("hex");
  const cached = join(CACHE, `${build}-${hash}.wasm`);
  if (!existsSync(cached)) {
    mkdirSync(CACHE, { recursive: true });
    // Test files run side by side, and none may read half of a file.
    writeFileSync(`${cached}.${process.pid}`, await compile(FLAGS[build]));
    renameSync(`${cached}.${process.pid}`, cached);
  }
  return readFileSync(cached);
}
