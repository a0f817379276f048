import { visible } from "@xmltwin/core";
import { Argument, Command, CommanderError, Help } from "commander";
import { COMMANDS, type CommandSpec } from "./arguments/commands.ts";
import { type Completable, SHELLS } from "./arguments/completions.ts";
import { readConfig } from "./arguments/config.ts";
import { addOptionFlags, type Request } from "./arguments/flags.ts";
import { expandGlob } from "./arguments/globs.ts";
import { HEADINGS, headingOf } from "./arguments/help.ts";
import { warnOfUnusedFlags } from "./arguments/unused-flags.ts";
import { STDOUT, say } from "./io/descriptor.ts";
import { adviseOnly, describeFailure, Exit } from "./report.ts";

function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  xmltwin ${line}\n`).join("")}`;
}

const CLOSING_HELP = `
No file, or -, is standard input. "xmltwin COMMAND --help" shows a command's flags.
Exit codes: 0 done; 1 a loss or an invalid file was found; 2 bad input or usage.`;

/** Gives a command its flags. Returns the function that reads the request off it, once it is parsed. */
async function prepare(command: Command, spec: CommandSpec): Promise<() => Promise<Request>> {
  const own = spec.flags();
  const swallowed: string[] = [];
  for (const option of [...own, ...(spec.optionFlags?.() ?? [])]) command.addOption(option);
  const [shown, accepted] = await spec.rules();
  for (const rules of shown) addOptionFlags(command, rules, false, swallowed);
  const used = command.options.map((option) => option.attributeName());
  for (const rules of accepted) addOptionFlags(command, rules, true, swallowed);
  const ownNames = own.map((option) => option.attributeName());
  const optionNames = command.options
    .map((option) => option.attributeName())
    .filter((name) => !ownNames.includes(name));
  command.option("--config <file>", 'options as JSON, with "version": 1; flags win');
  const known = command.options.map((option) => option.long as string);
  adviseOnly(known);
  for (const option of command.options) option.helpGroup(headingOf(option.attributeName()));

  return async () => {
    const { config, ...given } = command.opts();
    const pick = (isOwn: boolean): Record<string, unknown> =>
      Object.fromEntries(Object.entries(given).filter(([name]) => ownNames.includes(name) === isOwn));
    const stored: Record<string, unknown> =
      config === undefined
        ? {}
        : await readConfig(config, ownNames.includes("schema") ? [...optionNames, "shape"] : optionNames);
    if (given.schema !== undefined)
      stored.shape = await (await import("./io/schemas.ts")).loadShape(given.schema);
    const spellingOf = (name: string): string | undefined => {
      const spellings = command.options.filter((option) => option.attributeName() === name);
      return (spellings.find((option) => option.negate === (given[name] === false)) ?? spellings[0])?.long;
    };
    const hasOperand = spec.operands[0] === "<xpath>";
    const request: Request = {
      operand: hasOperand ? command.args[0] : undefined,
      files: [...swallowed, ...command.args.slice(Number(hasOperand))].flatMap((file) =>
        spec.operands.at(-1)?.includes("...") ? expandGlob(file) : file,
      ),
      flags: pick(true),
      options: { ...stored, ...pick(false) },
      typed: Object.fromEntries(
        Object.keys(given)
          .filter((name) => command.getOptionValueSource(name) === "cli")
          .map((name) => [name, spellingOf(name) as string]),
      ),
      known,
    };
    const unused = accepted.flatMap(Object.keys).filter((name) => !used.includes(name));
    warnOfUnusedFlags(request, [[unused, true, `on ${command.name()}`]]);
    return request;
  };
}

async function printCompletions(shell: keyof typeof SHELLS): Promise<void> {
  const commands = Object.entries(COMMANDS).map(async ([name, spec]): Promise<Completable> => {
    const command = new Command(name);
    await prepare(command, spec);
    const shown = new Help().visibleOptions(command);
    return { name, flags: shown.map(({ long = "", description }) => ({ long, description })) };
  });
  say(SHELLS[shell](await Promise.all(commands)), STDOUT);
}

/** Runs the command line, and returns the exit code. */
export async function main(args: string[], version: string): Promise<number> {
  let exitCode: number = Exit.done;
  const program = new Command("xmltwin")
    .description("XML to JSON and back, with round trips that can be proved exact.")
    .version(version, "-v, --version")
    .enablePositionalOptions()
    .exitOverride()
    .configureHelp({
      groupItems(all, shown, groupOf) {
        const groups = new Help().groupItems(all, shown, groupOf);
        const rank = (heading: string): number => HEADINGS.indexOf(heading) >>> 0;
        return new Map([...groups].sort(([a], [b]) => rank(a) - rank(b)));
      },
    })
    .configureOutput({
      writeOut: (text) => say(text, STDOUT),
      writeErr: (text) => say(text),
      outputError: (text) => say(text.replace(/^error:/, "xmltwin:").replace(/.+/g, visible)),
    })
    .addHelpText(
      "after",
      examples(Object.values(COMMANDS).map((spec) => spec.examples[0] as string)) + CLOSING_HELP,
    );

  const chosen = args[0] === "help" ? args[1] : args[0];
  for (const [name, spec] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(spec.summary);
    for (const operand of spec.operands) command.argument(operand);
    if (name !== chosen) continue;
    const readRequest = await prepare(command, spec);
    command
      .version(version, "-v, --version")
      .addHelpText("after", examples(spec.examples).trimEnd())
      .action(async () => {
        exitCode = await spec.run(await readRequest());
      });
  }

  program
    .command("completions")
    .description("print a script that completes commands and flags in a shell")
    .addArgument(new Argument("<shell>").choices(Object.keys(SHELLS)))
    .action(printCompletions);

  try {
    await program.parseAsync(args, { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.done : Exit.failed;
    const failure = describeFailure(error);
    say(failure.text);
    return failure.exitCode;
  }
}
