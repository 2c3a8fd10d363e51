import { CONNECTION_FLAGS, type Flag } from "./flags.js";
import { inQuotes } from "./output.js";
import { COMMANDS, type Command } from "./table.js";

const commands = Object.entries<Command>(COMMANDS);
const flagsOf = ({ flags }: Command): [string, Flag][] => Object.entries({ ...flags, ...CONNECTION_FLAGS });
const actionsOf = ({ actions = {} }: Command): string => Object.keys(actions).join(" ");
const takesFiles = ({ usage, actions = {} }: Command): boolean => /FILE/.test(usage + Object.values(actions).join());

function bash(): string {
  const forValues = commands.flatMap(([name, command]) =>
    flagsOf(command).flatMap(([flag, { value, short, choices = [] }]) => {
      const spellings = [`--${flag}`, ...(short ? [`-${short}`] : [])].map((spelling) => `${name}:${spelling}`);
      const reply = value === "FILE" ? "return" : `words='${choices.join(" ")}'`;
      return value ? [`    ${spellings.join(" | ")}) ${reply} ;;`] : [];
    }),
  );
  const forCommands = commands.map(([name, command]) => {
    const flags = flagsOf(command).map(([flag]) => `--${flag}`);
    return `    ${name}) flags='${flags.join(" ")}' actions='${actionsOf(command)}' ;;`;
  });
  return `_gesso_complete() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD - 1]} flags='' actions='' words=''
  # bash makes a word of the = in --flag=value.
  if [[ $current == = ]]; then current=''; elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD - 2]}; fi
  COMPREPLY=()
  case \${COMP_WORDS[1]} in
${forCommands.join("\n")}
  esac
  case \${COMP_WORDS[1]}:$previous in
${forValues.join("\n")}
    *)
      if ((COMP_CWORD == 1)); then words='${Object.keys(COMMANDS).join(" ")}'
      elif [[ $current == -* ]]; then words=$flags
      elif ((COMP_CWORD == 2)); then words=$actions
      fi
      ;;
  esac
  local IFS=$' \\n'
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _gesso_complete gesso
`;
}

function zsh(): string {
  const specsOf = ([flag, { value, short, help = "", choices }]: [string, Flag]): string[] => {
    const action = value === "FILE" ? "_files" : choices ? `(${choices.join(" ")})` : " ";
    const rest = `[${help.replace(/[[\]:$\\]/g, "\\$&")}]${value ? `:${flag}:${action}` : ""}`;
    return [`--${flag}${value ? "=" : ""}${rest}`, ...(short ? [`-${short}${value ? "+" : ""}${rest}`] : [])];
  };
  const cases = commands.map(([name, command]) => {
    const operands = [
      ...(command.actions ? [`1:action:(${actionsOf(command)})`] : []),
      takesFiles(command) ? "*:file:_files" : "*:text:()",
    ];
    return `    ${name}) _arguments -S ${[...flagsOf(command).flatMap(specsOf), ...operands].map(inQuotes).join(" ")} ;;`;
  });
  return `#compdef gesso
_gesso_complete() {
  if ((CURRENT == 2)); then
    local -a names=(${commands.map(([name, { summary }]) => inQuotes(`${name}:${summary}`)).join(" ")})
    _describe command names
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
${cases.join("\n")}
  esac
}
compdef _gesso_complete gesso
# Saved as _gesso in fpath, this file is itself the first completion.
[[ \${funcstack[1]-} != _gesso ]] || _gesso_complete "$@"
`;
}

function fish(): string {
  const inFishQuotes = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const lines = commands.flatMap(([name, command]) => {
    const within = `complete -c gesso -n '__gesso_in ${name}'`;
    return [
      `complete -c gesso -n __fish_use_subcommand -a ${name} -d ${inFishQuotes(command.summary)}`,
      ...(command.actions ? [`${within} -n '__fish_is_nth_token 2' -a '${actionsOf(command)}'`] : []),
      ...(takesFiles(command) ? [`${within} -F`] : []),
      ...flagsOf(command).map(([flag, { value, short, help, choices }]) =>
        [
          `${within} -l ${flag}`,
          short && `-s ${short}`,
          value && (value === "FILE" ? "-rF" : "-x"),
          choices && `-a '${choices.join(" ")}'`,
          help && `-d ${inFishQuotes(help)}`,
        ]
          .filter(Boolean)
          .join(" "),
      ),
    ];
  });
  return `function __gesso_in
    set -l words (commandline -opc)
    test "$words[2]" = $argv[1]
end
complete -c gesso -f
${lines.join("\n")}
`;
}

export function completionFor(shell: keyof typeof COMMANDS.completion.actions): string {
  return { bash, zsh, fish }[shell]();
}
