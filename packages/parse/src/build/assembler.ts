import {
  compileSelector,
  type DeclaredType,
  getKey,
  type KeyKind,
  type Keys,
  type Matcher,
  type Postprocessor,
  quote,
  type Settings,
  setKey,
  type XmlObject,
  type XmlValue,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import type { AttributeList } from "../events.ts";
import type { Frame, FrameStack } from "./frame.ts";
import { Typing } from "./typing.ts";

const ALWAYS: Matcher = () => true;

/** Puts keys and values into objects, by the convention and the options that shape a value. */
export class Assembler {
  readonly typing: Typing | undefined;
  /** The value of an element with nothing in it. */
  private readonly empty: "" | null;
  private readonly forceList: Matcher | undefined;
  private readonly forceCdata: Matcher | undefined;
  private readonly forceObject: Matcher | undefined;
  private readonly postprocessor: Postprocessor | undefined;
  /** Whether an attribute and a child can get one key. */
  private readonly sharesKeys: boolean;
  /** True if attributes can be copied as they are. */
  private readonly isPlain: boolean;
  /** Arrays that a callback returned: they are values, not lists of siblings to add to. */
  private readonly foreignArrays: WeakSet<XmlValue[]> | undefined;
  private warnedKeys: Set<string> | undefined = undefined;

  constructor(
    settings: Settings,
    private readonly keys: Keys,
    private readonly stack: FrameStack,
    private readonly cursor: Cursor,
  ) {
    const { types, postprocessor } = settings;
    this.forceList = compileSelector(settings.forceList);
    this.forceCdata = compileSelector(settings.forceCdata);
    this.forceObject = compileSelector(settings.forceObject);
    this.postprocessor = postprocessor;
    this.sharesKeys = settings.xmlAttribs && !keys.marksAttributes;
    this.typing = types ? new Typing(settings, stack, cursor) : undefined;
    this.empty = settings.nil ? "" : null;
    this.foreignArrays = types || postprocessor ? new WeakSet() : undefined;
    this.isPlain = !types && !postprocessor && !keys.isAmbiguous;
  }

  addAttributes(
    frame: Frame,
    depth: number,
    attributes: AttributeList,
    types?: readonly (DeclaredType | undefined)[],
  ): void {
    const { keys, typing } = this;
    const { names, values, length } = attributes;
    const object: XmlObject = {};
    frame.object = object;
    if (this.isPlain) {
      for (let index = 0; index < length; index++) {
        object[keys.attribute(names[index] as string)] = values[index] as string;
      }
      return;
    }
    for (let index = 0; index < length; index++) {
      const name = names[index] as string;
      const key = keys.attribute(name);
      const text = values[index] as string;
      if (keys.isAmbiguous) this.checkKey(key, keys.marksAttributes ? "attribute" : "element", frame);
      this.add(frame, depth, key, typing ? typing.attribute(text, name, key, depth, types?.[index]) : text);
    }
  }

  /** Stores an attribute, a comment or text in the element at `depth`. */
  add(frame: Frame, depth: number, key: string, value: XmlValue): void {
    if (this.postprocessor === undefined) this.store(frame, key, value);
    else {
      const entry = this.postprocess(depth, key, value);
      if (entry) this.store(frame, entry[0], entry[1]);
    }
  }

  /** The value of the finished element at `depth`, which has this text. */
  valueOf(frame: Frame, depth: number, text: string): XmlValue {
    const { typing, forceCdata, forceObject, stack } = this;
    // Text or children disprove a claim to be nil.
    if (frame.isNil) frame.isNil = text === "" && !frame.hasChildren && frame.content === undefined;
    if (frame.isNil) return null;
    const model = frame.member && frame.model;
    if (model?.isComplex) frame.object ??= {};
    if (text === "" && (model?.text === undefined || frame.saysNil)) {
      return frame.object ?? (forceObject?.(stack, depth - 1, frame.key, null) ? {} : this.empty);
    }
    const value = typing === undefined || text === "" ? text : typing.text(frame, text, depth);
    const isBare =
      frame.object === undefined &&
      !forceCdata?.(stack, depth - 1, frame.key, value) &&
      !forceObject?.(stack, depth - 1, frame.key, value);
    if (isBare) return value;
    this.add(frame, depth, this.keys.text, value);
    return frame.object ?? null;
  }

  /** Stores the finished element at `depth` in its parent. */
  addElement(parent: Frame, frame: Frame, depth: number, given: XmlValue): void {
    let { key } = frame;
    let value = given;
    if (this.postprocessor !== undefined) {
      const entry = this.postprocess(depth, key, value);
      if (entry === undefined) return;
      [key, value] = entry;
    }
    if (this.keys.isAmbiguous) this.checkElementKey(key, parent, frame);
    if (parent.isOrdered) {
      const entry: XmlObject = {};
      setKey(entry, key, value);
      parent.endText().push(entry);
    } else this.addChild(parent, key, value, frame.member?.repeats === true, depth - 1);
  }

  addChild(parent: Frame, key: string, value: XmlValue, isList: boolean, ancestors: number): void {
    if (parent.listKey === key) (parent.list as XmlValue[]).push(value);
    else this.store(parent, key, value, isList ? ALWAYS : this.forceList, ancestors);
  }

  /** The entry that the postprocessor makes of a key in or of the element at `depth`. */
  postprocess(depth: number, key: string, value: XmlValue): [string, XmlValue] | undefined {
    if (this.postprocessor === undefined) return [key, value];
    const entry = this.postprocessor(this.stack.pathTo(depth), key, value);
    if (entry === null || entry === undefined) return undefined;
    if (!Array.isArray(entry) || typeof entry[0] !== "string") {
      this.cursor.fail("bad-option", "`postprocessor` must return [key, value] or null");
    }
    return [entry[0], entry[1] as XmlValue];
  }

  private store(frame: Frame, key: string, value: XmlValue, forceList?: Matcher, ancestors = 0): void {
    const { foreignArrays } = this;
    if (foreignArrays !== undefined && Array.isArray(value)) foreignArrays.add(value);
    let { object } = frame;
    let earlier: XmlValue | undefined;
    if (object === undefined) frame.object = object = {};
    else if (object[key] !== undefined) earlier = getKey(object, key);

    let list: XmlValue[];
    if (earlier === undefined) {
      if (!forceList?.(this.stack, ancestors, key, value)) {
        setKey(object, key, value);
        return;
      }
      list = [value];
      setKey(object, key, list);
    } else if (Array.isArray(earlier) && !foreignArrays?.has(earlier)) {
      list = earlier;
      list.push(value);
    } else {
      list = [earlier, value];
      setKey(object, key, list);
    }
    frame.listKey = key;
    frame.list = list;
  }

  private checkElementKey(key: string, parent: Frame, frame: Frame): void {
    this.checkKey(key, "element", frame);
    if (this.sharesKeys && parent.attributes && Object.hasOwn(parent.attributes, key)) {
      this.warnOnce(key, "is both an attribute and a child element, so they share a list", frame);
    }
  }

  private checkKey(key: string, expected: KeyKind, frame: Frame): void {
    const { kind } = this.keys.meaningOf(key);
    if (kind !== expected)
      this.warnOnce(key, `is a name here, but it will be written back as ${kind}`, frame);
  }

  private warnOnce(key: string, problem: string, frame: Frame): void {
    this.warnedKeys ??= new Set();
    if (this.warnedKeys.has(key)) return;
    if (this.warnedKeys.size >= 1000) this.warnedKeys.clear();
    this.warnedKeys.add(key);
    this.cursor.warn("key-collision", `the key ${quote(key)} ${problem}`, frame.start);
  }
}
