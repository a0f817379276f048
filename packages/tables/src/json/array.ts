import { isBlank, Locator, type Place, skipSpace, XmlError } from "@xmltwin/core";
import { needRoomToJoin } from "../memory.ts";
import type { Position } from "../reading.ts";
import { parseJson, SMALLER_RECORDS } from "./parse.ts";

const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;

/** Finds where the entries of a top-level array end. Checking them is left to the JSON parser. */
class Splitter {
  depth = 0;
  private inString = false;
  private isEscaped = false;

  /** The index of the next bracket or comma of the outer array, or -1. */
  next(chunk: string, from: number): number {
    for (let index = from; index < chunk.length; index++) {
      const code = chunk.charCodeAt(index);
      if (this.inString) {
        this.inString = this.isEscaped || code !== QUOTE;
        this.isEscaped = !this.isEscaped && code === BACKSLASH;
      } else if (code === QUOTE) this.inString = true;
      else if (code === 0x5b || code === 0x7b) {
        if (this.depth++ === 0) return index;
      } else if (code === 0x5d || code === 0x7d ? --this.depth === 0 : code === COMMA && this.depth === 1)
        return index;
    }
    return -1;
  }
}

/** The entries of a JSON text that begins with "[", one at a time. */
export async function* readJsonArray(
  text: AsyncIterable<string>,
  position: Position,
): AsyncGenerator<unknown, void> {
  const splitter = new Splitter();
  let locator = new Locator("");
  let entry = "";
  let entryStart: [Locator, number] | undefined;
  let count = 0;
  let isClosed = false;
  const origin = (): Place | undefined => entryStart?.[0].placeOf(entryStart[1]);
  const fail = (reason: string, index: number): never => {
    throw new XmlError("syntax", reason, locator.placeOf(index));
  };

  for await (const chunk of text) {
    locator = new Locator(chunk, locator.placeOf(locator.text.length));
    let start = 0;
    for (
      let end = isClosed ? -1 : splitter.next(chunk, 0);
      end >= 0;
      end = isClosed ? -1 : splitter.next(chunk, start)
    ) {
      entry += chunk.slice(start, end);
      isClosed = splitter.depth === 0;
      if (chunk[end] === "}") fail('the JSON is malformed: "]" expected', end);
      if (entryStart && !isBlank(entry)) {
        position.line =
          entryStart[0].positionOf(entryStart[1]).line +
          (entry.slice(0, skipSpace(entry)).split("\n").length - 1);
        yield parseJson(entry, origin);
        count++;
      } else if (entryStart && (count > 0 || !isClosed))
        fail(
          isClosed
            ? "JSON does not allow a comma before a closing bracket"
            : "the JSON is malformed: value expected",
          end,
        );
      entry = "";
      start = end + 1;
      entryStart = [locator, start];
    }
    needRoomToJoin(entry.length, SMALLER_RECORDS);
    if (!isClosed) entry += chunk.slice(start);
    else if (!isBlank(chunk.slice(start))) {
      fail("more follows the array; read JSON Lines with --from jsonl", skipSpace(chunk, start));
    }
  }
  if (isClosed) return;
  // A missing quote or bracket is better reported where it is missing.
  if (!isBlank(entry)) await parseJson(entry, origin);
  fail('the JSON is cut off: "]" expected', locator.text.length);
}
