// How a writer and the command's kernel work together. The writer says how it would write records, and later gets their bytes.

import type { Settings } from "./options/xml-options.ts";

/** Output in UTF-8 that stands for some records, or for some siblings' values. */
export class Prewritten {
  constructor(
    readonly bytes: Uint8Array,
    readonly count: number,
  ) {}
}

export interface KeyPlan {
  readonly role: "element" | "attribute" | "text";
  readonly name: string;
  /** A list under this key repeats it, and has no element of its own. */
  readonly repeats: boolean;
  /** `null` under this key needs `xsi:nil`, which is left to the writer. */
  readonly isNillable?: boolean;
  /** The keys that matter for those inside it. */
  readonly path: readonly string[];
}

export interface MarkupPlan {
  /** `convention` writes text after children and refuses a list in a list; `typed` adds a `type` attribute. */
  readonly style: "convention" | "plain" | "typed";
  /** How many elements are open around a record. */
  readonly depth: number;
  /** Each record is an object whose members are the elements. */
  readonly isNamed: boolean;
  readonly omitsNulls: boolean;
  readonly layout: Pick<
    Settings,
    "pretty" | "indent" | "newl" | "shortEmptyElements" | "encoding" | "limits"
  >;
  /** `undefined` leaves a key to the writer. Without a key, it is about an entry of a list; without a path too, about a record. */
  planKey(path: readonly string[], key: string | undefined): KeyPlan | undefined;
}
