import * as z from "zod";
import { COLUMN_ALIGNMENTS } from "../../names.js";
import { count, fraction, named } from "../named.js";
import type { NodeSchema } from "../node-fields.js";
import { component, flag, part } from "../node-fields.js";
import type { Node } from "../nodes.js";
import { node } from "../references.js";
import { border, overflow, sides, size, style, valign, wrapMode } from "../style.js";

const span = z.int().min(1).optional();
const cellObject = z
  .strictObject({ content: node.nullable().optional(), style: part, colSpan: span, rowSpan: span })
  .meta({ title: "CellObject" });
export interface CellObject extends z.infer<typeof cellObject> {}
export type Cell = Node | CellObject | boolean | null;
const cell: z.ZodType<Cell, Cell> = named<Cell>("Cell", () =>
  z.union([z.string(), z.null(), z.boolean(), node, cellObject]),
);
const cells = z.array(cell);
const rows = z.array(z.union([cells, z.record(z.string(), cell)])).optional();

const tableColumn = z
  .strictObject({
    align: z
      .union([z.enum(COLUMN_ALIGNMENTS), fraction])
      .optional()
      .describe("decimal lines up decimal points. auto does so only in a column of numbers."),
    valign: valign.optional(),
    width: count.optional().describe("The width in cells. Like minWidth and maxWidth, it excludes cellPadding."),
    minWidth: count.optional(),
    maxWidth: count.optional(),
    grow: z.number().min(0).max(1e6).optional(),
    wrap: wrapMode.optional(),
    overflow: overflow.optional(),
    style: part,
  })
  .meta({ title: "TableColumn" });
export type TableColumn = z.infer<typeof tableColumn>;

const schema = z.strictObject({
  type: z.literal("table").describe("A table of rows and columns."),
  rows: rows.describe("The rows. Each is an array of cells, or an object whose keys are the headers."),
  headers: cells.optional().describe("The cells of the header row."),
  footer: cells.optional().describe("The cells of the footer row."),
  columns: z
    .array(tableColumn.nullable())
    .optional()
    .describe("Settings for each column. The records layout uses only their style."),
  border: border.optional().describe("The table's border. Default rounded."),
  borders: z
    .strictObject({ top: flag, bottom: flag, left: flag, right: flag, header: flag, column: flag, row: flag })
    .optional()
    .describe("Which lines to draw. Default: all except row. The records layout has no header line."),
  cellPadding: sides.optional().describe("Padding in each cell: one to four numbers, as in CSS. Default [0, 1]."),
  width: size.optional().describe("The exact width, including borders: cells, a percentage, or fill."),
  minWidth: count.optional().describe("The minimum width in cells, if there is room. width overrides it."),
  height: count
    .optional()
    .describe("The maximum height in lines. A row of ellipses replaces the rows that do not fit."),
  offset: count.optional().describe("The number of rows to skip at the start."),
  layout: z
    .enum(["grid", "records"])
    .optional()
    .describe("records shows each row as a list of names and values. Default grid."),
  sample: rows.describe("Rows used only to size the columns, instead of rows. They are not shown."),
  part: z
    .enum(["first", "middle", "last"])
    .optional()
    .describe("For a table drawn in parts: which part this is. Pass the same sample with every part."),
  title: node.optional().describe("A title above the table."),
  caption: node.optional().describe("A caption below the table."),
  headerStyle: part,
  footerStyle: part,
  cellStyle: part,
  borderStyle: part,
  titleStyle: part,
  captionStyle: part,
  rowStyles: z.array(style.nullable()).optional().describe("A style for each row, in order."),
  stripes: z
    .array(style.nullable())
    .optional()
    .describe("Styles that repeat down the rows, such as two for zebra stripes."),
  ...component,
});

export interface TableNode extends z.infer<typeof schema> {}
export const table: NodeSchema<TableNode> = schema;
