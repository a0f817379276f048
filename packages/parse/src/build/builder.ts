import {
  type AttributeRule,
  attributeStep,
  type Convention,
  conventionOf,
  type Declaration,
  declarationName,
  declaredPrefix,
  detach,
  dropsBlankRuns,
  getKey,
  hasValue,
  isBlank,
  isXsiName,
  joinRuns,
  type Path,
  type PathAttributes,
  prefixOf,
  preservesSpace,
  type Rule,
  type Settings,
  type SpecialKind,
  setKey,
  shorten,
  trim,
  trimsText,
  XML_SPACE,
  type XmlObject,
  type XmlValue,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import type { TextScanner } from "@xmltwin/scan";
import type { Cursor } from "../cursor.ts";
import type { AttributeList, DtdRules, Handler } from "../events.ts";
import { Assembler } from "./assembler.ts";
import { Frame, FrameStack } from "./frame.ts";
import { StartTag } from "./start-tag.ts";
import { TapeBuilder } from "./tape-builder.ts";

const isString = (entry: XmlValue): entry is string => typeof entry === "string";

/** One streamed element. */
export interface Item<T = XmlValue> {
  /** From the root down to the item itself. */
  path: Path;
  value: T;
}

/** Builds values from events, as the convention's rules say: the whole document, or with `onItem` only the chosen elements. */
export class Builder implements Handler {
  readonly convention: Convention;
  readonly assembler: Assembler;
  /** The last start tag. */
  readonly tag: StartTag;
  /** The innermost open element. */
  frame: Frame;
  /** The value of the element that closed last; `undefined` if it has none. */
  lastValue: XmlValue | undefined = undefined;
  /** The depth of the item being built, or -1. */
  itemDepth = -1;
  private readonly stack: FrameStack;
  private readonly tapeBuilder: TapeBuilder;
  private readonly keepsPaths: boolean;
  private depth = 0;

  constructor(
    settings: Settings,
    private readonly cursor: Cursor,
    private readonly onItem?: (item: Item) => void,
  ) {
    const convention = conventionOf(settings);
    this.convention = convention;
    this.stack = new FrameStack(onItem ? convention.stream : convention.document);
    this.frame = this.stack.frames[0] as Frame;
    this.assembler = new Assembler(settings, convention, this.stack, cursor);
    this.tag = new StartTag(convention, cursor);
    this.tapeBuilder = new TapeBuilder(convention, onItem !== undefined);
    this.keepsPaths = convention.hasCallbacks || !convention.keys.marksAttributes;
  }

  /** The document's value, once it has been read. */
  finish(): XmlObject {
    const { frame } = this;
    return frame.rule.content === "ordered"
      ? { [this.convention.keys.content]: frame.endText() }
      : (frame.object ?? {});
  }

  open(name: string, given: AttributeList): void {
    const { frame: parent, stack, tag } = this;
    let rule = tag.ruleFor(parent.rule, name, given);
    if (rule.tier >= 0) rule = this.placeInSchema(parent, rule);
    if (rule.questions.length > 0) rule = this.ask(rule);
    this.beginChild(rule);

    const depth = ++this.depth;
    if (depth === stack.frames.length) stack.frames.push(new Frame(rule));
    const frame = stack.frames[depth] as Frame;
    this.frame = frame;
    frame.rule = rule;
    frame.start = this.cursor.start;
    frame.attributes = null;
    frame.preserves =
      given.length === 0 ? parent.preserves : preservesSpace(given.get(XML_SPACE), parent.preserves);
    tag.read(rule, given, this.isOmitted);
    frame.isNil = rule.nil !== "never" && this.isNull(rule, given);
    if (given.length > 0) this.addAttributes(frame, given);
    if (rule.isItem) this.itemDepth = depth;
    if (rule.content === "raw") this.cursor.keepSource(depth);
  }

  close(): void {
    const { frame, assembler } = this;
    const { rule } = frame;
    const { content } = rule;
    const depth = this.depth--;
    const parent = this.stack.frames[depth - 1] as Frame;
    this.lastValue = undefined;
    if (content === "inline") parent.text += frame.text;
    else if (hasValue(content)) {
      if (content === "raw")
        assembler.add(frame, depth, this.convention.keys.xml, this.keep(this.cursor.takeSource()));
      let text = "";
      if (content === "ordered") text = this.orderedText(frame, depth);
      else if (content !== "raw") text = this.groupedText(frame);
      if (rule.model?.text === "qname") this.keepOwnDeclaration(frame, text);
      const value = assembler.valueOf(frame, depth, this.keep(text));
      this.lastValue = value;
      if (rule.isItem) this.deliver(depth, rule.key, value);
      else assembler.addElement(parent, rule, depth, value, frame.start);
    }
    if (rule.isItem) this.itemDepth = -1;
    frame.clear();
    this.frame = parent;
  }

  takeElement(scanner: TextScanner, entry: number, dtd: DtdRules, offset: number): boolean {
    const { frame, tapeBuilder } = this;
    const { context, content } = frame.rule;
    if (content === "skipped" || context.passesOrder) return false;
    const rule = tapeBuilder.ruleAt(context, entry);
    if (rule.obstacle !== undefined) return false;
    const value = tapeBuilder.build(scanner, entry, rule, frame.preserves, dtd, offset);
    if (value === undefined) return false;
    this.beginChild(rule);
    if (rule.content !== "omitted")
      this.assembler.addElement(frame, rule, this.depth + 1, value, tapeBuilder.start);
    return true;
  }

  wantsBlank(): boolean {
    const { frame } = this;
    const { rule } = frame;
    if (frame.text !== "" || frame.runs !== undefined) return true;
    if (rule.content === "grouped") return !trimsText(rule, frame.preserves, frame.hasChildren);
    return this.keepsText;
  }

  text(text: string): void {
    if (this.keepsText) this.frame.text += text;
  }

  cdata(text: string): void {
    const { frame } = this;
    const { rule } = frame;
    frame.foldsCdata ||=
      text !== "" && this.assembler.decide(rule.foldsCdata, this.depth - 1, rule.key, text);
    if (this.convention.keepsAll && rule.content === "ordered" && (!frame.foldsCdata || text === ""))
      this.addEntry("cdata", this.keep(text));
    else this.text(text);
  }

  comment(text: string): void {
    const { frame, convention } = this;
    const { content, nil } = frame.rule;
    if (!convention.keepsComments || (content !== "grouped" && content !== "ordered")) return;
    const value = this.keep(convention.commentValue(text));
    frame.isNil &&= nil === "always";
    if (content === "ordered") this.addEntry("comment", value);
    else {
      if (convention.separator !== "") frame.endRun();
      this.assembler.add(frame, this.depth, convention.keys.comment, value);
    }
  }

  instruction(target: string, data: string): void {
    if (this.convention.keepsAll)
      this.addEntry("instruction", { target: this.keep(target), data: this.keep(data) });
  }

  doctype(text: string): void {
    if (this.convention.keepsAll) this.addEntry("doctype", text);
  }

  declaration(declaration: Declaration): void {
    // Blank space before the declaration is tolerated, but it cannot be written back.
    if (!this.frame.hasChildren) this.frame.text = "";
    if (this.convention.keepsAll) this.addEntry("declaration", declaration);
  }

  private get keepsText(): boolean {
    const { content } = this.frame.rule;
    return content !== "skipped" && content !== "omitted" && content !== "raw";
  }

  private addEntry(kind: SpecialKind, value: XmlValue): void {
    if (this.frame.rule.content === "ordered")
      this.frame.endText().push({ [this.convention.keys[kind]]: value });
  }

  /** An omitted child still counts as a child, so that the indentation around it is dropped. */
  private beginChild(child: Rule): void {
    const { frame } = this;
    const { content } = frame.rule;
    if (content === "raw" || content === "text") return;
    frame.hasChildren = true;
    if (content === "grouped" && this.convention.separator !== "") frame.endRun();
    if (content === "ordered" && child.content === "omitted") frame.entries ??= [];
  }

  /** A declared name that comes too late, or again though it may not repeat, can only be the wildcard's. */
  private placeInSchema(parent: Frame, given: Rule): Rule {
    const { member, key } = given;
    const isLate =
      member &&
      (given.tier < parent.tier || (!member.repeats && getKey(parent.object ?? {}, key) !== undefined));
    const rule = isLate ? this.convention.refine(given, { isLate }) : given;
    parent.tier = rule.tier;
    return rule;
  }

  private ask(rule: Rule): Rule {
    const chosen = rule.questions.filter((selector) => this.assembler.decide(selector, this.depth, rule.key));
    return chosen.length === 0 ? rule : this.convention.refine(rule, { chosen });
  }

  private readonly isOmitted = ({ isOmitted, bareKey }: AttributeRule): boolean =>
    this.assembler.decide(isOmitted, this.depth, attributeStep(bareKey));

  /** Whether the attributes of an element with `xsi:nil` let it be `null`. */
  private isNull({ nil, member }: Rule, given: AttributeList): boolean {
    // The writer declares what `xsi:nil` needs, and with a schema also what the element's name does.
    const dropsDeclarations = nil === "always" || member !== undefined;
    const isLost = ([name, value]: [string, string], index: number): boolean =>
      declaredPrefix(name) === undefined
        ? this.tag.attributes[index] !== undefined && !isXsiName(name, "nil", this.frame.rule.context.scope)
        : !dropsDeclarations && value !== XSI_NAMESPACE;
    const lost = [...given].filter(isLost).map(([name]) => name);
    if (nil === "always" && lost.length > 0) {
      const loss = `this nil element is read as null, without its other attributes (${shorten(lost.join(", "))})`;
      this.cursor.warn("dropped", `${loss}; set \`nil\` to keep them`);
    }
    return nil === "always" || lost.length === 0;
  }

  private addAttributes(frame: Frame, { values, length }: AttributeList): void {
    const { assembler, convention, depth } = this;
    const { attributes } = this.tag;
    const { declarations, context } = frame.rule;
    const isInPath = context.streamDepth >= 0;
    if (this.onItem !== undefined)
      for (let index = 0; index < length; index++) values[index] = detach(values[index] as string);
    if (this.keepsPaths || isInPath) frame.attributes = this.pathAttributes(values, length);
    for (let index = 0; isInPath && index < length; index++) {
      const rule = attributes[index];
      if (rule?.isItem)
        this.deliver(depth, rule.key, assembler.attributeValue(rule, depth, values[index] as string), true);
    }
    for (let index = 0; index < length; index++) {
      const rule = attributes[index];
      if (rule?.isStored) assembler.addAttribute(frame, depth, rule, values[index] as string);
    }
    if (declarations && convention.keepsAttributes && hasValue(context.content))
      assembler.add(frame, depth, convention.keys.xmlns, Object.fromEntries(declarations));
  }

  private pathAttributes(values: readonly string[], length: number): PathAttributes | null {
    const { declarations } = this.frame.rule;
    let byName: PathAttributes | null = null;
    for (let index = 0; index < length; index++) {
      const rule = this.tag.attributes[index];
      if (rule === undefined) continue;
      byName ??= {};
      setKey<PathAttributes[string]>(byName, rule.bareKey, values[index] as string);
    }
    return declarations ? { ...byName, xmlns: Object.fromEntries(declarations) } : byName;
  }

  /** Of the declarations on an element whose text is a qualified name, only the one for that name's prefix is kept. */
  private keepOwnDeclaration(frame: Frame, text: string): void {
    const { object, rule } = frame;
    const { keys } = this.convention;
    if (rule.model?.isComplex || !object || !Object.keys(object).every((key) => key.startsWith(keys.xmlns)))
      return;
    const needed = keys.attribute(declarationName(prefixOf(trim(text))));
    frame.object = needed in object ? { [needed]: object[needed] as XmlValue } : undefined;
  }

  private groupedText(frame: Frame): string {
    if (frame.runs === undefined && frame.text === "") return "";
    const trims = trimsText(frame.rule, frame.preserves, frame.hasChildren);
    if (frame.runs === undefined) return trims ? trim(frame.text) : frame.text;
    frame.endRun();
    return joinRuns(frame.runs, this.convention.separator, trims);
  }

  /** Stores an ordered element's entries. If it holds only text, that is returned instead. */
  private orderedText(frame: Frame, depth: number): string {
    const { rule } = frame;
    if (frame.entries === undefined) return rule.dropsBlank === "all" ? trim(frame.text) : frame.text;
    let entries = frame.endText();
    if (rule.dropsBlank !== "none" && dropsBlankRuns(rule, frame.preserves, entries.filter(isString)))
      entries = entries.filter((entry) => typeof entry !== "string" || !isBlank(entry));
    // All its children were omitted.
    if (entries.length <= 1 && typeof entries[0] !== "object")
      return (entries[0] as string | undefined) ?? "";
    if (this.onItem) entries = entries.map((entry) => (typeof entry === "string" ? detach(entry) : entry));
    this.assembler.add(frame, depth, this.convention.keys.content, entries);
    return "";
  }

  /** A streamed item outlives its chunk, so its strings must not be views of it. */
  private keep(text: string): string {
    return this.onItem === undefined ? text : detach(text);
  }

  private deliver(depth: number, key: string, value: XmlValue, isAttribute = false): void {
    const entry = this.assembler.postprocess(depth, key, value);
    if (entry === undefined) return;
    const path = this.stack.pathTo(depth);
    if (isAttribute) path.push([key, null]);
    this.onItem?.({ path, value: entry[1] });
  }
}
