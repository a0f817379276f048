// The value of a whole element that is on the kernel's tape, under options that leave values plain. The builder
// gives the same, event by event. This is faster, since it needs no frames.

import { detach, getKey, type Keys, setKey, trim, type XmlObject, type XmlValue } from "@xmltwin/core";
import {
  ATTRIBUTE,
  COMMENT,
  ENCODED,
  END,
  ENTRY,
  KIND_MASK,
  LINK,
  NAME_SHIFT,
  names,
  OPEN,
  START,
  TEXT,
  type TextScanner,
  words,
} from "@xmltwin/scan";
import type { DtdRules } from "../events.ts";

export class TapeBuilder {
  private readonly textKey: string;
  /** By a name's number: the name that it stood for when its key as an attribute was made, and that key. */
  private readonly keyedNames: string[] = [];
  private readonly attributeKeys: string[] = [];

  /** With `detaches`, no string is a view of the input. */
  constructor(
    private readonly keys: Keys,
    private readonly detaches: boolean,
  ) {
    this.textKey = keys.text;
  }

  valueOf(
    scanner: TextScanner,
    open: number,
    isUnderPreserve: boolean,
    wellFormedness: DtdRules,
    offset: number,
  ): XmlValue {
    const tape = words;
    const { window } = scanner;
    const close = tape[open + LINK] as number;
    let entry = open + ENTRY;
    let object: XmlObject | undefined;
    let preserves = isUnderPreserve;
    if (wellFormedness.changesAttributesOf(names[(tape[open] as number) >> NAME_SHIFT] as string)) {
      const { attributes } = wellFormedness;
      attributes.clear();
      for (; ((tape[entry] as number) & KIND_MASK) === ATTRIBUTE; entry += ENTRY)
        attributes.push(names[(tape[entry] as number) >> NAME_SHIFT] as string, scanner.valueAt(entry));
      wellFormedness.applyDtd(
        names[(tape[open] as number) >> NAME_SHIFT] as string,
        offset + (tape[open + START] as number),
        offset + (tape[open + END] as number),
      );
      for (let index = 0; index < attributes.length; index++) {
        const value = attributes.values[index] as string;
        object ??= {};
        object[this.keys.attribute(attributes.names[index] as string)] = this.detaches
          ? detach(value)
          : value;
      }
      const space = attributes.get("xml:space");
      preserves = space === "preserve" || (space !== "default" && preserves);
    }
    for (let head = tape[entry] as number; (head & KIND_MASK) === ATTRIBUTE; head = tape[entry] as number) {
      const name = names[head >> NAME_SHIFT] as string;
      const value =
        (head & ENCODED) === 0
          ? window.slice(tape[entry + START], tape[entry + END])
          : scanner.valueAt(entry);
      if (name === "xml:space") preserves = value === "preserve" || (value !== "default" && preserves);
      object ??= {};
      object[
        this.keyedNames[head >> NAME_SHIFT] === name
          ? (this.attributeKeys[head >> NAME_SHIFT] as string)
          : this.keyFor(head >> NAME_SHIFT)
      ] = this.detaches ? detach(value) : value;
      entry += ENTRY;
    }

    let text = "";
    let passed = tape[open + END] as number;
    let hasChildren = false;
    /** A bit for each child's name so far, by its number modulo 32: looking a key up costs more than storing it. */
    let seen = 0;
    let listName = 0;
    let list: XmlValue[] | undefined;
    for (; ; entry += ENTRY) {
      const head = tape[entry] as number;
      const kind = head & KIND_MASK;
      if ((text !== "" || preserves) && (tape[entry + START] as number) > passed)
        text += scanner.gap(passed, tape[entry + START] as number);
      if (entry === close) break;
      if (kind === OPEN) {
        const name = head >> NAME_SHIFT;
        const key = names[name] as string;
        const value = this.valueOf(scanner, entry, preserves, wellFormedness, offset);
        entry = tape[entry + LINK] as number;
        hasChildren = true;
        object ??= {};
        if (name === listName) (list as XmlValue[]).push(value);
        else {
          const earlier = (seen & (1 << name)) === 0 ? undefined : getKey(object, key);
          seen |= 1 << name;
          if (earlier === undefined) setKey(object, key, value);
          else {
            listName = name;
            list = Array.isArray(earlier) ? earlier : [earlier, value];
            if (list === earlier) list.push(value);
            else setKey(object, key, list);
          }
        }
      } else if (kind !== COMMENT)
        text +=
          kind === TEXT && (head & ENCODED) === 0
            ? window.slice(tape[entry + START], tape[entry + END])
            : scanner.valueAt(entry);
      passed = tape[entry + END] as number;
    }

    if (text !== "" && (hasChildren || !preserves)) text = trim(text);
    if (text === "") return object ?? null;
    if (this.detaches) text = detach(text);
    if (object === undefined) return text;
    object[this.textKey] = text;
    return object;
  }

  private keyFor(number: number): string {
    const name = names[number] as string;
    while (this.keyedNames.length <= number) this.attributeKeys[this.keyedNames.push("") - 1] = "";
    this.keyedNames[number] = name;
    this.attributeKeys[number] = this.keys.attribute(name);
    return this.attributeKeys[number];
  }
}
