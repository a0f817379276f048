// Colour, for a terminal only. It adds escape codes around the text, and never changes it.

import { isUtf8 } from "node:buffer";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 } as const;

/** A pattern, and the colour of each of its groups. */
const SYNTAXES = {
  json: [
    /("(?:[^"\\\n]|\\.)*")(?=:)|("(?:[^"\\\n]|\\.)*")|(-?\d[\d.eE+-]*|true|false|null)/g,
    "blue",
    "green",
    "yellow",
  ],
  xml: [
    /(<!--[^<]*?-->|<\?[^<]*?\?>)|(<\/?[^\s<>/!]+|\/?>)|(?<=[\w:-]=)("[^"<]*"|'[^'<]*')/g,
    "dim",
    "blue",
    "green",
  ],
  diff: [/^(-.*)|^(\+.*)|^(\w.*)/gm, "red", "green", "cyan"],
  message: [/^(\S.*?:)(?= )|(?<=: )(warning:)|(?<=^ +)(\^)$/gm, "bold", "yellow", "red"],
} satisfies Record<string, [RegExp, ...(keyof typeof CODES)[]]>;

export type Syntax = keyof typeof SYNTAXES;

/** A longer chunk is no longer read by a person, and would strain the patterns. */
const LONGEST = 1 << 20;

export function painted(chunk: string | Uint8Array, syntax: Syntax): string | Uint8Array {
  if (chunk.length > LONGEST || (typeof chunk !== "string" && (!isUtf8(chunk) || chunk.includes(0))))
    return chunk;
  const [pattern, ...colours] = SYNTAXES[syntax];
  return (typeof chunk === "string" ? chunk : Buffer.from(chunk).toString()).replace(
    pattern,
    (found, ...groups) => {
      const colour = colours.find((_, index) => groups[index] !== undefined) as keyof typeof CODES;
      return `\x1b[${CODES[colour]}m${found}\x1b[0m`;
    },
  );
}

/** Paints one output, in the syntax that its first chunk shows. */
export function painter(): (chunk: string | Uint8Array) => string | Uint8Array {
  let head = "";
  return (chunk) => {
    head ||= Buffer.from(chunk.slice(0, 16)).toString();
    if (/^\ufeff?\s*</.test(head)) return painted(chunk, "xml");
    if (/^(changed|added|removed|moved) \//.test(head)) return painted(chunk, "diff");
    return /^[{["]/.test(head) ? painted(chunk, "json") : chunk;
  };
}
