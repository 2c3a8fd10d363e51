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
      .describe("auto is decimal for a column of numbers."),
    valign: valign.optional(),
    width: count.optional().describe("Of the content, without cellPadding; so are minWidth and maxWidth."),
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
  type: z.literal("table").describe("Rows and columns."),
  rows: rows.describe("Arrays of cells; or objects, whose keys are the headers."),
  headers: cells.optional().describe("The cells above the rows."),
  footer: cells.optional().describe("The cells below them."),
  columns: z
    .array(tableColumn.nullable())
    .optional()
    .describe("Settings, by column. The records layout uses only their style."),
  border: border.optional().describe("Default rounded."),
  borders: z
    .strictObject({ top: flag, bottom: flag, left: flag, right: flag, header: flag, column: flag, row: flag })
    .optional()
    .describe("All are on but row. The records layout has no header."),
  cellPadding: sides.optional().describe("Default [0, 1]."),
  width: size.optional().describe("Exact, borders counted."),
  minWidth: count.optional().describe("The least width, if there is room for it. width wins over it."),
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

export interface TableNode extends z.infer<typeof schema> {}
export const table: NodeSchema<TableNode> = schema;
