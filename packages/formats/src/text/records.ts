import { type Extent, type MarkupPlan, Prewritten, XmlError } from "@xmltwin/core";
import { Handoff, type KernelPath, RecordKernel, type RecordSource } from "@xmltwin/kernel";
import type { Chunks } from "../chunks.ts";
import { atLine, decodeUtf8 } from "./decode.ts";

type Records = AsyncGenerator<unknown, void>;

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

function kernelPathFor(
  module: WebAssembly.Module,
  { kernelHandoff }: RecordReader,
  plan: MarkupPlan | undefined,
): KernelPath<unknown> | string {
  if (kernelHandoff === undefined) return "the kernel does not read this format";
  const kernel = RecordKernel.start(module, plan, kernelHandoff.source);
  if (typeof kernel === "string") return kernel;
  return {
    instance: kernel.instance,
    obstacle: () =>
      kernelHandoff.isReady(kernel)
        ? undefined
        : "it is a header, or a record of a form that the kernel does not read",
    run: (from) => kernel.run(from),
    pass({ output, count }, extent) {
      kernelHandoff.pass(extent, count);
      return [new Prewritten(output, count)];
    },
    nextStop: (input, from) => input.indexOf(kernelHandoff.terminator.charCodeAt(0), from) + 1,
  };
}

/** With the plan of the writer that gets them, many records may come as one `Prewritten`, which is good until the next. */
export async function* readRecords(chunks: Chunks, reader: RecordReader, plan?: MarkupPlan): Records {
  const handoff = new Handoff({
    write: (bytes) => reader.write(decodeUtf8(bytes)),
    startKernel: (module) => kernelPathFor(module, reader, plan),
  });
  // The records before a fault in the text are still written, and only then is the fault's line known.
  let fault: XmlError | undefined;
  async function* untilFault(): AsyncGenerator<Uint8Array, void> {
    try {
      yield* chunks;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      fault = error;
    }
  }
  try {
    for await (const chunk of untilFault()) for (const record of handoff.write(chunk, true)) yield record;
    for (const record of handoff.flush()) yield record;
  } finally {
    handoff.report();
  }
  if (fault) throw atLine(fault, reader.line);
  for (const record of reader.write(undefined)) yield record;
}
