// The last steps of the commands that write XML.

import { type ErrorLocation, findEncoding, Prewritten, verbatim, XmlError } from "@xmltwin/core";
import type { Chunks, Position } from "@xmltwin/formats";
import { encodeText } from "@xmltwin/unparse";
import { heapWatch } from "../io/heap.ts";
import { type Monitor, warn } from "../io/monitor.ts";
import { Exit, located, Reported } from "../report.ts";

type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Writes the XML, and calls `trace` with each element's path. */
export type WriteXml = (trace?: (path: string) => void) => Bytes;

/** Reports each record to the monitor. With `emptyFile`, warns under that name if there are none. */
export async function* countRecords<T>(
  records: AsyncIterable<T> | Iterable<T>,
  monitor: Monitor,
  emptyFile?: string,
): AsyncGenerator<T, void> {
  let isEmpty = true;
  for await (const record of records) {
    monitor.advance(0, record instanceof Prewritten ? record.count : 1);
    isEmpty = false;
    yield record;
  }
  if (isEmpty && emptyFile !== undefined) warn(monitor, emptyFile, "the input is empty");
}

/** Adds the line of the record at fault to an error that has only its path. */
export async function* withErrorLine(xml: Bytes, position: Position): AsyncGenerator<Uint8Array, void> {
  try {
    yield* xml;
  } catch (error) {
    if (!(error instanceof XmlError) || error.path === undefined || position.line === undefined) throw error;
    throw new XmlError(error.code, error.reason, { path: error.path, line: position.line });
  }
}

/** Appends a line end in the given encoding, unless the XML ends with one. */
export async function* withLineEnd(xml: Bytes, options: { encoding?: unknown; newl?: unknown }): Chunks {
  let last: Uint8Array = new Uint8Array(0);
  for await (last of xml) yield last;
  const encoding = findEncoding(String(options.encoding ?? "utf-8"));
  const bytes = encoding && encodeText(options.newl === "\r\n" ? "\r\n" : "\n", encoding);
  if (bytes && Buffer.compare(last.subarray(-bytes.length), bytes) !== 0) yield bytes;
}

/** Buffers the XML until it is complete and, with `xsd`, valid. */
export async function* bufferAndValidate(
  write: WriteXml,
  xsd: string | undefined,
  name: string,
  position?: Position,
): Chunks {
  const validator =
    xsd === undefined ? undefined : await (await import("../io/schemas.ts")).loadValidator({ xsd });
  const origins: ErrorLocation[] = [];
  const watch = heapWatch("leave out --xsd, so that it can stream");
  const trace = (path: string): void => {
    if (origins.push({ path, line: position?.line }) % 4096 === 0) watch.throwIfAborted();
  };
  const chunks: Uint8Array[] = [];
  for await (const chunk of write(validator && trace)) chunks.push(chunk);
  const { errors = [] } = (await validator?.(Buffer.concat(chunks), {})) ?? {};
  if (errors.length > 0) {
    const prefix = `the XML would fail ${verbatim(xsd ?? "")}: `;
    const lines = errors.map(({ element, message }) =>
      located(name, prefix + verbatim(message), origins[element ?? -1]),
    );
    throw new Reported({ text: lines.join(""), exitCode: Exit.found });
  }
  yield* chunks;
}
