import {
  type Input,
  indentation,
  isBlank,
  type OptionsOf,
  OptionTable,
  parseOptions,
  resolveOptions,
  sharedOptions,
  toggle,
  withinEngineLimits,
  XmlError,
} from "@xmltwin/core";
import { Editor } from "../change/editor.ts";
import { readTree } from "../source/read.ts";
import { SourceText } from "../source/text.ts";
import { DOCUMENT, Kind, type Tree } from "../source/tree.ts";

const { encoding, limits } = sharedOptions;
const { entities, disableEntities, strict, onWarning, signal } = parseOptions;

export const formatOptions = {
  /** One level of indentation: a string, or a number of spaces. @default the file's own, else two spaces */
  indent: { ...indentation(""), default: undefined },
  /** Remove all indentation. @default false */
  minify: toggle(false),
  encoding,
  limits,
  entities,
  disableEntities,
  strict,
  onWarning,
  signal,
};

export type FormatOptions = OptionsOf<typeof formatOptions>;

const LINE_BREAK = /\r\n?|\n/g;

/** Whether an element has child elements, and only indentation that is written literally stands between them. */
function canReindent(tree: Tree, element: number): boolean {
  if (tree.elements(element).length === 0 || !tree.isIndented(element)) return false;
  let { start, end } = tree.inner(element);
  for (const child of tree.children(element)) {
    if (tree.kind(child) === Kind.text) continue;
    if (tree.expansions.has(child) || !isBlank(tree.text.slice(start, tree.start(child)))) return false;
    start = tree.end(child);
  }
  return isBlank(tree.text.slice(start, end));
}

/** `unit` is one level of indentation, or `undefined` to minify. */
function indentAll(editor: Editor, unit: string | undefined): void {
  const { tree, text } = editor;
  const lineEnd = editor.layout.withLineEnds("\n", 0);
  const setGap = (start: number, end: number, depth: number, mayStay = false): void => {
    const old = text.slice(start, end);
    if (mayStay && unit !== undefined && /^[ \t]+$/.test(old)) return;
    const gap = unit === undefined ? "" : (old.match(LINE_BREAK)?.join("") ?? lineEnd) + unit.repeat(depth);
    if (gap !== old) editor.replace({ start, end }, gap);
  };

  const pending: [element: number, depth: number][] = [[DOCUMENT, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [parent, depth] = next;
    const inner = tree.inner(parent);
    // Where the next gap begins; -1 before a document's first node, which only loses its margin.
    let at = parent !== DOCUMENT ? inner.start : tree.declared ? text.indexOf("?>") + "?>".length : -1;
    for (const child of tree.children(parent)) {
      if (tree.kind(child) === Kind.text) continue;
      const start = tree.start(child);
      // A comment that follows a node on the same line describes that node, so it stays there.
      if (at >= 0) setGap(at, start, depth, tree.kind(child) === Kind.comment);
      else {
        const margin = editor.layout.indentAt(start);
        if (margin) editor.replace({ start: start - margin.length, end: start }, "");
      }
      at = tree.end(child);
      if (canReindent(tree, child)) pending.push([child, depth + 1]);
    }
    if (parent !== DOCUMENT) setGap(at, inner.end, depth - 1);
  }
}

/**
 * Changes the indentation, and keeps every other byte. Mixed content and all under `xml:space="preserve"` stay as they are.
 *
 * @example format("<a><b/></a>") // "<a>\n  <b/>\n</a>"
 */
export function format(input: string, options?: FormatOptions): string;
export function format(input: Uint8Array | ArrayBuffer, options?: FormatOptions): Uint8Array<ArrayBuffer>;
export function format(input: Input | ArrayBuffer, options?: FormatOptions): Input;
export function format(input: Input | ArrayBuffer, options?: FormatOptions): Input {
  const { indent, minify, ...reading } = new OptionTable(formatOptions).resolve(options);
  if (minify && indent !== undefined)
    throw new XmlError("bad-option", "set either `indent` or `minify`, not both");
  const settings = resolveOptions(reading);
  const source = new SourceText(input, settings);
  const editor = new Editor(source, readTree(source.text, settings), settings, { indent });
  const own = editor.layout.unitIn(DOCUMENT);
  return withinEngineLimits(() => {
    indentAll(editor, minify ? undefined : indent === undefined ? own || "  " : own);
    return editor.finish().result;
  });
}
