import { CHART_KINDS, WORD_DIFFS } from "../names.js";
import type { Command } from "./command.js";
import { type Flags, RENDER_FLAGS } from "./flags.js";

const WIDTH = {
  width: { value: "N", short: "w", help: "the same as --columns", sets: ["columns"] },
} as const satisfies Flags;
const TEXT = { text: { value: "TEXT", help: "in place of a file" } } as const satisfies Flags;
const CROP = { crop: { help: "cut long lines of code, rather than wrap them" } } as const satisfies Flags;
const SOURCE = {
  language: { value: "NAME", short: "l", help: "default: by the file's name or #! line" },
  "tab-width": { value: "N", help: "default 4" },
  ...CROP,
} as const satisfies Flags;

/** The commands that show a kind of file. */
export const VIEWERS = {
  markdown: {
    summary: "render Markdown",
    usage: "[FILE]",
    details: "From a pipe, writes each block once it is complete.",
    flags: {
      ...TEXT,
      ...WIDTH,
      ...CROP,
      "front-matter": { help: "show it" },
      "drop-tags": { help: "leave out unknown tags, as GitHub does" },
      ...RENDER_FLAGS,
    },
  },
  code: {
    summary: "highlight source code",
    usage: "[FILE...]",
    flags: {
      ...TEXT,
      ...SOURCE,
      "line-numbers": { short: "n", help: "number the lines" },
      header: { help: "show each file's name; the default for several files" },
      lines: { value: "FIRST-LAST", help: "show only these" },
      mark: { value: "N,N-N,...", help: "point these lines out", sets: ["marked"] },
      ...WIDTH,
      ...RENDER_FLAGS,
    },
  },
  diff: {
    summary: "show a unified diff, such as git diff and diff -u print, or compare two files",
    usage: "[FILE [NEW_FILE]]",
    details: "Writes each file once it is complete, so it can be git's pager.",
    flags: {
      split: { short: "s", help: "side by side" },
      "color-only": { help: "one line out for each line in, for git's interactive.diffFilter" },
      "word-diff": { value: "MODE", choices: WORD_DIFFS, help: "what git was given; default: worked out" },
      "line-numbers": { help: "--no-line-numbers leaves them out" },
      ...SOURCE,
      ...WIDTH,
      ...RENDER_FLAGS,
    },
  },
  json: {
    summary: "indent and colour JSON or JSON Lines",
    usage: "[FILE]",
    details:
      "From a pipe, writes each value once it is complete. Numbers stay as they were written, and lines of text pass through.",
    flags: { indent: { value: "N", help: "default 2" }, ...CROP, ...WIDTH, ...RENDER_FLAGS },
  },
  chart: {
    summary: "chart numbers, or a table's columns",
    usage: "[FILE|NUMBER...]",
    details: "In a table, a column of text, dates or years is the x axis, and each column of numbers a series.",
    flags: {
      kind: { value: "NAME", short: "k", choices: CHART_KINDS, help: "default: bar for a few labelled values" },
      labels: { value: "A,B,...", help: "one for each value" },
      x: { value: "COLUMN", short: "x", help: "the column of labels, or of numbers or dates to place the values by" },
      select: { value: "A,B,...", help: "the columns to chart, by header or by number" },
      min: { value: "N", help: "the axis's least value" },
      max: { value: "N", help: "its greatest" },
      width: { value: "SIZE", short: "w", help: "cells, 50% or fill; default: the terminal's" },
      height: { value: "N", help: "rows of the plot" },
      bins: { value: "N", help: "the most that a histogram has" },
      decimal: { value: "MARK", choices: [".", ","], help: "the decimal mark, where 1,250 could be read two ways" },
      "date-order": { value: "ORDER", choices: ["dmy", "mdy", "ymd"], help: "for dates such as 01/02/2024" },
      units: { value: "NAME", choices: ["bytes", "counts"], help: "what K, M and B stand for" },
      header: { help: "the first row names the columns; --no-header says that it is data" },
      input: { value: "FORMAT", choices: ["csv", "tsv", "json", "jsonl", "columns"], help: "default: detected" },
      separator: { value: "TEXT", help: "between a table's fields; default: detected" },
      skip: { value: "N", help: "lines to leave out at the top" },
      "lazy-quotes": { help: "stray quotes are text" },
      ...RENDER_FLAGS,
    },
  },
} as const satisfies Record<string, Command>;
