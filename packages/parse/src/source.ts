import {
  describeValue,
  type Input,
  isAsyncIterable,
  isBytes,
  isIterable,
  PIECE_LENGTH,
  toUint8Array,
  XmlError,
} from "@xmltwin/core";

/** The part of a web `ReadableStream` that is used. */
export interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Input | undefined }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** The part of a `Blob`, a `File`, a `Response` or a `Request` that is used. */
export interface Body {
  arrayBuffer(): Promise<ArrayBuffer>;
  stream?(): WebStream;
  readonly body?: WebStream | null;
}

type Chunk = Input | ArrayBuffer;

/** A document: whole, as any iterable of chunks (so a Node stream), as a web stream, a `Blob` or a `Response`. */
export type Source = Chunk | Iterable<Chunk> | AsyncIterable<Chunk> | WebStream | Body;

interface OpenSource {
  next(): Promise<IteratorResult<unknown>> | IteratorResult<unknown>;
  /** `isDone` says that the source ended by itself. */
  close(isDone: boolean): unknown;
}

async function* wholeBody(body: Body): AsyncGenerator<ArrayBuffer, void> {
  yield await body.arrayBuffer();
}

function open(source: unknown): OpenSource {
  if (typeof source === "string" || isBytes(toUint8Array(source))) return open([source]);
  const body = source as Body | null | undefined;
  // In some runtimes a body cannot be streamed, and is read whole.
  if (typeof body?.arrayBuffer === "function") return open(body.stream?.() ?? body.body ?? wholeBody(body));
  if (typeof source === "object" && source !== null && "getReader" in source) {
    const reader = (source as WebStream).getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<unknown>>,
      close: (isDone) => (isDone ? reader.releaseLock() : reader.cancel()),
    };
  }
  if (!isAsyncIterable(source) && !isIterable(source)) {
    const reason = `the input must be a string, bytes, a stream, a Blob, a Response or an iterable, not ${describeValue(source)}`;
    throw new XmlError("bad-input", reason);
  }
  const iterator = isAsyncIterable(source) ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  return {
    next: () => iterator.next(),
    close(isDone) {
      if (isDone) return undefined;
      // `return` does not close a Node stream before the first read, nor during a pending one.
      if ("destroy" in source && typeof source.destroy === "function") source.destroy();
      return iterator.return?.();
    },
  };
}

/** Pulls pieces from a source, and closes it however the reading ends. Their size bounds the items that wait for the consumer. */
export class PieceReader {
  private readonly source: OpenSource;
  private rest: Input = "";
  private isDone = false;
  private closing: Promise<unknown> | undefined = undefined;
  private interrupt: ((reason: unknown) => void) | undefined = undefined;
  private readonly onAbort = (): void => {
    this.interrupt?.(this.signal?.reason);
    void this.close();
  };

  constructor(
    source: Source,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.source = open(source);
    signal?.addEventListener?.("abort", this.onAbort);
  }

  /** The next piece, or `undefined` at the end. */
  async next(): Promise<Input | undefined> {
    this.signal?.throwIfAborted?.();
    let chunk = this.rest;
    while (chunk.length === 0) {
      const result = await this.pull();
      this.isDone = result.done === true;
      if (this.isDone) return undefined;
      const value = toUint8Array(result.value);
      if (typeof value !== "string" && !isBytes(value))
        throw new XmlError(
          "bad-input",
          `a chunk must be a string or a Uint8Array, not ${describeValue(value)}`,
        );
      chunk = value;
    }
    this.rest = typeof chunk === "string" ? chunk.slice(PIECE_LENGTH) : chunk.subarray(PIECE_LENGTH);
    return typeof chunk === "string" ? chunk.slice(0, PIECE_LENGTH) : chunk.subarray(0, PIECE_LENGTH);
  }

  async close(): Promise<void> {
    this.signal?.removeEventListener?.("abort", this.onAbort);
    // A failure to close must not hide the error that ended the reading.
    this.closing ??= (async () => this.source.close(this.isDone))().catch(() => undefined);
    // After an abort, closing may wait for a read that never ends, so it is not awaited.
    if (!this.signal?.aborted) await this.closing;
  }

  private pull(): Promise<IteratorResult<unknown>> | IteratorResult<unknown> {
    if (this.signal === undefined) return this.source.next();
    return new Promise((resolve, reject) => {
      this.interrupt = reject;
      Promise.resolve(this.source.next()).then(resolve, reject);
    });
  }
}
