import * as z from "zod";
import { type BoxNode, box } from "./nodes/box.js";
import { type ChartNode, chart } from "./nodes/chart.js";
import { type CodeNode, code } from "./nodes/code.js";
import { type ColumnNode, column } from "./nodes/column.js";
import { type DataNode, data } from "./nodes/data.js";
import { type DiffNode, diff } from "./nodes/diff.js";
import { type LayersNode, layers } from "./nodes/layers.js";
import { type ListNode, list } from "./nodes/list.js";
import { type MarkdownNode, markdown } from "./nodes/markdown.js";
import { type PlaceNode, place } from "./nodes/place.js";
import { type ProgressNode, progress } from "./nodes/progress.js";
import { type RowNode, row } from "./nodes/row.js";
import { type RuleNode, rule } from "./nodes/rule.js";
import { type SelectNode, select } from "./nodes/select.js";
import { type SpinnerNode, spinner } from "./nodes/spinner.js";
import { type SwatchNode, swatch } from "./nodes/swatch.js";
import { type TableNode, table } from "./nodes/table.js";
import { type TerminalNode, terminal } from "./nodes/terminal.js";
import { type TextNode, text } from "./nodes/text.js";
import { type TreeNode, tree } from "./nodes/tree.js";
import { type ViewportNode, viewport } from "./nodes/viewport.js";
import { defineNodes, node } from "./references.js";

export type { ChartNode } from "./nodes/chart.js";
export type { CodeNode } from "./nodes/code.js";
export type { ColumnNode } from "./nodes/column.js";
export type { DiffNode } from "./nodes/diff.js";
export type { ListNode } from "./nodes/list.js";
export type { MarkdownNode } from "./nodes/markdown.js";
export type { ProgressNode } from "./nodes/progress.js";
export type { RowNode } from "./nodes/row.js";
export type { SelectNode } from "./nodes/select.js";
export type { Cell, TableColumn, TableNode } from "./nodes/table.js";
export type { Inline, TextNode } from "./nodes/text.js";
export { node };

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
