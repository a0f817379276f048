import {
  guardDepth,
  type Input,
  Locator,
  type Options,
  resolveOptions,
  type Settings,
  XmlError,
  type XmlWarning,
} from "@xmltwin/core";
import { parseWith } from "@xmltwin/parse";
import { unparseWith } from "@xmltwin/unparse";
import { SourceText } from "../source-text.ts";
import { Comparison, type Finding } from "./compare.ts";
import { describeFix, type LossKind, undoLossyOptions } from "./hints.ts";
import { readTree } from "./tree.ts";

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

export interface Verdict {
  /** True if the round trip gives the same document back. */
  exact: boolean;
  /** In document order. */
  losses: Loss[];
}

function compareRoundTrip(text: string, value: unknown, settings: Settings): Finding[] {
  const quiet = { ...settings, onWarning: undefined };
  const before = readTree(text, quiet);
  try {
    const after = readTree(unparseWith(value, { ...quiet, fullDocument: true }), quiet);
    const comparison = new Comparison(text, settings);
    guardDepth(() => comparison.compare(before, after));
    return comparison.findings;
  } catch (error) {
    if (!(error instanceof XmlError) || error.path === undefined) throw error;
    const message = `the value cannot be written back: ${error.reason}`;
    const fix =
      error.code === "unencodable-character"
        ? { encoding: "utf-8" }
        : undoLossyOptions("attribute", settings);
    return [{ kind: "value", path: error.path, offset: before.children[0]?.start ?? 0, message, fix }];
  }
}

/**
 * Parses, unparses, and compares the two documents as XML. Attribute order, quote style, `<a/>`
 * against `<a></a>`, references, CDATA against escaped text, the XML declaration and indentation
 * are no loss.
 *
 * @throws {XmlError} if the input is not well-formed
 */
export function verify(input: Input, options?: Options): Verdict {
  const settings = resolveOptions(options);
  const losses: Loss[] = [];
  const onWarning = (warning: XmlWarning): void => {
    const { line, column, message } = warning;
    if (warning.repair !== undefined)
      losses.push({ kind: "value", path: "/", line, column, message, hint: describeFix({}), fix: {} });
    settings.onWarning?.(warning);
  };
  const value = parseWith(input, { ...settings, onWarning });

  const { text } = new SourceText(input, { ...settings, onWarning: undefined });
  const locator = new Locator(text);
  for (const { kind, path, offset, message, fix } of compareRoundTrip(text, value, settings)) {
    const { line, column } = locator.positionOf(offset);
    losses.push({ kind, path, line, column, message, hint: describeFix(fix), fix });
  }
  losses.sort((a, b) => a.line - b.line || a.column - b.column);
  return { exact: losses.length === 0, losses };
}
