// Each name gets a number, and is checked only then. The name that came in the same place last time is tried first.

import { mayBeInName } from "./characters.ts";
import {
  admitName,
  areSame,
  type Int,
  NAME_POOL,
  NAME_POOL_LENGTH,
  setUnit,
  setWord,
  unit,
  word,
} from "./memory.ts";
import { MAX_NAME_LENGTH, MAX_NAMES, NAME_SLOTS, NAME_TABLE, NAME_WORDS, SLOT_COUNT, STACK } from "./tape.ts";

// The words of a name. The three guesses are the names that last followed it.
const SPELLING: Int = 0;
const LENGTH: Int = 1;
export const FIRST_CHILD: Int = 2;
export const NEXT_SIBLING: Int = 3;
export const NEXT_ATTRIBUTE: Int = 4;
/** The number of the last start tag that had an attribute of this name. */
export const OWNER: Int = 5;

let count: Int = 1;
let poolLength: Int = 0;

export function fieldOf(name: Int, field: Int): Int {
  return NAME_TABLE + name * NAME_WORDS + field;
}

export function lengthOf(name: Int): Int {
  return word(fieldOf(name, LENGTH));
}

export function standsAt(name: Int, at: Int): boolean {
  return areSame(word(fieldOf(name, SPELLING)), at, lengthOf(name));
}

export function areNamesFull(): boolean {
  return count === MAX_NAMES || poolLength + MAX_NAME_LENGTH > NAME_POOL_LENGTH;
}

/** Empties the table of names. Call it only between scans, since the tape holds the names' numbers. */
export function forgetNames(): void {
  for (let index = NAME_SLOTS; index < STACK; index++) setWord(index, 0);
  count = 1;
  poolLength = 0;
}

/** The number of the name in a span; 0 if it is not legal, or there is no room for it. */
export function numberOf(start: Int, end: Int): Int {
  const length = end - start;
  if (length > MAX_NAME_LENGTH) return 0;
  let slot: Int = 0;
  for (let at = start; at < end; at++) slot = (slot * 31 + unit(at)) & (SLOT_COUNT - 1);
  for (let name = word(NAME_SLOTS + slot); name !== 0; name = word(NAME_SLOTS + slot)) {
    if (lengthOf(name) === length && standsAt(name, start)) return name;
    slot = (slot + 1) & (SLOT_COUNT - 1);
  }
  if (areNamesFull() || !admitName(count, start, end)) return 0;
  for (let index: Int = 0; index < length; index++)
    setUnit(NAME_POOL + poolLength + index, unit(start + index));
  setWord(fieldOf(count, SPELLING), NAME_POOL + poolLength);
  setWord(fieldOf(count, LENGTH), length);
  setWord(NAME_SLOTS + slot, count);
  poolLength += length;
  return count++;
}

/** The XML name that begins at a unit. `guess` is the word that holds the likely one. */
export function readName(start: Int, guess: Int): Int {
  const likely = word(guess);
  if (likely !== 0 && standsAt(likely, start) && !mayBeInName(unit(start + lengthOf(likely)))) return likely;
  let end = start;
  while (mayBeInName(unit(end))) end++;
  // The zero past the input may have cut the name short.
  const name = unit(end) === 0 ? 0 : numberOf(start, end);
  setWord(guess, name);
  return name;
}
