/** Finds the next occurrence of one string, and searches no part of a chunk twice. */
export class Lookahead {
  private found = -1;

  constructor(private readonly needle: string) {}

  reset(): void {
    this.found = -1;
  }

  /** The first occurrence from `from` on, or the chunk's length. `from` must not go back. */
  next(chunk: string, from: number): number {
    if (this.found < from) {
      const index = chunk.indexOf(this.needle, from);
      this.found = index < 0 ? chunk.length : index;
    }
    return this.found;
  }
}
