import { syntaxHighlighting } from "@codemirror/language";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Annotation, type Extension } from "@codemirror/state";
import { EditorView, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { minimalSetup } from "codemirror";
import { create, find, notify } from "./page.ts";

export type Side = "xml" | "json";

export interface Mark {
  readonly message: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

/** Marks a change that the page made, so that it is not converted back. */
const programmaticChange = Annotation.define<boolean>();

const theme = EditorView.theme({
  "&.cm-focused": { outline: "none" },
  ".cm-gutters": { background: "var(--page)", color: "var(--faint)", border: "none" },
  ".cm-cursor": { borderLeftColor: "var(--ink)" },
  ".cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground": {
    background: "color-mix(in srgb, var(--accent) 28%, transparent)",
  },
  ".cm-tooltip": { background: "var(--panel)", border: "1px solid var(--line)" },
});

/** One editor, with its buttons and its line for an error. */
export class Pane {
  readonly view: EditorView;

  constructor(
    private readonly side: Side,
    language: Extension,
    onEdit: () => void,
  ) {
    this.view = new EditorView({
      parent: find(`#${side} .editor`),
      extensions: [
        minimalSetup,
        theme,
        language,
        lineNumbers(),
        lintGutter(),
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": side.toUpperCase() }),
        EditorView.updateListener.of(({ docChanged, transactions }) => {
          if (docChanged && !transactions.some((transaction) => transaction.annotation(programmaticChange)))
            onEdit();
        }),
      ],
    });
    find(`#${side} [data-action=copy]`).onclick = () => this.copy();
    find(`#${side} [data-action=download]`).onclick = () => this.download();
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(text: string) {
    if (text === this.text) return;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      annotations: programmaticChange.of(true),
    });
  }

  /** Shows an error, or none, and any warnings. */
  mark(error: Mark | undefined, warnings: readonly Mark[] = []): void {
    const { doc } = this.view.state;
    const toDiagnostic = (
      { message, line = 1, column = 1 }: Mark,
      severity: Diagnostic["severity"],
    ): Diagnostic => {
      const { from, to, text } = doc.line(Math.min(line, doc.lines));
      const at = from + [...text].slice(0, column - 1).join("").length;
      return { from: at, to: Math.min(at + 1, to), severity, message };
    };
    const marks = [
      ...(error ? [toDiagnostic(error, "error")] : []),
      ...warnings.map((one) => toDiagnostic(one, "warning")),
    ];
    this.view.dispatch(setDiagnostics(this.view.state, marks));
    const where =
      error?.line === undefined
        ? ""
        : `Error at line ${error.line}${error.column ? `, column ${error.column}` : ""}: `;
    find(`#${this.side} .fault`).textContent = error ? where + error.message : "";
  }

  private async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.text);
      notify("Copied.");
    } catch {
      this.view.dispatch({ selection: { anchor: 0, head: this.view.state.doc.length } });
      this.view.focus();
      notify("The browser does not allow copying from here, so the text is selected.");
    }
  }

  private download(): void {
    // The file is saved as UTF-8, so it must not declare anything else.
    const text = this.text.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8)[^"']*/i, "$1UTF-8");
    const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    create("a", { href, download: `document.${this.side}` }).click();
    window.setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
