// saxes is CommonJS, so a user's bundler can drop nothing of it. This makes an ES module of the parts that the tokenizer runs.

import { readFileSync } from "node:fs";

const UNUSED_METHODS = [
  // The tokenizer overrides these, and never calls the originals.
  "fail captureToChar sText sEntity sCData sCommentEnded pushAttribPlain openTag openSelfClosingTag closeTag",
  // Only the overridden methods lead to these.
  "makeError handleTextInRoot handleTextOutsideRoot parseEntity sCDataEnding sCDataEnding2 processAttribsPlain",
  // The tokenizer drives the states itself, on a fragment of XML 1.0 and without namespaces.
  "on off write close end sBegin sBeginWhitespace getCode11 pushAttribNS processAttribsNS resolve qname",
].flatMap((names) => names.split(" "));

/** @type {(code: string, pattern: RegExp, replacement?: string) => string} Another version of saxes fails the build here. */
function replace(code, pattern, replacement = "") {
  if (code.search(pattern) < 0) throw new Error(`saxes has changed: nothing matches ${pattern}`);
  return code.replace(pattern, replacement);
}

/** @type {(code: string) => string} */
function trimSaxes(code) {
  let rest = replace(code, /^"use strict";.*?^var NC_NAME_RE.*?$/ms);
  rest = replace(rest, /^ {8}if \(xmlnsOpt\) \{$.*?^ {8}else /ms);
  rest = replace(rest, /^exports\.EVENTS = \[.*?\];/ms);
  rest = replace(rest, /^exports\.SaxesParser = SaxesParser;/m, "export { SaxesParser };");
  for (const name of UNUSED_METHODS) rest = replace(rest, new RegExp(`^ {4}${name}\\(.*?^ {4}\\}$`, "ms"));
  return `import { isS, isChar as isChar10, isNameStartChar, isNameChar, S_LIST, NAME_RE } from "xmlchars/xml/1.0/ed5";
    const isChar11 = undefined;${rest}`;
}

/** @type {(code: string) => string} The character classes that saxes imports. */
function trimCharacters(code) {
  return replace(code, /^Object\.defineProperty\(exports.*$/m)
    .replace(/^exports\.(\w+) = \1;$/gm, "export { $1 };")
    .replace(
      /^exports\.(\w+) = (new RegExp)?/gm,
      (_, name, call) => `export const ${name} = ${call ? `/* @__PURE__ */ ${call}` : ""}`,
    )
    .replaceAll("exports.", "");
}

/** @type {import("esbuild").Plugin} */
export const trimmedSaxes = {
  name: "trimmed-saxes",
  setup(plugin) {
    const load =
      (trim) =>
      ({ path }) => ({ contents: trim(readFileSync(path, "utf8")) });
    plugin.onLoad({ filter: /node_modules.saxes.saxes\.js$/ }, load(trimSaxes));
    plugin.onLoad({ filter: /node_modules.xmlchars.*ed5\.js$/ }, load(trimCharacters));
  },
};
