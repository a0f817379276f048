import type { Chunks } from "../peek.ts";
import { atLine, textOf } from "./decode.ts";

/** Makes records of text that comes in pieces. */
export interface RecordReader {
  /** The line that it has reached. */
  readonly line: number;
  /** Without text, the input has ended. A record may be a promise. */
  write(text: string | undefined): Iterable<unknown>;
}

export async function* readRecords(chunks: Chunks, reader: RecordReader): AsyncGenerator<unknown, void> {
  try {
    for await (const chunk of chunks) for (const record of reader.write(textOf(chunk))) yield record;
  } catch (error) {
    throw atLine(error, reader.line);
  }
  for (const record of reader.write(undefined)) yield record;
}
