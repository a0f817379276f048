// Why input went to the complete path, for XMLTWIN_DEBUG.

import * as Abi from "./abi.ts";

export const TOO_SHORT = "the input is too short to be worth starting the kernel";

const BY_EMITTER: Readonly<Record<number, string>> = {
  [Abi.KEY_TWICE]: "two names in one element or object get one key",
  [Abi.NO_MEMORY]: "the kernel's memory is full",
  [Abi.HAS_COMMENT]: "a comment is kept",
  [Abi.HAS_MIXED]: "text beside child elements needs a separator",
  [Abi.NO_RECORD]: "text or an end tag stands between the records",
  [Abi.UNFIT_VALUE]: "a value does not fit its key",
  [Abi.ODD_SPACE]: "xml:space has an unusual value",
};

/** By the character at which the XML scanner stopped. */
const BY_SCANNER: Readonly<Record<string, string>> = {
  "&": "an entity reference",
  "?": "a processing instruction",
};

export function describeDecline(reason: number, stoppedAt: number | undefined): string {
  return (
    BY_EMITTER[reason] ??
    BY_SCANNER[String.fromCharCode(stoppedAt ?? 0)] ??
    "the syntax is unusual or faulty, or a record passes a limit of the kernel"
  );
}

const MAX_LISTED = 10;

/** `declined` has the number of bytes for each reason. */
export function describeShare(taken: number, declined: ReadonlyMap<string, number>): string {
  const reasons = [...declined].sort(([, a], [, b]) => b - a);
  const total = reasons.reduce((sum, [, bytes]) => sum + bytes, taken);
  const lines = reasons.slice(0, MAX_LISTED).map(([reason, bytes]) => `  ${bytes} declined: ${reason}\n`);
  if (reasons.length > MAX_LISTED) lines.push(`  rarer reasons: ${reasons.length - MAX_LISTED}\n`);
  return `the kernel took ${taken} of ${total} bytes\n${lines.join("")}`;
}
