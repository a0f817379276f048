// XML to JSON. The kernel takes the usual elements, from bytes to bytes, and the reader and the builder all else.

import { isUtf8 } from "node:buffer";
import {
  type Extent,
  groupBy,
  type Options,
  Prewritten,
  resolveOptions,
  type Settings,
  type XmlValue,
} from "@xmltwin/core";
import { EXCERPT_BYTES, Handoff, type KernelPath, type Paths, type Run, XmlKernel } from "@xmltwin/kernel";
import { Builder, Cursor, type Item, Reader, standalone } from "@xmltwin/parse";
import { DECLINED } from "@xmltwin/scan";
import type { Chunks } from "../chunks.ts";
import { decodeUtf8, wholeCharacters } from "../text/decode.ts";
import { type Chunk, jsonChunks, type Stringify, stringifyPlain, stringifyTyped } from "./write.ts";

interface JsonOptions {
  readonly withPath?: boolean;
  readonly withName?: boolean;
  readonly standaloneItems?: boolean;
  /** For a whole document; empty for compact JSON. */
  readonly indent: string;
  onItems(count: number): void;
}

const GREATER_THAN = 0x3e;

/** The kernel's side of a conversion. */
class XmlKernelPath implements KernelPath<Chunk> {
  readonly instance: XmlKernel["instance"];
  private readonly kernel: XmlKernel;
  /** The DTD for which the kernel's rules were made. */
  private dtd: unknown = undefined;

  constructor(
    module: WebAssembly.Module,
    private readonly conversion: Conversion,
  ) {
    const { builder, reader, settings, form } = conversion;
    this.kernel = new XmlKernel(module, {
      convention: builder.convention,
      limits: settings.limits,
      withName: form.withName === true,
      isChangedByDtd: (element) => reader.wellFormedness.changesAttributesOf(element),
    });
    this.instance = this.kernel.instance;
  }

  obstacle(): string | undefined {
    const { builder, reader } = this.conversion;
    if (builder.itemDepth > 0) return "an item has begun on the complete path";
    // The kernel would neither pass on the blank text between the children, nor disprove `xsi:nil`.
    const { isNil, rule } = builder.frame;
    if (builder.wantsBlank() || isNil || rule.content === "raw")
      return "the white space or the order in the open element is kept";
    return reader.obstacleToKernel;
  }

  run(from: number): Run {
    const { kernel } = this;
    const { builder, reader } = this.conversion;
    const { rules } = reader.wellFormedness.dtd();
    if (rules !== this.dtd) kernel.instance.forgetRules();
    this.dtd = rules;
    const run = kernel.run(from, builder.frame, reader.wellFormedness.depth);
    const collides = kernel.siblings.some(({ key }) => builder.assembler.sharesKey(builder.frame, key));
    if (!collides) return run;
    const reason = "a child has the key of an attribute";
    return { ...run, end: from, status: DECLINED, reason, foundNoRecord: false };
  }

  pass({ output, count }: Run, extent: Extent): Chunk[] {
    const { builder, reader, settings, form, streams } = this.conversion;
    reader.pass(extent);
    settings.signal?.throwIfAborted();
    if (streams) {
      form.onItems(count);
      return [output];
    }
    const parts = this.kernel.siblings.map(({ key, isList, at, count: before }, index, all) => ({
      key,
      isList,
      bytes: output.subarray(at, all[index + 1]?.at),
      count: (all[index + 1]?.count ?? count) - before,
    }));
    for (const [key, group] of groupBy(parts, (part) => part.key)) {
      const total = group.reduce((sum, part) => sum + part.count, 0);
      const entries = Buffer.concat(group.map(({ bytes }) => bytes));
      const json = new Prewritten(entries.subarray(0, -",".length), total);
      builder.assembler.store(builder.frame, key, json as unknown as XmlValue, total > 1 || group[0]?.isList);
      builder.frame.hasChildren = true;
    }
    return [];
  }

  nextStop(input: Uint8Array, from: number): number {
    const { builder, reader } = this.conversion;
    const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
    const depth = builder.itemDepth;
    const endTag = depth > 0 ? bytes.indexOf(`</${reader.wellFormedness.nameAt(depth)}`, from) : from;
    return bytes.indexOf(GREATER_THAN, Math.max(endTag, from)) + 1;
  }
}

class Conversion implements Paths<Chunk> {
  readonly reader: Reader;
  readonly builder: Builder;
  readonly stringify: Stringify;
  readonly streams: boolean;
  private readonly cursor: Cursor;
  private readonly ready: Item[] = [];

  constructor(
    readonly settings: Settings,
    readonly form: JsonOptions,
  ) {
    this.streams = Boolean(settings.select || settings.itemDepth);
    this.stringify = typeof settings.types === "object" || settings.shape ? stringifyTyped : stringifyPlain;
    this.cursor = new Cursor(settings);
    const onItem = this.streams ? (item: Item) => this.ready.push(item) : undefined;
    this.builder = new Builder(settings, this.cursor, onItem);
    this.reader = new Reader(settings, this.cursor, this.builder);
  }

  startKernel(module: WebAssembly.Module): KernelPath<Chunk> | string {
    const { withPath, standaloneItems, indent } = this.form;
    if (withPath || standaloneItems) return "the kernel writes items without their path or its declarations";
    return indent === "" ? new XmlKernelPath(module, this) : "the kernel does not indent JSON";
  }

  /** Without bytes, the input has ended. */
  *write(bytes: Uint8Array | undefined, following?: Uint8Array): Generator<Chunk, void> {
    this.cursor.following =
      following && this.reader.isUtf8 ? decodeUtf8(following.subarray(0, EXCERPT_BYTES)) : "";
    try {
      if (bytes === undefined) this.reader.end();
      else this.reader.write(bytes);
    } finally {
      // The items that came before a fault go out before its error does.
      if (this.ready.length > 0) yield* this.linesOf(this.ready.splice(0));
    }
  }

  private *linesOf(items: Item[]): Generator<Chunk, void> {
    const { form, stringify } = this;
    const shown = (item: Item): unknown => {
      const value = form.standaloneItems ? standalone(item, this.builder.convention.keys) : item.value;
      if (form.withPath) return [item.path, value];
      return form.withName ? { [item.path.at(-1)?.[0] as string]: value } : value;
    };
    form.onItems(items.length);
    // Only the first item can have begun in an earlier piece, and so be of any size.
    const [first, ...others] = items.map(shown);
    yield* jsonChunks(first, stringify);
    if (others.length > 0) yield others.map((item) => `${stringify(item)}\n`).join("");
  }
}

/** JSON Lines if the options choose items, and otherwise the whole document. Each chunk is valid only until the next is requested. */
export async function* xmlToJson(input: Chunks, options: Options, form: JsonOptions): AsyncGenerator<Chunk> {
  const conversion = new Conversion(resolveOptions(options), form);
  const handoff = new Handoff(conversion);
  try {
    for await (const chunk of wholeCharacters(input)) yield* handoff.write(chunk, isUtf8(chunk));
    yield* handoff.flush();
  } finally {
    handoff.report();
  }
  yield* conversion.write(undefined);
  if (!conversion.streams) yield* jsonChunks(conversion.builder.finish(), conversion.stringify, form.indent);
}
