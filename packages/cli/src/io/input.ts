import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { verbatim } from "@xmltwin/core";
import { type Chunks, peekBytes } from "@xmltwin/formats";
import { compressionOf } from "@xmltwin/parse";
import { CommandError } from "../report.ts";
import type { Monitor } from "./monitor.ts";

export type Output = AsyncIterable<string | Uint8Array> | Iterable<string | Uint8Array>;

export const STDIN = "-";

const READ_LENGTH = 1 << 18;
/** Reading gives the event loop a turn after this many chunks, so that signal handlers can run. */
const CHUNKS_PER_TURN = 8;

const DECOMPRESSORS: Readonly<Record<string, string>> = {
  bzip2: "bzcat",
  xz: "xzcat",
  zip: "unzip -p",
  zstd: "zstdcat",
};

export function displayName(file: string): string {
  return file === STDIN ? "<stdin>" : file;
}

/** `undefined` for any failure. Opening the file later reports the cause. */
export function tryStat<T>(stat: () => T): T | undefined {
  try {
    return stat();
  } catch {
    return undefined;
  }
}

/** The size of a regular file. */
export function sizeOf(file: string): number | undefined {
  const stats = file === STDIN ? undefined : tryStat(() => statSync(file));
  return stats?.isFile() ? stats.size : undefined;
}

/** The device and inode of a regular file, which all its names and links share. */
export function identityOf(file: string): string | undefined {
  const stats = tryStat(() =>
    file === STDIN ? fstatSync(0, { bigint: true }) : statSync(file, { bigint: true }),
  );
  return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

/** Reuses one buffer. It avoids Node's streams, which take longer to load than a small file does to convert. */
async function* readRegular(file: string): AsyncGenerator<Uint8Array, void> {
  const descriptor = file === STDIN ? 0 : openSync(file, "r");
  try {
    const buffer = Buffer.allocUnsafeSlow(READ_LENGTH);
    for (let count = 1; ; count++) {
      const length = readSync(descriptor, buffer);
      if (length === 0) return;
      yield buffer.subarray(0, length);
      if (count % CHUNKS_PER_TURN === 0) await new Promise(setImmediate);
    }
  } finally {
    if (file !== STDIN) closeSync(descriptor);
  }
}

export async function* throughZlib(codec: "createGzip" | "createGunzip", chunks: Output): Chunks {
  const [zlib, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  // zlib still reads a chunk after it has asked for the next, which may overwrite the same buffer.
  async function* copies(): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of chunks) yield Buffer.from(chunk);
  }
  // The callback has nothing to do: an error destroys the last stream, and so is thrown here.
  yield* pipeline(copies(), zlib[codec]({ chunkSize: READ_LENGTH }), () => {});
}

/** The bytes of a file or of standard input, as they are stored. */
export async function* readRaw(file: string, monitor?: Monitor): AsyncGenerator<Uint8Array, void> {
  const isRegular = identityOf(file) !== undefined;
  if (file === STDIN && !isRegular && process.stdin.isTTY)
    monitor?.say("xmltwin: reading standard input; end it with Ctrl-D\n");
  const source = isRegular ? readRegular(file) : file === STDIN ? process.stdin : createReadStream(file);
  for await (const chunk of source as Chunks) {
    monitor?.advance(chunk.length, 0);
    yield chunk;
  }
}

/** The bytes of a file, unpacked if its first bytes say that it is gzip. */
export async function* readInput(file: string, monitor?: Monitor): AsyncGenerator<Uint8Array, void> {
  const [head, chunks] = await peekBytes(readRaw(file, monitor), 6);
  const compression = compressionOf(head);
  const start = Buffer.from(head).toString("latin1", 0, 4096);
  const isXlsx = compression === "zip" && /\[Content_Types\]\.xml|_rels[/\\]|xl[/\\]|docProps/.test(start);
  const isXls = start.startsWith("\xd0\xcf\x11\xe0");
  const advice = "read it with xmltwin convert --from xlsx";
  if (isXlsx || isXls) throw new CommandError(`this is a workbook, whatever its name says; ${advice}`);
  if (compression === undefined) return yield* chunks;
  if (compression === "gzip") return yield* throughZlib("createGunzip", chunks);
  const pipe = `${DECOMPRESSORS[compression]} ${file === STDIN ? "FILE" : verbatim(file)} | xmltwin ${process.argv[2] ?? "parse"} …`;
  throw new CommandError(`this is ${compression} data, and only gzip is unpacked here; use a pipe: ${pipe}`);
}
