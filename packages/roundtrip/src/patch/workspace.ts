import {
  isName,
  type Keys,
  localNameOf,
  type NamespaceScope,
  type Options,
  pathStep,
  prefixOf,
  type Settings,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import type { SourceText } from "@xmltwin/document";
import { DOCUMENT, Editor, ParsedTree } from "@xmltwin/document";
import { type Qualified, Qualifier, type Surroundings, unparseWith } from "@xmltwin/unparse";
import { Origins } from "./origins.ts";
import type { Entry } from "./parts.ts";

/** An element being edited, with the scope and the `xml:space` state that its new value gives it. */
export interface Site {
  readonly node: number;
  /** Its path in the value. */
  readonly path: string;
  /** The keys from the root down to it. */
  readonly ancestors: readonly string[];
  readonly scope: NamespaceScope;
  readonly preserves: boolean;
}

export function childSite(parent: Site, node: number, key: string, step = pathStep(key)): Site {
  return { ...parent, node, path: parent.path + step, ancestors: [...parent.ancestors, key] };
}

/** An element and the value that it is to have. */
export interface Task {
  /** The element's own node, path and keys, with its parent's scope and `xml:space` state. */
  readonly outer: Site;
  readonly oldValue: unknown;
  readonly newValue: unknown;
  /** Set if it is to be renamed too. */
  readonly newKey?: string;
}

/**
 * How the entries of the new value are traced to the document's elements.
 * - `reusing`: by their content, and what was renamed, moved or copied keeps its bytes.
 * - `rewriting`: by their content, but an entry in a new place is written from its value.
 * - `assigned`: by their position, since only texts were set in the value.
 */
export type Mode = "reusing" | "rewriting" | "assigned";

/** An editor that knows what `parse` made of the document. */
export class Workspace extends Editor {
  readonly keys: Keys;
  readonly parsed: ParsedTree;
  /** `undefined` if all new entries are to be written from their values. */
  readonly origins: Origins | undefined;
  /** The keys of the removed elements that hold omitted parts. */
  readonly removedHolders = new Set<string>();
  /** Whether text was put in a nil element whose value still says that it is nil. */
  hasStaleNil = false;

  constructor(
    source: SourceText,
    settings: Settings,
    options: Options | undefined,
    readonly mode: Mode,
  ) {
    const parsed = new ParsedTree(source.text, settings);
    super(source, parsed.tree, settings, options);
    this.keys = parsed.convention.keys;
    this.parsed = parsed;
    this.origins = mode === "reusing" ? new Origins(parsed) : undefined;
  }

  isElement(key: string): boolean {
    return this.keys.meaningOf(key).kind === "element";
  }

  /** Records that an element has left its place, along with each element inside it that holds omitted parts. */
  noteRemoved(element: number): void {
    const { parsed, origins, tree } = this;
    origins?.noteRemoved(element);
    if (!parsed.holdsOmitted.has(element)) return;
    for (let node = element; node < tree.after(element); node++) {
      if (!parsed.holdsOmitted.has(node) || parsed.omitted.has(node)) continue;
      this.removedHolders.add(parsed.keyOf(node));
      if (node > element) origins?.noteRemoved(node);
    }
  }

  /** The markup of a new entry, as the writer makes it. */
  write(site: Site, { key, value }: Entry, substitute?: Surroundings["substitute"]): string {
    const { writing, parsed, keys } = this;
    const kind = keys.meaningOf(key).kind;
    const settings: Settings = {
      ...writing,
      encoding: kind === "declaration" ? undefined : writing.encoding,
      // Prefixes are checked in the finished document.
      onWarning: ({ code, message }) => code === "dropped" && this.warn(site.node, message, code),
      preprocessor:
        parsed.spellings.size > 0 ? (name, inner) => this.respell(site, name, inner) : writing.preprocessor,
    };
    // The value is one entry of a list, so an array here is an array in an array.
    const entry =
      kind === "text" ? value : Object.fromEntries([[key, Array.isArray(value) ? [value] : value]]);
    const surroundings = { ...site, substitute, model: parsed.modelOf(site.node) };
    return unparseWith({ [keys.content]: [entry] }, settings, { surroundings });
  }

  /** How a key is written as a name in an element; `undefined` if that would take a declaration. */
  nameFor(site: Site, key: string): string | undefined {
    const qualified = this.qualify(site, this.respell(site, key, null)?.[0] ?? key, false);
    return qualified.declaration || !isName(qualified.name) ? undefined : qualified.name;
  }

  /** The name for a key of an element's attribute or child, with the declaration that it needs. */
  qualify({ node, scope }: Site, key: string, isAttribute: boolean): Qualified {
    const qualifier = new Qualifier(this.writing, this.keys, this.writer, scope);
    const model = this.parsed.modelOf(node);
    const builtIn =
      model && key.startsWith("xsi:") ? { uri: XSI_NAMESPACE, name: localNameOf(key) } : undefined;
    const named = isAttribute ? (model?.attributes.byKey.get(key) ?? builtIn) : model?.childFor(key);
    return named
      ? qualifier.bind(named.uri, named.name, isAttribute, scope, model?.schema.prefixFor(named.uri))
      : qualifier.qualify(key, isAttribute, scope);
  }

  /** Gives a key the prefix that the options took from the document's other elements of that name. */
  private respell(site: Site, key: string, value: unknown): readonly [string, unknown] | null | undefined {
    const { parsed, tree } = this;
    const entry = this.writing.preprocessor ? this.writing.preprocessor(key, value) : ([key, value] as const);
    if (!entry || !parsed.spellings.has(entry[0])) return entry;
    const ofSibling = (): string =>
      tree.name(tree.elements(site.node).findLast((child) => parsed.keyOf(child) === entry[0]) ?? DOCUMENT);
    const name = parsed.spellings.get(entry[0]) ?? ofSibling();
    const isBound = name !== "" && tree.scope(site.node).uriOf(prefixOf(name)) !== undefined;
    return isBound ? [name, entry[1]] : entry;
  }
}
