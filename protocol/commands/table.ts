// Declares every command and its flags. The handlers are in server/commands/.

import { COLUMN_ALIGNMENTS, SPACES } from "../names.js";
import { COLOR_COMMANDS } from "./colors.js";
import type { Command } from "./command.js";
import { EDITOR_COMMANDS } from "./editors.js";
import {
  ALIGNMENTS,
  CONTEXT_FLAGS,
  ENCODING_FLAG,
  type Flags,
  type FlagValues,
  JSON_FLAG,
  MARKUP_FLAGS,
  RENDER_FLAGS,
  RULE_FLAGS,
  STYLE_FLAGS,
  TEXT_FLAGS,
} from "./flags.js";
import { PROMPT_FLAGS, PROMPTS } from "./prompts.js";
import { SETUP_COMMANDS } from "./setup.js";
import { VIEWERS } from "./viewers.js";

export type { Command };

export const LOG_LEVEL_NAMES = ["debug", "info", "warn", "error", "fatal"] as const;
export const ADJUSTMENTS = ["lighten", "darken", "saturate", "desaturate", "alpha"] as const;

const LINE_WIDTH = {
  width: {
    value: "N",
    short: "w",
    help: "the maximum width, in columns",
    default: "the terminal's, or 80 if there is none or --columns is 0",
  },
} as const satisfies Flags;
const SIZE = {
  width: { value: "SIZE", short: "w", help: "the width: a number of columns, 50% or fill" },
} as const satisfies Flags;
const FOLLOWS = "With no TEXT, reads stdin and prints each line as it arrives.";

const style = {
  summary: "colour text, and put it in a box",
  usage: "[TEXT...]",
  example: 'gesso style --border rounded --padding "0 2" --foreground cyan "Hello, world"',
  details:
    "Each TEXT is one line. With no TEXT, reads stdin.\nStyle rules that are not listed here are flags too, such as --max-width 20.",
  flags: {
    ...STYLE_FLAGS,
    trim: { help: "remove the spaces at both ends of each line" },
    "strip-ansi": { help: "remove the input's own colours and styles" },
    ...RENDER_FLAGS,
  },
} as const satisfies Command;

const print = {
  summary: "print text that has styles written in markup",
  usage: "TEXT [ARG...]",
  example: 'gesso print "<bold>Build</bold> <green>passed</green>"',
  details:
    "Each ARG is printed after TEXT, or fills a placeholder if the markup has them, as fx and fmtc do.\nWith no TEXT, or with -, prints each line of stdin as it arrives.",
  flags: {
    "no-newline": { short: "n", help: "do not print a newline at the end" },
    vars: { value: "A=1,B=2", help: "define custom markup tokens, and the text that replaces each" },
    ...RENDER_FLAGS,
    markup: { ...RENDER_FLAGS.markup, default: "tags" },
  },
} as const satisfies Command;

/** Every command and flag, declared once. Parsing, help, errors and completion follow from this. */
export const COMMANDS = {
  demo: { summary: "show what Gesso can draw", usage: "", flags: RENDER_FLAGS },
  style,
  join: {
    summary: "join blocks of text side by side, or one under another",
    usage: "BLOCK...",
    example: 'gesso join --gap 2 "$(gesso style --border rounded A)" "$(gesso style --border double B)"',
    flags: {
      horizontal: { help: "put the blocks side by side (the default)" },
      vertical: { help: "put the blocks one under another" },
      align: {
        value: "WHERE",
        choices: [...ALIGNMENTS, "top", "middle", "bottom"],
        help: "how to align blocks of different sizes",
        default: "top or left",
      },
      gap: { value: "N", help: "the number of columns or lines between blocks", default: "0" },
      ...RENDER_FLAGS,
    },
  },
  gradient: {
    summary: "colour text with a gradient",
    usage: "[TEXT...]",
    example: 'gesso gradient --colors "#ff5f6d,#ffc371" "Hello, world"',
    flags: {
      colors: {
        value: "A,B,...",
        short: "c",
        help: "the colours to blend",
        default: "#5a56e0,#ee6ff8",
        sets: ["stops"],
      },
      space: { value: "NAME", choices: SPACES, help: "the colour space to blend in", default: "oklab" },
      angle: { value: "DEGREES", help: "the direction: 0 is left to right, 90 is top to bottom", default: "0" },
      mode: {
        value: "NAME",
        choices: ["content", "line", "center"],
        help: "whether the gradient spans the whole text or each line, or spreads from the centre",
        default: "content",
      },
      behind: { help: "colour the background instead of the text" },
      ...RENDER_FLAGS,
    },
  },
  print,
  log: {
    summary: "write a log line to stderr",
    usage: "[TEXT...] [KEY=VALUE...]",
    example: 'gesso log --level info --time datetime "Server started" port=8080',
    details: "With no TEXT, logs each line of stdin as it arrives.",
    flags: {
      level: { value: "NAME", short: "l", choices: LOG_LEVEL_NAMES, help: "the message's level", default: "none" },
      "min-level": {
        value: "NAME",
        choices: LOG_LEVEL_NAMES,
        help: "skip messages below this level",
        default: "$GESSO_LOG_LEVEL",
      },
      time: {
        value: "FORMAT",
        short: "t",
        choices: ["time", "datetime", "date", "rfc3339"],
        isOpen: true,
        help: "add the current time, as tokens such as {hour}:{min} or in a named format",
      },
      stamp: { value: "TEXT", help: "show this text instead of the current time" },
      prefix: { value: "TEXT", help: "text to show before the message" },
      pairs: { help: "read the arguments as TEXT KEY VALUE..., so that a key can be any text" },
      pad: { help: "pad the level so that messages line up; turn off with --no-pad" },
      formatter: {
        value: "NAME",
        choices: ["text", "logfmt", "json"],
        help: "the format of each entry",
        default: "text",
      },
      output: { value: "FILE", short: "o", help: "append to this file instead of writing to stderr" },
      ...TEXT_FLAGS,
    },
  },
  rule: {
    summary: "draw a line across the terminal",
    usage: "[TITLE...]",
    example: 'gesso rule --align left "Test results"',
    flags: {
      align: { value: "WHERE", choices: ALIGNMENTS, help: "where to put the title", default: "center" },
      char: { value: "TEXT", help: "the character or pattern to draw the line with" },
      style: { value: "STYLE", short: "s", help: 'the line\'s style, such as "dim red"', sets: ["lineStyle"] },
      ...SIZE,
      ...RENDER_FLAGS,
    },
  },
  render: {
    summary: "render a JSON document",
    usage: "[FILE|JSON]",
    example: 'gesso render \'{"type": "list", "items": ["one", "two"]}\'',
    details:
      "The document is a node (a JSON object that describes something to draw), an array of nodes,\nor the params of the render method. With no argument, reads stdin.",
    flags: { page: { help: "with --format html, print a complete HTML page" }, ...RENDER_FLAGS },
  },
  measure: {
    summary: "print the width and height of text or a JSON document",
    usage: "[TEXT...]",
    example: 'gesso measure "Hello, 世界"',
    details: 'Prints {width, height, minWidth}. A JSON document is measured as "gesso render" would draw it.',
    flags: {
      file: { value: "FILE", short: "f", help: "read this file instead of stdin" },
      text: { help: "measure the input as text, even if it is JSON" },
      ...JSON_FLAG,
      ...RENDER_FLAGS,
    },
  },
  ...VIEWERS,
  ...EDITOR_COMMANDS,
  table: {
    summary: "draw CSV, TSV, JSON or aligned columns as a table",
    usage: "[FILE]",
    example: "printf 'name,size\\napp.js,120\\n' | gesso table",
    details: "With no FILE, reads stdin. The first row is the header.",
    flags: {
      file: { value: "FILE", short: "f", help: "read this file, like the FILE argument" },
      input: {
        value: "NAME",
        choices: ["csv", "tsv", "json", "jsonl", "columns"],
        help: "the input format",
        default: "detected",
      },
      separator: { value: "TEXT", short: "s", help: "the text between fields", default: "detected" },
      header: { help: "use the first row as the header; turn off with --no-header" },
      headers: { value: "A,B,...", help: "column names, for input that has no header" },
      skip: { value: "N", help: "skip this many lines at the start of the input" },
      "lazy-quotes": { help: "treat a quote that is never closed as ordinary text" },
      select: { value: "A,B,...", help: "the columns to show, by name or number", default: "all" },
      records: { help: "show each row as a block, with one name and value on each line" },
      border: { ...RULE_FLAGS.border, short: "b", default: "rounded" },
      "row-lines": { help: "draw a line between rows" },
      align: {
        value: "A,B,...",
        choices: COLUMN_ALIGNMENTS,
        isOpen: true,
        help: "each column's alignment, or a single auto for every column",
      },
      ...SIZE,
      height: { value: "N", help: "the maximum height, in lines; the rest of a large file is not read" },
      title: { value: "TEXT", help: "a title above the table" },
      print: { short: "p", help: "accepted for compatibility with gum; printing is already the default" },
      choose: { help: "let the user pick a row, and print that row" },
      "return-column": { value: "N", help: "with --choose, print only this column of the row" },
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
    example: "gesso list --marker arabic Build Test Deploy",
    details: "With no ITEM, reads lines from stdin. Indented lines become nested lists.",
    flags: {
      marker: {
        value: "NAME",
        choices: ["bullet", "dash", "asterisk", "arabic", "roman", "alphabet"],
        isOpen: true,
        help: "the marker before each item, as any text or a name",
        default: "bullet",
      },
      start: { value: "N", help: "the first number of a numbered list", default: "1" },
      ...RENDER_FLAGS,
    },
  },
  tree: {
    summary: "draw indented lines, paths or JSON as a tree",
    usage: "[FILE]",
    details:
      "Other commands start the daemon when they need it. It exits after ten idle minutes, unless it holds\na named session. Set $GESSO_IDLE_EXIT to change that time, in seconds.",
    example: "printf 'src/app.ts\\nsrc/lib/util.ts\\n' | gesso tree",
    flags: {
      input: { value: "NAME", choices: ["indent", "paths", "json"], help: "the input format", default: "detected" },
      root: { value: "TEXT", help: "add a root with this label above the tree" },
      guides: {
        value: "NAME",
        choices: ["normal", "rounded", "thick", "double", "ascii"],
        help: "the kind of lines that connect the branches",
        default: "normal",
      },
      ...RENDER_FLAGS,
    },
  },
  progress: {
    summary: "draw a progress bar for one value, or update it from stdin",
    usage: "[VALUE [TOTAL]]",
    example: "gesso progress --label Uploading 30 120",
    details:
      "With no VALUE, reads stdin. A line such as 30, 30/120 or 25% moves the bar, and words after\nthe number become the label. Other lines are printed above the bar. A bare number followed by words\nis printed too, since it may be a message.",
    flags: {
      total: { value: "N", help: "the value at which the bar is full", default: "100, or 1 for a VALUE such as 0.5" },
      lines: { help: "count the lines of stdin instead of reading values from them" },
      bytes: { help: "copy stdin to stdout, and show a bar of the bytes copied on stderr" },
      label: { value: "TEXT", help: "text to show before the bar" },
      unit: { value: "TEXT", help: "show the count too, in this unit, such as files" },
      ...SIZE,
      colors: { value: "A,B,...", short: "c", help: "the bar's colour, or several colours for a gradient" },
      smooth: { help: "draw the end of the bar in eighths of a character" },
      ...RENDER_FLAGS,
    },
  },
  ...PROMPTS,
  wrap: {
    summary: "wrap text to a width",
    usage: "[TEXT...]",
    example: 'gesso wrap --width 20 "The quick brown fox jumps over the lazy dog"',
    details: FOLLOWS,
    flags: {
      ...LINE_WIDTH,
      mode: {
        value: "NAME",
        choices: ["word", "word-only", "char"],
        help: "where lines may break (word-only never splits a long word)",
        default: "word",
      },
      trim: { help: "remove indentation as well as the spaces at line breaks; --no-trim keeps both" },
      ...TEXT_FLAGS,
    },
  },
  truncate: {
    summary: "shorten each line to a width",
    usage: "[TEXT...]",
    example: "gesso truncate --width 20 --position middle /usr/local/share/doc/gesso/README.md",
    details: FOLLOWS,
    flags: {
      ...LINE_WIDTH,
      position: {
        value: "WHERE",
        choices: ["start", "middle", "end"],
        help: "which part of a long line to remove",
        default: "end",
      },
      ellipsis: { value: "TEXT", help: "the text that marks the removed part", default: "…" },
      "prefer-space": { help: "cut at a nearby space instead of inside a word" },
      ...TEXT_FLAGS,
    },
  },
  strip: {
    summary: "remove colours, styles and control characters from text",
    usage: "[TEXT...]",
    example: "printf '\\033[31mred\\033[0m\\n' | gesso strip",
    details: FOLLOWS,
    flags: { ...MARKUP_FLAGS, ...ENCODING_FLAG },
  },
  convert: {
    summary: "adapt a program's ANSI colours to this terminal, or turn them into markup",
    usage: "< INPUT",
    example: "printf '\\033[1mbold\\033[0m\\n' | gesso convert --to tags",
    details: "Converts stdin as it arrives. Keeps styles and links, and removes all other escape sequences.",
    flags: {
      to: {
        value: "NAME",
        choices: ["ansi", "tags", "tim", "chalk", "rich"],
        help: "how to write styles in the output",
        default: "ansi",
      },
      ...ENCODING_FLAG,
      ...CONTEXT_FLAGS,
    },
  },
  ...COLOR_COMMANDS,
  ...SETUP_COMMANDS,
} as const satisfies Record<string, Command>;

/** The gesso_* functions of gesso.sh. Their flags end at the first text, and other words with one dash are text. */
export const SHELL_FUNCTIONS = {
  gesso_style: style,
  gesso_print: { ...print, flags: { ...STYLE_FLAGS, ...print.flags } },
  gesso_render: { summary: "render a JSON document", usage: "JSON|-", flags: style.flags },
  gesso_measure: { summary: "print the width and height of text", usage: "[TEXT...]", flags: style.flags },
  gesso_palette: { summary: "call the daemon's method palette.ACTION", usage: "ACTION [KEY=VALUE...]", flags: {} },
  gesso_theme: { summary: "call the daemon's method theme.ACTION", usage: "ACTION [NAME | KEY=VALUE...]", flags: {} },
  gesso_call: { summary: "call one of the daemon's JSON-RPC methods", usage: "METHOD [JSON|-]", flags: {} },
  gesso_quote: { summary: "print text as a JSON string", usage: "TEXT", flags: {} },
} as const satisfies Record<string, Command>;

type Table = typeof COMMANDS & typeof SHELL_FUNCTIONS;
export type CommandName = keyof Table;
export type FlagsOf<Name extends CommandName> = FlagValues<Table[Name]["flags"]>;
export type LocalName = { [Name in CommandName]: Table[Name] extends { isLocal: true } ? Name : never }[CommandName];
export type ActionOf<Name extends "theme" | "palette"> = keyof Table[Name]["actions"];
