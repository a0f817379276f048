// A workbook is zipped XML: ECMA-376, part 2.

import { posix } from "node:path";
import { localNameOf, quote, resolveOptions, verbatim, XmlError } from "@xmltwin/core";
import { type AttributeList, Cursor, type Handler, Reader } from "@xmltwin/parse";
import { type Entry, fromBufferPromise, openPromise, type ZipFile } from "yauzl";
import { peekBytes } from "../chunks.ts";
import { heap } from "../memory.ts";
import type { Reading } from "../reading.ts";
import { collectChunks } from "../text/decode.ts";

/** A part may unpack to this many times its stored size, or to `MIN_ALLOWANCE` if that is more. */
const MAX_GROWTH = 200;
const MIN_ALLOWANCE = 64 << 20;
const COMPOUND_FILE = "d0cf11e0a1b11ae1";

/** Receives a part's elements, by local name. */
export interface PartHandler {
  open?(name: string, attribute: (local: string) => string | undefined): void;
  close?(name: string): void;
  text?(text: string): void;
}

export function badInput(reason: string): XmlError {
  return new XmlError("bad-input", reason);
}

export function damaged(detail: string): XmlError {
  return badInput(`this workbook is damaged: ${detail}`);
}

function throwDamaged(error: unknown): never {
  throw damaged(verbatim((error as Error).message));
}

function checkSignature(head: Uint8Array): void {
  if (Buffer.from(head).toString("hex", 0, 8) === COMPOUND_FILE)
    throw badInput(
      "this workbook has a password, or is in the old .xls format; save it as .xlsx without one",
    );
  if (head[0] !== 0x50 || head[1] !== 0x4b)
    throw badInput("this is not an xlsx workbook; if it is text, name its format with --from");
}

export class Archive {
  /** By name in lower case, since part names ignore case. */
  private readonly entries = new Map<string, Entry>();

  private constructor(private readonly zip: ZipFile) {}

  static async open(reading: Reading): Promise<Archive> {
    const [head, chunks] = await peekBytes(reading.bytes(), 8);
    checkSignature(head);
    const opening =
      reading.file === undefined
        ? fromBufferPromise(Buffer.concat(await collectChunks(chunks, "give it as a file")))
        : openPromise(reading.file, { autoClose: false });
    try {
      const archive = new Archive(await opening);
      for await (const entry of archive.zip.eachEntry())
        archive.entries.set(entry.fileName.toLowerCase(), entry);
      return archive;
    } catch (error) {
      throwDamaged(error);
    }
  }

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  close(): void {
    this.zip.close();
  }

  /** Parses a part, and yields after each chunk, so that the caller can take what the handler has collected. */
  async *stream(part: string, { open, close, text = () => {} }: PartHandler): AsyncGenerator<void, void> {
    const entry = this.entries.get(part.toLowerCase());
    if (entry === undefined) throw damaged(`it lacks its part ${quote(part)}`);
    if (entry.isEncrypted()) throw badInput("this workbook has a password; save it without one");
    if (entry.uncompressedSize > Math.max(MIN_ALLOWANCE, MAX_GROWTH * entry.compressedSize)) {
      const reason = `the part ${quote(part)} would unpack to more than ${MAX_GROWTH} times its size, the limit for a workbook`;
      throw new XmlError("limit", reason);
    }
    const names: string[] = [];
    let current: AttributeList;
    const attribute = (local: string): string | undefined =>
      current.get(local) ??
      (local === "id" ? [...current].find(([name]) => name.endsWith(":id"))?.[1] : undefined);
    const handler: Handler = {
      open(name, attributes) {
        current = attributes;
        names.push(localNameOf(name));
        open?.(names[names.length - 1] as string, attribute);
      },
      close() {
        const name = names.pop() as string;
        close?.(name);
      },
      text,
      cdata: text,
      wantsBlank: () => names.length > 0,
    };
    const settings = resolveOptions({ disableEntities: true, signal: heap.watch("save the sheet as CSV") });
    const reader = new Reader(settings, new Cursor(settings), handler);
    try {
      const chunks = await this.zip.openReadStreamPromise(entry).catch(throwDamaged);
      for await (const chunk of chunks) yield reader.write(chunk);
      yield reader.end();
    } catch (error) {
      if (error instanceof XmlError && (error.code === "limit" || error.code === "bad-input")) throw error;
      const detail =
        error instanceof XmlError ? error.reason.replace(/;.*/, "") : verbatim((error as Error).message);
      throw damaged(`in ${quote(part)}, ${detail}`);
    }
  }

  async read(part: string, handler: PartHandler): Promise<void> {
    for await (const _ of this.stream(part, handler));
  }

  /** A part's relationships, by id. `type` is the last segment of the relationship's type URI. */
  async relationsOf(part: string): Promise<Map<string, { type: string; part: string }>> {
    const relations = new Map<string, { type: string; part: string }>();
    const list = posix.join(posix.dirname(part), "_rels", `${posix.basename(part)}.rels`);
    const open: PartHandler["open"] = (name, attribute) => {
      if (name !== "Relationship") return;
      const written = (attribute("Target") ?? "").replaceAll("\\", "/");
      const target = posix.resolve("/", posix.dirname(part), written).slice(1);
      relations.set(attribute("Id") ?? "", {
        type: posix.basename(attribute("Type") ?? ""),
        part: this.has(target) ? target : target.replaceAll("%20", " "),
      });
    };
    if (this.has(list)) await this.read(list, { open });
    return relations;
  }
}
