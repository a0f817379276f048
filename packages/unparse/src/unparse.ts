// The two drivers of the walker.

import { resolveOptions, type Settings, type UnparseOptions } from "@xmltwin/core";
import { type Extras, Walker } from "./walk/walker.ts";
import { ByteOutput } from "./write/bytes.ts";

/**
 * Turns a value of the shape that `parse` gives into XML. The value is not changed.
 *
 * @example unparse({ a: { "@x": 1, b: [2, 3] } }, { fullDocument: false }) // <a x="1"><b>2</b><b>3</b></a>
 * @throws {XmlError} with the value's path, rather than write anything that is not well-formed
 */
export function unparse(value: object, options?: UnparseOptions): string {
  return unparseWith(value, resolveOptions(options));
}

export function unparseWith(value: unknown, settings: Settings, extras?: Extras): string {
  const walker = new Walker(value, settings, extras);
  try {
    if (walker.run(false) !== true)
      walker.writer.fail("bad-value", "an async iterable needs `unparseStream`");
  } catch (error) {
    for (const iterator of walker.unfinished()) iterator.return?.();
    throw error;
  }
  return walker.writer.result();
}

/**
 * Like `unparse`, as chunks of bytes. Any array may be a sync or async iterable instead; it is read
 * only as fast as the bytes are consumed, and closed if they are not.
 *
 * @example await pipeline(unparseStream({ dump: { item: rows() } }), createWriteStream("dump.xml"));
 */
export function unparseStream(
  value: object,
  options?: UnparseOptions,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  return unparseChunks(value, options);
}

export async function* unparseChunks(
  value: unknown,
  options?: UnparseOptions,
  extras?: Extras,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
  const settings = resolveOptions(options);
  const walker = new Walker(value, settings, extras);
  const output = new ByteOutput(walker.writer);
  try {
    for (let state = walker.run(true); state !== true; state = walker.run(true)) {
      settings.signal?.throwIfAborted();
      if (state === false) yield* output.take();
      else walker.supply(await state.next());
    }
    walker.writer.finish();
    yield* output.take();
  } finally {
    for (const iterator of walker.unfinished()) await iterator.return?.();
  }
}
