// The commands that draw nothing: those for the daemon, the shell and the terminal.
import type { Command } from "./command.js";
import { ENCODING_FLAG, JSON_FLAG, START_FLAGS } from "./flags.js";

export const SETUP_COMMANDS = {
  background: {
    summary: "print the terminal's background colour",
    usage: "",
    details: "Exits with 1 if the terminal does not report its background.",
    flags: {},
    isLocal: true,
  },
  call: {
    summary: "call one of the daemon's JSON-RPC methods",
    usage: "METHOD [JSON|-]",
    example: 'gesso call measure \'{"content": "Hello"}\'',
    details:
      "Prints the result as JSON. With -, reads the params from stdin.\nThe params are sent unchanged, so the daemon is told nothing about this terminal.",
    flags: ENCODING_FLAG,
  },
  start: {
    summary: "start the daemon",
    usage: "",
    details: "It exits after ten idle minutes ($GESSO_IDLE_EXIT seconds) unless it holds a named session.",
    flags: START_FLAGS,
    isLocal: true,
  },
  stop: { summary: "stop the daemon", usage: "", flags: {}, isLocal: true },
  restart: { summary: "restart the daemon with the same options", usage: "", flags: START_FLAGS, isLocal: true },
  status: {
    summary: "show whether the daemon is running, and its details",
    usage: "",
    details: "Exits with 3 if no daemon is running.",
    flags: JSON_FLAG,
    isLocal: true,
  },
  doctor: {
    summary: "check the daemon and this terminal for problems",
    usage: "",
    details:
      "Exits with 1 if something needs fixing. On a terminal, it also measures how wide some emoji and\nscripts are drawn, and suggests a GESSO_PROFILE to match.",
    flags: JSON_FLAG,
    isLocal: true,
  },
  link: {
    summary: "install a small gesso script that runs most commands without starting Node",
    usage: "[DIR]",
    details: "Writes the script to DIR (default: ~/.local/bin). Never overwrites a file that it did not write.",
    flags: { gum: { help: "also install the script as gum, so that gum scripts use Gesso" } },
    isLocal: true,
  },
  "shell-init": {
    summary: "print shell functions that run most commands without starting Node",
    usage: "",
    example: 'eval "$(gesso shell-init)"',
    flags: {},
    isLocal: true,
  },
  completion: {
    summary: "print the tab completion script for a shell",
    usage: "SHELL",
    actions: { bash: "", zsh: "", fish: "" },
    details:
      'In bash: eval "$(gesso completion bash)"\nIn zsh:  eval "$(gesso completion zsh)"\nIn fish: gesso completion fish | source',
    flags: {},
  },
} as const satisfies Record<string, Command>;
