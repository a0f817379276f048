import {
  type AttributeRules,
  collapseSpaces,
  Entities,
  type ErrorCode,
  getKey,
  isOwnError,
  Locator,
  type Place,
  readDoctype,
  type Settings,
  shorten,
  XmlError,
} from "@xmltwin/core";
import type { Cursor } from "../cursor.ts";
import type { AttributeList } from "../events.ts";
import { htmlEntities } from "./html.ts";

const DOCTYPE_OPENER = "<!DOCTYPE";

/** The document's entities and attribute defaults, joined to the options and the cursor. */
export class InternalSubset {
  readonly entities: Entities;
  /** By element; only for those whose attributes the DTD changes. */
  rules: ReadonlyMap<string, AttributeRules> | undefined = undefined;

  constructor(
    private readonly settings: Settings,
    private readonly cursor: Cursor,
  ) {
    const host = {
      fail: (code: ErrorCode, reason: string) => cursor.fail(code, reason),
      mend: (code: ErrorCode, reason: string) =>
        cursor.mend(code, reason, code === "illegal-character" ? "left out" : "kept as text"),
      supply: (name: string, isExternal: boolean) => this.supply(name, isExternal),
      inputLength: () => cursor.expansion?.end ?? cursor.end,
    };
    this.entities = new Entities(host, settings.limits);
  }

  /** Reads the DOCTYPE at the cursor. False if it is malformed and `recover` passed over it. */
  read(text: string, standalone: boolean): boolean {
    const { cursor, entities, settings } = this;
    let locator: Locator | undefined;
    let index = 0;
    cursor.placeInDoctype = (): Place => {
      locator ??= new Locator(`${DOCTYPE_OPENER}${text}>`, cursor.placeOf(cursor.start));
      return locator.placeOf(DOCTYPE_OPENER.length + index);
    };
    try {
      const rules = readDoctype(text, {
        entities,
        standalone,
        disableEntities: settings.disableEntities,
        at: (reached) => {
          index = reached;
        },
        fail: (code, reason) => {
          if (code !== "bad-doctype") cursor.fail(code, reason);
          cursor.mend(code, reason, "the rest of it is left out");
          throw new XmlError(code, reason);
        },
      });
      if (rules.size > 0) this.rules = rules;
      return true;
    } catch (error) {
      if (settings.recover && isOwnError(error) && error.code === "bad-doctype") return false;
      throw error;
    } finally {
      cursor.placeInDoctype = undefined;
    }
  }

  forget(): void {
    this.rules = undefined;
    this.entities.forget();
  }

  /** Adds defaults, and normalizes values by their declared type. */
  applyTo(element: string, attributes: AttributeList): void {
    const rules = this.rules?.get(element);
    if (rules === undefined) return;
    const { names, values, length } = attributes;
    for (let index = 0; index < length; index++) {
      if (rules.tokenized.has(names[index] as string))
        values[index] = collapseSpaces(values[index] as string);
    }
    for (const [name, value] of rules.defaults) {
      if (attributes.has(name)) continue;
      this.entities.charge(` ${name}=""`.length + value.length);
      attributes.push(name, value);
      attributes.defaults++;
    }
  }

  private supply(name: string, isExternal: boolean): string {
    const { entities } = this.settings;
    const given = entities && getKey(entities === "html" ? htmlEntities() : entities, name);
    if (given !== undefined) {
      this.entities.charge(Math.max(given.length - name.length, 0));
      return given;
    }
    const reference = `&${shorten(name)};`;
    const html = isExternal ? undefined : getKey(htmlEntities(), name);
    if (html !== undefined) {
      const reason = `${reference} is an HTML entity, which XML does not define; set \`entities: "html"\` to read it`;
      this.cursor.mend("html-entity", reason, "read as in HTML");
      return html;
    }
    const problem = isExternal
      ? "is an external entity, and those are never opened"
      : "is not a declared entity";
    const reason = `${reference} ${problem}; give its text in \`entities\``;
    this.cursor.mend(isExternal ? "external-entity" : "unknown-entity", reason, "kept as text");
    return `&${name};`;
  }
}
