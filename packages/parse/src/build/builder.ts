import {
  type Ancestors,
  attributeStep,
  compileSelector,
  type Declaration,
  declarationName,
  declaredPrefix,
  detach,
  isBlank,
  type Keys,
  keysFor,
  type Matcher,
  type Path,
  type PathAttributes,
  prefixOf,
  type Settings,
  type SpecialKind,
  schemaOf,
  setKey,
  trim,
  type XmlObject,
  type XmlValue,
  XSI_NAMESPACE,
} from "@xmltwin/core";
import { NAME_SHIFT, names, type TextScanner, words } from "@xmltwin/scan";
import type { Cursor } from "../cursor.ts";
import type { AttributeList, DtdRules, Handler } from "../events.ts";
import { Assembler } from "./assembler.ts";
import { Frame, FrameStack } from "./frame.ts";
import { Guide } from "./guide.ts";
import { Naming, scopeIn } from "./naming.ts";
import { TapeBuilder } from "./tape-builder.ts";
import { saysNil } from "./xsi.ts";

/** One streamed element. */
export interface Item<T = XmlValue> {
  /** From the root down to the item itself. */
  path: Path;
  value: T;
}

/** Whether the only text among these entries is blank runs that hold a line break. */
export function isOnlyIndented(entries: readonly unknown[]): boolean {
  return entries.every((entry) => typeof entry !== "string" || (isBlank(entry) && /[\n\r]/.test(entry)));
}

function hasCallback(settings: Settings): boolean {
  const { forceList, forceCdata, forceObject, ordered, postprocessor, types } = settings;
  const converters = typeof types === "object" ? Object.values(types) : [];
  return [
    forceList,
    forceCdata,
    forceObject,
    ordered,
    settings.cdata,
    settings.raw,
    settings.textOnly,
    postprocessor,
    ...converters,
  ].some((option) => typeof option === "function");
}

/** Whether the options ask nothing of a value but to choose, name and group its parts by their keys. */
export function leavesValuesPlain(settings: Settings): boolean {
  const {
    types,
    shape,
    nil,
    raw,
    textOnly,
    ordered,
    lossless,
    processComments,
    processNamespaces,
    stripWhitespace,
    cdataSeparator,
  } = settings;
  return (
    stripWhitespace &&
    !(
      types ||
      shape?.version === 2 ||
      nil ||
      raw ||
      textOnly ||
      ordered ||
      lossless ||
      processComments ||
      processNamespaces ||
      cdataSeparator ||
      hasCallback(settings)
    )
  );
}

/** Builds values from events: the whole document, or with `onItem` only the chosen elements. */
export class Builder implements Handler {
  readonly naming: Naming | undefined;
  readonly guide: Guide | undefined;
  /** The innermost open element. */
  frame: Frame;
  /** The value of the element that closed last. */
  lastValue: XmlValue = null;
  private readonly keys: Keys;
  private readonly stack = new FrameStack();
  private readonly assembler: Assembler;
  private readonly ordered: Matcher | undefined;
  private readonly writtenAsCdata: Matcher | undefined;
  /** `undefined` unless the options leave values plain. */
  private readonly tapeBuilder: TapeBuilder | undefined;
  private readonly raw: Matcher | undefined;
  private readonly textOnly: Matcher | undefined;
  private readonly select: Matcher | undefined;
  private readonly selectsAttributes: boolean;
  /** Whether any option needs to know the namespaces in scope. */
  private readonly tracksScope: boolean;
  private readonly onItem: ((item: Item) => void) | undefined;
  private readonly keepsPaths: boolean;
  private readonly trims: boolean;
  private readonly separator: string;
  private depth = 0;
  /** False between streamed items, where nothing is kept. */
  isBuilding: boolean;
  /** How many elements are open inside one that `raw` or `textOnly` has flattened. */
  private hiddenDepth = 0;
  /** The depth of the item being built, or -1. */
  itemDepth = -1;

  constructor(
    private readonly settings: Settings,
    private readonly cursor: Cursor,
    onItem?: (item: Item) => void,
  ) {
    const keys = keysFor(settings);
    const renames = settings.processNamespaces || settings.stripPrefixes;
    this.keys = keys;
    this.naming = renames ? new Naming(settings, keys, cursor) : undefined;
    this.assembler = new Assembler(settings, keys, this.stack, cursor);
    this.ordered = compileSelector(settings.ordered);
    this.raw = compileSelector(settings.raw);
    this.textOnly = compileSelector(settings.textOnly);
    const schema = schemaOf(settings.shape);
    this.guide = schema && new Guide(schema, this.stack, cursor);
    this.tracksScope = schema !== undefined || settings.nil || this.assembler.typing !== undefined;
    this.selectsAttributes =
      Array.isArray(settings.select) && settings.select.some((pattern) => pattern.includes("@"));
    this.writtenAsCdata = settings.lossless ? compileSelector(settings.cdata) : undefined;
    this.select = onItem && compileSelector(settings.select);
    this.onItem = onItem;
    this.keepsPaths = !keys.marksAttributes || hasCallback(settings);
    this.trims = settings.stripWhitespace;
    this.separator = settings.cdataSeparator;
    this.isBuilding = onItem === undefined;
    const isPlain =
      leavesValuesPlain(settings) &&
      !keys.isAmbiguous &&
      !renames &&
      settings.xmlAttribs &&
      !(settings.forceList || settings.forceCdata || settings.forceObject);
    this.tapeBuilder = isPlain ? new TapeBuilder(keys, onItem !== undefined) : undefined;
    this.frame = this.stack.frames[0] as Frame;
    this.frame.isOrdered = this.frame.passesOrder = settings.lossless;
  }

  /** The document's value, once it has been read. */
  finish(): XmlObject {
    const { frame } = this;
    if (!frame.isOrdered) return frame.object ?? {};
    return { [this.keys.content]: frame.endText() };
  }

  open(name: string, given: AttributeList): void {
    const { frame: parent, naming, guide, assembler, stack } = this;
    if (parent.flattens !== undefined) {
      this.hiddenDepth++;
      return;
    }
    const depth = ++this.depth;
    if (depth === stack.frames.length) stack.frames.push(new Frame());
    const frame = stack.frames[depth] as Frame;
    this.frame = frame;
    parent.hasChildren = true;
    if (this.separator !== "") this.endRun(parent);
    frame.key = naming === undefined ? name : naming.enter(name, given);
    frame.start = this.cursor.start;
    if (this.tracksScope) this.enterScope(name, given, parent, frame);
    const attributes = (naming ?? guide)?.attributes ?? given;

    const space = given.length === 0 ? undefined : given.get("xml:space");
    frame.preserves = space === "preserve" || (space !== "default" && parent.preserves);
    frame.passesOrder = parent.passesOrder || this.ordered?.(stack, depth - 1, frame.key) === true;
    frame.isOrdered = frame.passesOrder || frame.model?.isOrdered === true;
    if (this.onItem !== undefined) this.openInStream(frame, attributes);
    else if (this.keepsPaths) frame.attributes = this.pathAttributes(attributes);

    if (!this.isBuilding) return;
    if (this.raw !== undefined || this.textOnly !== undefined) this.flatten(frame);
    if (!this.settings.xmlAttribs) return;
    if (attributes.length > 0) assembler.addAttributes(frame, depth, attributes, guide?.attributeTypes);
    if (naming?.declarations)
      assembler.add(frame, depth, this.keys.xmlns, Object.fromEntries(naming.declarations));
  }

  close(): void {
    const { frame, assembler } = this;
    if (this.hiddenDepth > 0) {
      this.hiddenDepth--;
      this.lastValue = null;
      return;
    }
    const depth = this.depth--;
    const parent = this.stack.frames[depth - 1] as Frame;
    if (this.isBuilding) {
      if (frame.flattens === "raw")
        assembler.add(frame, depth, this.keys.xml, this.keep(this.cursor.takeSource()));
      const text = frame.isOrdered ? this.orderedText(frame, depth) : this.plainText(frame);
      const value = assembler.valueOf(
        frame,
        depth,
        this.keep(frame.model?.text === "qname" ? this.settleName(frame, text) : text),
      );
      this.lastValue = value;
      if (depth === this.itemDepth) this.deliver(frame, depth, value);
      else assembler.addElement(parent, frame, depth, value);
    }
    frame.clear();
    this.frame = parent;
    this.naming?.leave();
  }

  takeElement(scanner: TextScanner, entry: number, dtd: DtdRules, offset: number): boolean {
    if (this.tapeBuilder === undefined || !this.isBuilding) return false;
    this.adopt(
      names[(words[entry] as number) >> NAME_SHIFT] as string,
      this.tapeBuilder.valueOf(scanner, entry, this.frame.preserves, dtd, offset),
      false,
    );
    return true;
  }

  /** Stores a value that was made without events in the open element. With `isList`, it stands for several siblings. */
  adopt(key: string, value: XmlValue, isList: boolean): void {
    this.frame.hasChildren = true;
    this.assembler.addChild(this.frame, key, value, isList, this.depth);
  }

  /** The keys of the open elements. */
  get ancestors(): Ancestors {
    return this.stack;
  }

  wantsBlank(): boolean {
    const { frame } = this;
    if (frame.flattens !== undefined || frame.model?.isExact) return true;
    if (frame.text !== "" || frame.runs !== undefined) return true;
    if (!this.isBuilding) return false;
    return frame.isOrdered || (this.depth > 0 && (!this.trims || (frame.preserves && !frame.hasChildren)));
  }

  text(text: string): void {
    if (this.isBuilding && this.frame.flattens !== "raw") this.frame.text += text;
  }

  cdata(text: string): void {
    const { frame } = this;
    frame.foldsCdata ||=
      text !== "" && this.writtenAsCdata?.(this.stack, this.depth - 1, frame.key, text) === true;
    if (this.settings.lossless && !frame.flattens && (!frame.foldsCdata || text === ""))
      this.addEntry("cdata", this.keep(text));
    else this.text(text);
  }

  comment(text: string): void {
    const { frame, settings } = this;
    if (!this.isBuilding || frame.flattens || !(settings.processComments || settings.lossless)) return;
    const value = this.keep(this.trims && !settings.lossless ? trim(text) : text);
    frame.isNil &&= !frame.isNillable;
    if (frame.isOrdered) this.addEntry("comment", value);
    else {
      if (this.separator !== "") this.endRun(frame);
      this.assembler.add(frame, this.depth, this.keys.comment, value);
    }
  }

  instruction(target: string, data: string): void {
    if (this.settings.lossless)
      this.addEntry("instruction", { target: this.keep(target), data: this.keep(data) });
  }

  doctype(text: string): void {
    if (this.settings.lossless) this.addEntry("doctype", text);
  }

  declaration(declaration: Declaration): void {
    // Blank space before the declaration is tolerated, but it cannot be written back.
    if (!this.frame.hasChildren) this.frame.text = "";
    if (this.settings.lossless) this.addEntry("declaration", declaration);
  }

  private addEntry(kind: SpecialKind, value: XmlValue): void {
    if (this.isBuilding && !this.frame.flattens) this.frame.endText().push({ [this.keys[kind]]: value });
  }

  /** The work of the options that go by namespaces: `shape`, `nil` and `types`. */
  private enterScope(name: string, given: AttributeList, parent: Frame, frame: Frame): void {
    frame.scope = this.naming?.scope ?? scopeIn(given, parent.scope);
    this.guide?.enter(name, given, parent, frame, this.depth);
    frame.isNillable = this.settings.nil || frame.member?.nillable === true;
    frame.saysNil = frame.isNillable && given.length > 0 && saysNil(given, frame.scope);
    // The writer declares what `xsi:nil` needs, and with a schema, also what the name does.
    const isNeeded = ([one, value]: [string, string]): boolean =>
      declaredPrefix(one) === undefined || (value !== XSI_NAMESPACE && !frame.member);
    frame.isNil = frame.saysNil && !this.settings.lossless && [...given].filter(isNeeded).length === 1;
    this.assembler.typing?.enter(frame, given, this.depth);
  }

  /** Text that is a name keeps, of the declarations on its element, only the one for its own prefix. */
  private settleName(frame: Frame, text: string): string {
    const { object, model } = frame;
    const { keys } = this;

    if (model?.isComplex || !object || !Object.keys(object).every((key) => key.startsWith(keys.xmlns)))
      return text;
    const needed = keys.attribute(declarationName(prefixOf(trim(text))));
    frame.object = needed in object ? { [needed]: object[needed] as XmlValue } : undefined;
    return text;
  }

  private flatten(frame: Frame): void {
    const { stack, depth } = this;
    frame.flattens = this.raw?.(stack, depth - 1, frame.key)
      ? "raw"
      : this.textOnly?.(stack, depth - 1, frame.key)
        ? "textOnly"
        : undefined;
    if (frame.flattens !== "raw") return;
    frame.isNil = false;
    frame.model = undefined;
    this.cursor.keepSource(depth);
  }

  private endRun(frame: Frame): void {
    if (frame.text === "" || frame.isOrdered) return;
    frame.runs ??= [];
    frame.runs.push(frame.text);
    frame.text = "";
  }

  private plainText(frame: Frame): string {
    const { runs } = frame;
    if (runs === undefined && frame.text === "") return "";
    const trims = this.trims && (frame.hasChildren || !(frame.preserves || frame.model?.isExact));
    const text = runs === undefined ? frame.text : frame.joinRuns(runs, this.separator, trims);
    return trims ? trim(text) : text;
  }

  /** Stores an ordered element's entries. If it holds only text, that is returned instead. */
  private orderedText(frame: Frame, depth: number): string {
    // Where a schema allows no text, no blank space means anything.
    const isTextless = frame.model?.isOrdered === true && !frame.model.type.mixed && !this.settings.lossless;
    if (frame.content === undefined) return isTextless ? trim(frame.text) : frame.text;
    let entries = frame.endText();
    if (
      isTextless ||
      (this.trims && !this.settings.lossless && !frame.preserves && isOnlyIndented(entries))
    ) {
      entries = entries.filter((entry) => typeof entry !== "string" || !isBlank(entry));
    } else if (this.onItem) {
      entries = entries.map((entry) => (typeof entry === "string" ? detach(entry) : entry));
    }
    this.assembler.add(frame, depth, this.keys.content, entries);
    return "";
  }

  /** A streamed item outlives its chunk, so its strings must not be views of it. */
  private keep(text: string): string {
    return this.onItem === undefined ? text : detach(text);
  }

  private openInStream(frame: Frame, attributes: AttributeList): void {
    const { depth, settings } = this;
    const { values, length } = attributes;
    for (let index = 0; index < length; index++) values[index] = detach(values[index] as string);
    if (!this.isBuilding || this.keepsPaths) frame.attributes = this.pathAttributes(attributes);
    if (this.isBuilding) return;
    frame.key = detach(frame.key);
    if (this.selectsAttributes) this.deliverAttributes(attributes);
    if (depth === settings.itemDepth || this.select?.(this.stack, depth - 1, frame.key)) {
      this.isBuilding = true;
      this.itemDepth = depth;
    }
  }

  private deliverAttributes({ names, values, length }: AttributeList): void {
    const { depth, stack, assembler } = this;
    for (let index = 0; index < length; index++) {
      const [name, text] = [names[index], values[index]] as [string, string];
      if (!this.select?.(stack, depth, attributeStep(name))) continue;
      const key = this.keys.attribute(name);
      const { typing } = assembler;
      const entry = assembler.postprocess(
        depth,
        key,
        typing ? typing.attribute(text, name, key, depth, this.guide?.attributeTypes[index]) : text,
      );
      if (entry) this.onItem?.({ path: [...stack.pathTo(depth), [key, null]], value: entry[1] });
    }
  }

  private deliver(frame: Frame, depth: number, value: XmlValue): void {
    this.isBuilding = false;
    this.itemDepth = -1;
    const entry = this.assembler.postprocess(depth, frame.key, value);
    if (entry) this.onItem?.({ path: this.stack.pathTo(depth), value: entry[1] });
  }

  private pathAttributes({ names, values, length }: AttributeList): PathAttributes | null {
    const declarations = this.naming?.declarations;
    if (length === 0 && !declarations) return null;
    const byName: PathAttributes = {};
    for (let index = 0; index < length; index++)
      setKey<PathAttributes[string]>(byName, names[index] as string, values[index] as string);
    if (declarations) byName.xmlns = Object.fromEntries(declarations);
    return byName;
  }
}
