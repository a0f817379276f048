// Shares one input between the two paths. The kernel takes records for as long as it can; the complete path then gets
// a short piece, and the kernel tries again.

import { type Extent, PIECE_LENGTH } from "@xmltwin/core";
import { CUT_OFF, DONE } from "@xmltwin/scan";
import { isContinuationByte, type KernelInstance, type Run } from "./instance.ts";
import { describeShare, TOO_SHORT } from "./reasons.ts";
import { kernelModule, kernelSetup } from "./setup.ts";

/** The kernel's side of one input. */
export interface KernelPath<T> {
  readonly instance: Pick<KernelInstance<unknown>, "capacity" | "input" | "length" | "load" | "extentOf">;
  /** Why the kernel cannot go on from where the complete path stands; `undefined` if that is between two records. */
  obstacle(): string | undefined;
  /** Calls the kernel at an index of the loaded input. */
  run(from: number): Run;
  /** Yields what the kernel made, and moves the complete path past that input. */
  pass(run: Run, extent: Extent): Iterable<T>;
  /** The first index after `from` at which the complete path may be between two records again; 0 if there is none. */
  nextStop(input: Uint8Array, from: number): number;
}

export interface Paths<T> {
  /** The complete path. `following` is what comes after the bytes, as far as it is known. */
  write(bytes: Uint8Array, following: Uint8Array): Iterable<T>;
  /** Called once the input is long enough. A string says why the kernel is of no use for it. */
  startKernel(module: WebAssembly.Module): KernelPath<T> | string;
}

/** A run that takes less than this has not paid for the hand-over. */
const WORTHWHILE = 1 << 12;
/** The complete path gets this many short pieces, to come to a record's end, before it gets a long one. */
const MAX_STEPS = 32;
const MAX_BACK_OFF = 4 * PIECE_LENGTH;

/** The end of a piece of at most `length` bytes that cuts no character. */
function pieceEnd(bytes: Uint8Array, start: number, length: number): number {
  const limit = Math.min(start + length, bytes.length);
  let end = limit;
  while (isContinuationByte(bytes[end]) && end > Math.max(limit - 3, start + 1)) end--;
  return end;
}

export class Handoff<T> {
  /** The running kernel, or a sentence that says why there is none. */
  private kernel: KernelPath<T> | string = TOO_SHORT;
  private length = 0;
  /** The index of the first loaded byte that neither path has taken. */
  private at = 0;
  /** The least number of bytes that the complete path gets after a decline. It doubles while the runs stay short. */
  private backOff = 0;
  private steps = 0;
  /** The index up to which the complete path is to go before the kernel tries again. */
  private resumeAt = 0;
  /** Why the last run stopped. */
  private reason = "";
  private taken = 0;
  private readonly declined = new Map<string, number>();

  constructor(private readonly paths: Paths<T>) {}

  /** The chunk must hold whole characters. Unless it is valid UTF-8, the kernel does not see it. */
  *write(chunk: Uint8Array, isUtf8: boolean): Generator<T, void> {
    const wasShort = this.length <= kernelSetup.minInput;
    this.length += chunk.length;
    if (wasShort && this.length > kernelSetup.minInput) {
      const module = kernelModule();
      this.kernel = typeof module === "string" ? module : this.paths.startKernel(module);
    }
    const { kernel } = this;
    if (typeof kernel === "string" || !isUtf8) {
      yield* this.flush();
      for (let start = 0, end = 0; start < chunk.length; start = end) {
        end = pieceEnd(chunk, start, PIECE_LENGTH);
        yield* this.decline(
          chunk,
          start,
          end,
          typeof kernel === "string" ? kernel : "the bytes are not UTF-8",
        );
      }
      return;
    }
    for (let start = 0, end = 0; start < chunk.length; start = end) {
      end = pieceEnd(chunk, start, kernel.instance.capacity / 4);
      kernel.instance.load(this.at, chunk.subarray(start, end));
      this.resumeAt -= this.at;
      this.at = 0;
      yield* this.share(kernel, false);
    }
  }

  /** Processes the bytes that the kernel still holds. Call it at the end of the input. */
  *flush(): Generator<T, void> {
    if (typeof this.kernel !== "string") yield* this.share(this.kernel, true);
  }

  report(): void {
    kernelSetup.report?.(describeShare(this.taken, this.declined));
  }

  private *share(kernel: KernelPath<T>, isLast: boolean): Generator<T, void> {
    const { instance } = kernel;
    while (this.at < instance.length) {
      const isDue = this.at >= this.resumeAt;
      const obstacle = isDue ? kernel.obstacle() : undefined;
      if (isDue && obstacle === undefined) {
        const start = this.at;
        const run = kernel.run(start);
        this.at = run.end;
        if (!run.foundNoRecord || run.end - start >= WORTHWHILE) this.steps = 0;
        this.taken += run.end - start;
        if (run.end > start) yield* kernel.pass(run, instance.extentOf(start, run.end));
        if (run.end - start >= WORTHWHILE) this.backOff = 0;
        if (run.status === DONE) continue;
        if (run.status === CUT_OFF && !isLast && instance.length - this.at <= instance.capacity / 2) return;
        this.reason =
          run.reason || (isLast ? "the input ends" : "a record is larger than the kernel's buffer");
        // A long piece would end inside another record, so the complete path finishes this record in short pieces.
        if (run.foundNoRecord) this.countStep();
        else this.postponeKernel();
      } else if (isDue) this.countStep();
      const { input } = instance;
      const start = this.at;
      this.at =
        kernel.nextStop(input.subarray(0, start + PIECE_LENGTH), Math.max(start, this.resumeAt)) ||
        pieceEnd(input, start, PIECE_LENGTH);
      if (this.at > start)
        yield* this.decline(
          input,
          start,
          this.at,
          this.reason || (obstacle ?? kernel.obstacle() ?? "the kernel waits for a record"),
        );
    }
  }

  private postponeKernel(): void {
    this.resumeAt = this.at + this.backOff;
    this.backOff = Math.min(2 * this.backOff + 16, MAX_BACK_OFF);
  }

  private countStep(): void {
    if (++this.steps % MAX_STEPS === 0) this.resumeAt = this.at + Math.min(64 * this.steps, MAX_BACK_OFF);
  }

  private decline(bytes: Uint8Array, start: number, end: number, reason: string): Iterable<T> {
    if (kernelSetup.report) this.declined.set(reason, (this.declined.get(reason) ?? 0) + end - start);
    return this.paths.write(bytes.subarray(start, end), bytes.subarray(end));
  }
}
