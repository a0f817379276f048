// Gives a command its flags, and reads the request from the parsed command line.

import type { Command, Option } from "commander";
import { adviseOnly } from "../report.ts";
import type { CommandSpec } from "./commands.ts";
import { readConfig } from "./config.ts";
import { addOptionFlags, type Request } from "./flags.ts";
import { expandGlob } from "./globs.ts";
import { headingOf } from "./help.ts";
import { warnOfUnusedFlags } from "./unused-flags.ts";

/** What `readRequest` needs to know of a command's flags. */
interface AddedFlags {
  /** The names of the flags that set an option of the library. */
  readonly optionNames: readonly string[];
  /** The options that the command accepts, but does not use. */
  readonly ignoredNames: readonly string[];
  /** Filled during parsing, with the files that a flag with an optional value took for its value. */
  readonly misreadFiles: readonly string[];
}

const nameOf = (flag: Option): string => flag.attributeName();

export async function addFlags(command: Command, spec: CommandSpec): Promise<AddedFlags> {
  const misreadFiles: string[] = [];
  const ownFlags = spec.flags();
  for (const flag of [...ownFlags, ...(spec.optionFlags?.() ?? [])]) command.addOption(flag);
  for (const specs of await spec.options()) addOptionFlags(command, specs, misreadFiles);
  const { ignoredOptions = [] } = spec;
  const ignored = ignoredOptions.flatMap((specs) => addOptionFlags(command, specs, misreadFiles));
  for (const flag of ignored) flag.hideHelp();
  const optionNames = command.options.slice(ownFlags.length).map(nameOf);
  command.option("--config <file>", 'options as JSON, with "version": 1; flags win');
  for (const flag of command.options) flag.helpGroup(headingOf(nameOf(flag)));
  return { optionNames, ignoredNames: ignored.map(nameOf), misreadFiles };
}

/** The options that come from the files of `--config` and `--schema`. */
async function readStoredOptions(command: Command, names: readonly string[]): Promise<Request["options"]> {
  const { config, schema } = command.opts();
  const takesShape = command.options.some((flag) => flag.long === "--schema");
  const stored =
    config === undefined ? {} : await readConfig(config, takesShape ? [...names, "shape"] : names);
  if (schema !== undefined) stored.shape = await (await import("../io/schemas.ts")).loadShape(schema);
  return stored;
}

/** The flag on the command line that set this name: `--x`, or `--no-x` if the value is false. */
function spellingOf(command: Command, name: string): string {
  const flags = command.options.filter((flag) => nameOf(flag) === name);
  const isNegated = command.getOptionValue(name) === false;
  return (flags.find((flag) => flag.negate === isNegated) ?? flags[0])?.long as string;
}

export async function readRequest(command: Command, spec: CommandSpec, added: AddedFlags): Promise<Request> {
  const knownFlags = command.options.map((flag) => flag.long as string);
  adviseOnly(knownFlags);
  const options = await readStoredOptions(command, added.optionNames);
  const flags: Record<string, unknown> = {};
  const spellings: Record<string, string> = {};
  for (const [name, value] of Object.entries(command.opts())) {
    if (added.optionNames.includes(name)) options[name] = value;
    else flags[name] = value;
    if (command.getOptionValueSource(name) === "cli") spellings[name] = spellingOf(command, name);
  }
  const operands = [...command.args];
  const operand = spec.leadingOperand && operands.shift();
  const names = [...added.misreadFiles, ...operands];
  const files = spec.files === "list" ? names.flatMap(expandGlob) : names;
  const request = { operand, files, flags, options, spellings, knownFlags };
  warnOfUnusedFlags(request, [[added.ignoredNames, true, `on ${command.name()}`]]);
  return request;
}
