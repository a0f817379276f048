// Colour, for a terminal only. It adds escape codes around the text, and never changes it.

import { isUtf8 } from "node:buffer";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 } as const;

/** Each group is named after its colour. */
const SYNTAXES = {
  json: /(?<blue>"(?:[^"\\\n]|\\.)*")(?=:)|(?<green>"(?:[^"\\\n]|\\.)*")|(?<yellow>-?\d[\d.eE+-]*|true|false|null)/g,
  xml: /(?<dim><!--[^<]*?-->|<\?[^<]*?\?>)|(?<blue><\/?[^\s<>/!]+|\/?>)|(?<=[\w:-]=)(?<green>"[^"<]*"|'[^'<]*')/g,
  diff: /^(?<red>-.*)|^(?<green>\+.*)|^(?<cyan>\w.*)/gm,
  message: /^(?<bold>\S.*?:)(?= )|(?<=: )(?<yellow>warning:)|(?<=^ +)(?<red>\^)$/gm,
};

/** Longer chunks stay plain: nobody reads them, and the patterns would be slow on them. */
const MAX_LENGTH = 1 << 20;

export function highlight(chunk: string | Uint8Array, syntax: keyof typeof SYNTAXES): string | Uint8Array {
  const isBinary = typeof chunk !== "string" && (!isUtf8(chunk) || chunk.includes(0));
  if (isBinary || chunk.length > MAX_LENGTH) return chunk;
  const text = typeof chunk === "string" ? chunk : Buffer.from(chunk).toString();
  return text.replace(SYNTAXES[syntax], (token, ...details) => {
    const groups = details.at(-1);
    const colour = Object.keys(groups).find((name) => groups[name] !== undefined) as keyof typeof CODES;
    return `\x1b[${CODES[colour]}m${token}\x1b[0m`;
  });
}

/** Highlights the chunks of one output. The first chunk decides the syntax. */
export function createHighlighter(): (chunk: string | Uint8Array) => string | Uint8Array {
  let head = "";
  return (chunk) => {
    head ||= Buffer.from(chunk.slice(0, 16)).toString();
    if (/^\ufeff?\s*</.test(head)) return highlight(chunk, "xml");
    if (/^(changed|added|removed|moved) \//.test(head)) return highlight(chunk, "diff");
    return /^[{["]/.test(head) ? highlight(chunk, "json") : chunk;
  };
}
