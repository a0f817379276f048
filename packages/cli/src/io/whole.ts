// Work that needs a whole document in memory.

import type * as Vm from "node:vm";
import type { Options } from "@xmltwin/core";
import { builtin, gather, heapWatch } from "@xmltwin/tables";
import type { Request } from "../arguments/flags.ts";
import { Exit } from "../report.ts";
import { displayName, readInput } from "./input.ts";
import { type Monitor, warningsTo } from "./monitor.ts";

const ADVICE = "split it with xmltwin parse --item-depth";
/** Work on less than this is over before anyone can press Ctrl-C. */
const BRIEF = 1 << 18;

export async function readWhole(file: string, monitor?: Monitor): Promise<Uint8Array> {
  return Buffer.concat(await gather(readInput(file, monitor), ADVICE));
}

/** The request's options for the library, with its warnings shown and the heap watched. */
export function libraryOptions(
  { options }: Pick<Request, "options">,
  file: string,
  monitor: Monitor,
  advice = ADVICE,
): Options {
  return { ...options, onWarning: warningsTo(monitor, displayName(file)), signal: heapWatch(advice) };
}

/** Runs synchronous work on an input so that Ctrl-C still stops it: a signal's handler would have to wait for its end. */
export function interruptibly<T>(input: Uint8Array, work: () => T): T {
  if (input.length < BRIEF || process.listenerCount("SIGINT") === 0) return work();
  try {
    return builtin<typeof Vm>("node:vm").runInNewContext(
      "work()",
      { work },
      { breakOnSigint: true, displayErrors: false },
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_INTERRUPTED")
      process.exit(Exit.interrupted);
    throw error;
  }
}
