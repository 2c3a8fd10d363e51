import type { Command } from "./command.js";
import { CONTEXT_FLAGS, ENCODING_FLAG, type Flags, type FlagValues, TIMES_FLAG } from "./flags.js";

const TIMEOUT = {
  timeout: { value: "TIME", help: "give up after this time, such as 30s or 2m, and exit with 124" },
} as const satisfies Flags;

export const PROMPT_FLAGS = {
  title: { value: "TEXT", help: "a title above the prompt" },
  hints: { help: "show the line of key hints; turn off with --no-hints" },
  padding: { value: '"N N"', help: "space around the prompt: one to four numbers, as in CSS" },
  styles: { value: "JSON", help: 'restyle named parts, such as {"select.cursor": "red"}' },
  defaults: { help: "use the default answer without asking, as GESSO_DEFAULTS=1 does" },
  ...TIMEOUT,
  ...ENCODING_FLAG,
  ...CONTEXT_FLAGS,
} as const satisfies Flags;

const TEXT = {
  value: { value: "TEXT", help: "the initial text" },
  placeholder: { value: "TEXT", help: "text to show while the field is empty" },
  prefix: { value: "TEXT", help: "text to show before the field" },
  width: { value: "N", help: "the width of the field, in columns" },
} as const satisfies Flags;
const MAX_LENGTH = { "max-length": { value: "N", help: "the maximum number of characters" } } as const satisfies Flags;

const REQUIREMENTS = {
  required: { help: "reject a blank answer" },
  pattern: { value: "RE2", help: "a regular expression that the whole answer must match" },
  "pattern-hint": { value: "TEXT", help: "the message to show when the answer does not match --pattern" },
} as const satisfies Flags;

const MOUSE = { mouse: { help: "enable mouse clicks and scrolling" } } as const satisfies Flags;

const MENU = {
  "page-size": {
    value: "N",
    help: "the maximum number of items to show at once",
    default: "100, or as many as fit",
    sets: ["height"],
  },
  multiple: { help: "let the user pick any number of items" },
  limit: { value: "N", help: "let the user pick up to this many items", default: "1" },
  selected: { value: "A,B,...", help: "the items that are selected at the start, or * for all" },
  ordered: { help: "print the items in the order in which the user picked them" },
  "select-if-one": { help: "if there is only one item, pick it without asking" },
  pointer: { value: "TEXT", help: "the marker before the current item", default: "❯" },
  ticked: { value: "TEXT", help: "the marker before each selected item" },
  unticked: { value: "TEXT", help: "the marker before each unselected item" },
  "input-delimiter": { value: "TEXT", help: "the text between items on stdin", default: "a newline" },
  "output-delimiter": { value: "TEXT", help: "the text between printed items", default: "a newline" },
  read0: { help: "read items that end in NUL, as from find -print0" },
  print0: { help: "end each printed item with NUL, as for xargs -0" },
  "label-delimiter": { value: "TEXT", help: "split each item at this text, into a label to show and a value to print" },
  "hint-delimiter": { value: "TEXT", help: "show the part of a label after this text as a hint" },
  "heading-prefix": { value: "TEXT", help: "show items that start with this text as headings" },
  "disabled-prefix": { value: "TEXT", help: "disable items that start with this text" },
  "strip-ansi": { help: "remove the items' own colours and styles" },
  ...MOUSE,
} as const satisfies Flags;

export type PromptFlags = FlagValues<typeof PROMPT_FLAGS>;
export type TextFieldFlags = FlagValues<typeof TEXT>;
export type RequirementFlags = FlagValues<typeof REQUIREMENTS>;
export type MenuFlags = FlagValues<typeof MENU>;

const CHILD_FLAGS = {
  spinner: {
    value: "NAME",
    short: "s",
    help: "the spinner's animation, such as dots, line or moon",
    default: "dots",
    sets: ["name"],
  },
  align: {
    value: "WHERE",
    choices: ["left", "right"],
    help: "which side of the title the spinner is on",
    default: "left",
  },
  latest: { help: "show the command's latest line of output while it runs" },
  "show-stdout": { help: "print the command's stdout when it ends, even if it succeeds" },
  "show-stderr": { help: "print the command's stderr when it ends, even if it succeeds" },
  "show-output": { help: "print the command's stdout and stderr when it ends, even if it succeeds" },
  "show-error": { help: "print the command's output if it fails; turn off with --no-show-error" },
  styles: PROMPT_FLAGS.styles,
  ...TIMEOUT,
  ...CONTEXT_FLAGS,
} as const satisfies Flags;

const CHILD_OUTPUT =
  "Exits with COMMAND's exit status. COMMAND's output is hidden unless it fails.\nIf stdout is a pipe or a file, COMMAND's stdout always goes there.";

const FROM_STDIN = "With no ITEM, reads lines from stdin. Prints the chosen item, or exits with 1 if the user cancels.";

/** The commands that need a terminal, or a process, of their own. */
export const PROMPTS = {
  confirm: {
    summary: "ask a yes-or-no question",
    usage: "[QUESTION...]",
    details: "Exits with 0 for yes and 1 for no.",
    example: 'gesso confirm "Deploy now?" && echo Deploying',
    flags: {
      default: { help: "start with yes selected; --no-default starts with no" },
      affirmative: { value: "TEXT", help: "the label of the yes button", default: "Yes" },
      negative: { value: "TEXT", help: "the label of the no button", default: "No" },
      "show-output": { help: "print the question and its answer" },
      ...MOUSE,
      ...PROMPT_FLAGS,
    },
  },
  input: {
    summary: "ask for a line of text",
    usage: "[QUESTION...]",
    example: 'name=$(gesso input --value World "Who should I greet?")',
    flags: {
      ...TEXT,
      ...MAX_LENGTH,
      ...REQUIREMENTS,
      password: { help: "hide what is typed" },
      suggestions: { value: "LINES", help: "completions that Tab fills in, one on each line" },
      history: { value: "LINES", help: "earlier answers to recall, one on each line, oldest first" },
      ...PROMPT_FLAGS,
    },
  },
  write: {
    summary: "ask for several lines of text",
    usage: "[QUESTION...]",
    example: 'gesso write --value "Fixes:" "Release notes" > notes.txt',
    flags: {
      ...TEXT,
      ...MAX_LENGTH,
      ...REQUIREMENTS,
      height: { value: "N", help: "the height of the field, in lines", default: "5" },
      "max-lines": { value: "N", help: "the maximum number of lines in the answer" },
      "line-numbers": { help: "show line numbers" },
      ...PROMPT_FLAGS,
    },
  },
  choose: {
    summary: "pick from a menu",
    usage: "[ITEM...]",
    example: "size=$(gesso choose --selected medium small medium large)",
    details: FROM_STDIN,
    flags: { ...MENU, ...PROMPT_FLAGS },
  },
  filter: {
    summary: "pick from a list by fuzzy search",
    usage: "[ITEM...]",
    example: "ls | gesso filter --selected README.md",
    details: FROM_STDIN,
    flags: {
      ...TEXT,
      ...MENU,
      "page-size": { ...MENU["page-size"], default: "10" },
      fuzzy: { help: "match the query's letters with gaps between them; --no-fuzzy allows no gaps" },
      sort: { help: "put the best matches first; --no-sort keeps the original order" },
      strict: { help: "require a matching item; --no-strict prints the query if nothing matches" },
      reverse: { help: "put the search field below the list" },
      preview: {
        value: "COMMAND",
        help: "show this command's output for the current item, which replaces {} or is added as the last argument",
      },
      ...PROMPT_FLAGS,
    },
  },
  form: {
    summary: "ask the questions in a file, and print the answers as JSON",
    usage: "[FILE]",
    example: 'echo \'[{"name": "deploy", "kind": "confirm"}]\' | gesso form',
    details:
      'FILE is JSON, such as [{"name": "user", "kind": "input", "required": true}].\nWith no FILE, reads stdin. "gesso schema form" prints every field that a question can have.',
    flags: { shell: { help: "print the answers as shell assignments, for eval" }, ...MOUSE, ...PROMPT_FLAGS },
  },
  pager: {
    summary: "scroll and search text, Markdown, code, a CI log or a recording",
    usage: "[FILE]",
    example: "gesso pager --line-numbers package.json",
    flags: {
      text: { value: "TEXT", help: "show this text instead of a file" },
      "line-numbers": { short: "n", help: "show line numbers" },
      wrap: { help: "wrap long lines; --no-wrap scrolls sideways instead" },
      ...TIMES_FLAG,
      ...MOUSE,
      ...PROMPT_FLAGS,
    },
  },
  file: {
    summary: "pick a file, and print its path",
    usage: "[FOLDER]",
    example: "path=$(gesso file --all .)",
    flags: {
      all: { short: "a", help: "list files as well as folders; --no-file lists only folders" },
      file: { help: "--no-file shows only folders" },
      directory: { help: "let the user pick a folder, by opening it and choosing ./" },
      permissions: { short: "p", help: "show each file's permissions" },
      size: { short: "s", help: "show each file's size" },
      "page-size": MENU["page-size"],
      pointer: MENU.pointer,
      ...MOUSE,
      ...PROMPT_FLAGS,
    },
  },
  spin: {
    summary: "show a spinner while a command runs",
    usage: "-- COMMAND [ARG...]",
    example: 'gesso spin --title "Waiting" -- sleep 1',
    details: CHILD_OUTPUT,
    endsFlags: true,
    flags: {
      title: { value: "TEXT", help: "the text beside the spinner", default: "Working" },
      ...CHILD_FLAGS,
    },
  },
  step: {
    summary: "run a command with a spinner, then print whether it succeeded",
    usage: "TITLE -- COMMAND [ARG...]",
    example: 'gesso step "Check the README" -- test -f README.md',
    details: CHILD_OUTPUT,
    flags: CHILD_FLAGS,
  },
  gum: {
    summary: "run a command line that was written for gum",
    usage: "COMMAND [ARG...]",
    example: "gesso gum style --border double Hello",
    details: 'To run a gum script unchanged, define gum() { gesso gum "$@"; } or run "gesso link --gum".',
    isVerbatim: true,
    flags: {},
  },
} as const satisfies Record<string, Command>;
