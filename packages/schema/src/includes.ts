// How the files that a schema names are found. Nothing is ever fetched.

import { callback, type ErrorLocation, type Input, text, trim, XmlError } from "@xmltwin/core";

export const includeOptions = {
  /** Where the schema is; what it includes is named relative to this. @default "schema" */
  location: text("schema"),
  /** Gives a file that the schema includes or imports. Without it, none is found. @default undefined */
  resolve: callback<(location: string) => Input | undefined>(),
};

/** The start of a location that holds the schema itself, in place of naming a file. */
export const DATA_URL = "data:application/xml,";

export function readInclude<T>(location: string, resolve?: (location: string) => T): T | string | undefined {
  if (location.startsWith(DATA_URL)) return decodeURIComponent(location.slice(DATA_URL.length));
  return resolve?.(location);
}

export const HAS_SCHEME = /^[a-z][a-z0-9+.-]+:/i;

/** Undoes the percent escapes of a file path. A URL keeps them. */
export function plainLocation(location: string): string {
  try {
    return HAS_SCHEME.test(location) ? location : decodeURI(location);
  } catch {
    return location;
  }
}

/** A `schemaLocation` may hold what a URI must escape, such as a space or a backslash. */
export function escapeLocation(location: string): string {
  return trim(location)
    .replaceAll("\\", "/")
    .replace(/[^!-~]+|[<>^`{|}]|%(?![\da-f]{2})/gi, encodeURIComponent);
}

/** An error in a schema. `file` is given only for an included file. */
export function badSchema(reason: string, where: ErrorLocation, file?: string): XmlError {
  const { line, column, excerpt, caret } = where;
  return new XmlError("bad-schema", reason, { line, column, excerpt, caret, file });
}

/** Turns the reader's error about a schema's file into a `bad-schema` error. Any other error stays as it is. */
export function asSchemaError(error: unknown, file: string | undefined): unknown {
  if (!(error instanceof XmlError) || error.code === "bad-schema") return error;
  return badSchema(`the schema is not well-formed: ${error.reason}`, error, file);
}
