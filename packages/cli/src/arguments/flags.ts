// The library's tables of options, as flags.

import { isPlainObject, type OptionSpec, type OptionSpecs, setKey } from "@xmltwin/core";
import { type Command, InvalidArgumentError, Option } from "commander";
import { sizeOf } from "../io/input.ts";
import { kebabCase } from "../report.ts";
import { OPTION_HELP } from "./help.ts";

/** The flags that are the command's own, and no option of the library. */
export interface Flags {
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
  readonly nest?: boolean;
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
  readonly delimiter?: string;
  readonly headerRow?: number;
  readonly sheet?: string;
  readonly pattern?: string;
  readonly inputEncoding?: string;
  readonly outputEncoding?: string;
  readonly url?: string;
  readonly string?: string;
  readonly timeout?: number;
  readonly maxBytes?: number;
}

/** What a command is asked to do. It is plain data, so that a worker can be given it. */
export interface Request {
  /** What stands before the files, such as the path of `query`. */
  readonly operand: string | undefined;
  readonly files: string[];
  readonly flags: Flags;
  /** For the library, which checks them. */
  readonly options: Record<string, unknown>;
  /** The flags that were typed, as they are spelled, by the name of what they set. */
  readonly typed: Readonly<Record<string, string>>;
  /** All the flags that the command has. */
  readonly known: readonly string[];
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} on.`);
  };
}

/** Lets `\t`, `\r` and `\n` be typed in a shell. */
export function withEscapes(text: string): string {
  return text.replace(/\\[trn]/g, (typed) => JSON.parse(`"${typed}"`));
}

/** A number of spaces, `tab`, or the text itself. */
export function indentOf(text: string): string | number {
  return /^\d+$/.test(text) ? Number(text) : text === "tab" ? "\t" : withEscapes(text);
}

/** For a flag that may be repeated. */
export function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function readPatterns(text: string, earlier: unknown): unknown {
  if (text === "true" || text === "false") return text === "true";
  return [...(Array.isArray(earlier) ? earlier : []), ...text.split(",").map((pattern) => pattern.trim())];
}

/** JSON, a bare word, or one more `key=value`. */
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

function flagsFor(name: string, spec: OptionSpec<unknown>, files: string[]): Option[] {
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
      if (isFile) files.push(text);
      return isFile ? spec.form === "patterns" || "auto" : read(text, earlier);
    };
    if (name === "types") return [new Option("--types [types]", help).argParser(parse).preset("auto")];
    return [new Option(`--${flag} [patterns]`, `${help}; alone, all`).argParser(parse)];
  }
  const shown = spec.default ? ` (default: ${JSON.stringify(spec.default)})` : "";
  const option = new Option(
    `--${flag} <${spec.form === "map" ? "entry" : spec.form === "count" ? "n" : "text"}>`,
    help + shown,
  );
  if (spec.form === "map") return [option.argParser((text, earlier) => readMap(name, text, earlier))];
  if (spec.form === "count") return [option.argParser(indentOf)];
  return [name === "newl" || name === "cdataSeparator" ? option.argParser(withEscapes) : option];
}

/** Adds a flag for each spec that has none yet. `files` gets the files that a flag swallowed. */
export function addOptionFlags(
  command: Command,
  specs: OptionSpecs,
  isHidden: boolean,
  files: string[],
): void {
  const taken = new Set(command.options.map((option) => option.attributeName()));
  for (const [name, spec] of Object.entries(specs)) {
    if (spec.form === "code" || taken.has(name)) continue;
    for (const option of flagsFor(name, spec, files))
      command.addOption(isHidden ? option.hideHelp() : option);
  }
}
