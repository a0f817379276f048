/** Each chunk is valid only until the next is requested, since a reader may reuse its buffer. */
export type Chunks = AsyncIterable<Uint8Array>;

type Head = Uint8Array[];

/** Reads ahead until `isEnough` or the end. Returns the chunks read, and the whole stream from its start. */
export async function peek(chunks: Chunks, isEnough: (head: Head) => boolean): Promise<[Head, Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  const head: Head = [];
  while (!isEnough(head)) {
    const result = await iterator.next();
    if (result.done) break;
    head.push(Buffer.from(result.value));
  }
  async function* replay(): AsyncGenerator<Uint8Array, void> {
    try {
      yield* head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [head, replay()];
}

export async function peekBytes(chunks: Chunks, length: number): Promise<[Uint8Array, Chunks]> {
  const [head, all] = await peek(chunks, (read) => Buffer.concat(read).length >= length);
  return [Buffer.concat(head), all];
}
