import {
  type Input,
  isOwnError,
  Memo,
  type Options,
  resolveOptions,
  type Settings,
  withinEngineLimits,
  type XmlWarning,
} from "@xmltwin/core";
import { DOCUMENT, readTree, SourceText, type Tree } from "@xmltwin/document";
import { parseWith } from "@xmltwin/parse";
import { unparseWith } from "@xmltwin/unparse";
import { Comparison, type Finding } from "./compare.ts";
import { describeFix, type Loss, undoLossyOptions } from "./hints.ts";

export interface Verdict {
  /** True if the round trip gives the same document back. */
  exact: boolean;
  /** In document order. */
  losses: Loss[];
}

/** The trees are compared as plain XML, without the convention, because the convention is what is being tested. */
function compareRoundTrip(before: Tree, roundTrip: () => string, settings: Settings): Finding[] {
  try {
    const comparison = new Comparison(before, readTree(roundTrip(), settings), settings);
    withinEngineLimits(() => comparison.compare(DOCUMENT, DOCUMENT));
    return comparison.findings;
  } catch (error) {
    if (!isOwnError(error) || error.path === undefined) throw error;
    const message = `the value cannot be written back: ${error.reason}`;
    const isUnencodable = error.code === "unencodable-character";
    const fix = isUnencodable ? { encoding: "utf-8" } : undoLossyOptions("attribute", settings);
    return [{ kind: "value", path: error.path, offset: before.start(before.root), message, fix }];
  }
}

/**
 * Parses, unparses, and compares the two documents as XML. Attribute order, quote style, `<a/>`
 * against `<a></a>`, references, CDATA against escaped text, the XML declaration and indentation
 * are no loss.
 *
 * @throws {XmlError} if the input is not well-formed
 */
export function verify(input: Input | ArrayBuffer, options?: Options): Verdict {
  const settings = resolveOptions(options);
  const losses: Loss[] = [];
  const onWarning = (warning: XmlWarning): void => {
    const { line, column, message } = warning;
    if (warning.repair !== undefined)
      losses.push({ kind: "value", path: "/", line, column, message, hint: describeFix({}), fix: {} });
    settings.onWarning?.(warning);
  };
  const value = parseWith(input, { ...settings, onWarning });

  const quiet = { ...settings, onWarning: undefined };
  const before = readTree(new SourceText(input, quiet).text, quiet);
  const findings = compareRoundTrip(before, () => unparseWith(value, quiet), quiet);
  // Equal hints share one string, since a large file can have millions of losses.
  const hints = new Memo((hint) => hint);
  for (const { kind, path, offset, message, fix } of findings) {
    const { line, column } = before.locator.positionOf(offset);
    const count = losses.push({ kind, path, line, column, message, hint: hints.get(describeFix(fix)), fix });
    if (count % 1024 === 0) settings.signal?.throwIfAborted();
  }
  losses.sort((a, b) => a.line - b.line || a.column - b.column);
  return { exact: losses.length === 0, losses };
}
