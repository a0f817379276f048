// The hand-over. The kernel takes records for as long as it can; the complete path then gets a short piece, and the kernel tries again.

import type { Extent } from "@xmltwin/core";
import { CUT_OFF, DONE } from "@xmltwin/scan";
import type { KernelInstance, Run } from "./instance.ts";

/** The two paths for one input. Each yields what it makes of its share. */
export interface Runners<T> {
  /** Whether the complete path stands between two records, and holds nothing back. */
  isReady(): boolean;
  /** Calls the kernel at an index of the loaded input. */
  run(from: number): Run;
  /** Takes what the kernel made, and moves the complete path on. */
  pass(run: Run, extent: Extent): Iterable<T>;
  /** The first index after `from` at which the complete path may be ready again; 0 if there is none. */
  nextStop(input: Uint8Array, from: number): number;
  /** `following` is what comes after the bytes, as far as it is known. */
  write(bytes: Uint8Array, following: Uint8Array): Iterable<T>;
}

/** How much input the kernel holds. A record that is larger goes to the complete path. */
export const INPUT_CAPACITY = 1 << 20;
const PIECE_LENGTH = 1 << 16;
/** A run that takes less than this has not paid for the hand-over. */
const WORTHWHILE = 1 << 12;
/** The complete path gets this many short pieces, to come to a record's end, before it gets a long one. */
const MAX_STEPS = 32;

export class Handoff<T> {
  /** The index of the first loaded byte that neither path has taken. */
  private at = 0;
  /** How far the complete path goes at the least; it doubles while the kernel gets nowhere. */
  private reach = 0;
  private steps = 0;
  /** The index up to which the complete path is to go before the kernel tries again. */
  private resumeAt = 0;

  constructor(
    private readonly instance: KernelInstance,
    private readonly runners: Runners<T>,
  ) {}

  /** The chunk must hold whole characters. Unless it is valid UTF-8, the kernel does not see it. Without one, the input has ended. */
  *write(chunk: Uint8Array | undefined, isValid = true): Generator<T, void> {
    const { instance } = this;
    if (chunk === undefined || !isValid) {
      yield* this.work(true);
      for (let at = 0; chunk && at < chunk.length; at += PIECE_LENGTH)
        yield* this.runners.write(chunk.subarray(at, at + PIECE_LENGTH), chunk.subarray(at + PIECE_LENGTH));
      return;
    }
    for (let at = 0; at < chunk.length; ) {
      let end = Math.min(at + instance.capacity / 4, chunk.length);
      while (((chunk[end] ?? 0) & 0xc0) === 0x80) end--;
      instance.load(this.at, chunk.subarray(at, end));
      this.resumeAt -= this.at;
      this.at = 0;
      at = end;
      yield* this.work(false);
    }
  }

  private *work(isLast: boolean): Generator<T, void> {
    const { instance, runners } = this;
    while (this.at < instance.length) {
      if (this.at >= this.resumeAt && runners.isReady()) {
        const start = this.at;
        const run = runners.run(start);
        this.at = run.end;
        this.steps = 0;
        if (run.end > start) yield* runners.pass(run, instance.extentOf(start, run.end));
        if (run.end - start >= WORTHWHILE) this.reach = 0;
        if (run.status === DONE) continue;
        if (run.status === CUT_OFF && !isLast && instance.length - this.at <= instance.capacity / 2) return;
        this.resumeAt = this.at + this.reach;
        this.reach = Math.min(2 * this.reach + 16, 4 * PIECE_LENGTH);
      } else if (this.at >= this.resumeAt && ++this.steps % MAX_STEPS === 0)
        this.resumeAt = this.at + Math.min(64 * this.steps, 4 * PIECE_LENGTH);
      const { input } = instance;
      const stop = runners.nextStop(
        input.subarray(0, this.at + PIECE_LENGTH),
        Math.max(this.at, this.resumeAt),
      );
      let end = stop || Math.min(this.at + PIECE_LENGTH, input.length);
      while (((input[end] ?? 0) & 0xc0) === 0x80) end--;
      const piece = input.subarray(this.at, end);
      this.at = end;
      if (piece.length > 0) yield* runners.write(piece, input.subarray(end));
    }
  }
}
