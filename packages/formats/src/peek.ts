/** Each chunk is good until the next is asked for, since a reader may use one buffer for all. */
export type Chunks = AsyncIterable<Uint8Array>;

export function copyOf(chunk: Uint8Array): Uint8Array {
  return Buffer.from(chunk);
}

/** The first chunks, until `isEnough` is satisfied or they end, and all the chunks again. */
export async function peek(
  chunks: Chunks,
  isEnough: (head: Uint8Array[]) => boolean,
): Promise<[Uint8Array[], Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  const head: Uint8Array[] = [];
  while (!isEnough(head)) {
    const result = await iterator.next();
    if (result.done) break;
    head.push(copyOf(result.value));
  }
  async function* again(): AsyncGenerator<Uint8Array, void> {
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
