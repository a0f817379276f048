import {
  describeValue,
  type Input,
  isAsyncIterable,
  isIterable,
  isPlainObject,
  type MarkupPlan,
  Prewritten,
  resolveOptions,
  withinEngineLimits,
  XmlError,
} from "@xmltwin/core";
import { ByteOutput, unparseChunks, unparseWith, type Writer } from "@xmltwin/unparse";
import { Dict2xmlStyle } from "./dict2xml.ts";
import { type Data, foldDocument } from "./fold.ts";
import { readJson2xml } from "./json2xml/read.ts";
import { Json2xmlStyle } from "./json2xml/write.ts";
import {
  badOption,
  type DataOptions,
  resolveStyle,
  styleOf,
  styleOptions,
  type ToDataOptions,
} from "./options.ts";
import { PlainStyle } from "./plain/plain.ts";
import { shapedWalk } from "./shaped.ts";
import type { Style } from "./style.ts";
import { isXpathRoot, readXpath } from "./xpath/read.ts";
import { XpathStyle } from "./xpath/write.ts";

function createStyle(options: DataOptions | undefined): Style {
  switch (styleOf(options)) {
    case "plain":
      return new PlainStyle(resolveStyle("plain", options));
    case "json2xml":
      return new Json2xmlStyle(resolveStyle("json2xml", options));
    case "dict2xml":
      return new Dict2xmlStyle(resolveStyle("dict2xml", options));
    case "xpath":
      return new XpathStyle(resolveStyle("xpath", options));
  }
}

function writeAll(data: unknown, options: DataOptions | undefined, trace?: Trace): Writer {
  const style = createStyle(options);
  style.writer.trace = trace;
  withinEngineLimits(() => style.write(data));
  return style.writer;
}

type Trace = Writer["trace"];
type Bytes = Uint8Array<ArrayBuffer>;
type ByteChunks = Iterable<Bytes> | AsyncIterable<Bytes>;

/**
 * Turns any data into XML, renaming keys that are not legal names. The data is not changed.
 *
 * @example dataToXml({ tags: ["a"] }, { fullDocument: false }) // <root><tags><item>a</item></tags></root>
 */
export function dataToXml(data: unknown, options?: DataOptions): string {
  const walk = shapedWalk(data, options);
  if (walk) return unparseWith(walk.value, resolveOptions(walk.options), walk.extras);
  return writeAll(data, options).result();
}

/** The bytes of `dataToXml`, in its encoding. */
export function dataToXmlBytes(data: unknown, options?: DataOptions, trace?: Trace): ByteChunks {
  const walk = shapedWalk(data, options);
  if (walk) return unparseChunks(walk.value, walk.options, { ...walk.extras, trace });
  const writer = writeAll(data, options, trace);
  writer.finish();
  return new ByteOutput(writer).take();
}

/** Gives the bytes that `dataToXml` would for an array of these records, holding one at a time. */
export function dataToXmlStream(
  records: Iterable<unknown> | AsyncIterable<unknown>,
  options?: DataOptions,
): AsyncGenerator<Bytes, void> {
  return recordsToBytes(records, options);
}

export async function* recordsToBytes(
  records: Iterable<unknown> | AsyncIterable<unknown>,
  options?: DataOptions,
  trace?: Trace,
): AsyncGenerator<Bytes, void> {
  if (!isIterable(records) && !isAsyncIterable(records)) {
    throw new XmlError("bad-input", `the records must be an iterable, not ${describeValue(records)}`);
  }
  const walk = shapedWalk(records, options);
  if (walk) return yield* unparseChunks(walk.value, walk.options, { ...walk.extras, trace });
  const style = createStyle(options);
  style.writer.trace = trace;
  const output = new ByteOutput(style.writer);
  let count = 0;
  style.begin(records);
  for await (const record of records) {
    options?.signal?.throwIfAborted();
    if (record instanceof Prewritten) {
      style.writer.prewritten(record.bytes);
      count += record.count;
    } else withinEngineLimits(() => style.add(record, count++));
    if (style.writer.chunks.length > 0) yield* output.take();
  }
  style.end(count);
  style.writer.finish();
  yield* output.take();
}

/** How records are written under these options, if that is simple enough for the kernel. */
export function planOfStyle(options: DataOptions): MarkupPlan | undefined {
  // Warnings are left to the style that does the writing, so that none is given twice.
  const { onWarning: _, ...quiet } = options as Extract<DataOptions, { style?: "plain" }>;
  return quiet.shape ? undefined : createStyle(quiet).plan();
}

/**
 * Reads XML back into data. The style "xpath" comes back exactly, and "json2xml" with the types that
 * its `type` attributes give. Without `style`, the root element tells which it is.
 */
export function xmlToData<T = Data>(input: Input | ArrayBuffer, options?: ToDataOptions): T {
  const style = options?.style as string | undefined;
  if (style !== undefined && style !== "json2xml" && style !== "xpath")
    throw badOption('only XML in the `style` "json2xml" or "xpath" can be read back as data');
  const isForWriting = (name: string): boolean =>
    !["encoding", "limits", "signal"].includes(name) &&
    (name in styleOptions.json2xml || name in styleOptions.xpath);
  const given = isPlainObject(options) ? Object.entries(options) : [];
  const settings = resolveOptions(Object.fromEntries(given.filter(([name]) => !isForWriting(name))));
  return foldDocument(input, settings, (root) =>
    style === "xpath" || (!style && isXpathRoot(root)) ? readXpath : readJson2xml,
  ) as T;
}
