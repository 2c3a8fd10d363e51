// Lays out tasks' rows, with the bars' labels and figures in columns.

import { at } from "../../../protocol/errors.js";
import type { ProgressNode } from "../../../protocol/schemas/nodes/progress.js";
import { NodeBuilder } from "../build.js";
import type { Context } from "../context.js";
import { frameLines } from "../encode/frame.js";
import { blockOf, type Element, flattened, widthIn } from "../layout/element.js";
import type { Scope } from "../layout/scope.js";
import { largest, sum } from "../math.js";
import { figuresByKind } from "../nodes/progress/figures.js";
import { partRules } from "../part-styles.js";
import { rootScope } from "../root.js";
import { applyRules } from "../style/rules.js";
import { singleLine } from "../text/escapes.js";
import { joined, type Line, lineOf, padded, spaces } from "../text/line.js";
import { elide } from "../text/truncate.js";
import { asItsOwn, barOf, indentOf, isBar, labelOf, nodeOf, type TaskRow } from "./row.js";

/** Of a bar with its figures. */
const USUAL_WIDTH = 64;
const LEAST_BAR = 6;
/** A long label leaves this much, for a short bar and its percentage. */
const LEAST_BESIDE_LABEL = 16;
const NO_FIGURES = { percent: false, count: false, rate: false, eta: false, bytes: false };
const LABEL = at(undefined, "label");
const BAR = at(undefined, "bar");

interface Bar {
  row: TaskRow;
  node: ProgressNode;
  label: Line;
  figures: string[];
}

class Rows {
  constructor(
    private readonly builder: NodeBuilder,
    private readonly scope: Scope,
    private readonly width: number,
  ) {}

  lines(rows: TaskRow[]): Line[] {
    const { builder, scope, width } = this;
    const { profile, ruler } = builder.context;
    const bars = new Map(rows.filter(isBar).map((row) => [row, this.bar(row)]));
    const all = [...bars.values()];
    const widestLabel = largest(all, ({ label }) => label.width && label.width + 1);
    const labelWidth = Math.max(0, Math.min(widestLabel, width - LEAST_BESIDE_LABEL));
    const figureWidths = Array.from({ length: largest(all, ({ figures }) => figures.length) }, (_, column) =>
      largest(all, ({ figures }) => ruler.width(figures[column] ?? "")),
    );
    return rows.flatMap((row) => {
      const bar = bars.get(row);
      if (bar) return this.barLine(bar, labelWidth, figureWidths);
      return builder.node(nodeOf(row, profile.unicode), scope, LABEL).layout({ width }).lines;
    });
  }

  private bar(row: TaskRow): Bar {
    const { builder, scope } = this;
    const node = barOf(row);
    const rules = partRules("progress.label", node, "labelStyle", BAR, builder.context);
    const element = builder.styled(asItsOwn(row, labelOf(row)), rules, scope, LABEL);
    const label = padded(flattened(element, lineOf(spaces(1, scope.pen))), indentOf(row), 0, scope.pen);
    return { row, node, label, figures: figuresByKind(node) };
  }

  private barLine({ row, node, label, figures }: Bar, labelWidth: number, allWidths: number[]): Line {
    const { builder, scope } = this;
    const { context } = builder;
    const room = this.width - labelWidth;
    const asked = node.barWidth && !node.width ? node.barWidth + sum(allWidths, Number) : USUAL_WIDTH;
    const width = Math.min(room, widthIn({ width: room }, node.width, asked));
    // The least important figures give way first.
    const widths = [...allWidths];
    const leastBar = Math.min(LEAST_BAR, node.barWidth || LEAST_BAR);
    while (widths.length > 0 && width - sum(widths, Number) < leastBar) widths.pop();
    const barWidth = Math.max(1, width - sum(widths, Number));
    const full = row.isDone && node.total === 0 ? { value: 1, total: 1 } : undefined;
    const bare = asItsOwn(row, { ...node, ...full, ...NO_FIGURES, width: barWidth });
    const bar = builder.node(bare, scope, BAR).layout({ width: barWidth }).lines;
    const pen = applyRules(scope.pen, partRules("progress.figure", node, "figureStyle", BAR, context));
    const lastShown = figures.slice(0, widths.length).findLastIndex((text) => text !== "");
    const shown = figures.slice(0, lastShown + 1).map((text, column) => {
      const figure = lineOf({ text, pen, width: context.ruler.width(text) });
      return padded(figure, (widths[column] as number) - figure.width, 0, scope.pen);
    });
    const name = this.fit(label, Math.max(0, labelWidth - 1));
    const line = joined(padded(name, 0, labelWidth - name.width, scope.pen), ...bar, ...shown);
    if (!row.detail) return line;
    const detail = { type: "text", content: ` ${singleLine(row.detail)}`, style: "muted" } as const;
    return this.fit(joined(line, flattened(builder.node(asItsOwn(row, detail), scope, LABEL), joined())), this.width);
  }

  private fit(line: Line, width: number): Line {
    const { ellipsis, ruler } = this.builder.context;
    return line.width > width ? elide(line, width, { ellipsis }, ruler) : line;
  }
}

/** Neighbours that have the same style, which goes round them together. */
function groupsOf(rows: TaskRow[]): TaskRow[][] {
  const groups: TaskRow[][] = [];
  let lastStyle: string | undefined;
  for (const row of rows) {
    const style = JSON.stringify(row.style ?? null);
    if (style === lastStyle) groups.at(-1)?.push(row);
    else groups.push([row]);
    lastStyle = style;
  }
  return groups;
}

function groupLines(rows: TaskRow[], context: Context): readonly Line[] {
  const builder = new NodeBuilder(context);
  const root = rootScope(context, false);
  const width = context.profile.columns || Number.POSITIVE_INFINITY;
  const style = rows[0]?.style;
  if (style === undefined) return new Rows(builder, root, width).lines(rows);
  const inside = (scope: Scope): Element => ({
    natural: largest(new Rows(builder, scope, width).lines(rows), (line) => line.width),
    floor: 1,
    minWidth: () => 1,
    layout: (room) => blockOf(new Rows(builder, scope, room.width).lines(rows)),
  });
  return builder.boxed(context.styles.resolve(style, at(undefined, "style")), root, inside).layout({ width }).lines;
}

/** The rows as they are written, a string for each line. */
export function drawTasks(rows: TaskRow[], context: Context): string[] {
  const lines = groupsOf(rows).flatMap((group) => groupLines(group, context));
  // A row of nodes fills its shorter lines, and a log should not end in spaces.
  return frameLines(lines, "ansi", context).map((line) => line.trimEnd());
}
