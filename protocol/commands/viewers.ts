import { CHART_KINDS, WORD_DIFFS } from "../names.js";
import type { Command } from "./command.js";
import { type Flags, RENDER_FLAGS } from "./flags.js";

const WIDTH = {
  width: {
    value: "N",
    short: "w",
    help: "the output's width, the same as --columns",
    default: "the terminal's",
    sets: ["columns"],
  },
} as const satisfies Flags;
const TEXT = { text: { value: "TEXT", help: "show this text instead of a file" } } as const satisfies Flags;
const CROP = { crop: { help: "cut off long lines of code instead of wrapping them" } } as const satisfies Flags;
const SOURCE = {
  language: {
    value: "NAME",
    short: "l",
    help: "the language to highlight",
    default: "detected from the file's name or #! line",
  },
  "tab-width": { value: "N", help: "the number of columns between tab stops", default: "4" },
  ...CROP,
} as const satisfies Flags;

/** The commands that show a kind of file. */
export const VIEWERS = {
  markdown: {
    summary: "render Markdown",
    usage: "[FILE]",
    example: "gesso markdown README.md",
    details: "With no FILE, reads stdin, and prints each block as soon as it is complete.",
    flags: {
      ...TEXT,
      ...WIDTH,
      ...CROP,
      "front-matter": { help: "show the front matter (the metadata at the top of the file)" },
      "drop-tags": { help: "hide unknown HTML tags, as GitHub does" },
      ...RENDER_FLAGS,
    },
  },
  code: {
    summary: "highlight source code",
    usage: "[FILE...]",
    details: "With no FILE, reads stdin.",
    example: "gesso code --line-numbers package.json",
    flags: {
      ...TEXT,
      ...SOURCE,
      "line-numbers": { short: "n", help: "show line numbers" },
      header: { help: "show each file's name", default: "on for several files" },
      lines: { value: "FIRST-LAST", help: "show only this range of lines, such as 10-20" },
      mark: { value: "N,N-N,...", help: "highlight these lines, such as 3,7-9", sets: ["marked"] },
      ...WIDTH,
      ...RENDER_FLAGS,
    },
  },
  diff: {
    summary: "highlight a unified diff, or compare two files",
    usage: "[FILE [NEW_FILE]]",
    example: "diff -u old.txt new.txt | gesso diff --split",
    details:
      "With no FILE, reads a diff from stdin. Prints each file as soon as it is complete,\nso it works as git's pager.",
    flags: {
      split: { short: "s", help: "show the old and new text side by side" },
      "color-only": { help: "only add colour, keeping every line in place, for git's interactive.diffFilter" },
      "word-diff": {
        value: "MODE",
        choices: WORD_DIFFS,
        help: "the --word-diff mode that git was run with",
        default: "detected",
      },
      "line-numbers": { help: "show line numbers; turn off with --no-line-numbers" },
      ...SOURCE,
      ...WIDTH,
      ...RENDER_FLAGS,
    },
  },
  json: {
    summary: "indent and colour JSON or JSON Lines",
    usage: "[FILE]",
    example: "gesso json package.json",
    details:
      "With no FILE, reads stdin, and prints each value as soon as it is complete.\nNumbers, and lines that are not JSON, are printed unchanged.",
    flags: {
      indent: { value: "N", help: "the number of spaces for each level of nesting", default: "2" },
      ...CROP,
      ...WIDTH,
      ...RENDER_FLAGS,
    },
  },
  chart: {
    summary: "draw a chart of numbers, or of a table's columns",
    usage: "[FILE|NUMBER...]",
    example: "gesso chart --labels Mon,Tue,Wed 12 30 21",
    details:
      "With no argument, reads stdin. In a table, a column of text, dates or years becomes the x axis,\nand each column of numbers becomes a series.",
    flags: {
      kind: {
        value: "NAME",
        short: "k",
        choices: CHART_KINDS,
        help: "the kind of chart",
        default: "bar for a few labelled values, otherwise line",
      },
      labels: { value: "A,B,...", help: "a label for each value" },
      x: {
        value: "COLUMN",
        short: "x",
        help: "the column for the x axis: labels, numbers or dates",
        default: "detected",
      },
      select: { value: "A,B,...", help: "the columns to chart, by name or number" },
      min: { value: "N", help: "the lowest value on the value axis" },
      max: { value: "N", help: "the highest value on the value axis" },
      width: {
        value: "SIZE",
        short: "w",
        help: "the width: a number of columns, 50% or fill",
        default: "the terminal's, or 60",
      },
      height: { value: "N", help: "the height of the plot, in lines", default: "9 to 21, to suit the terminal" },
      bins: { value: "N", help: "the maximum number of bins in a histogram" },
      decimal: { value: "MARK", choices: [".", ","], help: "the decimal mark, for ambiguous numbers such as 1,250" },
      "date-order": {
        value: "ORDER",
        choices: ["dmy", "mdy", "ymd"],
        help: "the order of day, month and year in dates such as 01/02/2024",
      },
      units: {
        value: "NAME",
        choices: ["bytes", "counts"],
        help: "what the suffixes K, M and B measure",
        default: "detected",
      },
      header: { help: "use the first row as column names; --no-header reads it as data", default: "detected" },
      input: {
        value: "FORMAT",
        choices: ["csv", "tsv", "json", "jsonl", "columns"],
        help: "the input format",
        default: "detected",
      },
      separator: { value: "TEXT", help: "the text between a table's fields", default: "detected" },
      skip: { value: "N", help: "skip this many lines at the start of the input" },
      "lazy-quotes": { help: "treat a stray quote as ordinary text" },
      ...RENDER_FLAGS,
    },
  },
} as const satisfies Record<string, Command>;
