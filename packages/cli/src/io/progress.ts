import { isTerminal, STDERR, STDOUT, say } from "./descriptor.ts";
import type { Monitor } from "./monitor.ts";

const FIRST_DRAW_MS = 400;
const REDRAW_MS = 200;
const CLEAR_LINE = "\r\x1b[K";

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;
}

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}

/** One line on standard error that is redrawn during long work, if that is a terminal. */
export class Progress implements Monitor {
  private readonly startedAt = Date.now();
  private nextDraw = this.startedAt + FIRST_DRAW_MS;
  private bytes = 0;
  private items = 0;
  private isShown = false;

  constructor(
    /** The size of all input, if it is known. */
    private readonly total: number | undefined,
    private readonly writesToStdout: boolean,
  ) {}

  advance(bytes: number, items: number): void {
    this.bytes += bytes;
    this.items += items;
    if (bytes === 0 || Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MS;
    // Results on the same terminal would be mixed into the progress line.
    if (!isTerminal(STDERR) || (this.writesToStdout && isTerminal(STDOUT))) return;
    if (!this.isShown) process.once("exit", this.clear);
    this.isShown = true;
    say(CLEAR_LINE + this.describe().slice(0, (process.stderr.columns || 80) - 1));
  }

  say(text: string): void {
    this.clear();
    say(text);
  }

  readonly clear = (): void => {
    if (!this.isShown) return;
    this.isShown = false;
    process.off("exit", this.clear);
    say(CLEAR_LINE);
  };

  private describe(): string {
    const { bytes, total, items } = this;
    const rate = (1000 * bytes) / (Date.now() - this.startedAt);
    const done = total ? `${megabytes(bytes)} of ${megabytes(total)}` : megabytes(bytes);
    const parts = [done, `${megabytes(rate)}/s`];
    if (items > 0) parts.push(`${items.toLocaleString("en")} items`);
    if (total) parts.push(`${duration(Math.max(total - bytes, 0) / rate)} left`);
    return parts.join(", ");
  }
}
