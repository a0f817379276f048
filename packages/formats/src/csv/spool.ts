import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PIECE_LENGTH } from "@xmltwin/core";

const MAX_BUFFERED = 1 << 20;

/** Buffers text in memory, and beyond `MAX_BUFFERED` in a temporary file. That is unlinked at once, so it is never left behind. */
export class Spool {
  /** In bytes. */
  length = 0;
  private buffered: Buffer[] = [];
  private descriptor: number | undefined = undefined;

  write(text: string): void {
    const bytes = Buffer.from(text);
    this.length += bytes.length;
    this.buffered.push(bytes);
    if (this.length < MAX_BUFFERED) return;
    if (this.descriptor === undefined) {
      const file = join(tmpdir(), `xmltwin-${process.pid}-${Math.random().toString(36).slice(2)}`);
      this.descriptor = openSync(file, "wx+", 0o600);
      unlinkSync(file);
    }
    for (const part of this.buffered.splice(0)) writeFileSync(this.descriptor, part);
  }

  /** Each chunk is valid only until the next is requested. */
  *read(start: number, end: number): Generator<Buffer, void> {
    if (this.descriptor === undefined) {
      this.buffered = [Buffer.concat(this.buffered)];
      yield (this.buffered[0] as Buffer).subarray(start, end);
      return;
    }
    const buffer = Buffer.alloc(PIECE_LENGTH);
    for (let at = start; at < end; ) {
      const length = readSync(this.descriptor, buffer, 0, Math.min(PIECE_LENGTH, end - at), at);
      if (length === 0) throw new Error("a temporary file was cut short");
      at += length;
      yield buffer.subarray(0, length);
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }
}
