import { isBlank } from "@xmltwin/core";
import { requireHeapToJoin } from "../memory.ts";

/** Splits streamed text into lines, without their line ends. Blank lines are counted, but skipped. */
export class Lines {
  /** The number of the line that is being read. */
  line = 1;
  private rest = "";
  private endedInCr = false;

  get isAtStart(): boolean {
    return this.rest === "" && !this.endedInCr;
  }

  /** While a line is yielded, `line` is its number. Without text, the input has ended. */
  *write(text: string | undefined): Generator<string, void> {
    const isCutCrLf = this.endedInCr && text?.startsWith("\n");
    const lines = text?.slice(isCutCrLf ? 1 : 0).split(/\r\n?|\n/) ?? ["", ""];
    this.endedInCr = text?.endsWith("\r") === true;
    lines[0] = this.rest + lines[0];
    this.rest = lines.pop() as string;
    requireHeapToJoin(this.rest.length, "no line may be this long");
    for (const line of lines) {
      if (!isBlank(line)) yield line;
      this.line++;
    }
  }
}
