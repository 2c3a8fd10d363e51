import type { StyleRules } from "../../../protocol/schemas/style.js";

type Part = [always: StyleRules, withTheme?: StyleRules];

const muted: Part = [{}, { fg: "muted" }];
const faint: Part = [{ dim: true }, { dim: false, fg: "muted" }];

/** How each part of a component looks. A theme's style of the same name is laid over this. */
export const PARTS = {
  "table.header": [{ bold: true }, { fg: "header" }],
  "table.footer": [{ bold: true }],
  "table.cell": [{}],
  "table.border": [{}, { fg: "border" }],
  "table.title": [{ bold: true }, { fg: "emphasis" }],
  "table.caption": faint,
  "list.item": [{}],
  "list.marker": muted,
  "list.indent": [{}],
  "tree.root": [{}, { fg: "emphasis" }],
  "tree.item": [{}],
  "tree.marker": muted,
  "tree.indent": muted,
  "progress.bar": [{ fg: "blue" }, { fg: "primary" }],
  "progress.empty": [{ fg: "brightBlack" }, { fg: "border" }],
  "progress.label": [{}],
  "progress.figure": [{}],
  "rule.line": [{}, { fg: "border" }],
  "select.title": [{ bold: true }],
  "select.cursor": [{ fg: "blue" }, { fg: "emphasis" }],
  "select.selected": [{ bold: true }, { fg: "header" }],
  "select.item": [{}],
  "select.match": [{ underline: true }, { fg: "accent" }],
  "select.status": faint,
  "markdown.h1": [{ bold: true, underline: true, fg: "cyan" }, { fg: "header" }],
  "markdown.h2": [{ bold: true, fg: "cyan" }, { fg: "header" }],
  "markdown.heading": [{ bold: true }, { fg: "emphasis" }],
  "markdown.strong": [{ bold: true }],
  "markdown.emphasis": [{ italic: true }],
  "markdown.deleted": [{ strikethrough: true }],
  "markdown.code": [{ fg: "magenta" }, { fg: "secondary" }],
  "markdown.codeBlock": [{ fg: "magenta", paddingLeft: 2, wrap: "char" }, { fg: "secondary" }],
  "markdown.quote": [{ italic: true, paddingLeft: 1, borderLeft: true }, { borderFg: "border" }],
  "markdown.link": [{ underline: true, fg: "blue" }, { fg: "primary" }],
} satisfies Record<string, Part>;

export type PartName = keyof typeof PARTS;
