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

  /** `fixed` is markup for attributes that every such element has. */
  constructor(
    readonly name: string,
    fixed = "",
  ) {
    this.hasPrefix = name.includes(":");
    this.start = new Snippet(`<${name}${fixed}`);
    this.end = new Snippet(`</${name}>`);
    this.isAscii = this.end.words !== undefined;
  }

  /** ` name="` */
  get attribute(): Snippet {
    this.asAttribute ??= new Snippet(` ${this.name}="`);
    return this.asAttribute;
  }

  /** This tag with one attribute built in. Both parts must be plain words, since nothing is escaped. */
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
