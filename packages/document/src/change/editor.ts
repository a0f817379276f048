import {
  booleanOf,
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
import { Writer } from "@xmltwin/unparse";
import type { SourceText, Splice } from "../source/text.ts";
import { DOCUMENT, type Tree } from "../source/tree.ts";
import type { NodeTokens } from "./fragment.ts";
import { Layout } from "./layout.ts";
import { type InsertionPoint, MarkupStyler } from "./styler.ts";

/** One pass over a document: its tree, and the splices so far. `patch` and `edit` both work through it. */
export class Editor {
  readonly text: string;
  readonly layout: Layout;
  /** For its escaping and its errors, which name `path`. */
  readonly writer: Writer;
  splices: Splice[] = [];
  /** The path of what is being changed; a function, since most are never asked for. */
  path: () => string = () => "/";
  protected readonly writing: Settings;
  /** References that have to be written out before what came from them can be edited, by start. */
  private readonly expansions = new Map<number, Expansion>();
  private madeStyler: MarkupStyler | undefined = undefined;

  /** `options` are the caller's own, since one that is given wins over the document's own style. */
  constructor(
    private readonly source: SourceText,
    readonly tree: Tree,
    readonly settings: Settings,
    private readonly options: Options | undefined,
  ) {
    this.text = tree.text;
    this.layout = new Layout(tree, options ?? {});
    // A string may be saved in the encoding that it declares, so new text has to fit that too.
    const encoding = source.encoding ?? findEncoding(settings.encoding ?? tree.declared?.encoding ?? "");
    this.writing = {
      ...settings,
      encoding: encoding?.label,
      fullDocument: false,
      pretty: false,
      onWarning: undefined,
    };
    this.writer = new Writer(this.writing, () => this.path());
  }

  get styler(): MarkupStyler {
    this.madeStyler ??= new MarkupStyler(this.tree, this.layout, this.options);
    return this.madeStyler;
  }

  /** Asks for a reference to be written out; true if there is one. */
  needs(expansion: Expansion | undefined): boolean {
    if (expansion) this.expansions.set(expansion.start, expansion);
    return expansion !== undefined;
  }

  /** The same for putting something after a node. After an entity's last node is also after its reference. */
  needsAfter(node: number): boolean {
    const { expansions } = this.tree;
    return expansions.get(node) === expansions.get(this.tree.after(node)) && this.needs(expansions.get(node));
  }

  /** The changed document. It is not final if entities were only written out, and the edits are still to be made. */
  finish(): { result: Input; isFinal: boolean } {
    const written = [...this.expansions.values()].map(({ start, end, replacement }): Splice => {
      const markup = this.writer.escaper.literal(replacement, "an entity's markup").replaceAll("\r", "&#13;");
      return { start, end, text: this.layout.withLineEnds(markup, start) };
    });
    return {
      result: this.source.apply(written.length > 0 ? written : this.splices),
      isFinal: written.length === 0,
    };
  }

  replace({ start, end }: Span, text: string): void {
    if (this.splices.push({ start, end, text }) % 1024 === 0) this.settings.signal?.throwIfAborted();
  }

  warn(node: number, message: string): void {
    this.settings.onWarning?.({
      code: "doubtful-edit",
      message,
      ...this.tree.locator.placeOf(this.tree.start(node)),
    });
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
    this.replace({ start: valueStart, end: end - 1 }, this.writer.escaper.attributeValue(value, quote));
  }

  renameAttribute({ name, nameStart }: WrittenAttribute, newName: string): void {
    this.replace({ start: nameStart, end: nameStart + name.length }, this.legalName(newName));
  }

  /** Adds an attribute before `next`, or else after the last one. */
  addAttribute(element: number, tag: StartTag, name: string, value: string, next?: WrittenAttribute): void {
    const { attributes } = tag;
    const neighbour = next ?? attributes.at(-1);
    const model = next === attributes[0] ? attributes[1] : undefined;
    const { start = 0, nameStart = 0 } = model ?? neighbour ?? {};
    const gap = neighbour ? this.text.slice(start, nameStart) : " ";
    const quote =
      neighbour?.quote ?? this.styler.tagStyles.styleFor(this.tree.name(element), 1, undefined).quote ?? '"';
    const markup = this.writer.escaper.attribute(this.legalName(name), value, quote);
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

  /** Runs `fill`, which adds to an element's content. If that was written as `<a/>`, it gets an end tag. */
  within(element: number, fill: () => void, name = this.tree.name(element)): void {
    const { tree, splices } = this;
    const first = splices.length;
    fill();
    const end = tree.end(element);
    if (
      element === DOCUMENT ||
      splices.length === first ||
      tree.inner(element).start < end ||
      this.text[end - 2] !== "/"
    )
      return;
    const content = splices.splice(first).map(({ text }) => text);
    this.replace(
      { start: scanStartTag(this.text, tree.start(element)).attributesEnd, end },
      `>${content.join("")}</${name}>`,
    );
  }
}
