// Completion scripts, made from the same flags as the help.

export interface Completable {
  readonly name: string;
  readonly flags: readonly { long: string; description: string }[];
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
      ({ long, description }) =>
        `-n '__fish_seen_subcommand_from ${name}' -l ${long.slice(2)} -d '${description.replace(/['\\]/g, "\\$&")}'`,
    ),
  ]);
  return lines.map((line) => `complete -c xmltwin ${line}\n`).join("");
}

export const SHELLS = {
  bash,
  zsh: (commands: readonly Completable[]): string =>
    `autoload -U +X bashcompinit && bashcompinit\n${bash(commands)}`,
  fish,
};
