import { normalizeLineEnds } from "@xmltwin/core";
import type { Archive } from "./archive.ts";

const BLOCK_LENGTH = 1024;

/** Collects the text of a string item, which may come in runs, without its phonetic guide. */
export class RichText {
  private text = "";
  private isInText = false;
  private isPhonetic = false;

  onTag(name: string, isOpen: boolean): void {
    if (name === "t") this.isInText = isOpen;
    else if (name === "rPh") this.isPhonetic = isOpen;
  }

  add(text: string): void {
    if (this.isInText && !this.isPhonetic) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return unescapeText(text);
  }
}

/** A workbook escapes CR, and characters that XML forbids, in the form `_x000D_`. */
export function unescapeText(text: string): string {
  const plain = text.includes("_x")
    ? text.replace(/_x([0-9A-Fa-f]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
    : text;
  return plain.includes("\r") ? normalizeLineEnds(plain) : plain;
}

/** The texts that cells refer to by number. They are joined in blocks, since a string each would cost several times as much. */
export class SharedStrings {
  private readonly blocks: { text: string; ends: Uint32Array }[] = [];
  private recent: string[] = [];

  async read(archive: Archive, part: string): Promise<void> {
    const item = new RichText();
    await archive.read(part, {
      open: (name) => item.onTag(name, true),
      close: (name) => (name === "si" ? this.add(item.take()) : item.onTag(name, false)),
      text: (text) => item.add(text),
    });
  }

  get(index: number): string | undefined {
    const block = this.blocks[Math.floor(index / BLOCK_LENGTH)];
    const at = index % BLOCK_LENGTH;
    return block
      ? block.text.slice(block.ends[at - 1] ?? 0, block.ends[at])
      : this.recent[index - this.blocks.length * BLOCK_LENGTH];
  }

  private add(text: string): void {
    if (this.recent.push(text) < BLOCK_LENGTH) return;
    let end = 0;
    const ends = Uint32Array.from(this.recent, ({ length }) => {
      end += length;
      return end;
    });
    this.blocks.push({ text: this.recent.join(""), ends });
    this.recent = [];
  }
}
