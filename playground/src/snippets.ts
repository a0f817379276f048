import { unparseOptions } from "@xmltwin/core";
import type { Options } from "xmltwin";
import type { Side } from "./pane.ts";

function shellQuote(word: string): string {
  return /^[\w@,/:.-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The options that matter in this direction. `processNamespaces` affects writing too. */
function relevantOptions(side: Side, options: Options): [string, unknown][] {
  const isShared = (name: string): boolean => ["attrPrefix", "cdataKey", "processNamespaces"].includes(name);
  return Object.entries(options).filter(
    ([name]) => isShared(name) || name in unparseOptions === (side === "json"),
  );
}

export function commandFor(side: Side, options: Options): string {
  const flags = relevantOptions(side, options).map(([name, value]) => {
    const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return typeof value === "boolean"
      ? `--${value ? "" : "no-"}${flag}`
      : `--${flag} ${shellQuote(String(value))}`;
  });
  return ["xmltwin", side === "xml" ? "parse document.xml" : "unparse document.json", ...flags].join(" ");
}

export function codeFor(side: Side, options: Options): string {
  const fields = relevantOptions(side, options).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  const rest = fields.length > 0 ? `, { ${fields.join(", ")} }` : "";
  const [call, from, to] = side === "xml" ? ["parse", "xml", "value"] : ["unparse", "value", "xml"];
  return `import { ${call} } from "xmltwin";\n\nconst ${to} = ${call}(${from}${rest});`;
}
