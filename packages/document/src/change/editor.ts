import {
  booleanOf,
  type ErrorCode,
  findEncoding,
  type Input,
  isXsiName,
  type Options,
  type Settings,
  type Span,
  type StartTag,
  scanStartTag,
  trim,
  type WrittenAttribute,
} from "@xmltwin/core";
import type { Expansion } from "@xmltwin/parse";
import { quotedValue, Writer } from "@xmltwin/unparse";
import type { SourceText, Splice } from "../source/text.ts";
import { DOCUMENT, type Tree } from "../source/tree.ts";
import type { NodeTokens } from "./fragment.ts";
import { Layout } from "./layout.ts";
import { type InsertionPoint, MarkupStyler } from "./styler.ts";

/** One pass over a document: its tree, and the splices so far. `patch` and `edit` both work through it. */
export class Editor {
  readonly text: string;
  readonly layout: Layout;
  /** Used only to escape text and to raise errors, which name `path`. */
  readonly writer: Writer;
  splices: Splice[] = [];
  /** The path of what is being changed. It is a function because only errors need it. */
  path: () => string = () => "/";
  protected readonly writing: Settings;
  /** The entity references, by start, that must be replaced by their markup before its nodes can be edited. */
  private readonly expansions = new Map<number, Expansion>();
  private cachedStyler: MarkupStyler | undefined = undefined;

  /** `options` has no defaults filled in, because only an option that was given overrides the document's style. */
  constructor(
    private readonly source: SourceText,
    readonly tree: Tree,
    readonly settings: Settings,
    private readonly options: Options | undefined,
  ) {
    this.text = tree.text;
    this.layout = new Layout(tree, options ?? {});
    // A string may be saved in the encoding that it declares, so new text has to fit that too.
    const declared = settings.encoding ?? tree.declared?.encoding ?? "";
    const encoding = (source.encoding ?? findEncoding(declared))?.label;
    this.writing = { ...settings, encoding, fullDocument: false, pretty: false, onWarning: undefined };
    this.writer = new Writer(this.writing, () => this.path());
  }

  get styler(): MarkupStyler {
    this.cachedStyler ??= new MarkupStyler(this.tree, this.layout, this.options);
    return this.cachedStyler;
  }

  /** Marks an entity reference for expansion. If there is one, returns true, and the edit waits for the next pass. */
  needs(expansion: Expansion | undefined): boolean {
    if (expansion) this.expansions.set(expansion.start, expansion);
    return expansion !== undefined;
  }

  /** Like `needs`, for inserting after a node. After an entity's last node, no expansion is needed. */
  needsAfter(node: number): boolean {
    const { expansions } = this.tree;
    return expansions.get(node) === expansions.get(this.tree.after(node)) && this.needs(expansions.get(node));
  }

  /** The changed document. If it is not final, entities were expanded instead, and the edits need another pass. */
  finish(): { result: Input; isFinal: boolean } {
    const expanded = [...this.expansions.values()].map(({ start, end, replacement }): Splice => {
      const markup = this.writer.escaper.literal(replacement, "an entity's markup").replaceAll("\r", "&#13;");
      return { start, end, text: this.layout.withLineEnds(markup, start) };
    });
    const isFinal = expanded.length === 0;
    return { result: this.source.apply(isFinal ? this.splices : expanded), isFinal };
  }

  replace({ start, end }: Span, text: string): void {
    if (this.splices.push({ start, end, text }) % 1024 === 0) this.settings.signal?.throwIfAborted();
  }

  warn(node: number, message: string, code: ErrorCode = "doubtful-edit"): void {
    this.settings.onWarning?.({ code, message, ...this.tree.locator.placeOf(this.tree.start(node)) });
  }

  /** New markup, in the author's style and with the document's line ends. */
  styled(node: NodeTokens, point: InsertionPoint): string {
    return this.layout.withLineEnds(this.styler.style(node, point), point.at);
  }

  legalName(name: string): string {
    return this.writer.escaper.literal(this.writer.tag(name).name, "a name");
  }

  rename(element: number, name: string): void {
    const { tree } = this;
    const { length } = tree.name(element);
    const { end } = tree.inner(element);
    const start = tree.start(element) + "<".length;
    this.replace({ start, end: start + length }, this.legalName(name));
    if (end < tree.end(element))
      this.replace({ start: end + "</".length, end: end + "</".length + length }, name);
  }

  setAttribute({ valueStart, end, quote }: WrittenAttribute, value: string): void {
    const escaped = quotedValue(this.writer.escaper, value, quote).slice(1, -1);
    this.replace({ start: valueStart, end: end - 1 }, escaped);
  }

  renameAttribute({ name, nameStart }: WrittenAttribute, newName: string): void {
    this.replace({ start: nameStart, end: nameStart + name.length }, this.legalName(newName));
  }

  /** Adds an attribute before `next`, or else after the last one. */
  addAttribute(element: number, tag: StartTag, name: string, value: string, next?: WrittenAttribute): void {
    const { attributes } = tag;
    const neighbour = next ?? attributes.at(-1);
    // The gap before the first attribute is often unlike those between attributes.
    const model = (next === attributes[0] ? attributes[1] : undefined) ?? neighbour;
    const gap = model ? this.text.slice(model.start, model.nameStart) : " ";
    const quote =
      neighbour?.quote ?? this.styler.tagStyles.styleFor(this.tree.name(element), 1, undefined).quote;
    const markup = `${this.legalName(name)}=${quotedValue(this.writer.escaper, value, quote)}`;
    const at = next?.nameStart ?? tag.attributesEnd;
    this.replace({ start: at, end: at }, next ? markup + gap : gap + markup);
  }

  /** The attribute that makes an element nil, if it has one. */
  nilAttribute(element: number): number | undefined {
    const { tree } = this;
    const saysNil = (one: number): boolean =>
      isXsiName(tree.name(one), "nil", tree.scope(element)) && booleanOf(trim(tree.value(one))) === true;
    return tree.attributes(element).find(saysNil);
  }

  /** Runs `fill`, which adds to an element's content. An element written as `<a/>` then gets an end tag. */
  within(element: number, fill: () => void, name = this.tree.name(element)): void {
    const { tree, splices } = this;
    const first = splices.length;
    fill();
    const end = tree.end(element);
    const isEmptyTag = element !== DOCUMENT && tree.inner(element).start >= end && this.text[end - 2] === "/";
    if (!isEmptyTag || splices.length === first) return;
    const content = splices.splice(first).map(({ text }) => text);
    const start = scanStartTag(this.text, tree.start(element)).attributesEnd;
    this.replace({ start, end }, `>${content.join("")}</${name}>`);
  }
}
