import {
  type Convention,
  conventionOf,
  findEncoding,
  type NamespaceScope,
  prefixOf,
  type Settings,
} from "@xmltwin/core";
import type { Expansion } from "@xmltwin/parse";
import { unparseWith, Writer } from "@xmltwin/unparse";
import type { Edit, SourceText } from "../source-text.ts";
import { scanStartTag } from "../start-tag.ts";
import type { Entry } from "./align.ts";
import { Layout } from "./layout.ts";
import { Recording, type SourceNode } from "./recording.ts";

/** An element being edited, with what its new value makes of its surroundings. */
export interface Site {
  readonly node: SourceNode;
  readonly path: string;
  readonly scope: NamespaceScope;
  readonly preserves: boolean;
}

/** One pass over a document: what was read from it, and the edits so far. */
export class Workspace {
  readonly text: string;
  readonly settings: Settings;
  readonly convention: Convention;
  readonly recording: Recording;
  readonly layout: Layout;
  /** For its escaping and its errors, which name `path`. */
  readonly writer: Writer;
  readonly edits: Edit[] = [];
  /** References that have to be written out before what came from them can be edited, by start. */
  readonly expansions = new Map<number, Expansion>();
  path = "";
  private readonly writing: Settings;

  constructor(source: SourceText, settings: Settings) {
    this.text = source.text;
    this.settings = settings;
    this.convention = conventionOf(settings);
    this.recording = new Recording(source.text, settings);
    this.layout = new Layout(source.text);
    // A string may be saved in the encoding that it declares, so new text has to fit that too.
    const encoding =
      source.encoding ?? findEncoding(settings.encoding ?? this.recording.declared?.encoding ?? "");
    this.writing = { ...settings, encoding: encoding?.id, fullDocument: false, pretty: false };
    this.writer = new Writer(this.writing, () => this.path || "/");
  }

  /** Asks for a reference to be written out; true if there is one. */
  needs(expansion: Expansion | undefined): boolean {
    if (expansion) this.expansions.set(expansion.start, expansion);
    return expansion !== undefined;
  }

  /** The markup for a new entry of an element, on lines that begin with `indent` if that is given. */
  render(site: Site, { key, value }: Entry, indent: string | undefined, at: number): string {
    const { writing, layout, recording, convention } = this;
    const kind = convention.meaningOf(key).kind;
    const unit =
      indent === undefined ? "" : (layout.unitIn(site.node, recording.document.firstChild) ?? "  ");
    const settings: Settings = {
      ...writing,
      encoding: kind === "declaration" ? undefined : writing.encoding,
      pretty: indent !== undefined && !site.preserves,
      indent: unit,
      newl: `\n${indent ?? ""}`,
      preprocessor:
        recording.spellings.size > 0
          ? (name, inner) => this.respell(site, name, inner)
          : writing.preprocessor,
    };
    // The value is one entry of a list, so an array here is an array in an array.
    const entry =
      kind === "text" ? value : Object.fromEntries([[key, Array.isArray(value) ? [value] : value]]);
    return layout.withLineEnds(unparseWith({ [convention.keys.content]: [entry] }, settings, site), at);
  }

  /** Gives a key the prefix that the options took from the document's other elements of that name. */
  private respell(site: Site, key: string, value: unknown): readonly [string, unknown] | null | undefined {
    const entry = this.writing.preprocessor ? this.writing.preprocessor(key, value) : ([key, value] as const);
    if (!entry || !this.recording.spellings.has(entry[0])) return entry;
    const sibling = (): SourceNode | undefined =>
      site.node.children.findLast((child) => child.key === entry[0]);
    const nameOf = (node: SourceNode | undefined): string =>
      node ? scanStartTag(this.text, node.start).name : "";
    const name = this.recording.spellings.get(entry[0]) ?? nameOf(sibling());
    return site.node.scope.uriOf(prefixOf(name)) === undefined || name === "" ? entry : [name, entry[1]];
  }
}
