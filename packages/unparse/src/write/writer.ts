import {
  type Declaration,
  describeLimit,
  type ErrorCode,
  type Fail,
  findEncoding,
  isBlank,
  type Limits,
  limitOf,
  quote,
  unplacedWarning,
  withinEngineLimits,
  XmlError,
  type XmlWarning,
} from "@xmltwin/core";
import { declaredLabel, outputEncoding, UTF_8 } from "./charset.ts";
import { Escaper } from "./escape.ts";
import { Form } from "./form.ts";
import { checkFragment } from "./fragment.ts";
import { commentMarkup, declarationMarkup, doctypeMarkup, instructionMarkup } from "./markup.ts";
import { Sink, Snippet } from "./sink.ts";
import { findTag, type Tag } from "./tag.ts";

interface WriterOptions {
  /** Demand exactly one root, and no text beside it. */
  readonly fullDocument: boolean;
  readonly shortEmptyElements: boolean;
  readonly pretty: boolean;
  readonly indent: string | number;
  readonly newl: string;
  readonly encoding: string | undefined;
  readonly limits: Limits | undefined;
  /** Checked after each chunk. */
  readonly signal?: AbortSignal | undefined;
  readonly onWarning?: ((warning: XmlWarning) => void) | undefined;
}

/** How many bytes are gathered into one chunk when the output is a stream, and when it is a string. */
export const STREAM_CHUNK = 1 << 16;
const STRING_CHUNK = 1 << 26;

function declarationSnippet(encoding: string, lineEnd: string, space: string): Snippet {
  return new Snippet(`<?xml version="1.0" encoding="${encoding}"${space}?>${lineEnd}`);
}

const USUAL_DECLARATION = declarationSnippet("utf-8", "\n", "");

const QUOTE = 0x22;
const SLASH = 0x2f;
const GREATER_THAN = 0x3e;

/** Used instead of Infinity, which the engine would store as a float. */
const UNREACHED_DEPTH = 2 ** 30 - 1;

/**
 * The one writer. Its caller pairs each `start` with an `end` and gives an element no attribute
 * twice; the writer makes sure of all else that well-formed XML needs.
 */
export class Writer {
  /** The number of open elements. */
  depth = 0;
  /** The finished pieces of output, for the caller to take. */
  readonly chunks: (string | Uint8Array)[] = [];
  /** The label of the output's encoding. A declaration that is written may set it. */
  encoding: string;
  chunkSize = STRING_CHUNK;
  escaper: Escaper;
  /** Is called with the path of each element's value, in document order. */
  trace: ((path: string) => void) | undefined = undefined;
  readonly fail: Fail;
  private readonly maxDepth: number;
  private readonly maxAttributes: number;
  private readonly margins: Snippet[] = [];
  private readonly sink = new Sink();
  /** The last start tag still lacks its `>`. */
  private isInTag = false;
  /** No indentation is added from this depth on. It is 0 without `pretty`, else that of the outermost mixed content. */
  private inlineDepth: number;
  private preamble: Snippet | undefined = undefined;
  private attributeCount = 0;
  private hasBegun = false;
  private isAfterText = false;
  private hasRoot = false;
  private hasDoctype = false;
  private isStandalone = false;

  /** `locate` gives the path of the value being written, for errors. */
  constructor(
    readonly options: WriterOptions,
    readonly locate: () => string,
  ) {
    this.fail = (code, reason) => {
      throw new XmlError(code, reason, { path: locate() });
    };
    const encoding = outputEncoding(options.encoding);
    this.encoding = encoding.label;
    this.escaper = new Escaper(encoding, limitOf(options.limits, "maxTokenLength"), this.fail);
    this.maxDepth = limitOf(options.limits, "maxDepth");
    this.maxAttributes = limitOf(options.limits, "maxAttributes");
    this.inlineDepth = options.pretty ? UNREACHED_DEPTH : 0;
  }

  /** Reports something about the value being written. */
  warn(code: ErrorCode, message: string): void {
    this.options.onWarning?.(unplacedWarning(code, message, this.locate()));
  }

  tag(name: string): Tag {
    return findTag(name) ?? this.fail("bad-name", `${quote(name)} is not a legal XML name`);
  }

  /** Begins the output with the usual declaration, unless `declaration` gives another. */
  declare(lineEnd = this.options.pretty && this.options.newl === "\r\n" ? "\r\n" : "\n", space = ""): void {
    const isUsual = this.encoding === "utf-8" && lineEnd === "\n" && space === "";
    this.preamble = isUsual
      ? USUAL_DECLARATION
      : declarationSnippet(declaredLabel(outputEncoding(this.encoding)), lineEnd, space);
  }

  start(tag: Tag): void {
    this.beforeElement(tag);
    this.sink.snippet(tag.start);
    this.isInTag = true;
    this.attributeCount = 0;
    this.depth++;
  }

  /** Must directly follow `start` or another attribute. */
  attribute(tag: Tag, value: string): void {
    if (!tag.isAscii) this.escaper.literal(tag.name, "a name");
    if (++this.attributeCount > this.maxAttributes)
      this.fail("limit", describeLimit("maxAttributes", this.maxAttributes));
    const { sink } = this;
    sink.snippet(tag.attribute);
    this.escaper.write(sink, value, this.escaper.inAttribute);
    sink.character(QUOTE);
  }

  /** `isShort` overrides `shortEmptyElements` for this element. */
  end(tag: Tag, isShort = this.options.shortEmptyElements): void {
    const { sink, isInTag } = this;
    const depth = this.depth--;
    if (isInTag && isShort) sink.character(SLASH);
    if (isInTag) this.closeStartTag();
    else if (depth < this.inlineDepth) sink.snippet(this.margin(depth - 1));
    if (!isInTag || !isShort) sink.snippet(tag.end);
    if (depth === this.inlineDepth) this.inlineDepth = UNREACHED_DEPTH;
    if (sink.length > this.chunkSize) this.flush();
  }

  /** An element with this text and nothing else. */
  leaf(tag: Tag, text: string): void {
    if (text === "") {
      this.start(tag);
      this.end(tag);
      return;
    }
    const { sink } = this;
    this.beforeElement(tag);
    sink.snippet(tag.start);
    sink.character(GREATER_THAN);
    this.escaper.write(sink, text, this.escaper.inText);
    sink.snippet(tag.end);
    if (sink.length > this.chunkSize) this.flush();
  }

  /** A template for `fill`, for an element at the current depth; `undefined` if the general path must write it. */
  form(tag: Tag, leaves: readonly Tag[]): Form | undefined {
    const { depth, inlineDepth } = this;
    if (this.trace || depth === 0 || depth + 1 >= this.maxDepth || leaves.length === 0) return undefined;
    if (![tag, ...leaves].every(({ name, isAscii }) => isAscii || this.escaper.allows(name)))
      return undefined;
    const margin = (level: number): string => (depth < inlineDepth ? this.margin(level).text : "");
    return new Form(tag, leaves, [margin(depth), margin(depth + 1)], depth, inlineDepth);
  }

  /**
   * Writes what `start`, a `leaf` for each text, and `end` would, but faster. If the form does not
   * fit here, or a text cannot be written, it writes nothing and returns false.
   */
  fill(form: Form, texts: readonly string[]): boolean {
    if (form.depth !== this.depth || form.inlineDepth !== this.inlineDepth) return false;
    const { sink, escaper } = this;
    const { suffixes } = form;
    const before = sink.length;
    if (this.isInTag) sink.character(GREATER_THAN);
    sink.snippet(form.head);
    for (let index = 0; index < suffixes.length; index++) {
      const text = texts[index] as string;
      if (!escaper.tryText(sink, text)) {
        sink.length = before;
        return false;
      }
      const isShort = text.length === 0 && this.options.shortEmptyElements;
      if (isShort) sink.length -= 2;
      sink.snippet((isShort ? form.shortSuffixes : suffixes)[index] as Snippet);
    }
    this.isInTag = false;
    if (sink.length > this.chunkSize) this.flush();
    return true;
  }

  /** Adds whole elements that the kernel has already encoded. The output must be taken as bytes. */
  prewritten(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (this.isInTag) this.closeStartTag();
    if (this.sink.length > 0) this.flush();
    this.chunks.push(bytes);
  }

  /** Adds no white space to the rest of the open element. Text has this effect by itself. */
  keepInline(): void {
    if (this.depth < this.inlineDepth) this.inlineDepth = this.depth;
  }

  text(text: string): void {
    if (text === "") return;
    if (this.depth > 0 || !this.options.fullDocument) {
      this.beforeText();
      this.escaper.write(this.sink, text, this.escaper.inText);
    } else if (!isBlank(text)) this.fail("bad-value", "text cannot stand outside the root element");
    else {
      // References are not allowed outside the root, and white space needs none.
      this.begin();
      this.sink.text(text);
      this.isAfterText = true;
    }
  }

  cdata(text: string): void {
    if (this.depth === 0 && this.options.fullDocument)
      this.fail("bad-value", "CDATA cannot stand outside the root element");
    this.beforeText();
    this.sink.text(this.escaper.cdata(text));
  }

  /** Content that is given as markup. */
  xml(markup: string): void {
    if (this.depth === 0 && this.options.fullDocument)
      this.fail("bad-value", "#xml cannot stand outside the root element");
    const fail = (reason: string, index: number): never =>
      this.fail("bad-value", `#xml must be well-formed, but at its character ${index + 1}, ${reason}`);
    for (const { kind } of checkFragment(markup, fail)) if (kind === "startTag") this.trace?.(this.locate());
    if (markup === "") return;
    this.beforeText();
    this.sink.text(this.escaper.markup(markup));
  }

  comment(text: string): void {
    this.markup(commentMarkup(this.escaper.literal(text, "a comment"), this.fail));
  }

  instruction(target: string, data: string): void {
    this.markup(this.escaper.literal(instructionMarkup(target, data, this.fail), "a processing instruction"));
  }

  doctype(text: string): void {
    this.beginNextDocument();
    if (this.hasRoot || this.hasDoctype)
      this.fail("bad-value", "a DOCTYPE may stand only once, before the root");
    this.hasDoctype = true;
    this.escaper.literal(text, "the DOCTYPE");
    this.markup(doctypeMarkup(text, this.isStandalone, this.fail, this.options.limits));
  }

  /** The declared encoding becomes the output's, unless the options name an encoding. */
  declaration(declaration: Declaration): void {
    this.isStandalone = declaration.standalone === "yes";
    if (this.beginNextDocument()) {
      // All documents of one output share its encoding.
      const isOther =
        declaration.encoding && findEncoding(declaration.encoding)?.id !== findEncoding(this.encoding)?.id;
      const encoding = isOther ? this.encoding : declaration.encoding;
      this.markup(declarationMarkup({ ...declaration, encoding }, this.fail));
      return;
    }
    if (this.hasBegun)
      this.fail("bad-value", "the XML declaration must be the very first thing in the document");
    const { limits, encoding: chosen } = this.options;
    const encoding = chosen === undefined ? declaration.encoding : declaredLabel(outputEncoding(chosen));
    this.preamble = new Snippet(declarationMarkup({ ...declaration, encoding }, this.fail));
    this.encoding = chosen ?? encoding ?? this.encoding;
    const maxTokenLength = limitOf(limits, "maxTokenLength");
    // An unknown encoding is no error here, because only output as bytes needs a known one.
    this.escaper = new Escaper(findEncoding(this.encoding) ?? UTF_8, maxTokenLength, this.fail);
    this.begin();
  }

  /** Moves the last of the output into `chunks`. */
  finish(): void {
    if (this.options.fullDocument && !this.hasRoot) {
      this.fail("no-root", "a document needs one root element; set `fullDocument: false` for a fragment");
    }
    this.begin();
    if (this.sink.length > 0) this.flush();
    this.sink.release();
  }

  /** Finishes, and gives all the output. */
  result(): string {
    this.finish();
    if (this.chunks.length === 1) return this.chunks[0] as string;
    return withinEngineLimits(() => this.chunks.join(""));
  }

  /** Where several roots are allowed, a prolog after a root begins the next document. Returns whether it did. */
  private beginNextDocument(): boolean {
    if (this.options.fullDocument || !this.hasRoot || this.depth > 0) return false;
    this.hasRoot = this.hasDoctype = false;
    return true;
  }

  private beforeElement(tag: Tag): void {
    const { depth } = this;
    this.trace?.(this.locate());
    if (!tag.isAscii) this.escaper.literal(tag.name, "a name");
    if (depth >= this.maxDepth) this.fail("limit", describeLimit("maxDepth", this.maxDepth));
    if (this.isInTag) this.closeStartTag();
    if (depth === 0) {
      if (this.hasRoot && this.options.fullDocument) {
        const reason =
          "a document has only one root element; wrap these in one, or set `fullDocument: false`";
        this.fail("second-root", reason);
      }
      this.hasRoot = true;
      this.beforeTopLevel();
    } else if (depth < this.inlineDepth) this.sink.snippet(this.margin(depth));
  }

  private markup(markup: string): void {
    if (this.sink.length > this.chunkSize) this.flush();
    if (this.isInTag) this.closeStartTag();
    if (this.depth === 0) this.beforeTopLevel();
    else if (this.depth < this.inlineDepth) this.sink.snippet(this.margin(this.depth));
    this.sink.text(markup);
  }

  private beforeText(): void {
    if (this.sink.length > this.chunkSize) this.flush();
    if (this.depth === 0) this.begin();
    if (this.isInTag) this.closeStartTag();
    this.keepInline();
  }

  private closeStartTag(): void {
    this.sink.character(GREATER_THAN);
    this.isInTag = false;
  }

  private begin(): void {
    if (!this.hasBegun && this.preamble) this.sink.snippet(this.preamble);
    this.hasBegun = true;
  }

  private beforeTopLevel(): void {
    const { newl } = this.options;
    if (this.hasBegun && !this.isAfterText && this.inlineDepth > 0 && isBlank(newl)) this.sink.text(newl);
    this.isAfterText = false;
    this.begin();
  }

  private margin(depth: number): Snippet {
    let margin = this.margins[depth];
    if (margin === undefined) {
      const { indent, newl } = this.options;
      const text = newl + (typeof indent === "number" ? " ".repeat(indent) : indent).repeat(depth);
      // `indent` and `newl` may be any strings, so they are escaped. A CR stays, as it is meant as a line end.
      margin = new Snippet(isBlank(text) ? text : this.escaper.text(text).replaceAll("&#13;", "\r"));
      this.margins[depth] = margin;
    }
    return margin;
  }

  private flush(): void {
    this.chunks.push(this.sink.take());
    this.options.signal?.throwIfAborted();
  }
}
