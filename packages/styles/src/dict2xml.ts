// The format of the Python package dict2xml.

import { isName, LOCAL_NAME_PART, Memo } from "@xmltwin/core";
import { findTag, type Tag } from "@xmltwin/unparse";
import type { StyleSettings } from "./options.ts";
import {
  type Datum,
  type Dictionary,
  isArray,
  isScalar,
  keysOf,
  type Scalar,
  Style,
  valueAt,
} from "./style.ts";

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

  protected writeDocument(datum: Scalar | Dictionary, given: unknown): void {
    this.writeNode(this.wrap, datum, given);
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

  private isClosed(datum: Datum): boolean {
    const spell = (value: Datum): string | undefined => {
      if (isScalar(value))
        return value === null || typeof value === "string" ? JSON.stringify(value) : this.textOf(value);
      if (value === undefined) return undefined;
      return isArray(value)
        ? value.length === 0
          ? "[]"
          : undefined
        : keysOf(value).length === 0
          ? "{}"
          : undefined;
    };
    const { closedTagsFor } = this.settings;
    const spelled = closedTagsFor && spell(datum);
    return (
      spelled !== undefined && (closedTagsFor ?? []).some((value) => spell(this.reduce(value)) === spelled)
    );
  }

  private writeNode(
    tag: Tag | undefined,
    datum: Exclude<Datum, undefined>,
    given: unknown,
    isEntry = false,
  ): void {
    const { writer } = this;
    const repeats = isArray(datum) && datum.length > 0 && !isEntry && this.settings.iterablesRepeatWrap;
    const isClosed = tag !== undefined && this.isClosed(datum);
    if (tag && !repeats) writer.start(tag);
    if (!isClosed) this.writeContent(tag, datum, given);
    if (tag && !repeats) writer.end(tag, isClosed);
  }

  private writeContent(tag: Tag | undefined, datum: Exclude<Datum, undefined>, given: unknown): void {
    if (isScalar(datum)) {
      this.writer.text(this.textOf(datum));
      return;
    }
    this.enter(given);
    if (isArray(datum)) {
      for (const [index, entry] of datum.entries()) {
        this.at(index);
        this.writeEntry(tag, entry, index);
      }
    } else {
      for (const key of this.orderOf(datum)) {
        this.at(key);
        const inner = valueAt(datum, key);
        const reduced = this.reduce(inner);
        if (reduced !== undefined) this.writeNode(this.tags.get(key), reduced, inner);
      }
    }
    this.leave();
  }

  private writeEntry(tag: Tag | undefined, given: unknown, index: number): void {
    const { iterablesRepeatWrap, newlines } = this.settings;
    const datum = this.reduce(given) ?? null;
    if (tag === undefined && isScalar(datum) && index > 0 && newlines) this.writer.text("\n");
    if (iterablesRepeatWrap || isScalar(datum) || isArray(datum)) this.writeNode(tag, datum, given, true);
    else this.writeContent(tag, datum, given);
  }

  private orderOf(dictionary: Dictionary): Iterable<string> {
    const { dataSorter = dictionary instanceof Map ? "never" : "always" } = this.settings;
    const keys = keysOf(dictionary);
    return typeof dataSorter === "function"
      ? dataSorter(keys, dictionary)
      : dataSorter === "never"
        ? keys
        : keys.sort();
  }
}
