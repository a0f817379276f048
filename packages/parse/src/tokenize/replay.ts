// Sends what the kernel has scanned to `WellFormedness`, as the tokenizer would have.

import {
  ATTRIBUTE,
  CDATA,
  CLOSE_OUTER,
  COMMENT,
  CUT_OFF,
  END,
  ENTRY,
  fastPaths,
  KIND_MASK,
  LINK,
  NAME_SHIFT,
  names,
  OPEN,
  START,
  TAPE,
  TEXT,
  TextScanner,
  TOP,
  words,
} from "@xmltwin/scan";
import type { WellFormedness } from "./well-formedness.ts";

export class Replay {
  readonly scanner = new TextScanner();

  constructor(private readonly wellFormedness: WellFormedness) {}

  /** Reads on from between two tokens, inside an element. `offset` is the text's. Returns the index at which the tokenizer has to go on. */
  read(text: string, from: number, offset: number): number {
    const { scanner, wellFormedness } = this;
    let at = from;
    while (wellFormedness.depth > 0 && at < text.length) {
      const ending = scanner.scan(
        text,
        at,
        wellFormedness.maxDepth - wellFormedness.depth,
        wellFormedness.maxAttributes,
      );
      if (ending === undefined) break;
      const start = at;
      try {
        at = scanner.base + this.play(at - scanner.base, offset + scanner.base);
      } finally {
        scanner.release();
      }
      fastPaths.taken += at - start;
      wellFormedness.signal?.throwIfAborted();
      if (at === start || ending !== CUT_OFF) break;
    }
    return at;
  }

  /** Returns the index in the window at which it stopped. */
  private play(from: number, offset: number): number {
    const { scanner, wellFormedness } = this;
    const { attributes, handler } = wellFormedness;
    const top = words[TOP] as number;
    let passed = from;
    for (let entry = TAPE; entry < top && wellFormedness.depth > 0; entry += ENTRY) {
      const head = words[entry] as number;
      const kind = head & KIND_MASK;
      const name = names[head >> NAME_SHIFT] as string;
      const start = words[entry + START] as number;
      if (kind === CLOSE_OUTER && name !== wellFormedness.closableName()) break;
      if (start > passed && handler.wantsBlank()) wellFormedness.text(scanner.gap(passed, start));
      passed = words[entry + END] as number;
      if (kind === OPEN) {
        const close = words[entry + LINK] as number;
        if (close !== 0 && handler.takeElement?.(scanner, entry, wellFormedness, offset)) {
          entry = close;
          passed = words[close + END] as number;
          wellFormedness.pass(offset + passed);
          continue;
        }
        attributes.clear();
        for (
          ;
          entry + ENTRY < top && ((words[entry + ENTRY] as number) & KIND_MASK) === ATTRIBUTE;
          entry += ENTRY
        ) {
          attributes.push(
            names[(words[entry + ENTRY] as number) >> NAME_SHIFT] as string,
            scanner.valueAt(entry + ENTRY),
          );
        }
        wellFormedness.open(name, offset + start, offset + passed);
      } else if (kind === TEXT) wellFormedness.text(scanner.valueAt(entry));
      else if (kind === CDATA) wellFormedness.cdata(scanner.valueAt(entry), offset + start);
      else if (kind === COMMENT)
        wellFormedness.comment(scanner.valueAt(entry), offset + start, offset + passed);
      else wellFormedness.close(offset + start, offset + passed);
    }
    return passed;
  }
}
