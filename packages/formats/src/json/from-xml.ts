// XML to JSON. The kernel takes the usual elements, from bytes to bytes, and the reader and the builder all else.

import { isUtf8 } from "node:buffer";
import {
  type Extent,
  groupBy,
  keysFor,
  type Options,
  Prewritten,
  resolveOptions,
  type Settings,
  type XmlValue,
} from "@xmltwin/core";
import { Handoff, type Run, type Runners, XmlKernel } from "@xmltwin/kernel";
import { Builder, Cursor, type Item, leavesValuesPlain, Reader, standalone } from "@xmltwin/parse";
import { DECLINED, fastPaths } from "@xmltwin/scan";
import type { Chunks } from "../peek.ts";
import { textOf, wholeCharacters } from "../text/decode.ts";
import { jsonChunks, type Stringify, stringifyPlain, stringifyTyped } from "./write.ts";

export interface JsonOptions {
  readonly withPath?: boolean;
  readonly withName?: boolean;
  readonly standaloneItems?: boolean;
  /** For a whole document; empty for compact JSON. */
  readonly indent: string;
  onItems(count: number): void;
}

type Chunk = string | Uint8Array;

const GREATER_THAN = 0x3e;
const PIECE_LENGTH = 1 << 16;
/** Enough bytes for the characters of an excerpt. */
const EXCERPT_LENGTH = 320;

class Conversion implements Runners<Chunk> {
  readonly reader: Reader;
  readonly builder: Builder;
  readonly stringify: Stringify;
  /** Made once the input has turned out to be long enough to pay for it. */
  kernel: XmlKernel | undefined = undefined;
  private readonly cursor: Cursor;
  private readonly ready: Item[] = [];
  private readonly streams: boolean;
  /** The DTD for which the kernel's rules were made. */
  private dtd: unknown = undefined;

  constructor(
    private readonly settings: Settings,
    private readonly form: JsonOptions,
  ) {
    this.streams = Boolean(settings.select || settings.itemDepth);
    this.stringify = typeof settings.types === "object" || settings.shape ? stringifyTyped : stringifyPlain;
    this.cursor = new Cursor(settings);
    this.builder = new Builder(
      settings,
      this.cursor,
      this.streams ? (item) => this.ready.push(item) : undefined,
    );
    this.reader = new Reader(settings, this.cursor, this.builder);
  }

  startKernel(): Handoff<Chunk> | undefined {
    const { settings, form, reader } = this;
    const isUsual =
      leavesValuesPlain(settings) &&
      !form.withPath &&
      !form.standaloneItems &&
      (this.streams || form.indent === "");
    if (!isUsual || !XmlKernel.takes(settings)) return undefined;
    this.kernel = new XmlKernel(settings, form.withName === true, (element) =>
      reader.wellFormedness.changesAttributesOf(element),
    );
    return new Handoff(this.kernel.instance, this);
  }

  isReady(): boolean {
    const { builder } = this;
    if (!this.reader.canPass) return false;
    return this.streams ? !builder.isBuilding : !builder.wantsBlank();
  }

  run(from: number): Run {
    const { builder, reader } = this;
    const kernel = this.kernel as XmlKernel;
    const { rules } = reader.wellFormedness.dtd();
    if (rules !== this.dtd) kernel.instance.forgetRules();
    this.dtd = rules;
    const keys = Array.from({ length: reader.wellFormedness.depth }, (_, level) =>
      builder.ancestors.keyAt(level),
    );
    const run = kernel.run(from, { keys, preserves: builder.frame.preserves });
    // Without a prefix for attributes, a child may collide with one of its parent's, which takes a warning.
    const { attributes } = builder.frame;
    const collides =
      this.settings.attrPrefix === "" &&
      attributes &&
      kernel.siblings.some(({ key }) => Object.hasOwn(attributes, key));
    return collides ? { ...run, end: from, status: DECLINED } : run;
  }

  pass({ output, count }: Run, extent: Extent): Chunk[] {
    this.reader.pass(extent);
    this.settings.signal?.throwIfAborted();
    if (this.streams) {
      this.form.onItems(count);
      return [output];
    }
    const { siblings } = this.kernel as XmlKernel;
    for (const [key, indexes] of groupBy(siblings.keys(), (index) => siblings[index]?.key as string)) {
      const parts = indexes.map((index) => output.subarray(siblings[index]?.at, siblings[index + 1]?.at));
      const total = indexes.reduce(
        (sum, index) => sum + (siblings[index + 1]?.count ?? count) - (siblings[index]?.count ?? 0),
        0,
      );
      this.builder.adopt(
        key,
        new Prewritten(Buffer.concat(parts).subarray(0, -",".length), total) as unknown as XmlValue,
        total > 1,
      );
    }
    return [];
  }

  nextStop(input: Uint8Array, from: number): number {
    const { itemDepth } = this.builder;
    const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
    const endTag =
      itemDepth > 0 ? bytes.indexOf(`</${this.reader.wellFormedness.nameAt(itemDepth)}`, from) : from;
    return bytes.indexOf(GREATER_THAN, Math.max(endTag, from)) + 1;
  }

  /** Without bytes, the input has ended. */
  *write(bytes: Uint8Array | undefined, following?: Uint8Array): Generator<Chunk, void> {
    this.cursor.following =
      following && this.reader.isUtf8 ? textOf(following.subarray(0, EXCERPT_LENGTH)) : "";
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
      const value = form.standaloneItems ? standalone(item, keysFor(this.settings)) : item.value;
      return form.withPath
        ? [item.path, value]
        : form.withName
          ? { [item.path.at(-1)?.[0] as string]: value }
          : value;
    };
    form.onItems(items.length);
    // Only the first item can have begun in an earlier piece, and so be of any size.
    const [first, ...others] = items.map(shown);
    yield* jsonChunks(first, stringify);
    if (others.length > 0) yield others.map((item) => `${stringify(item)}\n`).join("");
  }
}

/** JSON Lines if the options choose items, and otherwise the whole document. Each chunk of bytes is good until the next. */
export async function* xmlToJson(
  input: Chunks,
  options: Options,
  form: JsonOptions,
): AsyncGenerator<Chunk, void> {
  const conversion = new Conversion(resolveOptions(options), form);
  let handoff: Handoff<Chunk> | undefined;
  let length = 0;
  for await (const chunk of wholeCharacters(input)) {
    const wasShort = length <= fastPaths.leastInput;
    length += chunk.length;
    if (wasShort && length > fastPaths.leastInput) handoff = conversion.startKernel();
    if (handoff) yield* handoff.write(chunk, isUtf8(chunk));
    else
      for (let at = 0; at < chunk.length; at += PIECE_LENGTH)
        yield* conversion.write(chunk.subarray(at, at + PIECE_LENGTH));
  }
  yield* handoff?.write(undefined) ?? [];
  yield* conversion.write(undefined);
  if (!options.select && !options.itemDepth)
    yield* jsonChunks(conversion.builder.finish(), conversion.stringify, form.indent);
}
