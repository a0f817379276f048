import {
  type Declaration,
  describeLimit,
  findEncoding,
  type LimitName,
  limitOf,
  normalizeLineEnds,
  type Settings,
  shorten,
  skipSpace,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import { AttributeList, type Handler } from "../events.ts";
import { InternalSubset } from "./internal-subset.ts";

const SIGNAL_INTERVAL = 1 << 16;

/** How far the document has got. */
const Stage = { start: 0, prolog: 1, afterDoctype: 2, root: 3 } as const;

/**
 * Turns tokens into the events of a well-formed document: one root, matching tags, unique
 * attributes, the DTD applied, the limits kept. https://www.w3.org/TR/xml/#sec-well-formed
 */
export class WellFormedness {
  /** The attributes of the start tag being read. */
  readonly attributes = new AttributeList();
  readonly maxAttributes: number;
  readonly maxTokenLength: number;
  readonly recovers: boolean;
  depth = 0;
  /** True once `recover` has met a second root; nothing after that is read. */
  isAbandoned = false;
  readonly maxDepth: number;
  readonly signal: AbortSignal | undefined;
  /** The open elements, and where each began. */
  private readonly names: string[] = [];
  private readonly starts: number[] = [];
  /** The depth at which the entity being read began; it cannot close what lies below. */
  private floor = 0;
  private stage: number = Stage.start;
  private subset: InternalSubset | undefined = undefined;
  private declared: Declaration | undefined = undefined;
  private textLength = 0;
  /** How much markup entities have added since the signal was last asked. */
  private unchecked = 0;
  /** Where the last reported text outside the root began, so that each stretch is reported once. */
  private strayTextStart = -1;

  constructor(
    private readonly settings: Settings,
    readonly cursor: Cursor,
    readonly handler: Handler,
  ) {
    this.recovers = settings.recover;
    this.signal = settings.signal;
    this.maxDepth = limitOf(settings.limits, "maxDepth");
    this.maxAttributes = limitOf(settings.limits, "maxAttributes");
    this.maxTokenLength = limitOf(settings.limits, "maxTokenLength");
  }

  /** The offsets that a later fault may point back to. */
  get marks(): number[] {
    return this.starts.slice(0, this.depth);
  }

  beginTag(name: string, start: number): void {
    this.checkLength(name.length, start);
    this.attributes.clear();
    if (this.depth > 0) return;
    if (this.stage === Stage.root && this.settings.fullDocument) {
      const reason = `<${shorten(name)}> is a second root element, and a document has only one; wrap them in one element, or set \`fullDocument: false\``;
      this.cursor.mend("second-root", reason, "it and the rest of the input are left out", start);
      this.isAbandoned = true;
    } else if (name.toLowerCase() === "html" && !this.declared) this.cursor.looksLikeHtml = true;
  }

  addAttribute(name: string, value: string, start: number): void {
    const { attributes } = this;
    this.checkLength(name.length, start);
    if (attributes.length >= this.maxAttributes) this.exceed("maxAttributes", start);
    if (attributes.has(name)) {
      const reason = `the attribute ${shorten(name)} is given twice`;
      this.cursor.mend("duplicate-attribute", reason, "the first is kept", start);
      return;
    }
    attributes.push(name, value);
  }

  open(name: string, start: number, end: number): void {
    const { cursor, depth, attributes } = this;
    cursor.start = start;
    cursor.end = end;
    if (depth >= this.maxDepth) this.exceed("maxDepth", start);
    if (this.subset !== undefined) this.applyDtd(name, start, end);
    this.names[depth] = name;
    this.starts[depth] = cursor.expansion === undefined ? start : cursor.expansion.start;
    this.depth = depth + 1;
    this.stage = Stage.root;
    this.textLength = 0;
    this.handler.open(name, attributes);
  }

  get expansion(): number {
    return this.subset?.entities.added ?? 0;
  }

  set expansion(added: number) {
    if (this.subset) this.subset.entities.added = added;
  }

  changesAttributesOf(element: string): boolean {
    return this.subset?.rules?.has(element) === true;
  }

  applyDtd(element: string, start: number, end: number): void {
    const { cursor, attributes } = this;
    cursor.start = start;
    cursor.end = end;
    this.subset?.applyTo(element, attributes);
    if (attributes.length > this.maxAttributes) this.exceed("maxAttributes", start);
  }

  /** Whole elements, which end at this offset, have been taken without their events. */
  pass(end: number): void {
    this.cursor.start = this.cursor.end = end;
    this.textLength = 0;
  }

  /** The name, as it is written, of the open element at a depth. */
  nameAt(depth: number): string {
    return this.names[depth - 1] as string;
  }

  /** The name that an end tag must have here; empty if none may stand here. */
  closableName(): string {
    return this.depth > this.floor ? (this.names[this.depth - 1] as string) : "";
  }

  close(start: number, end: number): void {
    this.cursor.start = start;
    this.cursor.end = end;
    this.depth--;
    this.textLength = 0;
    this.handler.close();
  }

  closeNamed(name: string, start: number, end: number): void {
    this.checkLength(name.length, start);
    if (name === "" || name !== this.closableName()) {
      const level = this.depth > 0 ? this.names.lastIndexOf(name, this.depth - 1) : -1;
      const isStray = level < this.floor;
      const fault = this.depth > this.floor ? `does not match ${this.describeOpen()}` : "has no start tag";
      const repair = isStray ? "left out" : "the open elements are closed here";
      const { rawDepth } = this.cursor;
      if (!this.recovers || rawDepth === 0 || (!isStray && level < rawDepth - 1)) {
        this.cursor.mend("mismatched-tag", `the end tag </${shorten(name)}> ${fault}`, repair, start);
      }
      if (isStray) return;
      while (this.depth > level + 1) this.close(start, start);
    }
    this.close(start, end);
  }

  text(text: string): void {
    this.textLength += text.length;
    if (this.textLength > this.maxTokenLength)
      this.exceed("maxTokenLength", this.starts[this.depth - 1] as number);
    this.handler.text(text);
  }

  cdata(text: string, start: number): void {
    if (this.depth === 0) this.outsideRoot("<![CDATA[", start);
    else this.handler.cdata(text);
  }

  outsideRoot(text: string, start: number): void {
    // Each of several documents may have its byte-order mark.
    const index = skipSpace(this.settings.fullDocument ? text : text.replaceAll("\ufeff", " "));
    if (index === text.length) {
      if (this.handler.wantsBlank()) this.handler.text(normalizeLineEnds(text.replaceAll("\ufeff", "")));
      return;
    }
    const isAfterRoot = this.stage === Stage.root;
    if (this.cursor.end <= this.strayTextStart) return;
    this.strayTextStart = start;
    if (this.stage === Stage.start && "{[".includes(text[index] as string)) {
      this.cursor.mend("not-xml", "this looks like JSON, not XML", "left out", start + index);
    } else {
      const reason = `text is not allowed ${isAfterRoot ? "after" : "before"} the root element`;
      this.cursor.mend("text-outside-root", reason, "left out", start + index);
    }
  }

  comment(text: string, start: number, end: number): void {
    this.reach(Stage.prolog, start, end);
    this.handler.comment?.(text);
  }

  instruction(target: string, data: string, start: number, end: number): void {
    this.reach(Stage.prolog, start, end);
    this.handler.instruction?.(target, data);
  }

  /** Judges the place of an XML declaration that has just begun. */
  admitDeclaration(start: number): boolean {
    const reason = "the XML declaration must be the very first thing in the document";
    if (this.beginsDocument(Stage.start)) return true;
    if (this.stage === Stage.root && this.depth === 0) {
      const joined =
        "a second document begins here; set `fullDocument: false` to read documents that were joined";
      this.cursor.mend("misplaced-declaration", joined, "left out", start);
    } else if (this.stage !== Stage.start)
      this.cursor.mend("misplaced-declaration", reason, "left out", start);
    else if (start > 0 && this.strayTextStart < 0)
      this.cursor.tolerate("misplaced-declaration", reason, start);
    return this.stage === Stage.start;
  }

  declaration(declaration: Declaration, start: number, end: number): void {
    this.reach(Stage.prolog, start, end);
    const [first, own] = [this.declared ?? declaration, declaration].map(
      ({ encoding = "utf-8" }) => findEncoding(encoding)?.id,
    );
    if (first !== own && this.settings.encoding === undefined) {
      const reason = "this document declares another encoding than the one before it, but all are read alike";
      this.cursor.tolerate("encoding-mismatch", reason, start);
    }
    this.declared = declaration;
    this.cursor.declaresVersion11 = declaration.version === "1.1";
    this.handler.declaration?.(declaration);
  }

  doctype(text: string, start: number, end: number): void {
    this.beginsDocument(Stage.prolog);
    if (this.stage >= Stage.afterDoctype) {
      this.cursor.mend("bad-doctype", "a DOCTYPE may stand only once, before the root", "left out", start);
      return;
    }
    this.reach(Stage.afterDoctype, start, end);
    if (!this.declared && /^\s+html\b/i.test(text)) this.cursor.looksLikeHtml = true;
    const isWhole = this.dtd().read(text, this.declared?.standalone === "yes");
    if (isWhole) this.handler.doctype?.(text.slice(skipSpace(text)));
  }

  /** The text that `&reference;` stands for, or `null` if that holds markup. */
  resolve(reference: string, inAttribute: boolean, start: number): string | null {
    this.cursor.start = this.cursor.end = start;
    return this.dtd().entities.resolve(reference, inAttribute);
  }

  /** Has an entity's markup read in place. `read` returns what the markup ends in the middle of. */
  expand(name: string, start: number, end: number, read: (replacement: string) => string | undefined): void {
    const { cursor, floor } = this;
    const { entities } = this.dtd();
    const { expansion: outer, replacement: outerText } = cursor;
    const replacement = entities.replacementOf(name);
    cursor.expansion ??= { start, end, replacement };
    cursor.replacement = replacement;
    entities.charge(replacement.length);
    this.unchecked += replacement.length;
    if (this.unchecked > SIGNAL_INTERVAL) {
      this.unchecked = 0;
      this.settings.signal?.throwIfAborted();
    }
    this.floor = this.depth;
    this.closeRest(
      entities.within(`&${name};`, () => read(replacement)),
      `the entity &${shorten(name)};`,
    );
    this.floor = floor;
    cursor.expansion = outer;
    cursor.replacement = outerText;
  }

  /** `unfinished` is what the input ends in the middle of, if anything. */
  end(unfinished: string | undefined): void {
    if (this.isAbandoned) return;
    const { cursor } = this;
    if (unfinished === undefined || this.stage === Stage.root || !this.recovers)
      this.closeRest(unfinished, "the input");
    if (this.stage === Stage.root || !this.settings.fullDocument) return;
    const reason = cursor.length === 0 ? "the input is empty" : "the input has no root element";
    cursor.fail("no-root", reason, cursor.length);
  }

  checkLength(length: number, start: number): void {
    if (length > this.maxTokenLength) this.exceed("maxTokenLength", start);
  }

  /** Where several documents are allowed, a prolog after a root begins the next one. */
  private beginsDocument(stage: number): boolean {
    if (this.settings.fullDocument || this.stage !== Stage.root || this.depth > 0) return false;
    this.stage = stage;
    this.subset?.forget();
    return true;
  }

  private closeRest(unfinished: string | undefined, what: string): void {
    const { cursor, depth, floor } = this;
    if (unfinished === undefined && depth === floor) return;
    let reason = `${what} is cut off${unfinished === undefined ? "" : ` inside ${unfinished}`}`;
    if (depth > floor) {
      const outer = this.names
        .slice(Math.max(floor, depth - 6), depth - 1)
        .map((name) => `<${shorten(name)}>`);
      reason += `; still open: ${[...(depth - floor > 6 ? ["…"] : []), ...outer, this.describeOpen()].join(" ")}`;
    }
    cursor.mend("unexpected-end", reason, "closed here", cursor.length);
    while (this.depth > floor) this.close(cursor.length, cursor.length);
  }

  private describeOpen(): string {
    const { line, column } = this.cursor.placeOf(this.starts[this.depth - 1] as number);
    return `<${shorten(this.closableName())}>, which began at line ${line}, column ${column}`;
  }

  private reach(stage: number, start: number, end: number): void {
    this.stage = Math.max(this.stage, stage);
    this.textLength = 0;
    this.cursor.start = start;
    this.cursor.end = end;
  }

  /** Made on first use, since most documents have no DTD. */
  dtd(): InternalSubset {
    this.subset ??= new InternalSubset(this.settings, this.cursor);
    return this.subset;
  }

  private exceed(limit: LimitName, start: number): never {
    return this.cursor.fail("limit", describeLimit(limit, limitOf(this.settings.limits, limit)), start);
  }
}
