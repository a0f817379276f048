import {
  describeValue,
  type Input,
  isPlainObject,
  Locator,
  normalizeLineEnds,
  type Options,
  quote,
  resolveOptions,
  type Settings,
  schemaOf,
  toUint8Array,
  withinEngineLimits,
  XmlError,
} from "@xmltwin/core";
import { checkFragment } from "@xmltwin/unparse";
import { Editor } from "../change/editor.ts";
import { type NodeTokens, readFragment } from "../change/fragment.ts";
import { checkPrefixes } from "../change/prefixes.ts";
import { ParsedTree } from "../source/parsed-tree.ts";
import { readTree } from "../source/read.ts";
import { SourceText } from "../source/text.ts";
import { Kind, type Tree } from "../source/tree.ts";
import { readPath } from "../xpath/check.ts";
import { Operations } from "./operations.ts";
import { SchemaOrder } from "./schema-order.ts";
import { findTargets } from "./targets.ts";

/** One change. Its path is XPath, and must match exactly one node unless `all` is set. */
export type Edit = { all?: boolean } & (
  | { set: string; value: string; create?: boolean }
  | { delete: string }
  | { rename: string; name: string }
  | { add: string; xml: string }
  | { before: string; xml: string }
  | { after: string; xml: string }
);

/** The field that each kind of edit takes beside its path. */
const ARGUMENTS = {
  set: "value",
  delete: undefined,
  rename: "name",
  add: "xml",
  before: "xml",
  after: "xml",
} as const;

interface CheckedEdit {
  readonly action: keyof typeof ARGUMENTS;
  readonly path: string;
  readonly argument: string;
  readonly all: boolean;
  readonly creates: boolean;
}

function checkEdit(given: unknown, index: number): CheckedEdit {
  const fail = (reason: string): never => {
    throw new XmlError("bad-option", `edit ${index + 1} ${reason}`);
  };
  const fields = isPlainObject(given) ? given : {};
  const actions = Object.keys(ARGUMENTS) as CheckedEdit["action"][];
  const action =
    actions.find((one) => fields[one] !== undefined) ??
    fail(`must be an object with one of ${actions.join(", ")}`);
  const field = ARGUMENTS[action];
  const allowed = [action, field, "all", action === "set" && "create"];
  const unknown = Object.keys(fields).find((name) => fields[name] !== undefined && !allowed.includes(name));
  if (unknown !== undefined) fail(`cannot have ${quote(unknown)} beside "${action}"`);
  const argument = field === undefined ? "" : fields[field];
  if (!["string", "number", "boolean", "bigint"].includes(typeof argument))
    fail(`needs a string as "${field}"`);
  const path = fields[action] as string;
  readPath(path);
  const { all, create } = fields;
  return { action, path, argument: String(argument), all: all === true, creates: create === true };
}

function fragmentOf({ tree, writer }: Editor, xml: string): NodeTokens[] {
  const fail = (reason: string, index: number): never => {
    const { excerpt, caret } = new Locator(xml).placeOf(index);
    throw new XmlError("bad-value", `the XML to be put in is malformed: ${reason}`, { excerpt, caret });
  };
  const allowsEntities = tree.doctype !== undefined;
  // The XML is first checked as it was given, so that an error's position is right.
  checkFragment(xml, fail, allowsEntities);
  return readFragment(writer.escaper.markup(normalizeLineEnds(xml)), fail, allowsEntities);
}

function applyEdit(editor: Editor, order: SchemaOrder | undefined, edit: CheckedEdit): void {
  const { action, path, argument, all, creates } = edit;
  const { tree } = editor;
  const operations = new Operations(editor, order);
  editor.path = () => path;
  const nodes = ARGUMENTS[action] === "xml" ? fragmentOf(editor, argument) : [];
  let deletedUpTo = 0;
  for (const { node, missing } of findTargets(editor, path, all, creates)) {
    editor.path = () => tree.path(node);
    const owner = tree.kind(node) === Kind.attribute ? tree.parent(node) : node;
    if (node < deletedUpTo || editor.needs(tree.expansions.get(owner))) continue;
    if (missing.length > 0) operations.create(node, missing, argument);
    else if (action === "set" || action === "rename") operations[action](node, argument);
    else if (action === "add") operations.add(node, nodes);
    else if (action !== "delete") operations.insertBeside(node, nodes, action);
    else {
      operations.delete(node);
      // The node's descendants go with it, so later targets among them are skipped.
      deletedUpTo = tree.after(node);
    }
  }
}

function editAll(input: Input | ArrayBuffer, edits: readonly CheckedEdit[], options?: Options): Input {
  const settings = resolveOptions(options);
  const quiet = { ...settings, onWarning: undefined };
  let result = toUint8Array(input);
  let source = new SourceText(input, settings);
  let order: SchemaOrder | undefined;
  const read = (reading: Settings): Tree => {
    const parsed = schemaOf(settings.shape) && new ParsedTree(source.text, { ...reading, types: false });
    order = parsed && new SchemaOrder(parsed);
    return parsed?.tree ?? readTree(source.text, reading);
  };
  let tree = read(settings);
  const original = tree;
  for (const one of edits) {
    for (let isFinal = false; !isFinal; ) {
      const editor = new Editor(source, tree, settings, options);
      applyEdit(editor, order, one);
      ({ result, isFinal } = editor.finish());
      try {
        source = new SourceText(result, quiet);
        tree = read(quiet);
      } catch (error) {
        if (!(error instanceof XmlError) || error.code === "limit") throw error;
        const reason = `this edit would make the document ill-formed: ${error.reason}`;
        throw new XmlError("cannot-patch", reason, { path: one.path });
      }
    }
  }
  // Prefixes are checked last, because a later edit may declare one that an earlier edit uses.
  checkPrefixes(original, tree);
  return result;
}

/**
 * Applies the edits in order, all or none, and keeps every other byte. A string gives a string, and bytes give bytes.
 *
 * @example edit(pom, [{ set: "/project/version", value: "2.0" }, { delete: "//dependency[scope='test']", all: true }])
 * @throws {XmlError} if a path is malformed or does not match as it must, or the result would be ill-formed
 */
export function edit(input: string, edits: readonly Edit[], options?: Options): string;
export function edit(
  input: Uint8Array | ArrayBuffer,
  edits: readonly Edit[],
  options?: Options,
): Uint8Array<ArrayBuffer>;
export function edit(input: Input | ArrayBuffer, edits: readonly Edit[], options?: Options): Input;
export function edit(input: Input | ArrayBuffer, edits: readonly Edit[], options?: Options): Input {
  if (!Array.isArray(edits))
    throw new XmlError("bad-option", `the edits must be a list, not ${describeValue(edits)}`);
  return withinEngineLimits(() => editAll(input, edits.map(checkEdit), options));
}
