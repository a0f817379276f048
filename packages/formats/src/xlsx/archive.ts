// A workbook is zipped XML: ECMA-376, part 2.

import { posix } from "node:path";
import type { Readable } from "node:stream";
import { localNameOf, quote, resolveOptions, verbatim, XmlError } from "@xmltwin/core";
import { type AttributeList, Cursor, type Handler, Reader } from "@xmltwin/parse";
import { type Entry, fromBuffer, open, type ZipFile } from "yauzl";
import { gather, heap } from "../memory.ts";
import { peekBytes } from "../peek.ts";
import type { Reading } from "../reading.ts";

/** A part may unpack to this many times its stored size, or to the least allowance. */
const MAX_GROWTH = 200;
const MIN_ALLOWANCE = 64 << 20;
const COMPOUND_FILE = "d0cf11e0a1b11ae1";

/** Takes a part's elements, by local name. */
export interface PartHandler {
  open?(name: string, attribute: (local: string) => string | undefined): void;
  close?(name: string): void;
  text?(text: string): void;
}

export function damaged(detail: string): XmlError {
  return new XmlError("bad-input", `this workbook is damaged: ${detail}`);
}

function promised<T>(start: (done: (error: Error | null, result: T) => void) => void): Promise<T> {
  return new Promise((resolve, reject) =>
    start((error, result) => (error ? reject(damaged(verbatim(error.message))) : resolve(result))),
  );
}

function refuseOther(head: Uint8Array): void {
  if (Buffer.from(head).toString("hex", 0, 8) === COMPOUND_FILE) {
    throw new XmlError(
      "bad-input",
      "this workbook has a password, or is in the old .xls format; save it as .xlsx without one",
    );
  }
  if (head[0] !== 0x50 || head[1] !== 0x4b)
    throw new XmlError(
      "bad-input",
      "this is not an xlsx workbook; if it is text, name its format with --from",
    );
}

export class Archive {
  /** By name in lower case, since part names ignore case. */
  private readonly entries = new Map<string, Entry>();

  private constructor(private readonly zip: ZipFile) {}

  static async open(reading: Reading): Promise<Archive> {
    const [head, chunks] = await peekBytes(reading.bytes(), 8);
    refuseOther(head);
    const { file } = reading;
    const bytes = file === undefined ? Buffer.concat(await gather(chunks, "give it as a file")) : undefined;
    const zip = await promised<ZipFile>((done) =>
      bytes
        ? fromBuffer(bytes, { lazyEntries: false }, done)
        : open(file as string, { autoClose: false }, done),
    );
    const archive = new Archive(zip);
    zip.on("entry", (entry: Entry) => archive.entries.set(entry.fileName.toLowerCase(), entry));
    await promised<void>((done) => zip.once("end", () => done(null)).on("error", done));
    return archive;
  }

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  close(): void {
    this.zip.close();
  }

  /** Reads a part, and pauses after each piece of it. */
  async *stream(part: string, { open, close, text = () => {} }: PartHandler): AsyncGenerator<void, void> {
    const entry = this.entries.get(part.toLowerCase());
    if (entry === undefined) throw damaged(`it lacks its part ${quote(part)}`);
    if (entry.isEncrypted())
      throw new XmlError("bad-input", "this workbook has a password; save it without one");
    if (entry.uncompressedSize > Math.max(MIN_ALLOWANCE, MAX_GROWTH * entry.compressedSize)) {
      throw new XmlError(
        "limit",
        `the part ${quote(part)} would unpack to more than ${MAX_GROWTH} times its size, the limit for a workbook`,
      );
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
      for await (const chunk of await promised<Readable>((done) => this.zip.openReadStream(entry, done)))
        yield reader.write(chunk);
      yield reader.end();
    } catch (error) {
      if (error instanceof XmlError && (error.code === "limit" || error.code === "bad-input")) throw error;
      throw damaged(
        `in ${quote(part)}, ${error instanceof XmlError ? error.reason.replace(/;.*/, "") : verbatim((error as Error).message)}`,
      );
    }
  }

  async read(part: string, handler: PartHandler): Promise<void> {
    for await (const _ of this.stream(part, handler));
  }

  /** The parts that one refers to, by id, each with the last word of its type. */
  async relationsOf(part: string): Promise<Map<string, { type: string; part: string }>> {
    const relations = new Map<string, { type: string; part: string }>();
    const list = posix.join(posix.dirname(part), "_rels", `${posix.basename(part)}.rels`);
    const open: PartHandler["open"] = (name, attribute) => {
      if (name !== "Relationship") return;
      const target = posix
        .resolve("/", posix.dirname(part), (attribute("Target") ?? "").replaceAll("\\", "/"))
        .slice(1);
      relations.set(attribute("Id") ?? "", {
        type: posix.basename(attribute("Type") ?? ""),
        part: this.has(target) ? target : target.replaceAll("%20", " "),
      });
    };
    if (this.has(list)) await this.read(list, { open });
    return relations;
  }
}
