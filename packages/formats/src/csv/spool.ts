import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const MAX_HELD = 1 << 20;
const READ_LENGTH = 1 << 16;

/** Text that has to wait. A little is held in memory, and more in a file that has no name, so nothing is ever left behind. */
export class Spool {
  /** In bytes. */
  length = 0;
  private held: Buffer[] = [];
  private descriptor: number | undefined = undefined;

  write(text: string): void {
    const bytes = Buffer.from(text);
    this.length += bytes.length;
    this.held.push(bytes);
    if (this.length < MAX_HELD) return;
    if (this.descriptor === undefined) {
      const file = join(tmpdir(), `xmltwin-${process.pid}-${Math.random().toString(36).slice(2)}`);
      this.descriptor = openSync(file, "wx+", 0o600);
      unlinkSync(file);
    }
    for (const part of this.held.splice(0)) writeFileSync(this.descriptor, part);
  }

  /** Each chunk is good until the next. */
  *read(start: number, end: number): Generator<Buffer, void> {
    if (this.descriptor === undefined) {
      this.held = [Buffer.concat(this.held)];
      yield (this.held[0] as Buffer).subarray(start, end);
      return;
    }
    const buffer = Buffer.alloc(READ_LENGTH);
    for (let at = start; at < end; ) {
      const length = readSync(this.descriptor, buffer, 0, Math.min(READ_LENGTH, end - at), at);
      if (length === 0) throw new Error("a temporary file was cut short");
      at += length;
      yield buffer.subarray(0, length);
    }
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }
}
