import {
  type Declaration,
  describeLimit,
  type ErrorCode,
  type Fail,
  findEncoding,
  flatten,
  isBlank,
  type Limits,
  limitOf,
  quote,
  XmlError,
} from "@xmltwin/core";
import { outputEncoding, UTF_8 } from "./charset.ts";
import { Escaper } from "./escape.ts";
import { commentMarkup, declarationMarkup, doctypeMarkup, instructionMarkup } from "./markup.ts";
import { findTag, OWED_TEXT, Owed, type Tag } from "./tag.ts";

export interface WriterOptions {
  /** Demand exactly one root, and no text beside it. */
  readonly fullDocument: boolean;
  readonly shortEmptyElements: boolean;
  readonly pretty: boolean;
  readonly indent: string | number;
  readonly newl: string;
  readonly encoding: string | undefined;
  readonly limits: Limits | undefined;
}

/** One ever-growing string spends its time in garbage collection; pieces of this size do not. */
const CHUNK_LENGTH = 16 * 1024;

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
  readonly chunks: string[] = [];
  /** The label of the output's encoding. A declaration that is written may set it. */
  encoding: string;
  /** What the output begins with if it is not given a declaration of its own. */
  preamble: string | undefined = undefined;
  escaper: Escaper;
  readonly fail: Fail;
  private readonly options: WriterOptions;
  private readonly maxDepth: number;
  private readonly maxAttributes: number;
  private readonly margins: string[] = [];
  private out = "";
  private owed: 0 | 1 | 2 = Owed.nothing;
  /** No white space is added from this depth on: 0 without `pretty`, else the outermost mixed content. */
  private inlineDepth: number;
  private attributeCount = 0;
  private hasBegun = false;
  private isAfterText = false;
  private hasRoot = false;
  private hasDoctype = false;
  private isStandalone = false;

  /** `locate` gives the path of the value being written, for errors. */
  constructor(options: WriterOptions, locate: () => string) {
    this.options = options;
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

  tag(name: string): Tag {
    return findTag(name) ?? this.fail("bad-name", `${quote(name)} is not a legal XML name`);
  }

  start(tag: Tag): void {
    this.beforeElement(tag);
    this.out += tag.start[this.owed];
    this.owed = Owed.bracket;
    this.attributeCount = 0;
    this.depth++;
  }

  /** Directly after `start` or another attribute. */
  attribute(tag: Tag, value: string): void {
    if (!tag.isAscii) this.escaper.literal(tag.name, "a name");
    if (++this.attributeCount > this.maxAttributes)
      this.fail("limit", describeLimit("maxAttributes", this.maxAttributes));
    this.out += tag.attribute[this.owed] + this.escaper.attribute(value);
    this.owed = Owed.quote;
  }

  /** `isShort` overrides `shortEmptyElements` for this element. */
  end(tag: Tag, isShort = this.options.shortEmptyElements): void {
    const depth = this.depth--;
    if (this.owed === Owed.nothing) {
      if (depth < this.inlineDepth) this.out += this.margin(depth - 1);
      this.out += tag.end[Owed.nothing];
    } else {
      if (!isShort) this.out += tag.end[this.owed];
      else this.out += this.owed === Owed.quote ? '"/>' : "/>";
      this.owed = Owed.nothing;
    }
    if (depth === this.inlineDepth) this.inlineDepth = NOWHERE;
    if (this.out.length > CHUNK_LENGTH) this.flush();
  }

  /** An element with this text and nothing else. */
  leaf(tag: Tag, text: string): void {
    if (text === "") {
      this.start(tag);
      this.end(tag);
      return;
    }
    this.beforeElement(tag);
    this.out += tag.bare[this.owed] + this.escaper.text(text) + tag.end[Owed.nothing];
    this.owed = Owed.nothing;
    if (this.out.length > CHUNK_LENGTH) this.flush();
  }

  /** Adds no white space to the rest of the open element. Text has this effect by itself. */
  keepInline(): void {
    if (this.depth < this.inlineDepth) this.inlineDepth = this.depth;
  }

  text(text: string): void {
    if (text === "") return;
    if (this.depth > 0 || !this.options.fullDocument) this.append(this.escaper.text(text));
    else if (!isBlank(text)) this.fail("bad-value", "text cannot stand outside the root element");
    else {
      // References are not allowed out here, and blank space needs none.
      this.begin();
      this.out += text;
      this.isAfterText = true;
    }
  }

  cdata(text: string): void {
    if (this.depth === 0 && this.options.fullDocument)
      this.fail("bad-value", "CDATA cannot stand outside the root element");
    this.append(this.escaper.cdata(text));
  }

  comment(text: string): void {
    this.markup(commentMarkup(this.escaper.literal(text, "a comment"), this.fail));
  }

  instruction(target: string, data: string): void {
    this.markup(this.escaper.literal(instructionMarkup(target, data, this.fail), "a processing instruction"));
  }

  doctype(text: string): void {
    if (this.hasRoot || this.hasDoctype)
      this.fail("bad-value", "a DOCTYPE may stand only once, before the root");
    this.hasDoctype = true;
    this.escaper.literal(text, "the DOCTYPE");
    this.markup(doctypeMarkup(text, this.isStandalone, this.options.limits, this.fail));
  }

  /** Its encoding becomes the output's, unless the options name one. */
  declaration(declaration: Declaration): void {
    if (this.hasBegun)
      this.fail("bad-value", "the XML declaration must be the very first thing in the document");
    const { limits, encoding = declaration.encoding } = this.options;
    this.preamble = declarationMarkup(
      encoding === undefined ? declaration : { ...declaration, encoding },
      this.fail,
    );
    this.encoding = encoding ?? this.encoding;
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
    if (this.out !== "") this.flush();
  }

  /** Finishes, and gives all the output. */
  result(): string {
    this.finish();
    return this.chunks.length === 1 ? (this.chunks[0] as string) : this.chunks.join("");
  }

  private beforeElement(tag: Tag): void {
    const { depth } = this;
    if (!tag.isAscii) this.escaper.literal(tag.name, "a name");
    if (depth >= this.maxDepth) this.fail("limit", describeLimit("maxDepth", this.maxDepth));
    if (depth === 0) {
      if (this.hasRoot && this.options.fullDocument) {
        this.fail(
          "second-root",
          "a document has only one root element; wrap these in one, or set `fullDocument: false`",
        );
      }
      this.hasRoot = true;
      this.beforeTopLevel();
    } else if (depth < this.inlineDepth) this.breakLine();
  }

  private markup(markup: string): void {
    if (this.depth === 0) this.beforeTopLevel();
    else if (this.depth < this.inlineDepth) this.breakLine();
    this.out += OWED_TEXT[this.owed] + markup;
    this.owed = Owed.nothing;
    if (this.out.length > CHUNK_LENGTH) this.flush();
  }

  private append(escaped: string): void {
    if (this.depth === 0) this.begin();
    this.keepInline();
    if (this.owed !== Owed.nothing) this.out += OWED_TEXT[this.owed];
    this.out += escaped;
    this.owed = Owed.nothing;
    if (this.out.length > CHUNK_LENGTH) this.flush();
  }

  private begin(): void {
    if (!this.hasBegun) this.out += this.preamble ?? "";
    this.hasBegun = true;
  }

  private beforeTopLevel(): void {
    const { newl } = this.options;
    if (this.hasBegun && !this.isAfterText && this.inlineDepth > 0 && isBlank(newl)) this.out += newl;
    this.isAfterText = false;
    this.begin();
  }

  private breakLine(): void {
    this.out += OWED_TEXT[this.owed] + this.margin(this.depth);
    this.owed = Owed.nothing;
  }

  private margin(depth: number): string {
    let margin = this.margins[depth];
    if (margin === undefined) {
      const { indent, newl } = this.options;
      margin = newl + (typeof indent === "number" ? " ".repeat(indent) : indent).repeat(depth);
      // Any strings may be given for the two, so they are escaped; only a CR stays as it is.
      margin = flatten(isBlank(margin) ? margin : this.escaper.text(margin).replaceAll("&#13;", "\r"));
      this.margins[depth] = margin;
    }
    return margin;
  }

  private flush(): void {
    this.chunks.push(flatten(this.out));
    this.out = "";
  }
}
