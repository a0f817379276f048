// The library's tables of options, as flags.

import { isPlainObject, type OptionSpec, type OptionSpecs, setKey } from "@xmltwin/core";
import type { Reading } from "@xmltwin/formats";
import { type Command, InvalidArgumentError, Option } from "commander";
import { sizeOf } from "../io/input.ts";
import { kebabCase } from "../report.ts";
import { OPTION_HELP } from "./help.ts";

/** The flags that the command handles itself, as opposed to the library's options. */
export interface Flags extends Omit<Reading["options"], "hasNulls"> {
  readonly output?: string;
  readonly outDir?: string;
  readonly jobs?: number;
  readonly withPath?: boolean;
  readonly withName?: boolean;
  readonly style?: string;
  readonly wrap?: string;
  readonly to?: string;
  readonly column?: string[];
  readonly bom?: boolean;
  readonly escapeFormulas?: boolean;
  readonly standaloneItems?: boolean;
  readonly xsd?: string;
  readonly schema?: string;
  readonly withOptions?: boolean;
  readonly rootAttribute?: string[];
  readonly relaxNg?: string;
  readonly json?: boolean;
  readonly set?: string[];
  readonly inPlace?: boolean;
  /** The flags of `edit`, in the order in which they were typed. */
  readonly edits?: readonly (readonly [action: string, argument: string])[];
  readonly create?: boolean;
  readonly all?: boolean;
  readonly check?: boolean;
  readonly xml?: boolean;
  readonly inner?: boolean;
  readonly as?: string;
  readonly from?: string;
  readonly inputEncoding?: string;
  readonly outputEncoding?: string;
  readonly url?: string;
  readonly string?: string;
  readonly timeout?: number;
  readonly maxBytes?: number;
}

/** What a command is asked to do. It is plain data, so that a worker can be given it. */
export interface Request {
  /** The argument before the files, such as the XPath of `query`. */
  readonly operand: string | undefined;
  readonly files: string[];
  readonly flags: Flags;
  /** The library's options, which are not validated yet. */
  readonly options: Record<string, unknown>;
  /** The spelling of each flag on the command line, by the name that it sets: `{ pretty: "--no-pretty" }`. */
  readonly spellings: Readonly<Record<string, string>>;
  /** All the flags that the command has. */
  readonly knownFlags: readonly string[];
}

/** Lets `\t`, `\r` and `\n` be typed in a shell. */
export function withEscapes(text: string): string {
  return text.replace(/\\[trn]/g, (typed) => JSON.parse(`"${typed}"`));
}

/** A number of spaces, `tab`, or the text itself. */
export function indentOf(text: string): string | number {
  return /^\d+$/.test(text) ? Number(text) : text === "tab" ? "\t" : withEscapes(text);
}

function readPatterns(text: string, earlier: unknown): unknown {
  if (text === "true" || text === "false") return text === "true";
  return [...(Array.isArray(earlier) ? earlier : []), ...text.split(",").map((pattern) => pattern.trim())];
}

/** Accepts JSON, a bare word, or a `key=value` that is added to the earlier ones. */
function readMap(name: string, text: string, earlier: unknown): unknown {
  if (/^\s*[{[]/.test(text)) {
    try {
      return JSON.parse(text);
    } catch {
      throw new InvalidArgumentError("It begins as JSON, but is not JSON.");
    }
  }
  if (!text.includes("=")) return text;
  const map = isPlainObject(earlier) ? earlier : {};
  for (const pair of name === "types" || name === "limits" ? text.split(",") : [text]) {
    // The side that is a URI may itself hold "=".
    const at = name === "namespaces" ? pair.lastIndexOf("=") : pair.indexOf("=");
    const value = pair.slice(at + 1);
    setKey(map, pair.slice(0, at), name === "limits" ? Number(value) : value);
  }
  return map;
}

function flagsFor(name: string, spec: OptionSpec<unknown>, misreadFiles: string[]): Option[] {
  const flag = kebabCase(name);
  const help = OPTION_HELP[name as keyof typeof OPTION_HELP];
  if (spec.form === "switch") {
    const [on, off] = [new Option(`--${flag}`, help), new Option(`--no-${flag}`, help)];
    return [on.hideHelp(spec.default === true), off.hideHelp(spec.default !== true)];
  }
  if (spec.form === "patterns" || name === "types") {
    const read = spec.form === "patterns" ? readPatterns : readMap.bind(undefined, name);
    // The value is optional, so in `--ordered page.xml` the flag is handed the file.
    const parse = (text: string, earlier: unknown): unknown => {
      const isFile = text === "-" || (/\.\w+$/.test(text) && sizeOf(text) !== undefined);
      if (isFile) misreadFiles.push(text);
      return isFile ? spec.form === "patterns" || "auto" : read(text, earlier);
    };
    if (name === "types") return [new Option("--types [types]", help).argParser(parse).preset("auto")];
    return [new Option(`--${flag} [patterns]`, `${help}; alone, all`).argParser(parse)];
  }
  const defaultNote = spec.default ? ` (default: ${JSON.stringify(spec.default)})` : "";
  const placeholder = spec.form === "map" ? "entry" : spec.form === "count" ? "n" : "text";
  const option = new Option(`--${flag} <${placeholder}>`, help + defaultNote);
  if (spec.form === "map") return [option.argParser((text, earlier) => readMap(name, text, earlier))];
  if (spec.form === "count") return [option.argParser(indentOf)];
  return [name === "newl" || name === "cdataSeparator" ? option.argParser(withEscapes) : option];
}

/** Adds flags for the specs that have none yet, and returns them. `misreadFiles` collects file names that were parsed as values. */
export function addOptionFlags(command: Command, specs: OptionSpecs, misreadFiles: string[]): Option[] {
  const taken = new Set(command.options.map((option) => option.attributeName()));
  const flags = Object.entries(specs).flatMap(([name, spec]) =>
    spec.form === "code" || taken.has(name) ? [] : flagsFor(name, spec, misreadFiles),
  );
  for (const flag of flags) command.addOption(flag);
  return flags;
}
