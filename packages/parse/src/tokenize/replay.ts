// Sends the entries of the scanner's tape to `WellFormedness`, as the tokenizer would have.

import * as Tape from "@xmltwin/scan";
import { fastPaths, names, TextScanner, words } from "@xmltwin/scan";
import { readAttributes } from "../build/tape-builder.ts";
import type { WellFormedness } from "./well-formedness.ts";

export class Replay {
  readonly scanner = new TextScanner();

  constructor(private readonly wellFormedness: WellFormedness) {}

  /** Reads on from between two tokens, inside an element. `offset` is the text's. Returns the index at which the tokenizer has to go on. */
  read(text: string, from: number, offset: number): number {
    const { scanner, wellFormedness } = this;
    let at = from;
    while (wellFormedness.depth > 0 && at < text.length) {
      const depthLeft = wellFormedness.maxDepth - wellFormedness.depth;
      const ending = scanner.scan(text, at, depthLeft, wellFormedness.maxAttributes);
      if (ending === undefined) break;
      const start = at;
      try {
        at = scanner.base + this.play(at - scanner.base, offset + scanner.base);
      } finally {
        scanner.release();
      }
      fastPaths.taken += at - start;
      wellFormedness.signal?.throwIfAborted();
      if (at === start || ending !== Tape.CUT_OFF) break;
    }
    return at;
  }

  /** Returns the index in the window at which it stopped. */
  private play(from: number, offset: number): number {
    const { scanner, wellFormedness } = this;
    const { attributes, handler } = wellFormedness;
    const top = words[Tape.TOP] as number;
    let passed = from;
    for (let entry = Tape.TAPE; entry < top && wellFormedness.depth > 0; entry += Tape.ENTRY) {
      const head = words[entry] as number;
      const kind = head & Tape.KIND_MASK;
      const name = names[head >> Tape.NAME_SHIFT] as string;
      const start = words[entry + Tape.START] as number;
      if (kind === Tape.CLOSE_OUTER && name !== wellFormedness.closableName()) break;
      if (start > passed && handler.wantsBlank()) wellFormedness.text(scanner.gap(passed, start));
      passed = words[entry + Tape.END] as number;
      if (kind === Tape.OPEN) {
        const close = words[entry + Tape.LINK] as number;
        if (close !== 0 && handler.takeElement?.(scanner, entry, wellFormedness, offset)) {
          entry = close;
          passed = words[close + Tape.END] as number;
          wellFormedness.pass(offset + passed);
          continue;
        }
        entry = readAttributes(scanner, entry, attributes) - Tape.ENTRY;
        wellFormedness.open(name, offset + start, offset + passed);
      } else if (kind === Tape.TEXT) wellFormedness.text(scanner.valueAt(entry));
      else if (kind === Tape.CDATA) wellFormedness.cdata(scanner.valueAt(entry), offset + start);
      else if (kind === Tape.COMMENT)
        wellFormedness.comment(scanner.valueAt(entry), offset + start, offset + passed);
      else wellFormedness.close(offset + start, offset + passed);
    }
    return passed;
  }
}
