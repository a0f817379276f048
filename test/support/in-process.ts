// The commands, run in this process on chunks that are cut where a test says. Import this before anything of the command.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { kernelSetup } from "@xmltwin/kernel";
import { vi } from "vitest";
import { loadConversion } from "../../packages/cli/src/commands/conversions.ts";
import { kernelBinary } from "../../scripts/build/kernel.mjs";
import { ROOT } from "./command.ts";

const input = vi.hoisted(() => ({ chunks: [] }));
vi.mock("../../packages/cli/src/io/input.ts", async (original) => ({
  ...(await original()),
  async *readInput() {
    yield* input.chunks;
  },
}));

// The fuzzer takes the build with assertions, and the tests the one that is shipped.
const binary = process.env.FUZZ_SECONDS
  ? await kernelBinary("debug")
  : readFileSync(join(ROOT, "dist/kernel.wasm"));
kernelSetup.load = () => binary;
kernelSetup.minInput = 0;

/** Yields the output of `parse`, `unparse` or `convert`. `say` gets the warnings. */
export async function* runConversion(command, chunks, { flags = {}, ...options }, say = () => {}) {
  const conversion = await loadConversion(command);
  input.chunks = chunks;
  const request = { files: ["-"], flags, options, spellings: {}, knownFlags: [] };
  for await (const chunk of conversion.produce("-", request, { say, advance() {} })) yield Buffer.from(chunk);
}
