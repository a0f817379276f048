// How a key is spelled, and what a key stands for.

import { isName } from "../characters.ts";
import { intern, Memo } from "../memo.ts";

export const DEFAULT_SPELLING = {
  attrPrefix: "@",
  cdataKey: "#text",
  commentKey: "#comment",
  contentKey: "#content",
  namespaceSeparator: ":",
};

export type Spelling = Readonly<typeof DEFAULT_SPELLING>;

const SPECIAL_KINDS = [
  "cdata",
  "xml",
  "instruction",
  "doctype",
  "declaration",
  "content",
  "comment",
  "text",
] as const;

/** What a key can stand for, apart from an element or an attribute. */
export type SpecialKind = (typeof SPECIAL_KINDS)[number];

export type KeyKind = "element" | "attribute" | SpecialKind;

export interface KeyMeaning {
  readonly kind: KeyKind;
  /** An element's or attribute's name, which may be an expanded one. */
  readonly name: string;
}

/** The XML declaration, as a value. */
export type Declaration = { version: string; encoding?: string; standalone?: string };

export class Keys {
  readonly cdata = "#cdata";
  readonly xml = "#xml";
  readonly instruction = "#instruction";
  readonly doctype = "#doctype";
  readonly declaration = "#declaration";
  readonly content: string;
  readonly comment: string;
  readonly text: string;
  /** The key of the `xmlns` attribute. With `processNamespaces`, it holds all of an element's declarations. */
  readonly xmlns: string;
  /** False for an empty prefix: only its value then tells an attribute from an element. */
  readonly marksAttributes: boolean;
  /** Whether some XML name could be read back as another kind of key. */
  readonly isAmbiguous: boolean;
  private readonly specialKinds: ReadonlyMap<string, SpecialKind>;
  private readonly attributeKeys = new Memo((name) => intern(this.spelling.attrPrefix + name));

  constructor(readonly spelling: Spelling) {
    const prefix = spelling.attrPrefix;
    this.content = spelling.contentKey;
    this.comment = spelling.commentKey;
    this.text = spelling.cdataKey;
    this.specialKinds = new Map(SPECIAL_KINDS.map((kind) => [this[kind], kind]));
    this.xmlns = this.attribute("xmlns");
    this.marksAttributes = prefix !== "";
    this.isAmbiguous =
      isName(prefix) || SPECIAL_KINDS.some((kind) => isName(this[kind]) || this[kind].startsWith(prefix));
  }

  attribute(name: string): string {
    return this.attributeKeys.get(name);
  }

  /** With an empty prefix, every name means an element; the writer then decides by the value. */
  meaningOf(key: string): KeyMeaning {
    const kind = this.specialKinds.get(key);
    const prefix = this.spelling.attrPrefix;
    if (kind !== undefined) return { kind, name: key };
    if (!this.marksAttributes || !key.startsWith(prefix)) return { kind: "element", name: key };
    return { kind: "attribute", name: key.slice(prefix.length) };
  }

  /** `namespace` is a URI or its short name; an empty one leaves the local name alone. */
  expandedName(namespace: string, local: string): string {
    return namespace === "" ? local : namespace + this.spelling.namespaceSeparator + local;
  }

  /**
   * Every way to read a name as `[namespace, local]`, longest namespace first. There can be
   * several, since a separator such as `_` may also stand inside a local name.
   */
  splitsOf(name: string): [namespace: string, local: string][] {
    const separator = this.spelling.namespaceSeparator;
    const splits: [string, string][] = [];
    for (let at = name.lastIndexOf(separator); at > 0; at = name.lastIndexOf(separator, at - 1)) {
      splits.push([name.slice(0, at), name.slice(at + separator.length)]);
    }
    return splits;
  }
}

const recent: Keys[] = [];

/** The keys of the last few spellings are shared, so that their caches serve many small documents. */
export function keysFor(given: Spelling): Keys {
  const { attrPrefix, cdataKey, commentKey, contentKey, namespaceSeparator } = given;
  let keys = recent.find(
    ({ spelling, text, comment, content }) =>
      spelling.attrPrefix === attrPrefix &&
      spelling.namespaceSeparator === namespaceSeparator &&
      text === cdataKey &&
      comment === commentKey &&
      content === contentKey,
  );
  if (keys === undefined) {
    keys = new Keys({ attrPrefix, cdataKey, commentKey, contentKey, namespaceSeparator });
    if (recent.unshift(keys) > 4) recent.pop();
  }
  return keys;
}
