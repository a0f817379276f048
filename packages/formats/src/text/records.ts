import { type Extent, type MarkupPlan, Prewritten, XmlError } from "@xmltwin/core";
import { Handoff, RecordKernel, type RecordSource } from "@xmltwin/kernel";
import { wholeUtf8Length } from "@xmltwin/parse";
import { fastPaths } from "@xmltwin/scan";
import type { Chunks } from "../peek.ts";
import { atLine, textOf } from "./decode.ts";

/** Makes records of text that comes in pieces. */
export interface RecordReader {
  /** The line that it has reached. */
  readonly line: number;
  /** Without text, the input has ended. A record may be a promise. */
  write(text: string | undefined): Iterable<unknown>;
  /** Set if the kernel can take a share of its records. */
  readonly kernelHandoff?: KernelHandoff;
}

export interface KernelHandoff {
  readonly source: RecordSource;
  /** The byte that ends a record. */
  readonly terminator: string;
  /** Whether the reader stands between two records, and holds nothing back. */
  isReady(kernel: RecordKernel): boolean;
  /** Goes on after records that the kernel has taken. */
  pass(extent: Extent, count: number): void;
}

export function breaksIn({ breaks, tail }: Extent): number {
  return breaks + (tail.match(/\r\n?|\n/g)?.length ?? 0);
}

function handoffFor(reader: RecordReader, plan: MarkupPlan | undefined): Handoff<unknown> | undefined {
  const { kernelHandoff } = reader;
  if (!kernelHandoff || !plan || !RecordKernel.takes(plan)) return undefined;
  const kernel = new RecordKernel(plan, kernelHandoff.source);
  return new Handoff(kernel.instance, {
    isReady: () => kernelHandoff.isReady(kernel),
    run: (from) => kernel.run(from),
    pass({ output, count }, extent) {
      kernelHandoff.pass(extent, count);
      return [new Prewritten(output, count)];
    },
    nextStop: (input, from) => input.indexOf(kernelHandoff.terminator.charCodeAt(0), from) + 1,
    write: (bytes) => reader.write(textOf(bytes)),
  });
}

const PIECE_LENGTH = 1 << 16;

/** With the plan of the writer that gets them, many records may come as one `Prewritten`, which is good until the next. */
export async function* readRecords(
  chunks: Chunks,
  reader: RecordReader,
  plan?: MarkupPlan,
): AsyncGenerator<unknown, void> {
  let handoff: Handoff<unknown> | undefined;
  let length = 0;
  function* recordsIn(chunk: Uint8Array): Generator<unknown, void> {
    const wasShort = length <= fastPaths.leastInput;
    length += chunk.length;
    if (wasShort && length > fastPaths.leastInput) handoff = handoffFor(reader, plan);
    if (handoff) return yield* handoff.write(chunk);
    for (let at = 0, end = 0; at < chunk.length; at = end) {
      end = at + wholeUtf8Length(chunk.subarray(at, at + PIECE_LENGTH));
      yield* reader.write(textOf(chunk.subarray(at, end)));
    }
  }
  let fault: XmlError | undefined;
  async function* untilFault(): AsyncGenerator<Uint8Array, void> {
    try {
      yield* chunks;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      fault = error;
    }
  }
  for await (const chunk of untilFault()) for (const record of recordsIn(chunk)) yield record;
  for (const record of handoff?.write(undefined) ?? []) yield record;
  if (fault) throw atLine(fault, reader.line);
  for (const record of reader.write(undefined)) yield record;
}
