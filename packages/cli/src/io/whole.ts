// Work that needs a whole document in memory.

import type * as Vm from "node:vm";
import type { Options } from "@xmltwin/core";
import { collectChunks, requireHeap } from "@xmltwin/formats";
import type { Request } from "../arguments/flags.ts";
import { Exit } from "../report.ts";
import { heapWatch, requireBuiltin } from "./heap.ts";
import { displayName, readInput } from "./input.ts";
import { type Monitor, warningsTo } from "./monitor.ts";

const LESS_THAN = 0x3c;
const SLASH = 0x2f;
const ADVICE = "split it with xmltwin parse --item-depth";
/** Work on a smaller input is over before anyone can press Ctrl-C. */
const MIN_INTERRUPTIBLE_BYTES = 1 << 18;

/** The peak heap use per tag, measured on flat documents. It is checked up front, since this work cannot be stopped midway. */
export const BYTES_PER_TAG = { query: 30, compare: 130, patch: 450 };

function countStartTags(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(LESS_THAN); at >= 0; at = bytes.indexOf(LESS_THAN, at + 1))
    if (bytes[at + 1] !== SLASH) count++;
  return count;
}

export async function readWhole(file: string, monitor: Monitor, bytesPerTag = 0): Promise<Uint8Array> {
  const bytes = Buffer.concat(await collectChunks(readInput(file, monitor), ADVICE));
  requireHeap(bytes.length + (bytesPerTag > 0 ? bytesPerTag * countStartTags(bytes) : 0), ADVICE);
  return bytes;
}

/** The request's options for the library, with its warnings shown and the heap watched. */
export function libraryOptions(request: Request, file: string, monitor: Monitor, advice = ADVICE): Options {
  const onWarning = warningsTo(monitor, displayName(file));
  return { ...request.options, onWarning, signal: heapWatch(advice) };
}

/** Runs synchronous work on an input so that Ctrl-C still stops it. A SIGINT handler would run only after the work. */
export function interruptibly<T>(input: Uint8Array, work: () => T): T {
  if (input.length < MIN_INTERRUPTIBLE_BYTES || process.listenerCount("SIGINT") === 0) return work();
  const vm = requireBuiltin<typeof Vm>("node:vm");
  try {
    return vm.runInNewContext("work()", { work }, { breakOnSigint: true, displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED")
      process.exit(Exit.interrupted);
    throw error;
  }
}
