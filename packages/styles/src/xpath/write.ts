// https://www.w3.org/TR/xpath-functions-31/#json-to-xml-mapping

import { findIllegal } from "@xmltwin/core";
import type { StyleSettings } from "../options.ts";
import { type Dictionary, isArray, isScalar, keysOf, Style, type Value, valueAt } from "../style.ts";
import { addEscapes } from "./escapes.ts";

export const FUNCTIONS_NAMESPACE = "http://www.w3.org/2005/xpath-functions";

function elementFor(value: Value): string {
  if (!isScalar(value)) return isArray(value) ? "array" : "map";
  if (value === null) return "null";
  return typeof value === "string" || typeof value === "boolean" ? typeof value : "number";
}

export class XpathStyle extends Style {
  constructor(settings: StyleSettings<"xpath">) {
    const { pretty, indent, encoding = "UTF-8" } = settings;
    super({ ...settings, encoding }, { fullDocument: true, shortEmptyElements: true, pretty, indent });
    if (settings.fullDocument) this.writer.declare(pretty ? "\n" : "");
  }

  protected writeDocument(value: Value, source: unknown): void {
    this.writeValue(value, source);
  }

  protected beginRecords(): void {
    this.start("array");
  }

  protected writeRecord(record: unknown): void {
    this.writeValue(this.normalize(record) ?? null, record);
  }

  protected endRecords(): void {
    this.writer.end(this.writer.tag("array"));
  }

  private start(name: string): void {
    const { writer } = this;
    writer.start(writer.tag(name));
    if (writer.depth === 1) writer.attribute(writer.tag("xmlns"), FUNCTIONS_NAMESPACE);
  }

  /** Escapes the characters that XML cannot hold, if there are any, and then sets the attribute `flag`. */
  private escapeIfNeeded(text: string, flag: string): string {
    if (findIllegal(text) < 0) return text;
    this.writer.attribute(this.writer.tag(flag), "true");
    return addEscapes(text);
  }

  private writeValue(value: Value, source: unknown, key?: string): void {
    const { writer } = this;
    const name = elementFor(value);
    this.start(name);
    if (key !== undefined) writer.attribute(writer.tag("key"), this.escapeIfNeeded(key, "escaped-key"));
    if (typeof value === "string") writer.text(this.escapeIfNeeded(value, "escaped"));
    else if (typeof value === "number" && !Number.isFinite(value))
      writer.fail("bad-value", `JSON has no ${value}`);
    else if (isScalar(value)) writer.text(Object.is(value, -0) ? "-0" : this.textOf(value));
    else this.writeChildren(value, source);
    writer.end(writer.tag(name));
  }

  private writeChildren(container: readonly unknown[] | Dictionary, source: unknown): void {
    this.enter(source);
    if (isArray(container)) for (const [index, entry] of container.entries()) this.add(entry, index);
    else for (const key of keysOf(container)) this.writeMember(key, valueAt(container, key));
    this.leave();
  }

  private writeMember(key: string, source: unknown): void {
    this.at(key);
    const value = this.normalize(source);
    if (value !== undefined) this.writeValue(value, source, key);
  }
}
