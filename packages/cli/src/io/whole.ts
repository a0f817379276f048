// Work that needs a whole document in memory.

import type * as Vm from "node:vm";
import type { Options } from "@xmltwin/core";
import { gather, needRoom } from "@xmltwin/formats";
import type { Request } from "../arguments/flags.ts";
import { Exit } from "../report.ts";
import { builtin, heapWatch } from "./heap.ts";
import { displayName, readInput } from "./input.ts";
import { type Monitor, warningsTo } from "./monitor.ts";

const LESS_THAN = 0x3c;
const SLASH = 0x2f;
const ADVICE = "split it with xmltwin parse --item-depth";
/** Work on less than this is over before anyone can press Ctrl-C. */
const BRIEF = 1 << 18;

/** The most heap that each kind of work was seen to take for one tag, where all are siblings. The library cannot be stopped in the middle of that. */
export const BYTES_PER_TAG = { query: 30, compare: 130, patch: 450 };

export async function readWhole(file: string, monitor: Monitor, bytesPerTag = 0): Promise<Uint8Array> {
  const bytes = Buffer.concat(await gather(readInput(file, monitor), ADVICE));
  let tags = 0;
  for (
    let at = bytesPerTag > 0 ? bytes.indexOf(LESS_THAN) : -1;
    at >= 0;
    at = bytes.indexOf(LESS_THAN, at + 1)
  ) {
    if (bytes[at + 1] !== SLASH) tags++;
  }
  needRoom(bytes.length + tags * bytesPerTag, ADVICE);
  return bytes;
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
