// Completion scripts, made from the same flags as the help.

import { Command, Help, type Option } from "commander";
import { COMMANDS } from "./commands.ts";
import { addFlags } from "./request.ts";

interface Completable {
  readonly name: string;
  readonly flags: readonly Option[];
}

function bash(commands: readonly Completable[]): string {
  const cases = commands.map(
    ({ name, flags }) => `    ${name}) words="${flags.map(({ long }) => long).join(" ")}" ;;\n`,
  );
  return `_xmltwin() {
  local word=\${COMP_WORDS[COMP_CWORD]} words=
  if [ "$COMP_CWORD" -eq 1 ]; then words="${commands.map(({ name }) => name).join(" ")}"
  elif [[ $word == -* ]]; then case \${COMP_WORDS[1]} in
${cases.join("")}  esac; fi
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _xmltwin xmltwin
`;
}

function fish(commands: readonly Completable[]): string {
  const lines = commands.flatMap(({ name, flags }) => [
    `-f -n __fish_use_subcommand -a ${name}`,
    ...flags.map(
      ({ long = "", description }) =>
        `-n '__fish_seen_subcommand_from ${name}' -l ${long.slice(2)} -d '${description.replace(/['\\]/g, "\\$&")}'`,
    ),
  ]);
  return lines.map((line) => `complete -c xmltwin ${line}\n`).join("");
}

function zsh(commands: readonly Completable[]): string {
  return `autoload -U +X bashcompinit && bashcompinit\n${bash(commands)}`;
}

export const SHELLS = { bash, zsh, fish };

export async function completionScript(shell: keyof typeof SHELLS): Promise<string> {
  const commands = Object.entries(COMMANDS).map(async ([name, spec]) => {
    const command = new Command(name);
    await addFlags(command, spec);
    return { name, flags: new Help().visibleOptions(command) };
  });
  return SHELLS[shell](await Promise.all(commands));
}
