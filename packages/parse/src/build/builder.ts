import {
  type Convention,
  compileSelector,
  conventionOf,
  type Declaration,
  detach,
  isBlank,
  type Matcher,
  type Path,
  type PathAttributes,
  type Settings,
  type SpecialKind,
  setKey,
  trim,
  type XmlObject,
  type XmlValue,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import type { AttributeList, Handler } from "../events.ts";
import { Assembler } from "./assembler.ts";
import { Frame, FrameStack } from "./frame.ts";
import { Naming, scopeIn } from "./naming.ts";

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
  return [forceList, forceCdata, forceObject, ordered, settings.cdata, postprocessor, ...converters].some(
    (option) => typeof option === "function",
  );
}

/** Builds values from events: the whole document, or with `onItem` only the chosen elements. */
export class Builder implements Handler {
  readonly naming: Naming | undefined;
  /** The innermost open element. */
  frame: Frame;
  /** The value of the element that closed last. */
  lastValue: XmlValue = null;
  private readonly settings: Settings;
  private readonly convention: Convention;
  private readonly cursor: Cursor;
  private readonly stack = new FrameStack();
  private readonly assembler: Assembler;
  private readonly ordered: Matcher | undefined;
  private readonly writtenAsCdata: Matcher | undefined;
  private readonly select: Matcher | undefined;
  private readonly onItem: ((item: Item) => void) | undefined;
  private readonly keepsPaths: boolean;
  private readonly trims: boolean;
  private readonly separator: string;
  private depth = 0;
  /** False between streamed items, where nothing is kept. */
  private isBuilding: boolean;
  /** The depth of the item being built, or -1. */
  private itemDepth = -1;

  constructor(settings: Settings, cursor: Cursor, onItem?: (item: Item) => void) {
    const convention = conventionOf(settings);
    const renames = settings.processNamespaces || settings.stripPrefixes;
    this.settings = settings;
    this.convention = convention;
    this.cursor = cursor;
    this.naming = renames ? new Naming(settings, convention, cursor) : undefined;
    this.assembler = new Assembler(settings, convention, this.stack, cursor);
    this.ordered = compileSelector(settings.ordered);
    this.writtenAsCdata = settings.lossless ? compileSelector(settings.cdata) : undefined;
    this.select = onItem && compileSelector(settings.select);
    this.onItem = onItem;
    this.keepsPaths = !convention.marksAttributes || hasCallback(settings);
    this.trims = settings.stripWhitespace;
    this.separator = settings.cdataSeparator;
    this.isBuilding = onItem === undefined;
    this.frame = this.stack.frames[0] as Frame;
    this.frame.isOrdered = settings.lossless;
  }

  /** The document's value, once it has been read. */
  finish(): XmlObject {
    const { frame } = this;
    if (!frame.isOrdered) return frame.object ?? {};
    return { [this.convention.keys.content]: frame.endText() };
  }

  open(name: string, given: AttributeList): void {
    const { frame: parent, naming, assembler, stack } = this;
    const depth = ++this.depth;
    if (depth === stack.frames.length) stack.frames.push(new Frame());
    const frame = stack.frames[depth] as Frame;
    const key = naming === undefined ? name : naming.enter(name, given);
    const attributes = naming === undefined ? given : naming.attributes;
    this.frame = frame;
    parent.hasChildren = true;
    if (this.separator !== "") this.endRun(parent);

    const space = given.length === 0 ? undefined : given.get("xml:space");
    frame.key = key;
    frame.start = this.cursor.start;
    frame.preserves = space === "preserve" || (space !== "default" && parent.preserves);
    frame.isOrdered = parent.isOrdered || this.ordered?.(stack, depth - 1, key) === true;
    if (assembler.typing !== undefined) {
      frame.scope = naming?.scope ?? scopeIn(given, parent.scope);
      assembler.typing.enter(frame, given, depth);
    }
    if (this.onItem !== undefined) this.openInStream(frame, attributes);
    else if (this.keepsPaths) frame.attributes = this.pathAttributes(attributes);

    if (!this.isBuilding || !this.settings.xmlAttribs) return;
    if (attributes.length > 0) assembler.addAttributes(frame, depth, attributes);
    if (naming?.declarations) {
      assembler.add(frame, depth, this.convention.declarationsKey, Object.fromEntries(naming.declarations));
    }
  }

  close(): void {
    const { frame, assembler } = this;
    const depth = this.depth--;
    const parent = this.stack.frames[depth - 1] as Frame;
    if (this.isBuilding) {
      const text = frame.isOrdered ? this.orderedText(frame, depth) : this.plainText(frame);
      const value = assembler.valueOf(frame, depth, this.keep(text));
      this.lastValue = value;
      if (depth === this.itemDepth) this.deliver(frame, depth, value);
      else assembler.addElement(parent, frame, depth, value);
    }
    frame.clear();
    this.frame = parent;
    this.naming?.leave();
  }

  wantsBlank(): boolean {
    const { frame } = this;
    if (frame.text !== "" || frame.runs !== undefined) return true;
    if (!this.isBuilding) return false;
    return frame.isOrdered || (this.depth > 0 && (!this.trims || (frame.preserves && !frame.hasChildren)));
  }

  text(text: string): void {
    if (this.isBuilding) this.frame.text += text;
  }

  cdata(text: string): void {
    const { frame } = this;
    frame.foldsCdata ||=
      text !== "" && this.writtenAsCdata?.(this.stack, this.depth - 1, frame.key, text) === true;
    if (this.settings.lossless && (!frame.foldsCdata || text === "")) this.addEntry("cdata", this.keep(text));
    else this.text(text);
  }

  comment(text: string): void {
    const { frame, settings } = this;
    if (!this.isBuilding || !(settings.processComments || settings.lossless)) return;
    const value = this.keep(this.trims && !settings.lossless ? trim(text) : text);
    if (frame.isOrdered) this.addEntry("comment", value);
    else {
      if (this.separator !== "") this.endRun(frame);
      this.assembler.add(frame, this.depth, this.convention.keys.comment, value);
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
    this.frame.text = "";
    if (this.settings.lossless) this.addEntry("declaration", declaration);
  }

  private addEntry(kind: SpecialKind, value: XmlValue): void {
    if (this.isBuilding) this.frame.endText().push({ [this.convention.keys[kind]]: value });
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
    const trims = this.trims && (frame.hasChildren || !frame.preserves);
    const text = runs === undefined ? frame.text : frame.joinRuns(runs, this.separator, trims);
    return trims ? trim(text) : text;
  }

  /** Stores an ordered element's entries. If it holds only text, that is returned instead. */
  private orderedText(frame: Frame, depth: number): string {
    if (frame.content === undefined) return frame.text;
    let entries = frame.endText();
    if (this.trims && !this.settings.lossless && !frame.preserves && isOnlyIndented(entries)) {
      entries = entries.filter((entry) => typeof entry !== "string");
    } else if (this.onItem) {
      entries = entries.map((entry) => (typeof entry === "string" ? detach(entry) : entry));
    }
    this.assembler.add(frame, depth, this.convention.keys.content, entries);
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
    if (depth === settings.itemDepth || this.select?.(this.stack, depth - 1, frame.key)) {
      this.isBuilding = true;
      this.itemDepth = depth;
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
