// Builds the value of a whole element straight from the scanner's tape. That is faster than events, since it needs
// no frames. At a rule with an obstacle it declines, and the builder takes that element event by event.

import {
  type AttributeRule,
  type Context,
  type Convention,
  type Conversion,
  detach,
  getKey,
  preservesSpace,
  type Rule,
  setKey,
  trim,
  trimsText,
  XML_SPACE,
  type XmlObject,
  type XmlValue,
} from "@xmltwin/core";
import * as Tape from "@xmltwin/scan";
import { names, type TextScanner, words } from "@xmltwin/scan";
import type { AttributeList, DtdRules } from "../events.ts";

/** By a name's number, the rule that it had last. That saves a lookup for nearly every name. */
const elementRules = /* @__PURE__ */ new Array<Rule | undefined>(Tape.MAX_NAMES).fill(undefined);
const attributeRules = /* @__PURE__ */ new Array<AttributeRule | undefined>(Tape.MAX_NAMES).fill(undefined);

function refuse(): never {
  throw new Error("a conversion that loses something needs a warning");
}

/** `undefined` if the text takes an error or a warning. */
function convert({ read }: Conversion, text: string): XmlValue | undefined {
  try {
    return read?.(text, refuse);
  } catch {
    return undefined;
  }
}

export class TapeBuilder {
  /** The offset of the start tag of the element that was built last. */
  start = 0;
  /** The offset of the last element that was declined. No element around it is tried again. */
  private declinedAt = -1;

  /** With `detaches`, no string is a view of the input. */
  constructor(
    private readonly convention: Convention,
    private readonly detaches: boolean,
  ) {}

  ruleAt(context: Context, open: number): Rule {
    const number = (words[open] as number) >> Tape.NAME_SHIFT;
    const last = elementRules[number];
    if (last !== undefined && last.outer === context && last.name === names[number]) return last;
    elementRules[number] = this.convention.ruleFor(context, names[number] as string);
    return elementRules[number];
  }

  /** The value of the element whose start tag is the entry `open`; `undefined` if it is declined. */
  build(
    scanner: TextScanner,
    open: number,
    rule: Rule,
    preserves: boolean,
    dtd: DtdRules,
    offset: number,
  ): XmlValue | undefined {
    this.start = offset + (words[open + Tape.START] as number);
    const end = offset + (words[(words[open + Tape.LINK] as number) + Tape.END] as number);
    if (this.start <= this.declinedAt && this.declinedAt < end) return undefined;
    const { expansion } = dtd;
    const value = this.valueOf(scanner, open, rule, preserves, dtd, offset);
    // The events will apply the same attribute defaults, which must not be counted twice.
    if (value === undefined) dtd.expansion = expansion;
    return value;
  }

  private attributeRuleAt(context: Context, entry: number): AttributeRule {
    const number = (words[entry] as number) >> Tape.NAME_SHIFT;
    const last = attributeRules[number];
    if (last !== undefined && last.outer === context && last.name === names[number]) return last;
    attributeRules[number] = this.convention.attributeRuleFor(context, names[number] as string);
    return attributeRules[number];
  }

  private decline(open: number, offset: number): undefined {
    this.declinedAt = offset + (words[open + Tape.START] as number);
    return undefined;
  }

  /** One long function, so that its state stays in local variables. */
  private valueOf(
    scanner: TextScanner,
    open: number,
    rule: Rule,
    isUnderPreserve: boolean,
    dtd: DtdRules,
    offset: number,
  ): XmlValue | undefined {
    const tape = words;
    const { convention, detaches } = this;
    const { context } = rule;
    const tagEnd = tape[open + Tape.END] as number;
    let entry = open + Tape.ENTRY;
    let object: XmlObject | undefined;
    let preserves = isUnderPreserve;

    let changed: AttributeList | undefined;
    if (dtd.changesAttributesOf(rule.name)) {
      changed = dtd.attributes;
      entry = readAttributes(scanner, open, changed);
      dtd.applyDtd(rule.name, offset + (tape[open + Tape.START] as number), offset + tagEnd);
    }
    let hasRenamed = false;
    for (
      let index = 0;
      changed ? index < changed.length : ((tape[entry] as number) & Tape.KIND_MASK) === Tape.ATTRIBUTE;
      index++
    ) {
      const attribute = changed
        ? convention.attributeRuleFor(context, changed.names[index] as string)
        : this.attributeRuleAt(context, entry);
      const text = changed ? (changed.values[index] as string) : textAt(scanner, entry);
      if (!changed) entry += Tape.ENTRY;
      if (attribute.obstacle !== undefined) return this.decline(open, offset);
      if (attribute.name === XML_SPACE) preserves = preservesSpace(text, preserves);
      if (attribute.isOmitted) continue;
      // Two attributes that get one key take a warning, even if they are not stored.
      hasRenamed ||= attribute.bareKey !== attribute.name;
      if (hasRenamed && (!attribute.isStored || (object && Object.hasOwn(object, attribute.key))))
        return this.decline(open, offset);
      if (!attribute.isStored) continue;
      const kept = detaches ? detach(text) : text;
      const value = attribute.conversion === undefined ? kept : convert(attribute.conversion, kept);
      if (value === undefined) return this.decline(open, offset);
      object ??= {};
      setKey(object, attribute.key, value);
    }

    const close = tape[open + Tape.LINK] as number;
    const keepsBlank = !trimsText(rule, preserves, false);
    /** The keys that a child must not have, since that takes a warning. */
    const taken =
      object !== undefined && entry !== close && !convention.keys.marksAttributes
        ? Object.keys(object)
        : undefined;
    /** A bit for each child's name so far, by its number modulo 32: looking a key up costs more than storing it. */
    let seen = convention.renames ? -1 : 0;
    let listKey: string | undefined;
    let list: XmlValue[] | undefined;
    let hasChildren = false;
    let text = "";
    for (let passed = tagEnd; ; entry += Tape.ENTRY) {
      const head = tape[entry] as number;
      const kind = head & Tape.KIND_MASK;
      if ((text !== "" || keepsBlank) && (tape[entry + Tape.START] as number) > passed)
        text += scanner.gap(passed, tape[entry + Tape.START] as number);
      if (entry === close) break;
      if (kind === Tape.OPEN) {
        const child = this.ruleAt(context, entry);
        const { key } = child;
        if (child.obstacle !== undefined || taken?.includes(key)) return this.decline(entry, offset);
        const value = this.valueOf(scanner, entry, child, preserves, dtd, offset);
        if (value === undefined) return undefined;
        entry = tape[entry + Tape.LINK] as number;
        hasChildren = true;
        if (list !== undefined && key === listKey) list.push(value);
        else if (child.content !== "omitted") {
          object ??= {};
          const bit = 1 << (head >> Tape.NAME_SHIFT);
          const earlier = (seen & bit) === 0 ? undefined : getKey(object, key);
          seen |= bit;
          if (earlier === undefined && !child.isList) setKey(object, key, value);
          else {
            listKey = key;
            list = Array.isArray(earlier) ? earlier : earlier === undefined ? [value] : [earlier, value];
            if (list === earlier) list.push(value);
            else setKey(object, key, list);
          }
        }
      } else if (kind !== Tape.COMMENT)
        text += kind === Tape.TEXT ? textAt(scanner, entry) : scanner.valueAt(entry);
      else if (convention.keepsComments) return this.decline(open, offset);
      passed = tape[entry + Tape.END] as number;
    }

    if (rule.content === "omitted") return null;
    if (text !== "" && trimsText(rule, preserves, hasChildren)) text = trim(text);
    if (text !== "" && hasChildren && convention.separator !== "") return this.decline(open, offset);
    if (rule.isObject) object ??= {};
    if (rule.emptyLists.length > 0) object = withEmptyLists(object ?? {}, rule);
    if (text === "" && !rule.hasText) return object ?? rule.empty;
    if (detaches) text = detach(text);
    const value = rule.conversion === undefined || text === "" ? text : convert(rule.conversion, text);
    if (value === undefined) return this.decline(open, offset);
    if (object === undefined && !rule.keysText) return value;
    object ??= {};
    setKey(object, convention.keys.text, value);
    return object;
  }
}

/** A text or an attribute's value. Most need no decoding. */
function textAt(scanner: TextScanner, entry: number): string {
  return ((words[entry] as number) & Tape.ENCODED) === 0
    ? scanner.window.slice(words[entry + Tape.START], words[entry + Tape.END])
    : scanner.valueAt(entry);
}

/** Fills a list with the attributes of a start tag on the tape. Returns the entry after them. */
export function readAttributes(scanner: TextScanner, open: number, list: AttributeList): number {
  let entry = open + Tape.ENTRY;
  list.clear();
  for (; entry < (words[Tape.TOP] as number) && Tape.kindAt(entry) === Tape.ATTRIBUTE; entry += Tape.ENTRY)
    list.push(names[Tape.nameAt(entry)] as string, textAt(scanner, entry));
  return entry;
}

function withEmptyLists(object: XmlObject, { emptyLists }: Rule): XmlObject {
  for (const key of emptyLists) if (!Object.hasOwn(object, key)) setKey(object, key, []);
  return object;
}
