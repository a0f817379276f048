// The table in which the host tells an emitter what the options make of a name. Both sides import this file.

import type { Int } from "@xmltwin/scan";

export const RULE_COUNT: Int = 1 << 13;
export const RULE_SIZE: Int = 32;
export const STAMP_SIZE: Int = 8;

// The fields of a rule, in bytes.
export const QUESTION: Int = 0;
export const FLAGS: Int = 4;
/** What the names inside this one are asked under. */
export const CONTEXT: Int = 8;
export const KEY: Int = 12;
export const BYTES: Int = 16;
export const LENGTH: Int = 20;

// Flags for XML to JSON.
export const IS_ITEM: Int = 1;
export const IS_LIST: Int = 2;
/** Its text is always under the text key; and for `IS_OBJECT`, it is an object when it is empty too. */
export const KEYS_TEXT: Int = 4;
export const IS_OBJECT: Int = 8;
export const IS_DROPPED: Int = 16;
export const IS_XML_SPACE: Int = 32;

// Flags for values to XML.
export const IS_ATTRIBUTE: Int = 1;
export const IS_TEXT: Int = 2;
/** A list under this key repeats it, and has no element of its own. */
export const REPEATS: Int = 4;

// The ways to write values as XML.
export const CONVENTION: Int = 0;
export const PLAIN: Int = 1;
export const TYPED: Int = 2;

// The kinds of input that hold records.
export const JSON_LINES: Int = 0;
export const JSON_ARRAY: Int = 1;
/** One object, whose members are the records. */
export const JSON_OBJECT: Int = 2;
export const CSV: Int = 3;
