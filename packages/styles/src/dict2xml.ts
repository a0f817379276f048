// The format of the Python package dict2xml.

import { isName, LOCAL_NAME_PART, Memo } from "@xmltwin/core";
import { findTag, type Tag } from "@xmltwin/unparse";
import type { StyleSettings } from "./options.ts";
import { type Dictionary, isArray, isScalar, keysOf, Style, type Value, valueAt } from "./style.ts";

const NOT_IN_NAME = new RegExp(`[^${LOCAL_NAME_PART}:]`, "gu");

function tagFor(key: string): Tag {
  const needsStart = /^xml/i.test(key) || !isName([...key.slice(0, 2)][0] ?? "");
  return findTag((needsStart ? "_" : "") + key.replace(NOT_IN_NAME, "_")) as Tag;
}

export class Dict2xmlStyle extends Style {
  private readonly tags = new Memo(tagFor);
  private readonly wrap: Tag | undefined;

  constructor(private readonly settings: StyleSettings<"dict2xml">) {
    super(settings, { pretty: settings.newlines, indent: settings.indent });
    this.wrap = settings.wrap ? tagFor(settings.wrap) : undefined;
    // The format has no declaration, but bytes in another encoding could not be read without one.
    if (!/^utf-?(8|16)$/i.test(this.writer.encoding)) this.writer.declare();
  }

  protected writeDocument(value: Value, source: unknown): void {
    this.writeNode(this.wrap, value, source);
  }

  protected beginRecords(): void {
    if (this.wrap && !this.settings.iterablesRepeatWrap) this.writer.start(this.wrap);
  }

  protected writeRecord(record: unknown, index: number): void {
    this.writeEntry(this.wrap, record, index);
  }

  protected endRecords(count: number): void {
    const { wrap, writer } = this;
    const repeats = this.settings.iterablesRepeatWrap;
    if (wrap && repeats && count === 0) writer.start(wrap);
    if (wrap && (!repeats || count === 0)) writer.end(wrap, count === 0 && this.isClosed([]));
  }

  /** Whether `closedTagsFor` lists the value, which is then written as `<a/>`. */
  private isClosed(value: Value): boolean {
    const { closedTagsFor } = this.settings;
    const literal = closedTagsFor && this.literalOf(value);
    if (!closedTagsFor || literal === undefined) return false;
    return closedTagsFor.some((listed) => this.literalOf(this.normalize(listed)) === literal);
  }

  /** A text by which scalars and empty containers are compared. Other values have none. */
  private literalOf(value: Value | undefined): string | undefined {
    if (value === undefined || value === null || typeof value === "string") return JSON.stringify(value);
    if (isScalar(value)) return this.textOf(value);
    if (isArray(value)) return value.length === 0 ? "[]" : undefined;
    return keysOf(value).length === 0 ? "{}" : undefined;
  }

  private writeNode(tag: Tag | undefined, value: Value, source: unknown, isEntry = false): void {
    const { writer } = this;
    const repeats = isArray(value) && value.length > 0 && !isEntry && this.settings.iterablesRepeatWrap;
    const isClosed = tag !== undefined && this.isClosed(value);
    if (tag && !repeats) writer.start(tag);
    if (!isClosed) this.writeContent(tag, value, source);
    if (tag && !repeats) writer.end(tag, isClosed);
  }

  private writeContent(tag: Tag | undefined, value: Value, source: unknown): void {
    if (isScalar(value)) this.writer.text(this.textOf(value));
    else if (isArray(value))
      this.eachEntry(value, source, (entry, index) => this.writeEntry(tag, entry, index));
    else {
      this.enter(source);
      for (const key of this.orderKeys(value)) {
        this.at(key);
        const raw = valueAt(value, key);
        const member = this.normalize(raw);
        if (member !== undefined) this.writeNode(this.tags.get(key), member, raw);
      }
      this.leave();
    }
  }

  private writeEntry(tag: Tag | undefined, source: unknown, index: number): void {
    const { iterablesRepeatWrap, newlines } = this.settings;
    const value = this.normalize(source) ?? null;
    if (tag === undefined && isScalar(value) && index > 0 && newlines) this.writer.text("\n");
    if (iterablesRepeatWrap || isScalar(value) || isArray(value)) this.writeNode(tag, value, source, true);
    else this.writeContent(tag, value, source);
  }

  private orderKeys(dictionary: Dictionary): Iterable<string> {
    const { dataSorter = dictionary instanceof Map ? "never" : "always" } = this.settings;
    const keys = keysOf(dictionary);
    if (typeof dataSorter === "function") return dataSorter(keys, dictionary);
    return dataSorter === "never" ? keys : keys.sort();
  }
}
