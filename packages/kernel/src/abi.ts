// All that the host and the compiled kernel agree on: limits, the layout of memory, flags and codes. Both import this
// file. The tape's own layout and limits, which the library shares, are in the package scan, in tape.ts.

import type { Int } from "@xmltwin/scan";

// Limits. Whatever passes one is declined.

/** How much input the kernel holds, in bytes. A record may take half of it. */
export const INPUT_CAPACITY: Int = 1 << 20;
/** A JSON object is taken whole, and the kernel's memory is then about seven times its size. */
export const MAX_OBJECT_BYTES: Int = 128 << 20;
export const MAX_MEMORY: Int = 1 << 30;
export const MAX_ATTRIBUTES: Int = 256;
/** The most bytes that a name may take in the output. */
export const MAX_KEY_BYTES: Int = 1000;
/** A line end and one level of indentation. */
export const MAX_MARGIN_BYTES: Int = 100;
export const RULE_COUNT: Int = 1 << 13;
/** A run ends once it has written this much, so that the output stays in the processor's cache. */
export const BATCH_BYTES: Int = 1 << 18;
/** Vectors read and write a little past the end of the input and of the output. */
export const PADDING: Int = 256;
/** No byte of input becomes more than this many in JSON (a quote), and in XML (a quote in an attribute). */
export const JSON_GROWTH: Int = 2;
export const XML_GROWTH: Int = 6;

// Memory, in bytes. The compiler's constants lie below the first region. The words end in the tape, and after
// them come the input and the output.

export const PAGE_SIZE: Int = 1 << 16;
export const NAME_POOL: Int = PAGE_SIZE;
export const NAME_POOL_LENGTH: Int = 1 << 16;
export const RULES: Int = NAME_POOL + NAME_POOL_LENGTH;
export const RULE_SIZE: Int = 32;
/** Two words for each key: the number of the last object that had the key, and the emitter's note on it. */
export const STAMPS: Int = RULES + RULE_COUNT * RULE_SIZE;
export const STAMP_SIZE: Int = 8;
/** The bytes that rules point to. */
export const TEXTS: Int = STAMPS + RULE_COUNT * STAMP_SIZE;
export const WORDS: Int = RULES + (1 << 20);

// The fields of a rule, in bytes.

/** What the rule is looked up by: a context, a name and a subject. */
export const QUESTION: Int = 0;
export const FLAGS: Int = 4;
/** The context id for looking up the children's rules. */
export const CONTEXT: Int = 8;
/** A number that is the same for all names that get one key. */
export const KEY: Int = 12;
/** The span of the bytes that stand for the name in the output. */
export const TEXT_START: Int = 16;
export const TEXT_END: Int = 20;

// The subject of a question to the host.

/** An element's name, or a key of JSON. */
export const ELEMENT: Int = 1;
export const ATTRIBUTE: Int = 2;
/** The value of `xml:space`. */
export const SPACE_VALUE: Int = 3;

// The flags of a rule for XML to JSON. Most mirror a field of the convention's `Rule`.

export const IS_ITEM: Int = 1;
export const IS_LIST: Int = 2;
export const KEYS_TEXT: Int = 4;
export const IS_OBJECT: Int = 8;
/** The element or attribute is checked, but not written. Items inside it are still written. */
export const HAS_NO_VALUE: Int = 16;
export const TRIMS_LEAF: Int = 32;
export const TRIMS_PARENT: Int = 64;
/** An empty element is written as `""`, and not as `null`. */
export const IS_EMPTY_STRING: Int = 128;
/** The element is declined if it holds a comment (the first flag), or text beside children (the second). */
export const DECLINES_COMMENT: Int = 256;
export const DECLINES_MIXED: Int = 512;
export const IS_XML_SPACE: Int = 1024;
/** A value of `xml:space` preserves space under a parent that does not (the first flag), or that does (the second). */
export const STARTS_PRESERVING: Int = 1;
export const KEEPS_PRESERVING: Int = 2;

// The flags of a rule for values to XML.

export const IS_ATTRIBUTE: Int = 1;
export const IS_TEXT: Int = 2;
/** A list under this key repeats the element, and has no element of its own. */
export const REPEATS: Int = 4;
export const DECLINES_NULL: Int = 8;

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

// Why a run declined a record. reasons.ts has the words.

export const BY_SCANNER: Int = 0;
export const BY_HOST: Int = 1;
export const KEY_TWICE: Int = 2;
export const NO_MEMORY: Int = 3;
export const HAS_COMMENT: Int = 4;
export const HAS_MIXED: Int = 5;
export const NO_RECORD: Int = 6;
export const UNFIT_VALUE: Int = 7;
export const ODD_SPACE: Int = 8;
