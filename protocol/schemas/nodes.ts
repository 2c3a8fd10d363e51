import * as z from "zod";
import { COLUMN_ALIGNMENTS } from "../names.js";
import { color, gradient } from "./color.js";
import { fillFields, searchFields, unit } from "./markup.js";
import { count, fraction, named, shortText } from "./named.js";
import { common, component, flag, part } from "./node-fields.js";
import { defineNodes, node } from "./references.js";
import { align, border, overflow, sides, size, style, valign, wrapMode } from "./style.js";
import { chart, code, data, diff, markdown, spinner, terminal, viewport } from "./viewer-nodes.js";

export { node };

export type Inline = string | number | TextNode;
const inline: z.ZodType<Inline, Inline> = named<Inline>("Inline", () => z.union([z.string(), z.number(), text]));
const highlight = z.union([z.string().min(1), z.strictObject({ ...searchFields, style: part })]);

const text = z.strictObject({
  type: z.literal("text").describe("Text, in pieces that may have styles of their own."),
  content: z.union([z.string(), z.number(), z.array(inline)]).describe("Items of an array are run together."),
  ranges: z
    .array(z.strictObject({ start: count, end: count.optional(), unit: unit.optional(), style }))
    .optional()
    .describe("Styles half-open ranges of the visible text, in cells unless unit says otherwise."),
  highlight: z
    .union([highlight, z.array(highlight)])
    .optional()
    .describe("Styles every match."),
  ...fillFields,
  ...common,
});

const box = z.strictObject({
  type: z.literal("box").describe("One node, with a style round it."),
  content: node.optional(),
  ...common,
});

const stack = {
  children: z.array(node).describe("The nodes, in order."),
  align: z.union([z.enum(["left", "top", "center", "middle", "right", "bottom"]), fraction]).optional(),
  gap: count.optional().describe("Cells between them."),
  collapseBorders: flag.describe("Neighbours share an edge, with junctions."),
  ...common,
};
const row = z.strictObject({ type: z.literal("row").describe("Nodes side by side."), ...stack });
const column = z.strictObject({ type: z.literal("column").describe("Nodes one under another."), ...stack });

const place = z.strictObject({
  type: z.literal("place").describe("A node at a position in a larger space."),
  content: node.optional(),
  width: size.optional(),
  height: size.optional(),
  align: align.optional(),
  valign: valign.optional(),
  fill: shortText.optional().describe("A pattern for the space around the content."),
  fillStyle: part,
  ...common,
});

const offset = z
  .union([
    z.int(),
    z
      .string()
      .regex(/^(center|\d{1,3}(\.\d+)?%)$/, 'expected a number of cells, a percentage such as "50%", or "center"'),
  ])
  .optional()
  .describe("Cells; or center, or a percentage, of the extent of the other layers.");
const layers = z.strictObject({
  type: z.literal("layers").describe("Nodes over one another."),
  children: z.array(z.strictObject({ content: node, x: offset, y: offset, z: z.number().optional() })),
  ...common,
});

const span = z.int().min(1).optional();
const cellObject = z.strictObject({ content: node.nullable().optional(), style: part, colSpan: span, rowSpan: span });
export interface CellObject extends z.infer<typeof cellObject> {}
export type Cell = Node | CellObject | boolean | null;
const cell: z.ZodType<Cell, Cell> = named<Cell>("Cell", () =>
  z.union([z.string(), z.null(), z.boolean(), node, cellObject]),
);
const cells = z.array(cell);
const rows = z.array(z.union([cells, z.record(z.string(), cell)])).optional();

const tableColumn = z.strictObject({
  align: z
    .union([z.enum(COLUMN_ALIGNMENTS), fraction])
    .optional()
    .describe("auto is decimal for a column of numbers."),
  valign: valign.optional(),
  width: count.optional().describe("Of the content, without cellPadding; so are minWidth and maxWidth."),
  minWidth: count.optional(),
  maxWidth: count.optional(),
  grow: z.number().min(0).max(1e6).optional(),
  wrap: wrapMode.optional(),
  overflow: overflow.optional(),
  style: part,
});
export type TableColumn = z.infer<typeof tableColumn>;

const table = z.strictObject({
  type: z.literal("table").describe("Rows and columns."),
  rows: rows.describe("Arrays of cells; or objects, whose keys are the headers."),
  headers: cells.optional().describe("The cells above the rows."),
  footer: cells.optional().describe("The cells below them."),
  columns: z.array(tableColumn.nullable()).optional().describe("Settings, by column."),
  border: border.optional().describe("Default rounded."),
  borders: z
    .strictObject({ top: flag, bottom: flag, left: flag, right: flag, header: flag, column: flag, row: flag })
    .optional()
    .describe("All are on but row."),
  cellPadding: sides.optional().describe("Default [0, 1]."),
  width: size.optional().describe("Exact, borders counted."),
  minWidth: count.optional().describe("The least width, if there is room for it."),
  height: count.optional().describe("The most lines; a row of ellipses stands for the rows left out."),
  offset: count.optional().describe("Rows to skip."),
  layout: z.enum(["grid", "records"]).optional().describe("records shows each row as lines of name and value."),
  sample: rows.describe("Rows that size the columns in place of rows, and are not shown."),
  part: z.enum(["first", "middle", "last"]).optional().describe("Of a table that is drawn in parts, with one sample."),
  title: node.optional().describe("Above the table."),
  caption: node.optional().describe("Below it."),
  headerStyle: part,
  footerStyle: part,
  cellStyle: part,
  borderStyle: part,
  titleStyle: part,
  captionStyle: part,
  rowStyles: z.array(style.nullable()).optional().describe("By row."),
  stripes: z.array(style.nullable()).optional().describe("Repeated down the rows."),
  ...component,
});

const list = z.strictObject({
  type: z.literal("list").describe("Items with markers."),
  items: z.array(node).describe("A list among them nests under the item before it."),
  marker: z
    .union([shortText, z.array(shortText).min(1)])
    .optional()
    .describe(
      "bullet, dash, asterisk, arabic, roman, alphabet, lowerRoman, lowerAlphabet, any text, or texts in turn.",
    ),
  start: z.int().min(-1e9).max(1e9).optional().describe("The first number. Default 1."),
  itemStyle: part,
  markerStyle: part,
  indentStyle: part,
  ...component,
});

export interface Branch {
  root?: Node;
  children?: (Node | Branch)[];
  hidden?: boolean;
}
const branch: z.ZodType<Branch, Branch> = named<Branch>("Branch", () =>
  z.strictObject({ ...branchFields, hidden: flag }),
);
const branchFields = { root: node.optional(), children: z.array(z.union([node, branch])).optional() };
const guide = shortText.optional();

const tree = z.strictObject({
  type: z.literal("tree").describe("Branches with guides."),
  ...branchFields,
  guides: z
    .union([
      z.enum(["normal", "rounded", "thick", "double", "ascii"]),
      z.strictObject({ branch: guide, last: guide, vertical: guide, space: guide }),
    ])
    .optional(),
  rootStyle: part,
  itemStyle: part,
  markerStyle: part,
  indentStyle: part,
  indentStyles: z.array(style.nullable()).optional().describe("By child: of the guide that runs down beside it."),
  ...component,
});

const progress = z.strictObject({
  type: z.literal("progress").describe("A bar, with figures."),
  value: z.number(),
  total: z.number().min(0).optional().describe("Default 1. 0 means not known."),
  width: size.optional().describe("With the label and figures. Default 40, or what leaves the bar 10 if that is more."),
  barWidth: count.optional().describe("Of the bar alone, in place of width."),
  colors: z
    .union([shortText, z.int().min(0).max(255), gradient])
    .optional()
    .describe("One colour, or a gradient; an array is always a gradient."),
  scaled: flag.describe("Spreads the gradient over the filled part only."),
  zones: z
    .array(z.strictObject({ from: z.number(), color }))
    .optional()
    .describe("from is in the units of value."),
  zoneBy: z.enum(["value", "position"]).optional().describe("Whether the value or each cell's place picks the zone."),
  cellColors: z.array(color).min(1).optional().describe("A colour for each cell, stretched to the bar's length."),
  fullChar: shortText.min(1).optional().describe("Default █. ▌ gives two colours a cell."),
  emptyChar: shortText.min(1).optional(),
  smooth: flag.describe("Ends the bar on an eighth block."),
  label: node.optional(),
  unit: shortText.optional(),
  bytes: flag.describe("In place of unit: the count and rate are in kB, MB and so on."),
  elapsed: z.number().min(0).optional().describe("Seconds so far."),
  percent: flag.describe("Default true."),
  count: flag.describe("Default true when there is a unit."),
  rate: flag.describe("Default true when there is elapsed; so is eta."),
  eta: flag,
  labelStyle: part,
  emptyStyle: part,
  figureStyle: part,
  ...component,
});

const rule = z.strictObject({
  type: z.literal("rule").describe("A line across, with a title."),
  title: node.optional(),
  align: align.optional().describe("Default center."),
  char: shortText.min(1).optional().describe("A pattern."),
  width: size.optional().describe("Default fill."),
  lineStyle: part,
  ...component,
});

const swatch = z.strictObject({
  type: z.literal("swatch").describe("Blocks of colour."),
  colors: z.array(color),
  names: z.array(shortText).optional(),
  width: count.optional().describe("Of each block of colour. Default 6."),
  labels: flag.describe("false draws the blocks side by side, without names or hex values."),
  ...common,
});

const select = z.strictObject({
  type: z.literal("select").describe("A menu as it looks at one moment."),
  items: z.array(node),
  title: node.optional(),
  cursor: count.optional().describe("Counted among the items that match."),
  filter: z.string().max(1000).optional(),
  matches: z.array(count).optional().describe("The items to show. Default: those that hold filter, in any case."),
  pageSize: count.optional().describe("Default 100; 0 shows all."),
  page: count.optional().describe("From 0. Default: the cursor's."),
  pointer: shortText.optional(),
  cursorStyle: part,
  selectedStyle: part,
  itemStyle: part,
  matchStyle: part,
  ...component,
});

export interface TextNode extends z.infer<typeof text> {}
export interface BoxNode extends z.infer<typeof box> {}
export interface RowNode extends z.infer<typeof row> {}
export interface ColumnNode extends z.infer<typeof column> {}
export interface PlaceNode extends z.infer<typeof place> {}
export interface LayersNode extends z.infer<typeof layers> {}
export interface TableNode extends z.infer<typeof table> {}
export interface ListNode extends z.infer<typeof list> {}
export interface TreeNode extends z.infer<typeof tree> {}
export interface ProgressNode extends z.infer<typeof progress> {}
export interface RuleNode extends z.infer<typeof rule> {}
export interface SwatchNode extends z.infer<typeof swatch> {}
export interface MarkdownNode extends z.infer<typeof markdown> {}
export interface CodeNode extends z.infer<typeof code> {}
export interface DiffNode extends z.infer<typeof diff> {}
export interface DataNode extends z.infer<typeof data> {}
export interface ChartNode extends z.infer<typeof chart> {}
export interface ViewportNode extends z.infer<typeof viewport> {}
export interface TerminalNode extends z.infer<typeof terminal> {}
export interface SpinnerNode extends z.infer<typeof spinner> {}
export interface SelectNode extends z.infer<typeof select> {}

export type ObjectNode =
  | TextNode
  | BoxNode
  | RowNode
  | ColumnNode
  | PlaceNode
  | LayersNode
  | TableNode
  | ListNode
  | TreeNode
  | ProgressNode
  | RuleNode
  | SwatchNode
  | MarkdownNode
  | CodeNode
  | DiffNode
  | DataNode
  | ChartNode
  | ViewportNode
  | TerminalNode
  | SpinnerNode
  | SelectNode;
export type Node = string | number | ObjectNode;

const KINDS = [
  text,
  box,
  row,
  column,
  place,
  layers,
  table,
  list,
  tree,
  progress,
  rule,
  swatch,
  markdown,
  code,
  diff,
  data,
  chart,
  viewport,
  terminal,
  spinner,
  select,
] as const;

defineNodes(
  text,
  z
    .union([z.string(), z.number(), z.discriminatedUnion("type", KINDS)])
    .describe("A string, a number, or an object with a type."),
);
