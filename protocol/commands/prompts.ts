import type { Command } from "./command.js";
import { CONTEXT_FLAGS, ENCODING_FLAG, type Flags, type FlagValues, TIMES_FLAG } from "./flags.js";

const TIMEOUT = {
  timeout: { value: "TIME", help: "such as 30s or 2m; the status is then 124" },
} as const satisfies Flags;

export const PROMPT_FLAGS = {
  title: { value: "TEXT", help: "above it" },
  hints: { help: "--no-hints leaves out the line of keys" },
  padding: { value: '"N N"', help: "one to four numbers, as in CSS" },
  styles: { value: "JSON", help: 'by part, such as {"select.cursor": "red"}' },
  defaults: { help: "answer with the default, without asking ($GESSO_DEFAULTS)" },
  ...TIMEOUT,
  ...ENCODING_FLAG,
  ...CONTEXT_FLAGS,
} as const satisfies Flags;

const TEXT = {
  value: { value: "TEXT", help: "to start with" },
  placeholder: { value: "TEXT", help: "shown while there is no text" },
  prefix: { value: "TEXT", help: "before the text" },
  width: { value: "N", help: "of the text" },
} as const satisfies Flags;
const MAX_LENGTH = { "max-length": { value: "N", help: "the most characters" } } as const satisfies Flags;

const REQUIREMENTS = {
  required: { help: "refuse a blank answer" },
  pattern: { value: "RE2", help: "which the whole answer has to match" },
  "pattern-hint": { value: "TEXT", help: "what to say if it does not" },
} as const satisfies Flags;

const MOUSE = { mouse: { help: "take clicks and the wheel" } } as const satisfies Flags;

const MENU = {
  "page-size": { value: "N", help: "the most items shown at once", sets: ["height"] },
  multiple: { help: "choose any number" },
  limit: { value: "N", help: "choose up to this many" },
  selected: { value: "A,B,...", help: "to start with; * is all" },
  ordered: { help: "print them in the order in which they were ticked" },
  "select-if-one": { help: "take the only item without asking" },
  pointer: { value: "TEXT", help: "before the current item" },
  ticked: { value: "TEXT", help: "before an item that is ticked" },
  unticked: { value: "TEXT", help: "before one that is not" },
  "input-delimiter": { value: "TEXT", help: "between stdin's items; default a newline" },
  "output-delimiter": { value: "TEXT", help: "between those that are printed" },
  read0: { help: "stdin's items end in NUL, as from find -print0" },
  print0: { help: "end each that is printed with NUL" },
  "label-delimiter": { value: "TEXT", help: "each item is a label, this, and the value to print" },
  "hint-delimiter": { value: "TEXT", help: "in a label, what follows this is a hint" },
  "heading-prefix": { value: "TEXT", help: "an item that starts with this is a heading" },
  "disabled-prefix": { value: "TEXT", help: "one that starts with this cannot be chosen" },
  "strip-ansi": { help: "drop the items' own styles" },
  ...MOUSE,
} as const satisfies Flags;

export type PromptFlags = FlagValues<typeof PROMPT_FLAGS>;
export type TextFieldFlags = FlagValues<typeof TEXT>;
export type RequirementFlags = FlagValues<typeof REQUIREMENTS>;
export type MenuFlags = FlagValues<typeof MENU>;

const CHILD_FLAGS = {
  spinner: { value: "NAME", short: "s", help: "such as dots, line or moon", sets: ["name"] },
  align: { value: "WHERE", choices: ["left", "right"], help: "of the spinner" },
  latest: { help: "show the command's latest line" },
  "show-stdout": { help: "print it afterwards, even on success" },
  "show-stderr": { help: "likewise" },
  "show-output": { help: "both" },
  "show-error": { help: "--no-show-error prints nothing on failure" },
  styles: PROMPT_FLAGS.styles,
  ...TIMEOUT,
  ...CONTEXT_FLAGS,
} as const satisfies Flags;

const FROM_STDIN = "With no ITEM, reads lines from stdin. Prints the choice; exits with 1 if cancelled.";

/** The commands that need a terminal, or a process, of their own. */
export const PROMPTS = {
  confirm: {
    summary: "ask yes or no; exits with 0 for yes and 1 for no",
    usage: "[QUESTION...]",
    flags: {
      default: { help: "--no-default starts on no" },
      affirmative: { value: "TEXT", help: "default Yes" },
      negative: { value: "TEXT", help: "default No" },
      "show-output": { help: "print the question and its answer" },
      ...MOUSE,
      ...PROMPT_FLAGS,
    },
  },
  input: {
    summary: "ask for a line of text",
    usage: "[QUESTION...]",
    flags: {
      ...TEXT,
      ...MAX_LENGTH,
      ...REQUIREMENTS,
      password: { help: "hide what is typed" },
      suggestions: { value: "LINES", help: "one a line; Tab completes the text to one" },
      history: { value: "LINES", help: "earlier answers, one a line and the oldest first" },
      ...PROMPT_FLAGS,
    },
  },
  write: {
    summary: "ask for many lines of text",
    usage: "[QUESTION...]",
    flags: {
      ...TEXT,
      ...MAX_LENGTH,
      ...REQUIREMENTS,
      height: { value: "N", help: "default 5" },
      "max-lines": { value: "N", help: "the most lines" },
      "line-numbers": { help: "number the lines" },
      ...PROMPT_FLAGS,
    },
  },
  choose: { summary: "pick from a menu", usage: "[ITEM...]", details: FROM_STDIN, flags: { ...MENU, ...PROMPT_FLAGS } },
  filter: {
    summary: "pick from a list by fuzzy search",
    usage: "[ITEM...]",
    details: FROM_STDIN,
    flags: {
      ...TEXT,
      ...MENU,
      fuzzy: { help: "--no-fuzzy matches the query as one piece" },
      sort: { help: "--no-sort keeps the items' order" },
      strict: { help: "--no-strict prints a query that matches nothing" },
      reverse: { help: "put the query at the bottom" },
      preview: { value: "COMMAND", help: "show its output for the current item, which is {} or its last argument" },
      ...PROMPT_FLAGS,
    },
  },
  form: {
    summary: "ask the questions in a file, and print the answers as JSON",
    usage: "[FILE]",
    details: 'The file is JSON, such as [{"name": "user", "kind": "input", "required": true}]. See gesso schema form.',
    flags: { shell: { help: "print quoted assignments, for eval" }, ...MOUSE, ...PROMPT_FLAGS },
  },
  pager: {
    summary: "scroll and search text, Markdown, code, a CI log or a recording",
    usage: "[FILE]",
    flags: {
      text: { value: "TEXT", help: "in place of a file" },
      "line-numbers": { short: "n", help: "number the lines" },
      wrap: { help: "--no-wrap scrolls sideways instead" },
      ...TIMES_FLAG,
      ...MOUSE,
      ...PROMPT_FLAGS,
    },
  },
  file: {
    summary: "pick a file, and print its path",
    usage: "[FOLDER]",
    flags: {
      all: { short: "a", help: "show names that begin with a dot" },
      file: { help: "--no-file shows only folders" },
      directory: { help: "a folder can be picked, as ./" },
      permissions: { short: "p", help: "show them" },
      size: { short: "s", help: "show it" },
      "page-size": MENU["page-size"],
      pointer: MENU.pointer,
      ...MOUSE,
      ...PROMPT_FLAGS,
    },
  },
  spin: {
    summary: "show a spinner while a command runs, and exit with its status",
    usage: "-- COMMAND [ARG...]",
    details: "Its output shows only if it fails; but stdout goes straight to a pipe or a file.",
    endsFlags: true,
    flags: {
      title: { value: "TEXT", help: "beside the spinner" },
      ...CHILD_FLAGS,
    },
  },
  step: {
    summary: "run a command under a spinner, and leave a line that says how it ended",
    usage: "TITLE -- COMMAND [ARG...]",
    details: "Its output shows only if it fails; but stdout goes straight to a pipe or a file.",
    flags: CHILD_FLAGS,
  },
  gum: {
    summary: "run a command line that was written for gum",
    usage: "COMMAND [ARG...]",
    details: 'With gum() { gesso gum "$@"; }, or a link named gum, a script runs as it is.',
    isVerbatim: true,
    flags: {},
  },
} as const satisfies Record<string, Command>;
