// Compiles the kernel to WebAssembly. The scanner's files are the library's own, with another memory under them.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";

const JAVASCRIPT_MEMORY = resolve("packages/scan/src/portable/memory.ts");

/** @type {(name: string, folder: string) => string | null} AssemblyScript knows neither `.ts` in an import nor `type` there. */
const readFile = (name, folder) => {
  const path = resolve(folder, name);
  if (path === JAVASCRIPT_MEMORY) return 'export * from "../../../kernel/assembly/memory";';
  if (!path.endsWith(".ts")) return null;
  return readFileSync(path, "utf8").replace(
    /^(import|export) (type )?\{([^}]*)\} from "(.*)\.ts";/gm,
    (_, verb, __, names, file) => `${verb} {${names.replaceAll("type ", "")}} from "${file}";`,
  );
};

/** @type {() => Promise<Uint8Array>} */
export async function compileKernel() {
  let binary;
  const flags = [
    "-O3",
    "--converge",
    "--noAssert",
    "--runtime",
    "stub",
    "--use",
    "abort=",
    "--enable",
    "simd",
    "--runPasses",
    "inlining-optimizing",
  ];
  const { error, stderr } = await asc.main(
    ["packages/kernel/assembly/index.ts", "--outFile", "kernel.wasm", ...flags],
    {
      readFile,
      writeFile(_, contents) {
        binary = contents;
      },
    },
  );
  if (error) throw new Error(`the kernel does not compile:\n${stderr}`);
  return binary;
}
