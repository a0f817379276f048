import { guardDepth, type Input, type Options, resolveOptions, type Settings, XmlError } from "@xmltwin/core";
import { parseWith } from "@xmltwin/parse";
import { unparseWith } from "@xmltwin/unparse";
import { type Edit, SourceText } from "../source-text.ts";
import { editDocument } from "./element.ts";
import { isSame, pathOfDifference } from "./equality.ts";
import { Workspace } from "./workspace.ts";

function refuse(reason: string, path: string): never {
  throw new XmlError("cannot-patch", reason, { path: path || "/" });
}

/** Insertions at one place keep their order, and come before a replacement that starts there. */
function inOrder(edits: Edit[]): Edit[] {
  return edits.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Reads the result back, so that an edit which did not come out as meant is an error, not a file. */
function check({ result, doctype }: Pass, input: Input, value: unknown, settings: Settings): void {
  let actual: unknown;
  let fault = "it would be read back as another value";
  try {
    actual = parseWith(result, settings);
    if (isSame(actual, value)) return;
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    fault = error.reason;
  }
  // The value may be one that `parse` would spell otherwise, such as a list of one.
  const written = unparseWith(value, { ...settings, fullDocument: true, pretty: false, encoding: undefined });
  const withDtd =
    doctype === undefined || settings.lossless
      ? written
      : `<!DOCTYPE ${doctype}>${written.replace(/^<\?xml .*?\?>/, "")}`;
  const expected = parseWith(withDtd, settings);
  if (isSame(actual, expected)) return;
  refuse(
    `this edit cannot be made in the document: ${fault}`,
    pathOfDifference(actual ?? parseWith(input, settings), expected),
  );
}

interface Pass {
  readonly result: Input;
  /** False if entities were only written out, and the edits are still to be made. */
  readonly isFinal: boolean;
  readonly doctype: string | undefined;
}

function editOnce(input: Input, value: unknown, settings: Settings): Pass {
  const source = new SourceText(input, settings);
  const work = new Workspace(source, settings);
  const doctype = work.recording.doctypeSpan?.text;
  editDocument(work, value);
  if (work.edits.length + work.expansions.size === 0) return { result: input, isFinal: true, doctype };
  if (!source.isFaithful)
    refuse("the document has bytes that cannot be decoded, and they could not be kept", "");

  const expansions = [...work.expansions.values()].map(({ start, end, replacement }): Edit => {
    const markup = work.writer.escaper.literal(replacement, "an entity's markup").replaceAll("\r", "&#13;");
    return { start, end, text: work.layout.withLineEnds(markup, start) };
  });
  const isFinal = expansions.length === 0;
  return { result: source.apply(inOrder(isFinal ? work.edits : expansions)), isFinal, doctype };
}

function patchWith(input: Input, value: unknown, settings: Settings): Input {
  // The writer has the words for a value that is no document.
  if (typeof value !== "object" || value === null || Array.isArray(value)) unparseWith(value, settings);
  const quiet = { ...settings, onWarning: undefined };
  let pass = editOnce(input, value, settings);
  while (!pass.isFinal) pass = editOnce(pass.result, value, quiet);
  if (pass.result !== input) check(pass, input, value, quiet);
  return pass.result;
}

/**
 * Gives the document back, changed only where `value` differs from what `parse` makes of it with
 * the same options. All other bytes stay. A string gives a string, and bytes give bytes.
 *
 * @example
 * const pom = parse<Pom>(xml);
 * pom.project.version = "2.0";
 * patch(xml, pom);
 * @throws {XmlError} with the path of an edit that the document cannot express
 */
export function patch(input: string, value: object, options?: Options): string;
export function patch(input: Uint8Array, value: object, options?: Options): Uint8Array;
export function patch(input: Input, value: object, options?: Options): Input;
export function patch(input: Input, value: object, options?: Options): Input {
  const settings = resolveOptions(options);
  return guardDepth(() => patchWith(input, value, settings));
}
