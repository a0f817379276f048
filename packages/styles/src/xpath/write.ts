// https://www.w3.org/TR/xpath-functions-31/#json-to-xml-mapping

import { findIllegal } from "@xmltwin/core";
import type { StyleSettings } from "../options.ts";
import {
  type Datum,
  type Dictionary,
  isArray,
  isScalar,
  keysOf,
  type Scalar,
  Style,
  valueAt,
} from "../style.ts";
import { addEscapes } from "./escapes.ts";

export const FUNCTIONS_NAMESPACE = "http://www.w3.org/2005/xpath-functions";

function elementFor(datum: Datum): string {
  if (!isScalar(datum)) return isArray(datum) ? "array" : "map";
  if (datum === null) return "null";
  return typeof datum === "string" || typeof datum === "boolean" ? typeof datum : "number";
}

export class XpathStyle extends Style {
  constructor(settings: StyleSettings<"xpath">) {
    const { pretty, indent, encoding = "UTF-8" } = settings;
    super({ ...settings, encoding }, { fullDocument: true, shortEmptyElements: true, pretty, indent });
    if (settings.fullDocument) this.writer.declare(pretty ? "\n" : "");
  }

  protected writeDocument(datum: Scalar | Dictionary, given: unknown): void {
    this.writeValue(datum, given, undefined);
  }

  protected beginRecords(): void {
    this.start("array");
  }

  protected writeRecord(record: unknown): void {
    this.writeValue(this.reduce(record) ?? null, record, undefined);
  }

  protected endRecords(): void {
    this.writer.end(this.writer.tag("array"));
  }

  private start(name: string): void {
    const { writer } = this;
    writer.start(writer.tag(name));
    if (writer.depth === 1) writer.attribute(writer.tag("xmlns"), FUNCTIONS_NAMESPACE);
  }

  /** Text as XML can hold it. If that takes escapes, the attribute `flag` says so. */
  private fit(text: string, flag: string): string {
    if (findIllegal(text) < 0) return text;
    this.writer.attribute(this.writer.tag(flag), "true");
    return addEscapes(text);
  }

  private writeValue(datum: Exclude<Datum, undefined>, given: unknown, key: string | undefined): void {
    const { writer } = this;
    const name = elementFor(datum);
    this.start(name);
    if (key !== undefined) writer.attribute(writer.tag("key"), this.fit(key, "escaped-key"));
    if (typeof datum === "string") writer.text(this.fit(datum, "escaped"));
    else if (typeof datum === "number" && !Number.isFinite(datum))
      writer.fail("bad-value", `JSON has no ${datum}`);
    else if (isScalar(datum)) writer.text(Object.is(datum, -0) ? "-0" : this.textOf(datum));
    else this.writeChildren(datum, given);
    writer.end(writer.tag(name));
  }

  private writeChildren(container: readonly unknown[] | Dictionary, given: unknown): void {
    this.enter(given);
    if (isArray(container)) {
      for (const [index, entry] of container.entries()) this.add(entry, index);
    } else {
      for (const key of keysOf(container)) {
        this.at(key);
        const inner = valueAt(container, key);
        const datum = this.reduce(inner);
        if (datum !== undefined) this.writeValue(datum, inner, key);
      }
    }
    this.leave();
  }
}
