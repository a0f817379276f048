import { flatten, isName, Memo } from "@xmltwin/core";

/** What the writer still owes the last start tag: nothing, its `>`, or a quote and its `>`. */
export const Owed = { nothing: 0, bracket: 1, quote: 2 } as const;
export const OWED_TEXT = ["", ">", '">'] as const;

type ByOwed = readonly [string, string, string];

function afterOwed(markup: string): ByOwed {
  return [flatten(markup), flatten(`>${markup}`), flatten(`">${markup}`)];
}

/**
 * A legal name with its markup made in advance. Writing time goes with the number of strings that
 * are joined, so each comes in a form for whatever is owed, and that needs no string of its own.
 */
export class Tag {
  readonly name: string;
  readonly isAscii: boolean;
  /** `<name` */
  readonly start: ByOwed;
  /** `<name>` */
  readonly bare: ByOwed;
  /** `</name>` */
  readonly end: ByOwed;
  /** ` name="` */
  readonly attribute: ByOwed;

  constructor(name: string) {
    this.name = name;
    this.isAscii = !/[^ -~]/.test(name);
    this.start = afterOwed(`<${name}`);
    this.bare = afterOwed(`<${name}>`);
    this.end = afterOwed(`</${name}>`);
    this.attribute = ["", flatten(` ${name}="`), flatten(`" ${name}="`)];
  }
}

const tags = new Memo((name) => (isName(name) ? new Tag(name) : false));

/** The tag of a name, if the name is legal. */
export function findTag(name: string): Tag | undefined {
  return tags.get(name) || undefined;
}
