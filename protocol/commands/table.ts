// Declares every command and its flags. The handlers are in server/commands/.

import { COLUMN_ALIGNMENTS, IMPORT_FORMATS, SCHEMES, SPACES, THEME_BASES, VISIONS } from "../names.js";
import type { Command } from "./command.js";
import { EDITOR_COMMANDS } from "./editors.js";
import {
  ALIGNMENTS,
  CONTEXT_FLAGS,
  ENCODING_FLAG,
  type Flags,
  type FlagValues,
  flagsNamed,
  JSON_FLAG,
  MARKUP_FLAGS,
  RENDER_FLAGS,
  RULE_FLAGS,
  START_FLAGS,
  STYLE_FLAGS,
  TEXT_FLAGS,
} from "./flags.js";
import { PROMPT_FLAGS, PROMPTS } from "./prompts.js";
import { VIEWERS } from "./viewers.js";

export type { Command };

export const LOG_LEVEL_NAMES = ["debug", "info", "warn", "error", "fatal"] as const;
export const ADJUSTMENTS = ["lighten", "darken", "saturate", "desaturate", "alpha"] as const;

const LINE_WIDTH = {
  width: { value: "N", short: "w", help: "default: the terminal's, or 80 if it has none, as with --columns 0" },
} as const satisfies Flags;
const SIZE = { width: { value: "SIZE", short: "w", help: "cells, 50% or fill" } } as const satisfies Flags;
const FOLLOWS = "With no TEXT, follows stdin line by line.";

const style = {
  summary: "colour text, and put it in a box",
  usage: "[TEXT...]",
  details: "Each TEXT is a line. With none, reads stdin. Every other style rule is a flag too: --max-width 20.",
  flags: {
    ...STYLE_FLAGS,
    trim: { help: "trim each line" },
    "strip-ansi": { help: "drop the input's own styles" },
    ...RENDER_FLAGS,
  },
} as const satisfies Command;

const print = {
  summary: "print markup, filled with arguments",
  usage: "TEXT [ARG...]",
  details: "The markup is tags unless --markup says otherwise. With no TEXT, or with -, follows stdin line by line.",
  flags: {
    "no-newline": { short: "n", help: "print no newline at the end" },
    vars: { value: "A=1,B=2", help: "the text of custom tokens" },
    ...RENDER_FLAGS,
  },
} as const satisfies Command;

/** Every command and flag, declared once. Parsing, help, errors and completion follow from this. */
export const COMMANDS = {
  demo: { summary: "show what Gesso can draw", usage: "", flags: RENDER_FLAGS },
  style,
  join: {
    summary: "put blocks side by side, or one under another",
    usage: "BLOCK...",
    flags: {
      horizontal: { help: "side by side (default)" },
      vertical: { help: "one under another" },
      align: { value: "WHERE", choices: [...ALIGNMENTS, "top", "middle", "bottom"] },
      gap: { value: "N", help: "cells or lines between blocks" },
      ...RENDER_FLAGS,
    },
  },
  gradient: {
    summary: "colour text with a gradient",
    usage: "[TEXT...]",
    flags: {
      colors: { value: "A,B,...", short: "c", help: "the stops", sets: ["stops"] },
      space: { value: "NAME", choices: SPACES },
      angle: { value: "DEGREES", help: "0 runs left to right, 90 top to bottom" },
      mode: { value: "NAME", choices: ["content", "line", "center"] },
      behind: { help: "paint the background, not the text" },
      ...RENDER_FLAGS,
    },
  },
  print,
  log: {
    summary: "write a log line to stderr",
    usage: "[TEXT...] [KEY=VALUE...]",
    details: "With no TEXT, logs each line of stdin as it comes.",
    flags: {
      level: { value: "NAME", short: "l", choices: LOG_LEVEL_NAMES },
      "min-level": { value: "NAME", choices: LOG_LEVEL_NAMES, help: "drops those below it ($GESSO_LOG_LEVEL)" },
      time: {
        value: "FORMAT",
        short: "t",
        choices: ["time", "datetime", "date", "rfc3339"],
        isOpen: true,
        help: "or fx's tokens",
      },
      stamp: { value: "TEXT", help: "in place of the time" },
      prefix: { value: "TEXT", help: "before the message" },
      pairs: { help: "the operands are TEXT KEY VALUE..., so a key may be any text" },
      pad: { help: "--no-pad does not line up what follows the level" },
      formatter: { value: "NAME", choices: ["text", "logfmt", "json"] },
      output: { value: "FILE", short: "o", help: "add to this file instead" },
      ...TEXT_FLAGS,
    },
  },
  rule: {
    summary: "draw a line across the terminal",
    usage: "[TITLE...]",
    flags: {
      align: { value: "WHERE", choices: ALIGNMENTS },
      char: { value: "TEXT", help: "the pattern of the line" },
      style: { value: "STYLE", short: "s", help: 'the line\'s, such as "dim red"', sets: ["lineStyle"] },
      ...SIZE,
      ...RENDER_FLAGS,
    },
  },
  render: {
    summary: "render a JSON document",
    usage: "[FILE|JSON]",
    details: "The document is a node, an array of nodes, or the params of render.",
    flags: { page: { help: "with --format html, a whole page" }, ...RENDER_FLAGS },
  },
  measure: {
    summary: "give the size of text or a JSON document",
    usage: "[TEXT...]",
    details: "Prints {width, height, minWidth}. Input that is a JSON document is measured as render would draw it.",
    flags: {
      file: { value: "FILE", short: "f", help: "read this, not stdin" },
      text: { help: "take the input as text, even if it is JSON" },
      ...JSON_FLAG,
      ...RENDER_FLAGS,
    },
  },
  ...VIEWERS,
  ...EDITOR_COMMANDS,
  table: {
    summary: "draw CSV, TSV, JSON or aligned columns as a table",
    usage: "[FILE]",
    details: "The format and separator are detected. The first row is the header.",
    flags: {
      file: { value: "FILE", short: "f", help: "the same as FILE" },
      input: { value: "NAME", choices: ["csv", "tsv", "json", "jsonl", "columns"] },
      separator: { value: "TEXT", short: "s", help: "between fields" },
      header: { help: "--no-header: the first row is data" },
      headers: { value: "A,B,...", help: "a header for input that has none" },
      skip: { value: "N", help: "lines to skip at the top" },
      "lazy-quotes": { help: "take a quote that is never closed as text" },
      select: { value: "A,B,...", help: "the columns to show, by header or by number" },
      records: { help: "show each row as lines of name and value" },
      border: { ...RULE_FLAGS.border, short: "b" },
      "row-lines": { help: "draw a line between rows" },
      align: {
        value: "A,B,...",
        choices: COLUMN_ALIGNMENTS,
        isOpen: true,
        help: "for each column; auto alone is for all",
      },
      ...SIZE,
      height: { value: "N", help: "the most lines; the rest of a large file is not read" },
      title: { value: "TEXT", help: "above the table" },
      print: { short: "p", help: "accepted, as gum takes it; the table is printed unless --choose is given" },
      choose: { help: "pick a row, and print it" },
      "return-column": { value: "N", help: "with --choose: print only this field" },
      // With no help, since only --choose reads them.
      hints: {},
      defaults: {},
      mouse: {},
      padding: { value: PROMPT_FLAGS.padding.value },
      styles: { value: PROMPT_FLAGS.styles.value },
      timeout: { value: PROMPT_FLAGS.timeout.value },
      "page-size": { value: "N" },
      ...RENDER_FLAGS,
    },
  },
  list: {
    summary: "draw lines as a list",
    usage: "[ITEM...]",
    details: "With no ITEM, reads lines from stdin. Indentation nests.",
    flags: {
      marker: {
        value: "NAME",
        choices: ["bullet", "dash", "asterisk", "arabic", "roman", "alphabet"],
        isOpen: true,
        help: "or any text",
      },
      start: { value: "N", help: "the first number" },
      ...RENDER_FLAGS,
    },
  },
  tree: {
    summary: "draw indented lines, paths or JSON as a tree",
    usage: "[FILE]",
    flags: {
      input: { value: "NAME", choices: ["indent", "paths", "json"], help: "default: detected" },
      root: { value: "TEXT", help: "a root above everything" },
      guides: { value: "NAME", choices: ["normal", "rounded", "thick", "double", "ascii"] },
      ...RENDER_FLAGS,
    },
  },
  progress: {
    summary: "draw a progress bar, once or fed by stdin",
    usage: "[VALUE [TOTAL]]",
    details:
      "With no VALUE, follows stdin: a line such as 30, 30/120 or 25%, perhaps with a label after it,\nmoves the bar. Any other line is printed above it, and so is a bare number with words after it.",
    flags: {
      total: { value: "N", help: "default: 100; or 1 for a VALUE such as 0.5" },
      lines: { help: "count stdin's lines instead" },
      bytes: { help: "pass stdin to stdout, and count its bytes on stderr" },
      label: { value: "TEXT", help: "before the bar" },
      unit: { value: "TEXT", help: "shows the count, in this unit" },
      ...SIZE,
      colors: { value: "A,B,...", short: "c", help: "a colour, or a gradient's stops" },
      smooth: { help: "end the bar on an eighth block" },
      ...RENDER_FLAGS,
    },
  },
  ...PROMPTS,
  wrap: {
    summary: "wrap text",
    usage: "[TEXT...]",
    details: FOLLOWS,
    flags: {
      ...LINE_WIDTH,
      mode: { value: "NAME", choices: ["word", "word-only", "char"] },
      trim: { help: "drop indentation too; --no-trim keeps the spaces at a break" },
      ...TEXT_FLAGS,
    },
  },
  truncate: {
    summary: "shorten each line",
    usage: "[TEXT...]",
    details: FOLLOWS,
    flags: {
      ...LINE_WIDTH,
      position: { value: "WHERE", choices: ["start", "middle", "end"] },
      ellipsis: { value: "TEXT", help: "default …" },
      "prefer-space": { help: "cut at a space if one is near" },
      ...TEXT_FLAGS,
    },
  },
  strip: {
    summary: "remove styles and controls",
    usage: "[TEXT...]",
    details: FOLLOWS,
    flags: { ...MARKUP_FLAGS, ...ENCODING_FLAG },
  },
  convert: {
    summary: "fit another program's ANSI output to a terminal",
    usage: "< INPUT",
    details: "Passes styles and links on as they arrive, and drops all other escape sequences.",
    flags: {
      to: { value: "NAME", choices: ["ansi", "tags", "tim", "chalk", "rich"] },
      ...ENCODING_FLAG,
      ...CONTEXT_FLAGS,
    },
  },
  theme: {
    summary: "list, show, generate, import, export and delete themes",
    usage: "ACTION",
    actions: { list: "", show: "[NAME]", generate: "[BASE]", import: "[FILE]", export: "NAME", delete: "NAME" },
    flags: {
      name: { value: "NAME", help: "generate and import: save under this name; import defaults to the file's" },
      save: { help: "--no-save: generate or import only shows the theme" },
      force: { help: "import: replace a saved theme that has the file's name" },
      scheme: { value: "NAME", choices: SCHEMES, help: "for generate" },
      background: { value: "COLOR", help: "generate: dark, light or a colour" },
      ...flagsNamed(THEME_BASES, { value: "COLOR", help: "generate: kept as it is" }),
      level: { value: "NAME", choices: ["AA", "AAA"], help: "generate: the contrast that every role must have" },
      seed: { value: "SEED", help: "generate: makes it repeatable" },
      from: { value: "FORMAT", choices: IMPORT_FORMATS, help: "for import", sets: ["format"] },
      to: { value: "FORMAT", choices: ["gesso", "css"], help: "for export", sets: ["format"] },
      format: { value: "NAME", choices: ["ansi", "plain", "html", "svg"], help: "for list and show" },
      ...JSON_FLAG,
      ...ENCODING_FLAG,
      ...CONTEXT_FLAGS,
    },
  },
  palette: {
    summary: "generate, change, check and keep colours",
    usage: "ACTION",
    actions: {
      generate: "[BASE]",
      adjust: "COLOR",
      mix: "COLOR COLOR",
      gradient: "COLOR COLOR...",
      convert: "COLOR",
      simulate: "COLOR...",
      check: "COLOR...   (exits with 1 if two are hard to tell apart)",
      pick: "KEY",
      save: "NAME COLOR...",
      import: "NAME [FILE]   (one that Vargula saved)",
      load: "NAME",
      list: "",
      delete: "NAME",
    },
    flags: {
      scheme: { value: "NAME", choices: SCHEMES },
      count: { value: "N", short: "n", help: "how many colours" },
      seed: { value: "SEED", help: "makes generate repeatable" },
      space: { value: "NAME", choices: [...SPACES, "hsv"], help: "adjust takes hsl or hsv" },
      weight: { value: "0-1", help: "the first colour's share of a mix" },
      vision: { value: "NAME", choices: VISIONS },
      ...flagsNamed(ADJUSTMENTS, { value: "0-1", help: "for adjust" }),
      hue: { value: "DEGREES", help: "for adjust" },
      invert: { help: "for adjust" },
      complement: { help: "for adjust" },
      ...JSON_FLAG,
      ...CONTEXT_FLAGS,
    },
  },
  contrast: {
    summary: "check the contrast of two colours",
    usage: "FOREGROUND BACKGROUND",
    flags: {
      ensure: {
        value: "RATIO",
        help: "print the nearest colour that has this ratio; exits with 1 if none has",
        sets: ["ratio"],
      },
      ...JSON_FLAG,
      ...CONTEXT_FLAGS,
    },
  },
  background: {
    summary: "ask the terminal for its background colour; exits with 1 if it does not say",
    usage: "",
    flags: {},
    isLocal: true,
  },
  call: {
    summary: "call any method",
    usage: "METHOD [JSON|-]",
    details: "Prints the result as JSON. The params are sent as they are, with no profile added.",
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
  restart: { summary: "replace the daemon, and keep its options", usage: "", flags: START_FLAGS, isLocal: true },
  status: {
    summary: "describe the daemon; exits with 3 if none is running",
    usage: "",
    flags: JSON_FLAG,
    isLocal: true,
  },
  doctor: {
    summary: "check the daemon and this terminal; exits with 1 if something needs mending",
    usage: "",
    details: "On a terminal, it measures some emoji and scripts by the cursor, and gives the GESSO_PROFILE that fits.",
    flags: JSON_FLAG,
    isLocal: true,
  },
  link: {
    summary: "install a small gesso script that runs most commands without starting Node",
    usage: "[DIR]",
    details: "DIR is ~/.local/bin unless you name another. It never overwrites a file that it did not write.",
    flags: { gum: { help: "also install it under the name gum" } },
    isLocal: true,
  },
  "shell-init": {
    summary: "print the shell functions",
    usage: "",
    details: 'Use it as: eval "$(gesso shell-init)"',
    flags: {},
    isLocal: true,
  },
  completion: {
    summary: "print a shell's completions",
    usage: "SHELL",
    actions: { bash: "", zsh: "", fish: "" },
    details: 'Use it as: eval "$(gesso completion bash)", the same in zsh, or: gesso completion fish | source',
    flags: {},
  },
} as const satisfies Record<string, Command>;

/** The gesso_* functions of gesso.sh. Their flags end at the first text, and other words with one dash are text. */
export const SHELL_FUNCTIONS = {
  gesso_style: style,
  gesso_print: { ...print, flags: { ...STYLE_FLAGS, ...print.flags } },
  gesso_render: { summary: "render a node", usage: "JSON|-", flags: style.flags },
  gesso_measure: { summary: "print the width and height of text", usage: "[TEXT...]", flags: style.flags },
  gesso_palette: { summary: "call palette.ACTION", usage: "ACTION [KEY=VALUE...]", flags: {} },
  gesso_theme: { summary: "call theme.ACTION", usage: "ACTION [NAME | KEY=VALUE...]", flags: {} },
  gesso_call: { summary: "call any method", usage: "METHOD [JSON|-]", flags: {} },
  gesso_quote: { summary: "print text as a JSON string", usage: "TEXT", flags: {} },
} as const satisfies Record<string, Command>;

type Table = typeof COMMANDS & typeof SHELL_FUNCTIONS;
export type CommandName = keyof Table;
export type FlagsOf<Name extends CommandName> = FlagValues<Table[Name]["flags"]>;
export type LocalName = { [Name in CommandName]: Table[Name] extends { isLocal: true } ? Name : never }[CommandName];
export type ActionOf<Name extends "theme" | "palette"> = keyof Table[Name]["actions"];
