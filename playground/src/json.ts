import { jsonParseLinter } from "@codemirror/lang-json";
import { syntaxTree } from "@codemirror/language";
import type { EditorView } from "@codemirror/view";
import { XmlError } from "xmltwin";
import type { Mark } from "./pane.ts";

/** Numbers keep their spelling, in browsers that give a reviver the source. */
export function readJson(text: string): object {
  return JSON.parse(text, (_, value: unknown, context?: { source?: string }) =>
    typeof value === "number" ? (context?.source ?? value) : value,
  );
}

/** Finds a path approximately, by searching the text for each of its keys in turn. */
function offsetOfPath(text: string, path: string): number {
  const keys = path.split("/").map((step) => JSON.stringify(step.replace(/\[\d+\]$/, "")));
  return keys.slice(1).reduce((offset, key) => Math.max(text.indexOf(key, offset), offset), 0);
}

/** Some browsers give no position in their message, but the editor's own parse has one. */
function offsetOfSyntaxError(view: EditorView): number {
  const cursor = syntaxTree(view.state).cursor();
  while (cursor.next()) if (cursor.type.isError) return cursor.from;
  return jsonParseLinter()(view)[0]?.from ?? 0;
}

/** The position in the JSON of an error from parsing it, or from writing it as XML. */
export function markInJson(view: EditorView, error: Error): Mark {
  const { doc } = view.state;
  const offset =
    error instanceof XmlError ? offsetOfPath(doc.toString(), error.path ?? "") : offsetOfSyntaxError(view);
  const line = doc.lineAt(offset);
  return { message: error.message, line: line.number, column: offset - line.from + 1 };
}
