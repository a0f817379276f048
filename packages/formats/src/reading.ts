import type { ErrorLocation, MarkupPlan } from "@xmltwin/core";
import type { Chunks } from "./chunks.ts";

/** How to read a file. Each format uses only some of these. */
export interface ReadingOptions {
  readonly delimiter?: string;
  readonly headerRow?: number;
  readonly sheet?: string;
  readonly pattern?: string;
  /** Read column names such as `a/b[2]` as paths. */
  readonly nest?: boolean;
  /** Give `null` for an empty cell, instead of an empty string. */
  readonly hasNulls?: boolean;
}

/** The line of the record being written, for the errors that it may cause. */
export interface Position {
  line: number | undefined;
}

/** What the reader of a format is given. */
export interface Reading {
  readonly options: ReadingOptions;
  readonly position: Position;
  /** The markup that the records will get. Set only if the kernel can write it. */
  readonly plan?: MarkupPlan | undefined;
  /** The input's path, if it is a regular file. */
  readonly file: string | undefined;
  /** The input, unpacked, as valid UTF-8. */
  text(): Chunks;
  /** The input as it is stored. */
  bytes(): AsyncIterable<Uint8Array>;
  warn(message: string, where?: ErrorLocation): void;
}

/** Records to stream, or one value. */
export type Content = { readonly records: AsyncIterable<unknown> | unknown[] } | { readonly value: unknown };
