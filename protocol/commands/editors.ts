import type { Command } from "./command.js";
import { TEXT_FLAGS, TIMES_FLAG } from "./flags.js";

/** The commands for previews and editors. */
export const EDITOR_COMMANDS = {
  preview: {
    summary: "show a file as many terminals and eyes would see it",
    usage: "FILE",
    details: "FILE is a JSON document, Markdown, markup, a log or a recording.",
    flags: {
      watch: { help: "draw again whenever the file changes" },
      output: { value: "FILE", short: "o", help: "write a page (.html) or a picture (.svg)" },
      width: { value: "N", short: "w", help: "the columns of each terminal shown", sets: ["columns"] },
      ...TIMES_FLAG,
      ...TEXT_FLAGS,
    },
  },
  shot: {
    summary: "draw a file, or what a command prints, as an SVG or a page",
    usage: "[FILE | -- COMMAND...]",
    details: "A command runs on a terminal of its own, 80 by 24 unless told otherwise, and gives its status.",
    flags: {
      output: { value: "FILE", short: "o", help: "a picture (.svg) or a page (.html); default: stdout" },
      format: { value: "NAME", choices: ["svg", "html"], help: "for stdout" },
      window: { help: "put it in a window frame" },
      title: { value: "TEXT", help: "the frame's title", sets: ["window"] },
      rows: { value: "N", help: "the terminal's height" },
      ...TIMES_FLAG,
      ...TEXT_FLAGS,
    },
  },
  schema: {
    summary: "print the JSON Schema of documents, themes or forms",
    usage: "[document|theme|form]",
    flags: {},
  },
  lsp: {
    summary: "run the language server, on stdin and stdout",
    usage: "",
    flags: { stdio: {}, clientProcessId: { value: "N" } },
    isLocal: true,
  },
} as const satisfies Record<string, Command>;
