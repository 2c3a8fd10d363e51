import type { StyleRules } from "../../../protocol/schemas/style.js";

/** A surface is a background that only 256 colours or more can make faint enough. */
type Part = [always: StyleRules, withTheme?: StyleRules, withSurfaces?: StyleRules];

const muted: Part = [{}, { fg: "muted" }];
const faint: Part = [{ dim: true }, { dim: false, fg: "muted" }];

/** With no theme, one of the 16 that can be read on each background; with one, a role. */
const tone = (dark: string, light: string, role: string, rules: StyleRules = {}): Part => [
  { fg: { dark, light }, ...rules },
  { fg: role },
];
const blue = (role: string, rules?: StyleRules): Part => tone("brightBlue", "blue", role, rules);

/** A hint of a role in the background. The 256 have too few faint colours for the nearest to be of the right hue. */
function tint(role: string, share: number, dark: number, light: number): StyleRules {
  const truecolor = `color-mix(in srgb, ${role} ${share}%, background)`;
  return { bg: { dark: { truecolor, ansi256: dark }, light: { truecolor, ansi256: light } } };
}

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
  "select.ticked": [{ fg: "success" }],
  "prompt.text": [{}],
  "prompt.prefix": blue("emphasis"),
  "prompt.placeholder": faint,
  "prompt.button": [{}],
  "prompt.chosen": blue("emphasis", { bold: true, reverse: true }),
  "prompt.key": [{}, { fg: "muted", bold: true }],
  "prompt.hint": faint,
  "prompt.error": [{ fg: "error" }],
  "pager.match": [{ reverse: true }],
  "pager.current": [{ reverse: true, bold: true, fg: "warning" }],
  "viewport.thumb": [{}, { fg: "emphasis" }],
  "viewport.track": faint,
  "spinner.glyph": [{ fg: "accent" }],
  "markdown.h1": [
    { bold: true, fg: { dark: "cyan", light: "blue" }, border: "thick", borderSides: ["bottom"] },
    { fg: "header", borderFg: "header" },
  ],
  "markdown.h2": tone("cyan", "blue", "header", { bold: true }),
  "markdown.line": [{ fg: "border" }],
  "markdown.heading": [{ bold: true }],
  "markdown.h3": tone("cyan", "blue", "header"),
  "markdown.h4": [{ italic: true }],
  "markdown.h5": [{ bold: false, italic: true }],
  "markdown.h6": [
    { bold: false, italic: true, dim: true },
    { dim: false, fg: "muted" },
  ],
  "markdown.strong": [{ bold: true }],
  "markdown.emphasis": [{ italic: true }],
  "markdown.deleted": [{ strikethrough: true }],
  "markdown.code": [{ fg: "magenta" }, { fg: "secondary" }, { bg: "surface" }],
  "markdown.codeBlock": [{ paddingLeft: 2 }, {}, { bg: "surface", padding: [1, 2], width: "fill" }],
  "markdown.quote": [{ italic: true, paddingLeft: 1, borderLeft: true }, { borderFg: "border" }],
  "markdown.link": blue("primary", { underline: true }),
  "markdown.image": [{ italic: true, fg: "muted" }],
  "markdown.math": tone("yellow", "magenta", "accent"),
  "markdown.label": faint,
  "markdown.key": [{ reverse: true }],
  "markdown.footnote": blue("primary"),
  "markdown.note": blue("primary"),
  "markdown.tip": [{ fg: "success" }],
  "markdown.important": [{ fg: "secondary" }],
  "markdown.warning": [{ fg: "warning" }],
  "markdown.caution": [{ fg: "error" }],
  "code.text": [{}],
  "code.comment": [{ fg: "muted", italic: true }],
  "code.keyword": tone("brightMagenta", "magenta", "secondary"),
  "code.string": tone("green", "red", "success"),
  "code.regex": tone("cyan", "red", "accent"),
  "code.number": tone("yellow", "brightBlue", "warning"),
  "code.constant": tone("yellow", "brightBlue", "warning"),
  "code.function": blue("primary"),
  "code.type": tone("cyan", "blue", "accent"),
  "code.property": blue("primary"),
  "code.variable": tone("cyan", "brightBlue", "accent"),
  "code.tag": tone("brightRed", "blue", "error"),
  "code.attribute": tone("yellow", "magenta", "warning"),
  "code.operator": [{}],
  "code.punctuation": [{}],
  "code.heading": blue("primary", { bold: true }),
  "code.inserted": tone("green", "blue", "success"),
  "code.deleted": tone("brightRed", "red", "error"),
  "code.lineNumber": [{ fg: "muted" }],
  "code.pointer": tone("yellow", "red", "warning"),
  "code.marked": [{ bold: true }, {}, { bold: false, ...tint("warning", 15, 237, 230) }],
  "diff.file": [{ bold: true }],
  "diff.hunk": [{ fg: "muted" }],
  "diff.added": [{}, {}, tint("success", 14, 22, 194)],
  "diff.removed": [{}, {}, tint("error", 16, 52, 224)],
  "diff.addedWord": [{ reverse: true }, {}, { reverse: false, ...tint("success", 32, 28, 157) }],
  "diff.removedWord": [{ reverse: true }, {}, { reverse: false, ...tint("error", 36, 88, 217) }],
  "diff.addedSign": [{ fg: "success" }],
  "diff.removedSign": [{ fg: "error" }],
  "chart.axis": [{ fg: "border" }],
  "chart.label": [{}],
  "chart.figure": [{ fg: "muted" }],
  "chart.value": [{}],
  "chart.series1": blue("primary"),
  "chart.series2": tone("yellow", "red", "warning"),
  "chart.series3": [{ fg: "success" }],
  "chart.series4": [{ fg: "secondary" }],
  "chart.series5": [{ fg: "accent" }],
  "chart.series6": tone("brightRed", "yellow", "error"),
} satisfies Record<string, Part>;

export type PartName = keyof typeof PARTS;
