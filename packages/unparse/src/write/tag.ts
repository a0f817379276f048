import { isName, Memo } from "@xmltwin/core";
import { Snippet } from "./sink.ts";

/** A legal name, with its markup made in advance. */
export class Tag {
  readonly isAscii: boolean;
  readonly hasPrefix: boolean;
  /** `<name` */
  readonly start: Snippet;
  /** `</name>` */
  readonly end: Snippet;
  private asAttribute: Snippet | undefined = undefined;

  /** `attributes` is markup that becomes part of every start tag. */
  constructor(
    readonly name: string,
    attributes = "",
  ) {
    this.hasPrefix = name.includes(":");
    this.start = new Snippet(`<${name}${attributes}`);
    this.end = new Snippet(`</${name}>`);
    this.isAscii = this.end.words !== undefined;
  }

  /** ` name="` */
  get attribute(): Snippet {
    this.asAttribute ??= new Snippet(` ${this.name}="`);
    return this.asAttribute;
  }

  /** This tag with one attribute built in. Its name and value must be plain words, since they are not escaped. */
  with(name: string, value: string): Tag {
    if (!/^[a-z]+$/.test(name) || !/^[a-z]+$/.test(value))
      throw new RangeError("a built-in attribute must be a word");
    return new Tag(this.name, ` ${name}="${value}"`);
  }
}

const tags = new Memo((name) => (isName(name) ? new Tag(name) : false));

/** The tag of a name, if the name is legal. */
export function findTag(name: string): Tag | undefined {
  return tags.get(name) || undefined;
}
