import { isBlank } from "@xmltwin/core";
import { needRoomToJoin } from "../memory.ts";

/** Cuts text into lines, without their ends. */
export class Lines {
  /** The number of the line that is being read. */
  line = 1;
  private rest = "";
  private endedInReturn = false;

  get isAtStart(): boolean {
    return this.rest === "" && !this.endedInReturn;
  }

  /** While a line is yielded, `line` is its number. Without text, the input has ended. */
  *write(text: string | undefined): Generator<string, void> {
    const lines =
      text === undefined
        ? ["", ""]
        : text.slice(this.endedInReturn && text.startsWith("\n") ? 1 : 0).split(/\r\n?|\n/);
    this.endedInReturn = text?.endsWith("\r") === true;
    lines[0] = this.rest + lines[0];
    this.rest = lines.pop() as string;
    needRoomToJoin(this.rest.length, "no line may be this long");
    for (const line of lines) {
      if (!isBlank(line)) yield line;
      this.line++;
    }
  }
}
