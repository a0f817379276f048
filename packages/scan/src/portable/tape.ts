// The layout of all that a scanner writes. docs/architecture.md has a worked example.

import { type Int, setWord, word, wordCount } from "./memory.ts";

// Limits. Whatever passes one is declined.

export const MAX_NAMES: Int = 4096;
export const MAX_NAME_LENGTH: Int = 128;
export const MAX_DEPTH: Int = 256;
/** A fault within this many units of the input's end may be only a cut, so the scan asks for more input. */
export const LOOKAHEAD: Int = 160;

// The regions of the words.

/** Where a scan stopped: after the last thing that is on the tape. */
export const STOP: Int = 0;
/** The index past the tape's last entry. */
export const TOP: Int = 1;
/** Where the XML scanner met what it could not read. */
export const FAULT: Int = 2;
/** The hash table from a spelling to a name's number. */
export const NAME_SLOTS: Int = 16;
export const SLOT_COUNT: Int = 8192;
export const NAME_TABLE: Int = NAME_SLOTS + SLOT_COUNT;

export const NAME_WORDS: Int = 8;
/** The stack of the entries that are open. */
export const STACK: Int = NAME_TABLE + MAX_NAMES * NAME_WORDS;

export const TAPE: Int = STACK + MAX_DEPTH;

// An entry is four words: its head, the span of its source, and a link.

export const ENTRY: Int = 4;
export const START: Int = 1;
export const END: Int = 2;
export const LINK: Int = 3;

// A head is a kind, flags, and a name's number.

export const KIND_MASK: Int = 15;
export const NAME_SHIFT: Int = 8;

/** A start tag. Its link is its CLOSE, or 0 if the scan ended first. */
export const OPEN: Int = 1;
/** The span is the value's. */
export const ATTRIBUTE: Int = 2;
/** An end tag; empty for `<a/>`. An emitter may link it to the next sibling with the same key. */
export const CLOSE: Int = 3;
/** Text that is not blank. Blank text has no entry: it is the gap between two entries. */
export const TEXT: Int = 4;
export const CDATA: Int = 5;
export const COMMENT: Int = 6;
/** The end tag of an element that was opened before the scan. */
export const CLOSE_OUTER: Int = 7;

// The values of JSON and CSV. A member's name is its key, and each link is the entry after the value.

export const OBJECT: Int = 8;
export const ARRAY: Int = 9;
export const STRING: Int = 10;
export const INTEGER: Int = 11;
export const FLOAT: Int = 12;
export const BOOLEAN: Int = 13;
export const NULL: Int = 14;

/** The span is not yet its value: it holds a reference, a line end to normalize, or an escape. */
export const ENCODED: Int = 16;
/** The span holds something that the output has to escape. */
export const UNSAFE: Int = 32;
/** A reference in it stands for white space, so trimming has to wait for decoding. */
export const HIDES_SPACE: Int = 64;

/** Set by the JSON emitter: the element follows a sibling with the same key, and is written with that one. */
export const CHAINED: Int = 128;

// How a scan ends.

export const DONE: Int = 0;
/** The input ended in the middle of something. */
export const CUT_OFF: Int = 1;
/** The scan met something unusual, which the complete path has to take. */
export const DECLINED: Int = 2;

export function kindAt(entry: Int): Int {
  return word(entry) & KIND_MASK;
}

export function nameAt(entry: Int): Int {
  return word(entry) >> NAME_SHIFT;
}

export function startAt(entry: Int): Int {
  return word(entry + START);
}

export function endAt(entry: Int): Int {
  return word(entry + END);
}

export function linkAt(entry: Int): Int {
  return word(entry + LINK);
}

/** Whether an entry has any of these flags. */
export function hasFlag(entry: Int, flags: Int): boolean {
  return (word(entry) & flags) !== 0;
}

/** Whether this many more entries fit. */
export function hasRoom(top: Int, entries: Int): boolean {
  return top + entries * ENTRY <= wordCount();
}

/** Returns the index after the entry. */
export function putEntry(top: Int, head: Int, start: Int, end: Int, link: Int): Int {
  setWord(top, head);
  setWord(top + START, start);
  setWord(top + END, end);
  setWord(top + LINK, link);
  return top + ENTRY;
}
