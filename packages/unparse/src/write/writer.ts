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

export interface WriterOptions {
  /** Demand exactly one root, and no text beside it. */
  readonly fullDocument: boolean;
  readonly shortEmptyElements: boolean;
  readonly pretty: boolean;
  readonly indent: string | number;
  readonly newl: string;
  readonly encoding: string | undefined;
  readonly limits: Limits | undefined;
  /** Asked after each chunk. */
  readonly signal?: AbortSignal | undefined;
  readonly onWarning?: ((warning: XmlWarning) => void) | undefined;
}

/** How many bytes are gathered before they become a chunk: of a stream, and of a string. */
export const STREAM_CHUNK = 1 << 16;
const STRING_CHUNK = 1 << 26;

function declarationSnippet(encoding: string, lineEnd: string, space: string): Snippet {
  return new Snippet(`<?xml version="1.0" encoding="${encoding}"${space}?>${lineEnd}`);
}

const USUAL_DECLARATION = declarationSnippet("utf-8", "\n", "");

const QUOTE = 0x22;
const SLASH = 0x2f;
const GREATER_THAN = 0x3e;

/** A depth that is never reached, and still a small integer to the engine. */
const NOWHERE = 2 ** 30 - 1;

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
  /** Gets the path of each element's value, in document order. */
  trace: ((path: string) => void) | undefined = undefined;
  readonly fail: Fail;
  private readonly maxDepth: number;
  private readonly maxAttributes: number;
  private readonly margins: Snippet[] = [];
  private readonly sink = new Sink();
  /** The last start tag still lacks its `>`. */
  private isInTag = false;
  /** No white space is added from this depth on: 0 without `pretty`, else the outermost mixed content. */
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
    this.fail = (code: ErrorCode, reason: string): never => {
      throw new XmlError(code, reason, { path: locate() });
    };
    const encoding = outputEncoding(options.encoding);
    this.encoding = encoding.label;
    this.escaper = new Escaper(encoding, limitOf(options.limits, "maxTokenLength"), this.fail);
    this.maxDepth = limitOf(options.limits, "maxDepth");
    this.maxAttributes = limitOf(options.limits, "maxAttributes");
    this.inlineDepth = options.pretty ? NOWHERE : 0;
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

  /** Directly after `start` or another attribute. */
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
    if (isInTag) this.endTag();
    else if (depth < this.inlineDepth) sink.snippet(this.margin(depth - 1));
    if (!isInTag || !isShort) sink.snippet(tag.end);
    if (depth === this.inlineDepth) this.inlineDepth = NOWHERE;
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

  /** Prepares, for `fill`, an element with these leaves at the current depth. Not every place allows one. */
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
    const { seams } = form;
    const before = sink.length;
    if (this.isInTag) sink.character(GREATER_THAN);
    sink.snippet(form.head);
    for (let index = 0; index < seams.length; index++) {
      const text = texts[index] as string;
      if (!escaper.tryText(sink, text)) {
        sink.length = before;
        return false;
      }
      const isShort = text.length === 0 && this.options.shortEmptyElements;
      if (isShort) sink.length -= 2;
      sink.snippet((isShort ? form.shortSeams : seams)[index] as Snippet);
    }
    this.isInTag = false;
    if (sink.length > this.chunkSize) this.flush();
    return true;
  }

  /** Whole elements that the kernel has written as this writer would. Only for output that is taken as bytes. */
  prewritten(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (this.isInTag) this.endTag();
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
      // References are not allowed out here, and blank space needs none.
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
    this.beginsDocument();
    if (this.hasRoot || this.hasDoctype)
      this.fail("bad-value", "a DOCTYPE may stand only once, before the root");
    this.hasDoctype = true;
    this.escaper.literal(text, "the DOCTYPE");
    this.markup(doctypeMarkup(text, this.isStandalone, this.options.limits, this.fail));
  }

  /** Its encoding becomes the output's, unless the options name one. */
  declaration(declaration: Declaration): void {
    if (this.beginsDocument()) {
      this.isStandalone = declaration.standalone === "yes";
      const encoding =
        declaration.encoding && findEncoding(declaration.encoding)?.id !== findEncoding(this.encoding)?.id
          ? this.encoding
          : declaration.encoding;
      this.markup(declarationMarkup({ ...declaration, encoding }, this.fail));
      return;
    }
    if (this.hasBegun)
      this.fail("bad-value", "the XML declaration must be the very first thing in the document");
    const { limits, encoding: chosen } = this.options;
    const encoding = chosen === undefined ? declaration.encoding : declaredLabel(outputEncoding(chosen));
    this.preamble = new Snippet(declarationMarkup({ ...declaration, encoding }, this.fail));
    this.encoding = chosen ?? encoding ?? this.encoding;
    // A string can carry any label. Only making bytes needs a known one.
    this.escaper = new Escaper(
      findEncoding(this.encoding) ?? UTF_8,
      limitOf(limits, "maxTokenLength"),
      this.fail,
    );
    this.isStandalone = declaration.standalone === "yes";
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
    return this.chunks.length === 1
      ? (this.chunks[0] as string)
      : withinEngineLimits(() => this.chunks.join(""));
  }

  /** Where several roots are allowed, a prolog after one begins the next document. */
  private beginsDocument(): boolean {
    if (this.options.fullDocument || !this.hasRoot || this.depth > 0) return false;
    this.hasRoot = this.hasDoctype = false;
    return true;
  }

  private beforeElement(tag: Tag): void {
    const { depth } = this;
    this.trace?.(this.locate());
    if (!tag.isAscii) this.escaper.literal(tag.name, "a name");
    if (depth >= this.maxDepth) this.fail("limit", describeLimit("maxDepth", this.maxDepth));
    if (this.isInTag) this.endTag();
    if (depth === 0) {
      if (this.hasRoot && this.options.fullDocument) {
        this.fail(
          "second-root",
          "a document has only one root element; wrap these in one, or set `fullDocument: false`",
        );
      }
      this.hasRoot = true;
      this.beforeTopLevel();
    } else if (depth < this.inlineDepth) this.sink.snippet(this.margin(depth));
  }

  private markup(markup: string): void {
    if (this.sink.length > this.chunkSize) this.flush();
    if (this.isInTag) this.endTag();
    if (this.depth === 0) this.beforeTopLevel();
    else if (this.depth < this.inlineDepth) this.sink.snippet(this.margin(this.depth));
    this.sink.text(markup);
  }

  private beforeText(): void {
    if (this.sink.length > this.chunkSize) this.flush();
    if (this.depth === 0) this.begin();
    if (this.isInTag) this.endTag();
    this.keepInline();
  }

  private endTag(): void {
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
      // Any strings may be given for the two, so they are escaped; only a CR stays as it is.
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
