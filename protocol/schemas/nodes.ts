// The list of node kinds, from which the schema and the type of a node follow. Each kind has a file in nodes/.

import * as z from "zod";
import { box } from "./nodes/box.js";
import { chart } from "./nodes/chart.js";
import { code } from "./nodes/code.js";
import { column } from "./nodes/column.js";
import { data } from "./nodes/data.js";
import { diff } from "./nodes/diff.js";
import { input } from "./nodes/input.js";
import { layers } from "./nodes/layers.js";
import { list } from "./nodes/list.js";
import { log } from "./nodes/log.js";
import { markdown } from "./nodes/markdown.js";
import { place } from "./nodes/place.js";
import { progress } from "./nodes/progress.js";
import { row } from "./nodes/row.js";
import { rule } from "./nodes/rule.js";
import { select } from "./nodes/select.js";
import { spinner } from "./nodes/spinner.js";
import { swatch } from "./nodes/swatch.js";
import { table } from "./nodes/table.js";
import { terminal } from "./nodes/terminal.js";
import { text } from "./nodes/text.js";
import { traceback } from "./nodes/traceback.js";
import { tree } from "./nodes/tree.js";
import { viewport } from "./nodes/viewport.js";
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

export const NODE_KINDS = [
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
  log,
  traceback,
  spinner,
  select,
  input,
] as const;

export type ObjectNode = (typeof NODE_KINDS)[number]["_output"];
export type Node = string | number | ObjectNode;

defineNodes(
  text,
  z
    .union([z.string(), z.number(), z.discriminatedUnion("type", NODE_KINDS)])
    .describe("Something to draw: a string, a number, or an object with a type."),
);
