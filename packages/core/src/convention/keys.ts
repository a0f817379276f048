// The only code that knows how a key is spelled. Each rule has its two directions side by side.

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

/** What a key can stand for, apart from an element or an attribute. */
export type SpecialKind =
  "text" | "comment" | "content" | "cdata" | "xml" | "instruction" | "doctype" | "declaration";

export type KeyKind = "element" | "attribute" | SpecialKind;

export interface KeyMeaning {
  readonly kind: KeyKind;
  /** An element's or attribute's name, which may be an expanded one. */
  readonly name: string;
}

/** The value under the declaration key. */
export type Declaration = { version: string; encoding?: string; standalone?: string };

export class Convention {
  readonly keys: Readonly<Record<SpecialKind, string>>;
  /** With an empty prefix, only its value tells an attribute from an element. */
  readonly marksAttributes: boolean;
  /** Whether some XML name could be read back as another kind of key. */
  readonly isAmbiguous: boolean;
  /** The key of the object that maps prefixes to URIs when namespaces are processed. */
  readonly declarationsKey: string;
  private readonly prefix: string;
  private readonly separator: string;
  private readonly specialKinds: ReadonlyMap<string, SpecialKind>;
  private readonly attributeKeys: Memo<string>;

  constructor(spelling: Spelling) {
    const prefix = spelling.attrPrefix;
    this.prefix = prefix;
    this.separator = spelling.namespaceSeparator;
    this.keys = {
      cdata: "#cdata",
      xml: "#xml",
      instruction: "#instruction",
      doctype: "#doctype",
      declaration: "#declaration",
      content: spelling.contentKey,
      comment: spelling.commentKey,
      text: spelling.cdataKey,
    };
    const special = Object.entries(this.keys) as [SpecialKind, string][];
    this.specialKinds = new Map(special.map(([kind, key]) => [key, kind]));
    this.attributeKeys = new Memo((name) => intern(prefix + name));
    this.declarationsKey = this.attributeKey("xmlns");
    this.marksAttributes = prefix !== "";
    this.isAmbiguous = isName(prefix) || special.some(([, key]) => isName(key) || key.startsWith(prefix));
  }

  attributeKey(name: string): string {
    return this.attributeKeys.get(name);
  }

  /** With an empty prefix, every name means an element; the writer then decides by the value. */
  meaningOf(key: string): KeyMeaning {
    const kind = this.specialKinds.get(key);
    if (kind !== undefined) return { kind, name: key };
    if (!this.marksAttributes || !key.startsWith(this.prefix)) return { kind: "element", name: key };
    return { kind: "attribute", name: key.slice(this.prefix.length) };
  }

  /** `namespace` is a URI or its short name; an empty one leaves the local name alone. */
  expandedName(namespace: string, local: string): string {
    return namespace === "" ? local : namespace + this.separator + local;
  }

  /**
   * Every way to read a name as `[namespace, local]`, longest namespace first. There can be
   * several, since a separator such as `_` may also stand inside a local name.
   */
  splitsOf(name: string): [namespace: string, local: string][] {
    const splits: [string, string][] = [];
    for (let at = name.lastIndexOf(this.separator); at > 0; at = name.lastIndexOf(this.separator, at - 1)) {
      splits.push([name.slice(0, at), name.slice(at + this.separator.length)]);
    }
    return splits;
  }
}

const recent: { spelling: Spelling; convention: Convention }[] = [];

/** The last few conventions are shared, so that their caches serve many small documents. */
export function conventionOf(spelling: Spelling): Convention {
  const { attrPrefix, cdataKey, commentKey, contentKey, namespaceSeparator } = spelling;
  for (const { spelling: known, convention } of recent) {
    if (
      known.attrPrefix === attrPrefix &&
      known.cdataKey === cdataKey &&
      known.commentKey === commentKey &&
      known.contentKey === contentKey &&
      known.namespaceSeparator === namespaceSeparator
    ) {
      return convention;
    }
  }
  const convention = new Convention(spelling);
  const copy = { attrPrefix, cdataKey, commentKey, contentKey, namespaceSeparator };
  if (recent.unshift({ spelling: copy, convention }) > 4) recent.pop();
  return convention;
}
