import {
  type Input,
  isOwnError,
  type Options,
  resolveOptions,
  type Settings,
  withinEngineLimits,
  XmlError,
  type XmlWarning,
} from "@xmltwin/core";
import { checkPrefixes, DOCUMENT, readTree, SourceText } from "@xmltwin/document";
import { parseWith } from "@xmltwin/parse";
import { unparseWith } from "@xmltwin/unparse";
import { editDocument } from "./element.ts";
import { isRecord, isSame, pathOfDifference } from "./equality.ts";
import { likelyOption } from "./mismatch.ts";
import { type Mode, Workspace } from "./workspace.ts";

function dropKeys(value: unknown, isDropped: (key: string, object: object) => boolean): void {
  if (!Array.isArray(value) && !isRecord(value)) return;
  for (const [key, inner] of Object.entries(value)) {
    if (isDropped(key, value)) Reflect.deleteProperty(value, key);
    else dropKeys(inner, isDropped);
  }
}

/** A document that follows its schema must go on doing so. */
function checkAgainstSchema(work: Workspace, value: unknown, settings: Settings): void {
  try {
    unparseWith(work.parsed.valueAt(DOCUMENT), settings);
  } catch (error) {
    if (isOwnError(error)) return;
    throw error;
  }
  unparseWith(value, settings);
}

/** Reads the result back, so that an edit which did not come out as meant is an error, not a file. */
function faultIn(result: Input, work: Workspace, value: unknown, settings: Settings): XmlError | undefined {
  const { tree } = work;
  let actual: unknown;
  let fault = "it would be read back as another value";
  try {
    actual = parseWith(result, settings);
    if (isSame(actual, value)) return undefined;
  } catch (error) {
    if (!isOwnError(error)) throw error;
    fault = error.reason;
  }
  // The value may be one that `parse` would spell otherwise, such as a list of one.
  const reread = (given: unknown): unknown => {
    const compact = { ...settings, pretty: false, encoding: undefined };
    const written = unparseWith(given, compact, { isLenient: true });
    const doctype = settings.lossless ? undefined : tree.doctype;
    if (doctype === undefined) return parseWith(written, settings);
    return parseWith(`<!DOCTYPE ${tree.value(doctype)}>${written.replace(/^<\?xml .*?\?>/, "")}`, settings);
  };
  let expected = reread(value);
  if (work.hasStaleNil && actual !== undefined) {
    const isAttribute = (key: string): boolean => work.keys.meaningOf(key).kind === "attribute";
    const isStaleNil = (key: string, object: object): boolean =>
      /\bnil$/.test(key) && isAttribute(key) && !Object.keys(object).every(isAttribute);
    dropKeys([actual, expected], isStaleNil);
    [actual, expected] = [reread(actual), reread(expected)];
  }
  // With a schema, keys say the namespace, and a declaration may stand anywhere.
  if (work.parsed.convention.schema) dropKeys([actual, expected], (key) => key.startsWith(work.keys.xmlns));
  if (isSame(actual, expected)) return undefined;
  const path = pathOfDifference(actual ?? work.parsed.valueAt(DOCUMENT), expected) || "/";
  return new XmlError("cannot-patch", `this edit cannot be made in the document: ${fault}`, { path });
}

function patchWith(
  input: Input | ArrayBuffer,
  value: unknown,
  options: Options | undefined,
  mode: Mode,
): Input {
  const settings = resolveOptions(options);
  // For a value that is no document, the writer throws the right error.
  if (typeof value !== "object" || value === null || Array.isArray(value)) unparseWith(value, settings);
  const quiet = { ...settings, onWarning: undefined };
  const warnings = new Map<string, XmlWarning>();
  const onWarning = (warning: XmlWarning): unknown =>
    warnings.set(`${warning.line} ${warning.column} ${warning.message}`, warning);

  let result = input;
  let work: Workspace;
  for (let isFinal = false; ; ) {
    warnings.clear();
    const reading = { ...settings, onWarning };
    work = new Workspace(new SourceText(result, reading), reading, options, mode);
    editDocument(work, value);
    ({ result, isFinal } = work.finish());
    if (isFinal) break;
  }
  const { tree, splices, text } = work;
  if (result !== input && work.parsed.convention.schema) checkAgainstSchema(work, value, quiet);
  const fault = result === input ? undefined : faultIn(result, work, value, quiet);
  // Old bytes can mean something else in a new place, as under another default namespace.
  if (fault && mode === "reusing") return patchWith(input, value, options, "rewriting");
  if (fault) throw fault;

  const touches = (part: string): boolean =>
    splices.some((one) => one.text.includes(part) || text.slice(one.start, one.end).includes(part));
  if (touches(":")) checkPrefixes(tree, readTree(new SourceText(result, quiet).text, quiet));
  const mayDiffer = splices.length > 1 || touches("xmlns");
  const option = mayDiffer && likelyOption(work.parsed.valueAt(DOCUMENT), value, work.keys);
  const advice = "so names change throughout; give patch the same options";
  if (option) work.warn(tree.root, `the value seems to have been parsed with ${option}, ${advice}`);
  for (const warning of warnings.values()) settings.onWarning?.(warning);
  return result;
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
export function patch(
  input: Uint8Array | ArrayBuffer,
  value: object,
  options?: Options,
): Uint8Array<ArrayBuffer>;
export function patch(input: Input | ArrayBuffer, value: object, options?: Options): Input;
export function patch(input: Input | ArrayBuffer, value: object, options?: Options): Input {
  return withinEngineLimits(() => patchWith(input, value, options, "reusing"));
}

/** `patch` for a parsed value that only `assign` has changed, so that no entry can have moved. */
export function patchAssigned(input: Uint8Array, value: object, options: Options): Uint8Array {
  return withinEngineLimits(() => patchWith(input, value, options, "assigned")) as Uint8Array;
}
