export type Chunks = AsyncIterable<Uint8Array>;

/** The first chunks, until `isEnough` is satisfied or they end, and all the chunks again. */
export async function peek<T>(
  chunks: AsyncIterable<T>,
  isEnough: (head: T[]) => boolean,
): Promise<[T[], AsyncIterable<T>]> {
  const iterator = chunks[Symbol.asyncIterator]();
  const head: T[] = [];
  while (!isEnough(head)) {
    const result = await iterator.next();
    if (result.done) break;
    head.push(result.value);
  }
  async function* again(): AsyncGenerator<T, void> {
    try {
      yield* head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [head, again()];
}

export async function peekBytes(chunks: Chunks, length: number): Promise<[Uint8Array, Chunks]> {
  const [head, all] = await peek(
    chunks,
    (some) => some.reduce((sum, chunk) => sum + chunk.length, 0) >= length,
  );
  return [Buffer.concat(head), all];
}
