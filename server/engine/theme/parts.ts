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
  "progress.bar": [{ fg: "primary" }],
  "progress.empty": [{ fg: "muted" }, { fg: "border" }],
  "progress.label": [{}],
  "progress.figure": [{}],
  "rule.line": [{}, { fg: "border" }],
  "select.title": [{ bold: true }],
  "select.cursor": [{ fg: "emphasis" }],
  "select.selected": [{ bold: true }, { fg: "header" }],
  "select.item": [{}],
  "select.match": [{ underline: true }, { fg: "accent" }],
  "select.status": faint,
  "markdown.h1": [{ bold: true, underline: true, fg: "header" }],
  "markdown.h2": [{ bold: true, fg: "header" }],
  "markdown.heading": [{ bold: true }, { fg: "emphasis" }],
  "markdown.strong": [{ bold: true }],
  "markdown.emphasis": [{ italic: true }],
  "markdown.deleted": [{ strikethrough: true }],
  "markdown.code": [{ fg: "secondary" }],
  "markdown.codeBlock": [{ fg: "secondary", paddingLeft: 2, wrap: "char" }],
  "markdown.quote": [{ italic: true, paddingLeft: 1, borderLeft: true }, { borderFg: "border" }],
  "markdown.link": [{ underline: true, fg: "primary" }],
} satisfies Record<string, Part>;

export type PartName = keyof typeof PARTS;
