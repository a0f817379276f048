import type { Whereabouts } from "@xmltwin/core";

/** How to read a file. Each format takes what concerns it. */
export interface ReadingOptions {
  readonly delimiter?: string;
  readonly headerRow?: number;
  readonly sheet?: string;
  readonly pattern?: string;
}

/** The line of the record being written, for the errors that it may cause. */
export interface Position {
  line: number | undefined;
}

/** What the reader of a format is given. */
export interface Reading {
  readonly options: ReadingOptions;
  readonly position: Position;
  /** The input, unpacked and decoded. */
  text(): AsyncIterable<string>;
  /** The input as it is stored. */
  bytes(): AsyncIterable<Uint8Array>;
  warn(message: string, where?: Whereabouts): void;
}

/** Records to stream, or one value. */
export type Content = { readonly records: AsyncIterable<unknown> } | { readonly value: unknown };
