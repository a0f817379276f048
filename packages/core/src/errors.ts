/** The stable names of what can go wrong. `docs/errors.md` explains each. */
export type ErrorCode =
  | "bad-option"
  | "bad-input"
  | "no-root"
  | "not-xml"
  | "syntax"
  | "bad-attribute"
  | "duplicate-attribute"
  | "bare-ampersand"
  | "bare-less-than"
  | "mismatched-tag"
  | "unexpected-end"
  | "second-root"
  | "text-outside-root"
  | "misplaced-declaration"
  | "illegal-character"
  | "bad-doctype"
  | "unknown-entity"
  | "html-entity"
  | "external-entity"
  | "recursive-entity"
  | "entities-disabled"
  | "namespace"
  | "undecodable-byte"
  | "unsupported-encoding"
  | "encoding-mismatch"
  | "unencodable-character"
  | "limit"
  | "key-collision"
  | "dropped"
  | "type-mismatch"
  | "bad-name"
  | "bad-value"
  | "cycle"
  | "bad-path"
  | "cannot-patch"
  | "doubtful-edit"
  | "not-in-schema"
  | "bad-shape"
  | "bad-schema";

/** A place in a text. */
export interface Place {
  /** From 1. */
  readonly line: number;
  /** From 1, in Unicode characters. */
  readonly column: number;
  /** A short piece of that line, with control characters made visible. */
  readonly excerpt: string;
  /** How many characters of `excerpt` come before the place. */
  readonly caret: number;
}

/** Something that was read in spite of a fault, as given to `onWarning`. */
export interface XmlWarning extends Place {
  readonly code: ErrorCode;
  readonly message: string;
  /** What `recover` did about it; missing for a slip that is read as it is meant. */
  readonly repair?: string;
  /** When writing: the value's path. There is no line then, and `line` is 0. */
  readonly path?: string;
}

/** A warning about a value or an option, which has no place in a text. */
export function unplacedWarning(code: ErrorCode, message: string, path?: string): XmlWarning {
  return { code, message, line: 0, column: 0, excerpt: "", caret: 0, ...(path !== undefined && { path }) };
}

/** Where an error is: a place in the input, a path in a value, or both. */
export type ErrorLocation = Partial<Place> & { readonly path?: string; readonly file?: string };

/** The one error that xmltwin throws for bad input, values and options. */
export class XmlError extends Error {
  override readonly name = "XmlError";
  readonly code: ErrorCode;
  /** The message without the place. */
  readonly reason: string;
  /** When reading: the line, from 1. */
  declare readonly line?: number;
  /** When reading: the column, from 1, in Unicode characters. */
  declare readonly column?: number;
  /** When reading: a short piece of the line. */
  declare readonly excerpt?: string;
  /** When reading: how many characters of `excerpt` come before the fault. */
  declare readonly caret?: number;
  /** When writing: the value's path, such as `/a/b[2]/@c`. */
  declare readonly path?: string;
  /** For a fault in a file that a schema includes: its location. */
  declare readonly file?: string;

  constructor(code: ErrorCode, reason: string, where: ErrorLocation = {}) {
    super(reason + describe(where));
    this.code = code;
    this.reason = reason;
    Object.assign(this, where);
  }
}

const thrownByCallbacks = new WeakSet<object>();

/** Wraps a function of the caller, so that what it throws is never taken for a fault of the input or of the engine. */
export function guardCallback(callback: (...args: unknown[]) => unknown): (...args: unknown[]) => unknown {
  return (...args) => {
    try {
      return callback(...args);
    } catch (error) {
      if (Object(error) === error) thrownByCallbacks.add(error as object);
      throw error;
    }
  };
}

export function isFromCallback(error: unknown): boolean {
  return Object(error) !== error || thrownByCallbacks.has(error as object);
}

/** An `XmlError` about the work at hand, and not one that a callback let through. */
export function isOwnError(error: unknown): error is XmlError {
  return error instanceof XmlError && !isFromCallback(error);
}

/** Thrown by `parse` and `parseAsync` when `itemCallback` returns `false`. */
export class ParsingInterrupted extends Error {
  override readonly name = "ParsingInterrupted";

  constructor() {
    super("itemCallback returned false");
  }
}

/** Throws an `XmlError` at a place that the caller knows. */
export type Fail = (code: ErrorCode, reason: string) => never;

function describe({ line, column, path, file }: ErrorLocation): string {
  const parts = file === undefined ? [] : [`in ${shorten(file, 200)}`];
  if (path !== undefined) parts.push(`at ${shorten(path, 200)}`);
  if (line !== undefined)
    parts.push(column === undefined ? `line ${line}` : `line ${line}, column ${column}`);
  return parts.length > 0 ? ` (${parts.join(", ")})` : "";
}

/** Controls, lone surrogates, noncharacters, line separators and the marks that reorder text. */
const INVISIBLE = /[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Makes text safe for a terminal, character for character. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (character) => {
    const code = character.charCodeAt(0);
    if (code === 9) return " ";
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\ufffd";
  });
}

/**
 * Text that is not ours, whole. Our messages name options in backticks, and the command turns those into
 * flags. So foreign text with a backtick is put between Unicode's isolates, which `visible` lets no text hold.
 */
export function verbatim(text: string): string {
  return text.includes("`") ? `\u2068${visible(text)}\u2069` : visible(text);
}

function abridge(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most / 2)}…${text.slice(-most / 2)}` : text;
}

/** Users' text, fit for a message. */
export function shorten(text: string, most = 60): string {
  return verbatim(abridge(text, most));
}

export function quote(text: string): string {
  return verbatim(`"${abridge(text, 60)}"`);
}
