import {
  type Declaration,
  flatten,
  isHighSurrogate,
  isLowSurrogate,
  LOCAL_NAME_PART,
  normalizeLineEnds,
  predefinedEntity,
  referencedCode,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import { BARE_LESS_THAN, constructOf, faultOf, LESS_THAN_IN_VALUE, MISSING_VALUE } from "./faults.ts";
import { Lookahead } from "./lookahead.ts";
import { Saxes, type SaxesDeclaration, State } from "./saxes.ts";
import type { WellFormedness } from "./well-formedness.ts";

const REFERENCE_PART = new RegExp(`[${LOCAL_NAME_PART}:#]*`, "uy");

/** A string joined from many small parts costs 32 bytes a part until it is flattened. */
const MAX_PARTS = 1024;

/**
 * saxes, reading a fragment. What is true of a whole document is left to `WellFormedness`. The states
 * for text and references are replaced, since saxes cannot expand an entity to markup and reports
 * a bare "&" only at the next ";".
 */
export class Tokenizer extends Saxes {
  private readonly cursor: Cursor;
  private readonly tagStarts = new Lookahead("<");
  private readonly ampersands = new Lookahead("&");
  /** Where the markup, the attribute and the reference that are being read began. */
  private markupStart = 0;
  private attributeStart = 0;
  private referenceStart = 0;
  /** Text that the handler has not had yet. */
  private pending = "";
  private pendingParts = 0;
  /** The earlier part of a long token, flattened; the rest is in `text`. */
  private held = "";
  /** The part of the current markup that earlier chunks held, in case `recover` makes it text. */
  private earlierMarkup = "";
  /** The index in the chunk at which `recover` gave up on the current markup, or -1. */
  private abandonedAt = -1;
  private isValueMissing = false;
  /** An instruction's target was directly followed by "?". */
  private mustEndInstruction = false;
  private isMisplacedDeclaration = false;
  /** Reads the entities that hold markup. */
  private inner: Tokenizer | undefined = undefined;
  /** False for an entity's text, in which a CR can only have come from `&#13;`. */
  private readsSource = true;

  constructor(private readonly wellFormedness: WellFormedness) {
    super({ fragment: true, position: false, defaultXMLVersion: "1.0", forceXMLVersion: true });
    this.closedRoot = false;
    this.cursor = wellFormedness.cursor;
  }

  get isBetweenTokens(): boolean {
    return this.state === State.text;
  }

  /** The offsets that a later fault may point back to. */
  get marks(): number[] {
    return [this.markupStart, this.attributeStart, this.referenceStart];
  }

  /** The chunk must hold no illegal characters, and not end inside CRLF, "]]>" or a surrogate pair. */
  read(chunk: string, offset: number): void {
    const { stateTable, wellFormedness } = this;
    this.chunk = chunk;
    this.chunkPosition = offset;
    this.i = 0;
    this.tagStarts.reset();
    this.ampersands.reset();
    while (this.i < chunk.length && !wellFormedness.isAbandoned) {
      (stateTable[this.state] as () => void).call(this);
      if (this.abandonedAt >= 0) this.readMarkupAsText();
    }

    this.flushText();
    if (this.state !== State.text) this.holdToken();
  }

  /** What the input ends in the middle of, if anything. An open CDATA section is kept for `recover`. */
  finish(): string | undefined {
    if (this.state === State.text) return undefined;
    if (this.state === State.cdata && this.wellFormedness.recovers) this.endCdata();
    return constructOf(this.state);
  }

  private get offset(): number {
    return this.chunkPosition + this.i;
  }

  protected override sText(): void {
    const { chunk, i: start, wellFormedness } = this;
    const end = this.tagStarts.next(chunk, start);
    if (wellFormedness.depth === 0) {
      if (end > start) wellFormedness.outsideRoot(chunk.slice(start, end), this.offset);
    } else {
      const ampersand = this.ampersands.next(chunk, start);
      this.readText(start, Math.min(end, ampersand));
      if (ampersand < end) {
        this.i = ampersand + 1;
        this.entityReturnState = State.text;
        this.state = State.entity;
        return;
      }
      this.flushText();
    }
    this.i = end;
    if (end === chunk.length) return;
    this.markupStart = this.offset;
    this.earlierMarkup = "";
    this.i++;
    this.state = State.afterLessThan;
  }

  private readText(start: number, end: number): void {
    if (start === end) return;
    const text = this.chunk.slice(start, end);
    for (let at = text.indexOf("]]>"); at >= 0; at = text.indexOf("]]>", at + 1)) {
      const reason = '"]]>" is not allowed in text; write its ">" as &gt;';
      this.cursor.mend("syntax", reason, "kept as text", this.chunkPosition + start + at);
    }
    this.addText(this.readsSource && text.includes("\r") ? normalizeLineEnds(text) : text);
  }

  private addText(text: string): void {
    this.pending += text;
    if (++this.pendingParts === MAX_PARTS) this.flushText();
  }

  private flushText(): void {
    const text = this.pendingParts > 1 ? flatten(this.pending) : this.pending;
    this.pending = "";
    this.pendingParts = 0;
    if (text !== "") this.wellFormedness.text(text);
  }

  protected override sEntity(): void {
    const { chunk, i: start } = this;
    if (this.entity === "") this.referenceStart = this.offset - 1;
    REFERENCE_PART.lastIndex = start;
    REFERENCE_PART.test(chunk);
    this.i = REFERENCE_PART.lastIndex;
    this.entity += chunk.slice(start, this.i);
    if (this.i === chunk.length) return;

    const reference = this.entity;
    this.entity = "";
    this.state = this.entityReturnState;
    const inText = this.state === State.text;
    let text: string | null = `&${reference}`;
    if (chunk[this.i] === ";") {
      this.i++;
      text =
        predefinedEntity(reference) ??
        this.readPair(reference) ??
        this.wellFormedness.resolve(reference, !inText, this.referenceStart);
    } else {
      const reason = 'this "&" begins no reference; write it as &amp;';
      this.cursor.mend("bare-ampersand", reason, "kept as text", this.referenceStart);
    }
    if (text === null) this.readEntityMarkup(reference);
    else if (inText) this.addText(text);
    else this.text += text;
  }

  /** Some writers give each half of a surrogate pair a reference. `recover` joins them. */
  private readPair(reference: string): string | undefined {
    if (!this.wellFormedness.recovers) return undefined;
    const [whole = "", next = ""] = /^&(#\w{5});/.exec(this.chunk.slice(this.i, this.i + 8)) ?? [];
    const [high, low] = [referencedCode(reference), referencedCode(next)];
    if (high > 0xffff || low > 0xffff || !isHighSurrogate(high) || !isLowSurrogate(low)) return undefined;
    const reason = "these two references are the halves of one character, which needs one reference";
    this.cursor.mend("illegal-character", reason, "read as that character", this.referenceStart);
    this.i += whole.length;
    return String.fromCharCode(high, low);
  }

  protected override sPIRest(): void {
    super.sPIRest();
    this.mustEndInstruction = this.state === State.instructionEnding;
  }

  protected override sPIEnding(): void {
    if (this.mustEndInstruction && this.chunk[this.i] !== ">") {
      const reason = 'the target of a processing instruction must be followed by a space or "?>"';
      this.cursor.mend("syntax", reason, "read as if it had the space", this.markupStart);
    }
    this.mustEndInstruction = false;
    super.sPIEnding();
  }

  private readEntityMarkup(name: string): void {
    this.flushText();
    const inner = this.inner ?? new Tokenizer(this.wellFormedness);
    inner.readsSource = false;
    this.wellFormedness.expand(name, this.referenceStart, this.offset, (replacement) => {
      inner.read(replacement, 0);
      const unfinished = inner.finish();
      this.inner = unfinished === undefined ? inner : undefined;
      return unfinished;
    });
  }

  protected override captureToChar(code: number): boolean {
    return this.captureUntil(String.fromCharCode(code));
  }

  /** A chunk never ends inside "]]>", so one search does the work of three states. */
  protected override sCData(): void {
    if (!this.captureUntil("]]>")) return;
    this.state = State.text;
    this.endCdata();
  }

  /** Adds to `text` up to the terminator, and says whether the chunk holds one. */
  private captureUntil(terminator: string): boolean {
    const { chunk, i: start } = this;
    const found = chunk.indexOf(terminator, start);
    const end = found < 0 ? chunk.length : found;
    const text = chunk.slice(start, end);
    this.text += this.readsSource && text.includes("\r") ? normalizeLineEnds(text) : text;
    this.i = found < 0 ? end : end + terminator.length;
    return found >= 0;
  }

  /** At the end of a chunk, bounds what an unfinished token costs. */
  private holdToken(): void {
    const { text, wellFormedness, state } = this;
    if (state === State.entity && this.entity === "") this.referenceStart = this.offset - 1;
    const longest = Math.max(this.held.length + text.length, this.name.length, this.entity.length);
    wellFormedness.checkLength(Math.max(longest, this.piTarget.length), this.markupStart);
    if (text.length > MAX_PARTS && (state < State.declaration || state >= State.startTag)) {
      // One character stays, because saxes takes an empty `text` for the start of an instruction.
      this.held += text.slice(0, -1);
      this.text = text.slice(-1);
    }
    // Comments and CDATA sections are never given up on.
    if (wellFormedness.recovers && (state < State.comment || state >= State.instruction)) {
      this.earlierMarkup += this.chunk.slice(Math.max(this.markupStart - this.chunkPosition, 0));
    }
  }

  /** The whole of a token that ends in `text`. */
  private take(text: string): string {
    const token = this.held + text;
    this.held = "";
    this.wellFormedness.checkLength(token.length, this.markupStart);
    return token;
  }

  protected override openTagStartHandler({ name }: { name: string }): void {
    this.wellFormedness.beginTag(name, this.markupStart);
  }

  protected override sAttribName(): void {
    if (this.name === "") this.attributeStart = this.offset;
    this.isValueMissing = false;
    super.sAttribName();
  }

  protected override pushAttribPlain(name: string, value: string): void {
    if (!this.isValueMissing) this.wellFormedness.addAttribute(name, this.take(value), this.attributeStart);
  }

  protected override openTag(): void {
    const { attributes } = this.wellFormedness;
    const last = attributes.values[attributes.length - 1];
    // An unquoted value runs up to the ">", so it takes the slash of `<a k=1/>` with it.
    const isEmpty = this.state === State.unquotedValue && last?.endsWith("/") === true;
    if (isEmpty) attributes.values[attributes.length - 1] = last.slice(0, -1);
    this.endStartTag(isEmpty);
  }

  protected override openSelfClosingTag(): void {
    this.endStartTag(true);
  }

  private endStartTag(isEmpty: boolean): void {
    this.state = State.text;
    this.name = "";
    if (this.abandonedAt >= 0 || this.wellFormedness.isAbandoned) return;
    this.wellFormedness.open(this.tag.name, this.markupStart, this.offset);
    if (isEmpty) this.wellFormedness.close(this.offset, this.offset);
  }

  protected override closeTag(): void {
    const { name } = this;
    this.state = State.text;
    this.name = "";
    this.wellFormedness.closeNamed(name, this.markupStart, this.offset);
  }

  /** saxes calls this at "--", before it knows whether the comment ends there. */
  protected override commentHandler(text: string): void {
    this.held += text;
  }

  protected override sCommentEnded(): void {
    if (this.chunk[this.i] === ">") {
      this.i++;
      this.state = State.text;
      this.wellFormedness.comment(this.take(""), this.markupStart, this.offset);
    } else {
      this.cursor.mend("syntax", '"--" is not allowed inside a comment', "kept in the comment", this.offset);
      this.held += "-";
      this.state = State.commentEnding;
    }
  }

  private endCdata(): void {
    const { text } = this;
    this.text = "";
    this.wellFormedness.cdata(this.take(text), this.markupStart);
  }

  protected override doctypeHandler(text: string): void {
    if (this.abandonedAt < 0) this.wellFormedness.doctype(this.take(text), this.markupStart, this.offset);
  }

  protected override piHandler({ target, body }: { target: string; body: string }): void {
    this.wellFormedness.checkLength(target.length, this.markupStart);
    if (this.abandonedAt < 0)
      this.wellFormedness.instruction(target, this.take(body), this.markupStart, this.offset);
  }

  protected override xmldeclHandler({ version, encoding, standalone }: SaxesDeclaration): void {
    if (this.abandonedAt >= 0 || this.isMisplacedDeclaration) return;
    const declaration: Declaration = { version: version as string };
    if (encoding !== undefined) declaration.encoding = encoding;
    if (standalone !== undefined) declaration.standalone = standalone;
    this.wellFormedness.declaration(declaration, this.markupStart, this.offset);
  }

  protected override fail(message: string): void {
    // In a fragment, saxes objects to every declaration and DOCTYPE. `WellFormedness` judges their place.
    if (message.startsWith("inappropriately located") || this.abandonedAt >= 0) return;
    if (message.startsWith("an XML declaration must be")) {
      this.xmlDeclExpects = ["version"];
      this.xmlDecl = {};
      this.isMisplacedDeclaration = !this.wellFormedness.admitDeclaration(this.markupStart);
      return;
    }
    if (this.openWakaBang.toLowerCase() === "doctype") this.cursor.looksLikeHtml = true;

    const fault = faultOf(message, this.state);
    const pointsAtMarkup = fault === BARE_LESS_THAN || this.state === State.afterBang;
    let offset = pointsAtMarkup ? this.markupStart : this.chunkPosition + this.prevI;
    if (fault === MISSING_VALUE) offset = this.attributeStart;
    const asText = this.wellFormedness.depth > 0 ? "kept as text" : "left out";
    this.cursor.mend(fault.code, fault.reason, fault.repair ?? asText, offset);

    if (fault.repair === undefined) this.abandonedAt = this.prevI;
    else if (fault === LESS_THAN_IN_VALUE) this.text += "<";
    else if (fault === MISSING_VALUE) {
      this.pushAttribPlain(this.name, "");
      this.isValueMissing = true;
    }
  }

  /** Goes back to the character that made the markup unreadable, with all before it as text. */
  private readMarkupAsText(): void {
    const from = Math.max(this.markupStart - this.chunkPosition, 0);
    const markup = this.earlierMarkup + this.chunk.slice(from, this.abandonedAt);
    if (this.wellFormedness.depth > 0) this.addText(normalizeLineEnds(markup));
    this.i = this.abandonedAt;
    this.abandonedAt = -1;
    this.state = State.text;
    this.text = this.name = this.piTarget = this.openWakaBang = this.held = "";
  }
}
