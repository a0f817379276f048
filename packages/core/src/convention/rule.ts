// The answers of the convention. They are plain data, so that the WebAssembly kernel can be given them too.

import type { ErrorCode } from "../errors.ts";
import type { NamespaceScope } from "../namespaces.ts";
import type { Member, Model } from "../shape/model.ts";
import type { ScalarType } from "./scalars.ts";
import type { Choice, SelectorName } from "./selectors.ts";
import type { Trimming } from "./whitespace.ts";

/** What becomes of an element's content. */
export type Content =
  /** Children under their keys. */
  | "grouped"
  /** A `#content` list. */
  | "ordered"
  /** Its source, under `#xml`. */
  | "raw"
  /** All the text in it, without the tags. */
  | "text"
  /** A part of the text of the element around it. */
  | "inline"
  /** Nothing is built, but streamed items may lie inside it. */
  | "skipped"
  /** Nothing is built. */
  | "omitted";

/** Something to report wherever the name stands. With a `repair` it is an error that `recover` mends; otherwise a warning. */
export interface Problem {
  readonly code: ErrorCode;
  readonly message: string;
  readonly repair?: string;
}

/** How text is converted. */
export interface Conversion {
  /** What the text has to fit, for an error. */
  readonly label: string;
  /** Either this is set, or `pattern`: the key of the `types` map under which the caller's function stands. */
  readonly read?: ScalarType["read"];
  readonly pattern?: string;
}

/** All that the rules of an element's attributes and children depend on. Elements that agree in it share one. */
export interface Context {
  /** The last keys from the root down, as far back as a pattern can look. */
  readonly path: readonly string[];
  /** Stays empty unless an option needs it. */
  readonly scope: NamespaceScope;
  /** With a schema's shape: what the element may hold, and its key if the schema declares it. */
  readonly model: Model | undefined;
  readonly declaredKey: string | undefined;
  readonly content: Content;
  /** Everything below it is ordered. */
  readonly passesOrder: boolean;
  /** For a streamed item or one of its ancestors, its depth if `itemDepth` is set, and otherwise 0. -1 for any other element. */
  readonly streamDepth: number;
  readonly elements: Map<string, Rule>;
  readonly attributes: Map<string, AttributeRule>;
}

/** What is known of one element beyond its name and its place. */
export interface TagFacts {
  readonly declarations?: [prefix: string, uri: string][];
  readonly xsiType?: string;
  readonly isNil?: boolean;
  /** It comes too late or too often to be the declared child of its name, so a wildcard takes it. */
  readonly isLate?: boolean;
  /** The options whose function has chosen it. */
  readonly chosen?: readonly SelectorName[];
}

interface NameRule {
  /** As it is written. */
  readonly name: string;
  /** The context that it stands in. */
  readonly outer: Context;
  readonly key: string;
  readonly conversion: Conversion | undefined;
  readonly problems: readonly Problem[];
  /** Why a fast path has to decline the element: the value depends on more than this rule, or something must be reported. */
  readonly obstacle: string | undefined;
}

export interface Rule extends NameRule, Trimming {
  readonly facts: TagFacts;
  /** The context for looking up the rules of its attributes and children. */
  readonly context: Context;
  readonly content: Content;
  readonly isItem: boolean;
  /** The options whose function must be asked at the start tag. Their answers are facts. */
  readonly questions: readonly SelectorName[];
  readonly isList: Choice;
  /** It is `{}` when empty, and its text is under the text key. */
  readonly isObject: Choice;
  /** Its text is under the text key. */
  readonly keysText: Choice;
  /** Its CDATA sections are plain text even under `lossless`, since the `cdata` option writes them back. */
  readonly foldsCdata: Choice;
  /** The keys that hold `[]` where it has no such child. */
  readonly emptyLists: readonly string[];
  /** Its value when it holds nothing. */
  readonly empty: "" | null;
  /** The schema says that it holds text, so no text is the text `""`. */
  readonly hasText: boolean;
  /** When it is `null` for its `xsi:nil`: if it has no other attribute, or even if it has. */
  readonly nil: "never" | "alone" | "always";
  /** `null` is written with `xsi:nil` here. */
  readonly writesNil: boolean;
  /** With `processNamespaces`, the declarations that its value holds. */
  readonly declarations: TagFacts["declarations"];
  /** With a schema's shape: its declaration, and what it may hold. */
  readonly member: Member | undefined;
  readonly model: Model | undefined;
  /** Its step in the schema's order, where that tells a declared child from a wildcard's; otherwise -1. */
  readonly tier: number;
}

export interface AttributeRule extends NameRule {
  /** Its name in patterns and paths, which is its key without the prefix for attributes. */
  readonly bareKey: string;
  /** Left out of the value and of paths. */
  readonly isOmitted: Choice;
  /** False if its element's value does not hold it, or its element has no value. */
  readonly isStored: boolean;
  readonly isItem: boolean;
}
