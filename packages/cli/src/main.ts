import { visible } from "@xmltwin/core";
import { Argument, Command, CommanderError, Help } from "commander";
import { COMMANDS } from "./arguments/commands.ts";
import { completionScript, SHELLS } from "./arguments/completions.ts";
import { HEADINGS } from "./arguments/help.ts";
import { addFlags, readRequest } from "./arguments/request.ts";
import { STDOUT, say } from "./io/descriptor.ts";
import { describeFailure, Exit } from "./report.ts";

function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  xmltwin ${line}\n`).join("")}`;
}

const CLOSING_HELP = `
No file, or -, is standard input. "xmltwin COMMAND --help" shows a command's flags.
Exit codes: 0 done; 1 a loss or an invalid file was found; 2 bad input or usage.`;

/** Runs the command line, and returns the exit code. */
export async function main(args: string[], version: string): Promise<number> {
  let exitCode: number = Exit.done;
  const firstExamples = Object.values(COMMANDS).map((spec) => spec.examples[0] as string);
  const program = new Command("xmltwin")
    .description("XML to JSON and back, with round trips that can be proved exact.")
    .version(version, "-v, --version")
    .enablePositionalOptions()
    .exitOverride()
    .configureHelp({
      groupItems(all, shown, groupOf) {
        const groups = new Help().groupItems(all, shown, groupOf);
        // `>>> 0` turns -1 into the largest rank, so that unlisted headings come last.
        const rank = (heading: string): number => HEADINGS.indexOf(heading) >>> 0;
        return new Map([...groups].sort(([a], [b]) => rank(a) - rank(b)));
      },
    })
    .configureOutput({
      writeOut: (text) => say(text, STDOUT),
      writeErr: (text) => say(text),
      outputError: (text) => say(text.replace(/^error:/, "xmltwin:").replace(/.+/g, visible)),
    })
    .addHelpText("after", examples(firstExamples) + CLOSING_HELP);

  const chosen = args[0] === "help" ? args[1] : args[0];
  for (const [name, spec] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(spec.summary);
    if (spec.leadingOperand) command.argument(spec.leadingOperand);
    for (const operand of spec.files === "list" ? ["[files...]"] : spec.files) command.argument(operand);
    // Flags may have to load a package, so only the command that runs gets them.
    if (name !== chosen) continue;
    const declared = await addFlags(command, spec);
    command
      .version(version, "-v, --version")
      .addHelpText("after", examples(spec.examples).trimEnd())
      .action(async () => {
        exitCode = await spec.run(await readRequest(command, spec, declared));
      });
  }

  program
    .command("completions")
    .description("print a script that completes commands and flags in a shell")
    .addArgument(new Argument("<shell>").choices(Object.keys(SHELLS)))
    .action(async (shell) => say(await completionScript(shell), STDOUT));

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
