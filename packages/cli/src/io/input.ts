import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { verbatim } from "@xmltwin/core";
import { type Chunks, peekBytes } from "@xmltwin/formats";
import { compressionOf } from "@xmltwin/parse";
import { CommandError } from "../report.ts";
import type { Monitor } from "./monitor.ts";

export const STDIN = "-";

const CHUNK_LENGTH = 1 << 18;
/** Reading gives the event loop a turn after this many chunks, so that a signal is heard. */
const CHUNKS_PER_TURN = 8;

const UNPACKERS: Readonly<Record<string, string>> = {
  bzip2: "bzcat",
  xz: "xzcat",
  zip: "unzip -p",
  zstd: "zstdcat",
};

export function displayName(file: string): string {
  return file === STDIN ? "<stdin>" : file;
}

/** The size of a regular file. */
export function sizeOf(file: string): number | undefined {
  try {
    const stats = file === STDIN ? undefined : statSync(file);
    return stats?.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

/** Into one buffer, and without the machinery of streams, which takes longer to load than a small file does to convert. */
async function* readRegular(file: string): AsyncGenerator<Uint8Array, void> {
  const descriptor = file === STDIN ? 0 : openSync(file, "r");
  try {
    const buffer = Buffer.allocUnsafeSlow(CHUNK_LENGTH);
    for (
      let count = 1, length = readSync(descriptor, buffer);
      length > 0;
      count++, length = readSync(descriptor, buffer)
    ) {
      yield buffer.subarray(0, length);
      if (count % CHUNKS_PER_TURN === 0) await new Promise(setImmediate);
    }
  } finally {
    if (file !== STDIN) closeSync(descriptor);
  }
}

/** For zlib, which reads a chunk after it has asked for the next. */
export async function* copiesOf(
  chunks: AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>,
): AsyncGenerator<Uint8Array, void> {
  for await (const chunk of chunks) yield Buffer.from(chunk);
}

/** The bytes of a file or of standard input, as they are stored. */
export async function* readRaw(file: string, monitor?: Monitor): AsyncGenerator<Uint8Array, void> {
  if (file === STDIN && identityOf(file) === undefined && process.stdin.isTTY)
    monitor?.say("xmltwin: reading standard input; end it with Ctrl-D\n");
  const source =
    identityOf(file) !== undefined
      ? readRegular(file)
      : file === STDIN
        ? process.stdin
        : createReadStream(file);
  for await (const chunk of source as Chunks) {
    monitor?.advance(chunk.length, 0);
    yield chunk;
  }
}

/** The same for all names of one regular file, through links or not. */
export function identityOf(file: string): string | undefined {
  try {
    const stats = file === STDIN ? fstatSync(0, { bigint: true }) : statSync(file, { bigint: true });
    return stats.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** The bytes of a file, unpacked if its first bytes say that it is gzip. */
export async function* readInput(file: string, monitor?: Monitor): AsyncGenerator<Uint8Array, void> {
  const [head, chunks] = await peekBytes(readRaw(file, monitor), 6);
  const compression = compressionOf(head);
  const isWorkbook =
    compression === "zip" &&
    /\[Content_Types\]\.xml|_rels[/\\]|xl[/\\]|docProps/.test(Buffer.from(head).toString("latin1", 0, 4096));
  if (isWorkbook || Buffer.from(head).toString("hex", 0, 4) === "d0cf11e0") {
    throw new CommandError(
      "this is a workbook, whatever its name says; read it with xmltwin convert --from xlsx",
    );
  }
  if (compression === undefined) yield* chunks;
  else if (compression === "gzip") {
    const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
    // An error on either side destroys the last stream, and so comes out of the loop.
    yield* pipeline(copiesOf(chunks), createGunzip({ chunkSize: CHUNK_LENGTH }), () => {});
  } else {
    const pipe = `${UNPACKERS[compression]} ${file === STDIN ? "FILE" : verbatim(file)} | xmltwin ${process.argv[2] ?? "parse"} …`;
    throw new CommandError(
      `this is ${compression} data, and only gzip is unpacked here; use a pipe: ${pipe}`,
    );
  }
}
