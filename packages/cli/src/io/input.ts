import { createReadStream, fstatSync, readFileSync, statSync } from "node:fs";
import { verbatim } from "@xmltwin/core";
import { compressionOf } from "@xmltwin/parse";
import { peekBytes } from "@xmltwin/tables";
import { CommandError } from "../report.ts";
import type { Monitor } from "./monitor.ts";

export const STDIN = "-";

/** A file up to this size is read at once, which spares loading the stream machinery. */
const SMALL_FILE = 1 << 16;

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

/** The bytes of a file or of standard input, as they are stored. */
export async function* readRaw(file: string, monitor?: Monitor): AsyncGenerator<Uint8Array, void> {
  if (file === STDIN && process.stdin.isTTY)
    monitor?.say("xmltwin: reading standard input; end it with Ctrl-D\n");
  const isSmall = (sizeOf(file) ?? Infinity) <= SMALL_FILE;
  const source = file === STDIN ? process.stdin : isSmall ? [readFileSync(file)] : createReadStream(file);
  for await (const chunk of source as AsyncIterable<Uint8Array>) {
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
    yield* pipeline(chunks, createGunzip({ chunkSize: 1 << 16 }), () => {});
  } else {
    const pipe = `${UNPACKERS[compression]} ${file === STDIN ? "FILE" : verbatim(file)} | xmltwin ${process.argv[2] ?? "parse"} …`;
    throw new CommandError(
      `this is ${compression} data, and only gzip is unpacked here; use a pipe: ${pipe}`,
    );
  }
}
