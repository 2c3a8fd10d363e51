import type { Command } from "./command.js";
import { TEXT_FLAGS, TIMES_FLAG } from "./flags.js";

/** The commands for previews and editors. */
export const EDITOR_COMMANDS = {
  preview: {
    summary: "preview a file on different terminals, and with colour blindness",
    usage: "FILE",
    example: "gesso preview README.md --output preview.html",
    details: "FILE is a JSON document, Markdown, markup, a log or a terminal recording.",
    flags: {
      watch: { help: "redraw whenever the file changes" },
      output: { value: "FILE", short: "o", help: "write the preview to this .html or .svg file" },
      width: { value: "N", short: "w", help: "the width of each previewed terminal, in columns", sets: ["columns"] },
      ...TIMES_FLAG,
      ...TEXT_FLAGS,
    },
  },
  shot: {
    summary: "save a file or a command's output as an SVG or HTML screenshot",
    usage: "[FILE | -- COMMAND...]",
    example: "gesso shot --window --output listing.svg -- ls -l",
    details:
      "COMMAND runs in its own terminal, of 80 columns and 24 rows unless you set --columns or --rows.\nGesso exits with COMMAND's exit status.",
    flags: {
      output: { value: "FILE", short: "o", help: "write to this .svg or .html file", default: "stdout" },
      format: { value: "NAME", choices: ["svg", "html"], help: "the format to write to stdout", default: "svg" },
      window: { help: "draw a window frame around the screenshot" },
      title: { value: "TEXT", help: "draw a window frame with this title", sets: ["window"] },
      rows: { value: "N", help: "the terminal's height, in lines", default: "24" },
      ...TIMES_FLAG,
      ...TEXT_FLAGS,
    },
  },
  schema: {
    summary: "print the JSON Schema of documents, themes or forms",
    usage: "[document|theme|form]",
    details: "With no argument, prints the schema of documents.",
    example: "gesso schema form",
    flags: {},
  },
  lsp: {
    summary: "run the language server for editors, on stdin and stdout",
    usage: "",
    flags: { stdio: {}, clientProcessId: { value: "N" } },
    isLocal: true,
  },
} as const satisfies Record<string, Command>;
