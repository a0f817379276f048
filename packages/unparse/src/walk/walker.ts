import {
  compileSelector,
  DOCUMENT_SCOPE,
  describeValue,
  findCycle,
  isAsyncIterable,
  isCycleCheckDepth,
  isPlainObject,
  type Keys,
  keysFor,
  type Matcher,
  type Model,
  type NamespaceScope,
  Prewritten,
  preservesSpace,
  type Settings,
  schemaOf,
  spaceKeys,
  writesNil,
  XmlError,
} from "@xmltwin/core";
import { asRecord, isList, isOrdinary, requireText, scalarText, simplify } from "../values.ts";
import { Writer } from "../write/writer.ts";
import { chainOf, describePath, Frame, FrameAncestors, NO_KEYS } from "./frame.ts";
import { type Key, keyTableOf } from "./keys.ts";
import { Qualifier } from "./qualifier.ts";
import { type Fitting, ShapeWriter } from "./shape-writer.ts";
import { writeSpecial } from "./special.ts";

/** Where a fragment is going to stand, if that is inside another document. */
export interface Surroundings {
  readonly path: string;
  readonly scope: NamespaceScope;
  /** The keys of the elements around it, from the root. */
  readonly ancestors: readonly string[];
  /** With a schema's shape: what the element that it stands in may hold. */
  readonly model?: Model | undefined;
  /** Gives a stand-in, which is written as an instruction's target, for an element whose markup exists already. */
  substitute?(key: string, value: unknown): string | undefined;
}

/** What the other packages can ask of a walk, beyond the options. */
export interface Extras {
  readonly surroundings?: Surroundings;
  readonly fitting?: Fitting;
  /** Write what a schema does not allow, instead of refusing it. */
  readonly isLenient?: boolean;
  readonly trace?: Writer["trace"];
  /** The prefixes that need no warning. Each that gets one is added. */
  readonly unbound?: Set<string>;
}

/** Marks a `#content` iterable that holds no text, so that `pretty` need not read all of it first. */
export const ELEMENTS_ONLY = Symbol("elements only");

const { hasOwnProperty: hasOwn } = Object.prototype;

/**
 * Takes a value to the writer, by the convention. It keeps its own stack, so that it can stop for
 * an async iterable or a slow consumer, and so that no depth overflows the call stack.
 */
export class Walker {
  readonly writer: Writer;
  private readonly keys: Keys;
  private readonly shapeWriter: ShapeWriter | undefined;
  private readonly omitsNulls: boolean;
  private readonly unbound: Set<string> | undefined;
  /** Whether a prefix that nothing binds is to be reported. */
  private readonly checksPrefixes: boolean;
  private readonly surroundings: Surroundings | undefined;
  private readonly cdata: Matcher | undefined;
  private readonly ancestors: FrameAncestors | undefined;
  private readonly qualifiesAll: boolean;
  private readonly spaceKeys: readonly string[];
  private qualifier: Qualifier | undefined = undefined;
  private frame: Frame;
  /** The keys and values that the open objects have yet to write. */
  private readonly members: Key[] = [];
  private readonly values: unknown[] = [];

  constructor(
    value: unknown,
    private readonly settings: Settings,
    { surroundings, fitting, isLenient, trace, unbound }: Extras = {},
  ) {
    this.unbound = unbound;
    this.keys = keysFor(settings);
    this.frame = new Frame(keyTableOf(this.keys));
    this.omitsNulls = fitting?.omitsNulls === true;
    this.checksPrefixes = settings.onWarning !== undefined;
    this.surroundings = surroundings;
    this.cdata = compileSelector(settings.cdata);
    this.ancestors = this.cdata && new FrameAncestors(this.keys, surroundings?.ancestors ?? []);
    this.qualifiesAll = settings.processNamespaces || settings.namespaces !== undefined;
    this.spaceKeys = settings.pretty ? spaceKeys(settings) : [];
    this.writer = new Writer(settings, () => this.describe(chainOf(this.frame)));
    this.writer.trace = trace;
    const schema = schemaOf(settings.shape);
    this.shapeWriter =
      schema && new ShapeWriter(schema, this.keys, this.writer, this.qualify(), fitting, !isLenient);
    this.shapeWriter?.follow(this.frame, surroundings ? surroundings.model : schema?.document);
    this.openDocument(value);
  }

  /**
   * Writes until the value is done (`true`), until there is output to take and `pauses` is set
   * (`false`), or until an async iterator must be asked; its result then goes to `supply`.
   */
  run(pauses: boolean): boolean | AsyncIterator<unknown> {
    const { members, values, writer } = this;
    while (!pauses || writer.chunks.length === 0) {
      const { frame } = this;
      const { list } = frame;
      if (list !== undefined) {
        if (frame.position < list.length) this.writeValue(frame, list[frame.position++]);
        else frame.list = undefined;
      } else if (frame.iterator !== undefined) {
        if (frame.isAsync) return frame.iterator as AsyncIterator<unknown>;
        this.supply(frame.iterator.next() as IteratorResult<unknown>);
      } else if (frame.next < frame.end) {
        const index = frame.next++;
        this.writeMember(frame, members[index] as Key, values[index]);
      } else if (frame.parent !== undefined) this.close(frame);
      else {
        frame.member = undefined;
        return true;
      }
    }
    return false;
  }

  supply(result: IteratorResult<unknown>): void {
    const { frame } = this;
    const { collected } = frame;
    if (result.done) {
      frame.iterator = frame.collected = undefined;
      if (collected) this.beginList(frame, collected);
    } else if (result.value instanceof Prewritten) {
      frame.position += result.value.count;
      this.writer.prewritten(result.value.bytes);
    } else if (collected) collected.push(result.value);
    else {
      frame.position++;
      this.writeValue(frame, result.value);
    }
  }

  /** The iterators that were begun and not finished, innermost first. */
  unfinished(): (Iterator<unknown> | AsyncIterator<unknown>)[] {
    return chainOf(this.frame)
      .flatMap(({ iterator }) => iterator ?? [])
      .reverse();
  }

  private describe(chain: Frame[]): string {
    return (this.surroundings?.path ?? "") + describePath(chain);
  }

  private openDocument(given: unknown): void {
    const { writer, settings, frame } = this;
    const value = isOrdinary(given) ? given : this.asDocument(given);
    this.collectKeys(frame, value, 0);
    // A document in `#content` has a declaration only if it says so, or if its encoding needs one.
    const isListed = hasOwn.call(value, this.keys.content);
    if (settings.fullDocument && (!isListed || !/^utf-?(8|16)$/i.test(writer.encoding))) {
      writer.declare();
    }
  }

  private asDocument(given: unknown): Record<string, unknown> {
    const { fail } = this.writer;
    const value = simplify(given, fail);
    if (typeof value !== "object" || isList(value) || scalarText(value, fail) !== undefined) {
      const reason = `the value must be an object whose key is the root element, not ${describeValue(given)}`;
      fail("bad-value", `${reason}; \`dataToXml\` takes any data`);
    }
    return asRecord(value, fail);
  }

  /** Readies a frame without a tag: each of the object's keys is written in its turn. */
  private collectKeys(frame: Frame, object: Record<string, unknown>, base: number): void {
    frame.next = frame.end = base;
    for (const key of Object.keys(object)) {
      this.members[frame.end] = frame.keyTable.get(key);
      this.values[frame.end++] = object[key];
    }
  }

  private writeMember(frame: Frame, given: Key, givenValue: unknown): void {
    let value = givenValue;
    frame.member = given;
    frame.position = 0;
    const { preprocessor } = this.settings;
    if (preprocessor !== undefined && given.kind === "element" && value !== undefined) {
      const entry = preprocessor(given.key, value);
      if (entry === null || entry === undefined) return;
      if (!Array.isArray(entry) || typeof entry[0] !== "string") {
        this.writer.fail("bad-option", "`preprocessor` must return [key, value] or null");
      }
      frame.member = frame.keyTable.get(entry[0]);
      value = entry[1];
    }
    if (!Array.isArray(value)) this.writeValue(frame, value);
    else {
      const entriesKey = this.shapeWriter?.entriesKey(given);
      if (entriesKey === undefined) this.beginList(frame, value);
      else this.open(frame, given, { [entriesKey]: value }, value);
    }
  }

  private beginList(frame: Frame, list: Iterable<unknown> | AsyncIterable<unknown>): void {
    // Whether `pretty` may indent an element's content depends on all of its entries.
    const needsAll = this.settings.pretty && frame.member?.kind === "content" && frame.tag !== undefined;
    if (Array.isArray(list)) {
      frame.list = list;
      if (needsAll && list.some((entry) => this.isTextEntry(entry))) this.writer.keepInline();
      return;
    }
    frame.isAsync = isAsyncIterable(list);
    frame.iterator = isAsyncIterable(list) ? list[Symbol.asyncIterator]() : list[Symbol.iterator]();
    if (needsAll && !(ELEMENTS_ONLY in list)) frame.collected = [];
  }

  private isTextEntry(entry: unknown): boolean {
    const { text, cdata, xml } = this.keys;
    if (isPlainObject(entry)) return [text, cdata, xml].some((key) => hasOwn.call(entry, key));
    return entry !== undefined && Boolean(scalarText(simplify(entry, this.writer.fail), this.writer.fail));
  }

  /** Writes the value of the frame's current key, or one entry of its list. */
  private writeValue(frame: Frame, value: unknown): void {
    const key = frame.member as Key;
    const standIn = key.kind === "element" ? this.surroundings?.substitute?.(key.key, value) : undefined;
    if (standIn !== undefined) this.writer.instruction(standIn, "");
    else if (key.kind !== "element") this.writeAnything(frame, key, value);
    else if (typeof value === "string") this.writeLeaf(frame, key, value);
    else if (isOrdinary(value)) this.open(frame, key, value, value);
    else this.writeAnything(frame, key, value);
  }

  private writeAnything(frame: Frame, key: Key, given: unknown): void {
    const { writer } = this;
    const model = key.member
      ? frame.model?.schema.model(key.member.type)
      : key.kind === "content" || key.kind === "text" || key.kind === "cdata"
        ? frame.model
        : undefined;
    const value = simplify(given, writer.fail, model && this.shapeWriter?.typed(model));
    if (value === undefined) return;
    if (isList(value)) {
      if (frame.position === 0) this.beginList(frame, value);
      else this.expand(frame, key, value);
    } else if (key.kind === "element") {
      const text = scalarText(value, writer.fail);
      if (text === undefined) this.open(frame, key, asRecord(value, writer.fail), given);
      else if (value === null && this.omitsNulls) return;
      else if (value === null && writesNil(key.member, this.settings)) this.open(frame, key, NO_KEYS, null);
      else this.writeLeaf(frame, key, text);
    } else if (key.kind === "content") {
      const text = scalarText(value, writer.fail);
      if (text !== undefined) this.writeText(text);
      else {
        const entry = this.push(frame, "", NO_KEYS, given);
        this.shapeWriter?.follow(entry, frame.model);
        this.collectKeys(entry, asRecord(value, writer.fail), frame.end);
      }
    } else if (key.kind === "attribute")
      writer.fail("bad-value", "an attribute must stand in an element's object");
    else writeSpecial(writer, key.kind, value);
  }

  private expand(frame: Frame, key: Key, list: unknown): void {
    const { expandIter } = this.settings;
    if (expandIter === undefined || key.kind !== "element") {
      const reason = "an array directly in an array has no element name; give it one with `expandIter`";
      this.writer.fail("bad-value", reason);
    }
    this.open(frame, key, { [expandIter as string]: list }, list);
  }

  private writeLeaf(frame: Frame, key: Key, text: string): void {
    const { shapeWriter } = this;
    const isPlain = !this.qualifiesAll && this.cdata === undefined;
    if (shapeWriter === undefined || frame.model === undefined) {
      if (key.tag !== undefined && isPlain) {
        if (this.checksPrefixes && key.tag.hasPrefix) this.checkBound(frame, key);
        this.writer.leaf(key.tag, text);
        return;
      }
    } else {
      const tag =
        isPlain && frame.level > 0 && shapeWriter.isLeaf(key) ? shapeWriter.tagOf(key, frame) : undefined;
      if (tag !== undefined) {
        this.writer.leaf(tag, shapeWriter.clean(text));
        return;
      }
    }
    this.open(frame, key, { [this.keys.text]: text }, undefined);
  }

  private checkBound(frame: Frame, key: Key): void {
    const qualifier = this.qualify();
    qualifier.checkBound(key.name, qualifier.scopeOf(frame));
  }

  private push(parent: Frame, key: string, object: Record<string, unknown>, origin: unknown): Frame {
    parent.child ??= new Frame(keyTableOf(this.keys), parent);
    const frame = parent.child;
    frame.key = key;
    frame.object = object;
    frame.origin = origin;
    frame.text = "";
    frame.tag = frame.scope = frame.member = undefined;
    frame.position = 0;
    this.frame = frame;
    if (isCycleCheckDepth(frame.level)) this.checkCycle();
    return frame;
  }

  /** Writes a start tag with its attributes, and puts the object's other keys on the stack. An `origin` of `null` makes it nil. */
  private open(parent: Frame, element: Key, object: Record<string, unknown>, origin: unknown): void {
    const { writer, members, values, qualifiesAll, shapeWriter, checksPrefixes } = this;
    const { marksAttributes } = this.keys;
    const frame = this.push(parent, element.key, object, origin);
    if (this.ancestors !== undefined) this.ancestors.elements[writer.depth] = frame;
    if (!shapeWriter?.start(parent, frame, element)) this.start(frame, element);
    if (origin === null) this.qualify().markNil(frame);

    const { keyTable, model } = frame;
    const isShaped = shapeWriter !== undefined && model !== undefined;
    let requiredAttributes = 0;
    let end = parent.end;
    frame.next = end;
    for (const name in object) {
      const value = object[name];
      if (!hasOwn.call(object, name) || value === undefined) continue;
      const key = keyTable.get(name);
      frame.member = key;
      if (isShaped && key.kind === "attribute") {
        shapeWriter.attribute(frame, key, value);
        if (key.member?.required) requiredAttributes++;
      } else if (
        key.kind === "attribute" ||
        (!marksAttributes && !isShaped && this.isBareAttribute(key, value))
      ) {
        if (key.tag === undefined || qualifiesAll || typeof value !== "string")
          this.qualify().attribute(frame, key.name, value);
        else {
          if (checksPrefixes && key.tag.hasPrefix) this.checkBound(frame, key);
          writer.attribute(key.tag, value);
        }
      } else if (key.kind === "text") {
        const text =
          typeof value === "string"
            ? value
            : requireText(value, "text", writer.fail, model && shapeWriter?.typed(model));
        frame.text = isShaped ? shapeWriter.clean(text) : text;
      } else {
        members[end] = key;
        values[end++] = value;
      }
    }
    frame.end = end;
    if (isShaped) shapeWriter.arrange(frame, members, values, requiredAttributes);
    if (end === frame.next) this.close(frame);
    else if (this.settings.pretty && this.keepsItsSpace(frame)) writer.keepInline();
  }

  private start(frame: Frame, element: Key): void {
    if (element.tag === undefined || this.qualifiesAll) {
      this.qualify().start(frame, element.name);
      return;
    }
    if (this.checksPrefixes && element.tag.hasPrefix) this.checkBound(frame, element);
    frame.tag = element.tag;
    this.writer.start(element.tag);
    this.qualifier?.forget();
  }

  /** With an empty `attrPrefix`, a scalar is an attribute. */
  private isBareAttribute(key: Key, value: unknown): boolean {
    if (key.kind !== "element" || value === null) return false;
    const { fail } = this.writer;
    return key.key === this.keys.xmlns || scalarText(simplify(value, fail), fail) !== undefined;
  }

  /** Whether white space in the element would be content, so that `pretty` must add none. */
  private keepsItsSpace({ text, object }: Frame): boolean {
    const { keys } = this;
    return (
      text !== "" ||
      hasOwn.call(object, keys.cdata) ||
      hasOwn.call(object, keys.xml) ||
      this.spaceKeys.some((key) => preservesSpace(object[key], false))
    );
  }

  private close(frame: Frame): void {
    frame.member = undefined;
    if (frame.text !== "") this.writeText(frame.text);
    if (frame.tag !== undefined) this.writer.end(frame.tag);
    this.frame = frame.parent as Frame;
  }

  private writeText(text: string): void {
    const { writer, cdata, ancestors } = this;
    const level = writer.depth - 1 + (ancestors?.outer.length ?? 0);
    if (
      ancestors !== undefined &&
      level >= 0 &&
      text !== "" &&
      cdata?.(ancestors, level, ancestors.keyAt(level), text)
    ) {
      writer.cdata(text);
    } else writer.text(text);
  }

  private qualify(): Qualifier {
    const scope = this.surroundings?.scope ?? DOCUMENT_SCOPE;
    this.qualifier ??= new Qualifier(this.settings, this.keys, this.writer, scope, this.unbound);
    return this.qualifier;
  }

  private checkCycle(): void {
    const chain = chainOf(this.frame);
    const level = findCycle(chain.map(({ origin }) => origin ?? undefined));
    if (level < 0) return;
    throw new XmlError("cycle", "the value contains itself", { path: this.describe(chain.slice(0, level)) });
  }
}
