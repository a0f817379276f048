import { DEFAULT_SPELLING, keysFor, type Options, type Settings } from "@xmltwin/core";

export type LossKind =
  | "order"
  | "mixed-content"
  | "whitespace"
  | "comment"
  | "processing-instruction"
  | "doctype"
  | "attribute"
  | "namespace"
  | "value";

/** One thing that a round trip changes. */
export interface Loss {
  kind: LossKind;
  /** Such as `/a/b[2]/@c`. */
  path: string;
  /** In the input, from 1. */
  line: number;
  column: number;
  /** What changes. */
  message: string;
  /** Which option would keep it. */
  hint: string;
  /** The hint as options to spread over your own; empty if no option helps. */
  fix: Options;
}

/** The options in force that drop or merge what this kind of loss is about, each turned off. */
export function undoLossyOptions(kind: LossKind, settings: Settings): Options {
  const fix: Options = {};
  if (settings.stripPrefixes) fix.stripPrefixes = false;
  if (kind !== "value") {
    if (!settings.xmlAttribs) fix.xmlAttribs = true;
    else {
      if (settings.processNamespaces) fix.processNamespaces = false;
      if (settings.namespaces) fix.namespaces = undefined;
    }
  }
  if (kind !== "namespace" && typeof settings.types === "object") fix.types = undefined;
  if (settings.textOnly) fix.textOnly = false;
  if (settings.omit) fix.omit = false;
  if (settings.shape?.version === 2) fix.shape = undefined;
  if (settings.nil && kind !== "value") fix.nil = false;
  if (settings.postprocessor) fix.postprocessor = undefined;
  if (settings.preprocessor) fix.preprocessor = undefined;
  if (keysFor(settings).isAmbiguous) {
    for (const name of ["attrPrefix", "cdataKey", "commentKey", "contentKey"] as const) {
      if (settings[name] !== DEFAULT_SPELLING[name]) fix[name] = DEFAULT_SPELLING[name];
    }
  }
  return fix;
}

export function describeFix(fix: Options): string {
  // The command has no flag that turns a selector off.
  const steps = Object.entries(fix).map(([name, value]) =>
    value === undefined || name === "omit" || name === "textOnly"
      ? `leave out \`${name}\``
      : `set \`${name}: ${JSON.stringify(value)}\``,
  );
  return steps.length > 0 ? steps.join(" and ") : "no option keeps this; mend the input";
}
