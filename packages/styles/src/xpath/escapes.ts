// The JSON escapes that `escaped` and `escaped-key` announce, in both directions.

import { replaceIllegal } from "@xmltwin/core";

const SHORT_FORMS: Readonly<Record<string, string>> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  "\\": "\\",
  '"': '"',
  "/": "/",
};

function escapeCharacter(character: string): string {
  const letter = Object.keys(SHORT_FORMS).find((key) => SHORT_FORMS[key] === character);
  return `\\${letter ?? `u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`}`;
}

export function addEscapes(text: string): string {
  return replaceIllegal(text.replace(/[\\\p{Cc}]/gu, escapeCharacter), escapeCharacter);
}

/** `undefined` if a backslash begins no escape. */
export function removeEscapes(text: string): string | undefined {
  let isValid = true;
  const decode = (_: string, hex: string | undefined, letter: string): string => {
    if (hex !== undefined) return String.fromCharCode(Number.parseInt(hex, 16));
    isValid &&= letter in SHORT_FORMS;
    return SHORT_FORMS[letter] ?? "";
  };
  const plain = text.replace(/\\(?:u([0-9a-fA-F]{4})|(.?))/gs, decode);
  return isValid ? plain : undefined;
}
