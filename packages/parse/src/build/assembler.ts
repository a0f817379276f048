import {
  type AttributeRule,
  attributeStep,
  type Choice,
  type Convention,
  type Conversion,
  type Converter,
  getKey,
  isFromCallback,
  type KeyKind,
  quote,
  type Rule,
  type SelectorFunction,
  type Settings,
  setKey,
  verbatim,
  type Warn,
  type XmlObject,
  type XmlValue,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import type { Frame, FrameStack } from "./frame.ts";

/** Puts keys and values into objects as the rules say, and calls the caller's functions where a rule leaves a choice to them. */
export class Assembler {
  /** Arrays that a callback returned: they are values, not lists of siblings to add to. */
  private readonly foreignArrays: WeakSet<XmlValue[]> | undefined;
  private hasWarnedOfDigits = false;

  constructor(
    private readonly settings: Settings,
    private readonly convention: Convention,
    private readonly stack: FrameStack,
    private readonly cursor: Cursor,
  ) {
    this.foreignArrays = convention.hasCallbacks ? new WeakSet() : undefined;
  }

  /** Settles a choice about a key that has `depth` ancestors. */
  decide(choice: Choice, depth: number, key: string, value?: unknown): boolean {
    if (typeof choice === "boolean") return choice;
    return Boolean((this.settings[choice] as SelectorFunction)(this.stack.pathTo(depth), key, value));
  }

  /** The value of an attribute of the element at `depth`. */
  attributeValue({ conversion, bareKey }: AttributeRule, depth: number, text: string): XmlValue {
    return conversion ? this.convert(conversion, text, depth, `/${attributeStep(bareKey)}`) : text;
  }

  addAttribute(frame: Frame, depth: number, rule: AttributeRule, text: string): void {
    const { keys } = this.convention;
    if (keys.isAmbiguous)
      this.checkKey(rule.key, keys.marksAttributes ? "attribute" : "element", frame.start);
    const value = this.attributeValue(rule, depth, text);
    frame.object ??= {};
    if (this.foreignArrays === undefined) setKey(frame.object, rule.key, value);
    else this.add(frame, depth, rule.key, value);
  }

  /** Stores anything but a child element in the element at `depth`. */
  add(frame: Frame, depth: number, key: string, value: XmlValue): void {
    if (this.settings.postprocessor === undefined) this.store(frame, key, value);
    else {
      const entry = this.postprocess(depth, key, value);
      if (entry) this.store(frame, entry[0], entry[1]);
    }
  }

  /** The value of the finished element at `depth`, which has this text. */
  valueOf(frame: Frame, depth: number, text: string): XmlValue {
    const { rule } = frame;
    const { key, conversion } = rule;
    frame.isNil &&= text === "" && !frame.hasChildren && frame.entries === undefined;
    if (frame.isNil) return null;
    if (rule.isObject === true) frame.object ??= {};
    if (rule.emptyLists.length > 0) this.addEmptyLists(frame, depth);
    if (text === "" && !rule.hasText)
      return frame.object ?? (this.decide(rule.isObject, depth - 1, key, null) ? {} : rule.empty);
    const value = conversion === undefined || text === "" ? text : this.convert(conversion, text, depth, "");
    const isBare =
      frame.object === undefined &&
      !this.decide(rule.keysText, depth - 1, key, value) &&
      !this.decide(rule.isObject, depth - 1, key, value);
    if (isBare) return value;
    this.add(frame, depth, this.convention.keys.text, value);
    return frame.object ?? null;
  }

  /** Stores the finished element at `depth`, whose start tag is at the offset `start`, in its parent. */
  addElement(parent: Frame, rule: Rule, depth: number, given: XmlValue, start: number): void {
    let { key, isList } = rule;
    let value = given;
    if (this.settings.postprocessor !== undefined) {
      const entry = this.postprocess(depth, key, value);
      if (entry === undefined) return;
      [key, value] = entry;
      if (key !== rule.key)
        isList = rule.member?.repeats || this.convention.choiceFor("forceList", rule.outer, key);
    }
    if (this.convention.keys.isAmbiguous) this.checkElementKey(key, parent, start);
    if (parent.rule.content === "ordered") {
      const entry: XmlObject = {};
      setKey(entry, key, value);
      parent.endText().push(entry);
    } else this.store(parent, key, value, isList, depth - 1);
  }

  /** The entry that the postprocessor makes of a key in or of the element at `depth`. */
  postprocess(depth: number, key: string, value: XmlValue): [string, XmlValue] | undefined {
    const { postprocessor } = this.settings;
    if (postprocessor === undefined) return [key, value];
    const entry = postprocessor(this.stack.pathTo(depth), key, value);
    if (entry === null || entry === undefined) return undefined;
    if (!Array.isArray(entry) || typeof entry[0] !== "string") {
      this.cursor.fail("bad-option", "`postprocessor` must return [key, value] or null");
    }
    return entry as [string, XmlValue];
  }

  /** A key that comes again makes a list. `depth` is that of the frame. */
  store(frame: Frame, key: string, value: XmlValue, isList: Choice = false, depth = 0): void {
    if (frame.list !== undefined && frame.listKey === key) {
      frame.list.push(value);
      return;
    }
    const { foreignArrays } = this;
    if (foreignArrays !== undefined && Array.isArray(value)) foreignArrays.add(value);
    let { object } = frame;
    let earlier: XmlValue | undefined;
    if (object === undefined) frame.object = object = {};
    else if (object[key] !== undefined) earlier = getKey(object, key);
    if (earlier === undefined && !this.decide(isList, depth, key, value)) {
      setKey(object, key, value);
      return;
    }
    if (Array.isArray(earlier) && !foreignArrays?.has(earlier)) {
      frame.list = earlier;
      earlier.push(value);
    } else {
      frame.list = earlier === undefined ? [value] : [earlier, value];
      setKey(object, key, frame.list);
    }
    frame.listKey = key;
  }

  private addEmptyLists(frame: Frame, depth: number): void {
    const { emptyLists, context } = frame.rule;
    for (const key of emptyLists) {
      if (frame.object && Object.hasOwn(frame.object, key)) continue;
      if (!this.decide(this.convention.choiceFor("omit", context, key), depth, key))
        this.store(frame, key, []);
    }
  }

  /** `step` is what follows the path of the element at `depth` in an error. */
  private convert({ read, pattern, label }: Conversion, text: string, depth: number, step: string): XmlValue {
    const { stack, cursor, settings } = this;
    try {
      if (read) return read(text, this.warnOfDigits);
      const converter = (settings.types as Record<string, Converter>)[pattern as string] as Converter;
      return converter(text, stack.pathTo(depth)) as XmlValue;
    } catch (error) {
      // What `onWarning` throws passes. What a converter throws is its way to refuse the text.
      if (read && isFromCallback(error)) throw error;
      const { start } = stack.frames[depth] as Frame;
      const why = error instanceof Error ? error.message : String(error);
      const reason = `${quote(text)} does not fit ${label} in \`types\`: ${verbatim(why)}`;
      if (!settings.recover) cursor.fail("type-mismatch", reason, start, stack.describe(depth) + step);
      cursor.mend("type-mismatch", reason, "kept as text", start);
      return text;
    }
  }

  private readonly warnOfDigits: Warn = (loss) => {
    if (!this.hasWarnedOfDigits) this.cursor.warn("dropped", loss);
    this.hasWarnedOfDigits = true;
  };

  /** Whether the element has an attribute under this key of a child, which only an empty `attrPrefix` allows. */
  sharesKey({ attributes }: Frame, key: string): boolean {
    const { keys, keepsAttributes } = this.convention;
    return keepsAttributes && !keys.marksAttributes && attributes !== null && Object.hasOwn(attributes, key);
  }

  private checkElementKey(key: string, parent: Frame, start: number): void {
    this.checkKey(key, "element", start);
    if (this.sharesKey(parent, key))
      this.warnOfKey(key, "is both an attribute and a child element, so they share a list", start);
  }

  private checkKey(key: string, expected: KeyKind, start: number): void {
    const { kind } = this.convention.keys.meaningOf(key);
    if (kind !== expected)
      this.warnOfKey(key, `is a name here, but it will be written back as ${kind}`, start);
  }

  private warnOfKey(key: string, problem: string, start: number): void {
    this.cursor.warnOnce("key-collision", `the key ${quote(key)} ${problem}`, start);
  }
}
