// The three drivers of the one builder.

import {
  type Input,
  type ParseOptions,
  ParsingInterrupted,
  type Path,
  resolveOptions,
  type Settings,
  unplacedWarning,
  XmlError,
  type XmlObject,
  type XmlValue,
} from "@xmltwin/core";
import { Builder, type Item } from "./build/builder.ts";
import { Cursor } from "./cursor.ts";
import { Reader } from "./reader.ts";
import { PieceReader, type Source } from "./source.ts";

/** Options under which the items go to a callback, and no value is returned. */
export type CallbackOptions<T = XmlValue> = Omit<ParseOptions, "itemCallback"> & {
  itemCallback: (path: Path, item: T) => unknown;
};

function requireItems(settings: Settings): void {
  if (settings.itemDepth === 0 && !settings.select) {
    throw new XmlError("bad-option", "set `itemDepth` or `select` to say which elements are the items");
  }
}

/** xmltodict renames by `namespaces` alone, so its users would expect an effect. */
function warnOfUnusedOptions(options: Partial<Settings> | ParseOptions): void {
  const { namespaces, processNamespaces, shape, onWarning } = options;
  if (namespaces && !processNamespaces && !shape) {
    const message = "`namespaces` has no effect on reading without `processNamespaces`";
    onWarning?.(unplacedWarning("bad-option", message));
  }
}

/**
 * Turns XML into a plain value. `T` is your word for its shape; it is not checked.
 *
 * @example parse('<a x="1"><b>2</b><b>3</b></a>') // { a: { "@x": "1", b: ["2", "3"] } }
 * @throws {XmlError} if the input is not well-formed or an option is wrong
 */
export function parse<T = XmlValue>(input: Input | ArrayBuffer, options: CallbackOptions<T>): null;
export function parse<T extends object = XmlObject>(input: Input | ArrayBuffer, options?: ParseOptions): T;
export function parse(input: Input | ArrayBuffer, options?: ParseOptions): XmlObject | null {
  const settings = resolveOptions(options);
  warnOfUnusedOptions(settings);
  const { itemCallback } = settings;
  if (itemCallback) requireItems(settings);
  const onItem =
    itemCallback &&
    (({ path, value }: Item): void => {
      if (itemCallback(path, value) === false) throw new ParsingInterrupted();
      settings.signal?.throwIfAborted();
    });
  const value = parseWith(input, settings, onItem);
  return onItem ? null : value;
}

export function parseWith(
  input: Input | ArrayBuffer,
  settings: Settings,
  onItem?: (item: Item) => void,
): XmlObject {
  const cursor = new Cursor(settings);
  const builder = new Builder(settings, cursor, onItem);
  new Reader(settings, cursor, builder).read(input);
  return builder.finish();
}

/** Like `parse`, from a stream or any iterable of chunks. It awaits `itemCallback`. */
export function parseAsync<T = XmlValue>(source: Source, options: CallbackOptions<T>): Promise<null>;
export function parseAsync<T extends object = XmlObject>(source: Source, options?: ParseOptions): Promise<T>;
export async function parseAsync(source: Source, options?: ParseOptions): Promise<XmlObject | null> {
  const itemCallback = options?.itemCallback;
  if (itemCallback) {
    for await (const { path, value } of parseStream(source, options)) {
      if ((await itemCallback(path, value)) === false) throw new ParsingInterrupted();
    }
    return null;
  }
  let builder: Builder | undefined;
  await readSource(source, options?.signal, () => {
    const settings = resolveOptions(options);
    warnOfUnusedOptions(settings);
    const cursor = new Cursor(settings);
    builder = new Builder(settings, cursor);
    return new Reader(settings, cursor, builder);
  });
  return (builder as Builder).finish();
}

/** Reads a whole source. The reader is made here so that the source is closed if that fails too. */
export async function readSource(
  source: Source,
  signal: AbortSignal | undefined,
  createReader: () => Reader,
): Promise<void> {
  await drive(source, signal, () => [createReader(), []]).next();
}

/** The items of `parseStream`, in the groups in which they become ready. */
export function parseBatches(source: Source, options: ParseOptions): AsyncGenerator<Item[], void> {
  return drive(source, options?.signal, () => {
    const settings = resolveOptions(options);
    requireItems(settings);
    const ready: Item[] = [];
    const cursor = new Cursor(settings);
    return [new Reader(settings, cursor, new Builder(settings, cursor, (item) => ready.push(item))), ready];
  });
}

/** Feeds a source to a reader, and after each piece yields what its handler has put in a list. */
export async function* drive<T>(
  source: Source,
  signal: AbortSignal | undefined,
  begin: () => [Reader, T[]],
): AsyncGenerator<T[], void> {
  const pieces = new PieceReader(source, signal);
  try {
    const [reader, ready] = begin();
    for (let isDone = false; !isDone; ) {
      const piece = await pieces.next();
      isDone = piece === undefined;
      try {
        if (piece === undefined) reader.end();
        else reader.write(piece);
      } finally {
        // The items that came before a fault go out before its error does.
        if (ready.length > 0) yield ready.splice(0);
      }
    }
  } finally {
    await pieces.close();
  }
}

/**
 * Yields the elements that `itemDepth` or `select` chooses, and keeps nothing else. It reads only
 * as fast as you consume, and closes the source on `break`, on an error and on `signal`.
 *
 * @example for await (const { value } of parseStream(stream, { select: ["page"] })) use(value);
 */
export async function* parseStream<T = XmlValue>(
  source: Source,
  options: ParseOptions,
): AsyncGenerator<Item<T>, void> {
  warnOfUnusedOptions(options ?? {});
  for await (const batch of parseBatches(source, options)) {
    for (const item of batch) {
      options.signal?.throwIfAborted();
      yield item as Item<T>;
    }
  }
}
