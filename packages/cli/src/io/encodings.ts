// Decoders for the encodings that Node's TextDecoder lacks, or knows only in part.

import { addedDecoders } from "@xmltwin/core";
import type * as Iconv from "iconv-lite";

const ICONV_NAMES = {
  "euc-kr": "cp949",
  big5: "big5hkscs",
  ibm437: "cp437",
  ibm850: "cp850",
  ibm852: "cp852",
} as const;

/** The tables are loaded only when a file needs one. */
export function addDecoders(): void {
  for (const [id, name] of Object.entries(ICONV_NAMES)) {
    addedDecoders.set(id, () => {
      const decoder = (require("iconv-lite") as typeof Iconv).getDecoder(name);
      return {
        decode: (bytes, options) =>
          decoder.write(Buffer.from(bytes)) + (options?.stream ? "" : (decoder.end() ?? "")),
      };
    });
  }
}
