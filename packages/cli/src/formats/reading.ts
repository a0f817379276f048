import type { Whereabouts } from "@xmltwin/core";
import type { Flags } from "../arguments/flags.ts";
import type { Position } from "./json.ts";

/** What the reader of a format is given. */
export interface Reading {
  readonly flags: Flags;
  readonly position: Position;
  /** The input, unpacked and decoded. */
  text(): AsyncIterable<string>;
  /** The input as it is stored. */
  bytes(): AsyncIterable<Uint8Array>;
  warn(message: string, where?: Whereabouts): void;
}

/** Records to stream, or one value. */
export type Content = { readonly records: AsyncIterable<unknown> } | { readonly value: unknown };
