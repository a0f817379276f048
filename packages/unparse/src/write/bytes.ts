import { documentEncoder } from "./charset.ts";
import { STREAM_CHUNK, type Writer } from "./writer.ts";

/** Takes a writer's finished output, as bytes in its encoding. */
export class ByteOutput {
  private encode: ((text: string) => Uint8Array<ArrayBuffer>) | undefined = undefined;

  constructor(private readonly writer: Writer) {
    writer.chunkSize = STREAM_CHUNK;
  }

  *take(): Generator<Uint8Array<ArrayBuffer>, void> {
    for (const chunk of this.writer.chunks.splice(0)) {
      // The encoder is made late, because a declaration in the value can change the encoding.
      this.encode ??= documentEncoder(this.writer.encoding);
      yield typeof chunk === "string" ? this.encode(chunk) : (chunk as Uint8Array<ArrayBuffer>);
    }
  }
}
