import { at, type Path, pathKeys } from "../../../../protocol/errors.js";
import type { TableNode } from "../../../../protocol/schemas/nodes/table.js";
import type { Size } from "../../../../protocol/schemas/style.js";
import type { Context } from "../../context.js";
import { glyphWidth, widestGlyph } from "../../layout/border.js";
import { type BorderSet, borderSet } from "../../layout/border-sets.js";
import {
  alignedLines,
  type Block,
  blankLines,
  blockOf,
  cropped,
  EDGE,
  type Element,
  type Room,
  widthIn,
} from "../../layout/element.js";
import { paintGradients } from "../../layout/gradient.js";
import type { Builder, BuildKind, Scope } from "../../layout/scope.js";
import { across, type Insets } from "../../layout/surround.js";
import { textElement } from "../../layout/text-element.js";
import { largest, sum } from "../../math.js";
import { partRules } from "../../part-styles.js";
import { drawingOf, fillerOf, type Pen } from "../../style/pen.js";
import { applyNodeRules, positionOf, type Rules, spreadSides } from "../../style/rules.js";
import type { Line } from "../../text/line.js";
import { Columns } from "./columns.js";
import { type Contents, cellsIn, contentsOf } from "./contents.js";
import { type Part, TableDrawing } from "./draw.js";
import { columnsThatFit, dividerOf, geometryAt, leastPadding, type TableChrome } from "./fit.js";
import { type Geometry, NO_LINES, overheadOf, type Switches } from "./geometry.js";
import type { CellContent, Grid, GridRow } from "./grid.js";
import { firstColumns } from "./rearrange.js";
import { linesOf, type PlacedRow, placeRows } from "./rows.js";
import { plainTable } from "./shape.js";

const USUAL_LINES: Switches = {
  top: true,
  bottom: true,
  left: true,
  right: true,
  header: true,
  column: true,
  row: false,
};
const MARKDOWN_LINES: Switches = { ...USUAL_LINES, top: false, bottom: false };

/** Markdown aligns a whole column, so its mark follows the values; or the header, if there are none. */
function markdownRule(grid: Grid, column: number, width: number): string {
  const values = cellsIn(grid, column, false);
  const [{ align = 0 } = {}] = values.length > 0 ? values : cellsIn(grid, column, true);
  if (width < 3 || align === 0 || values.some((value) => value.align !== align)) return "-";
  return `${align === 1 ? "-" : ":"}${"-".repeat(width - 2)}:`;
}

interface Caption {
  element: Element;
  align: number;
}

class TableElement implements Element {
  readonly natural: number;
  readonly floor: number;
  readonly width: Size | undefined;
  readonly edges: number;
  private readonly context: Context;
  private readonly isMarkdown: boolean;
  private readonly set: BorderSet;
  private readonly chrome: TableChrome;
  private readonly part: Part;
  private readonly contents: Contents;
  private readonly columns: Columns;
  private readonly borderRules: Rules;
  private readonly title: Caption | undefined;
  private readonly caption: Caption | undefined;

  constructor(
    private readonly node: TableNode,
    private readonly scope: Scope,
    private readonly path: Path,
    builder: Builder,
  ) {
    const { context } = builder;
    const { border = "rounded", width } = node;
    const [top, right, bottom, left] = spreadSides(node.cellPadding ?? [0, 1]).map((side) =>
      context.budget.checkSize(side),
    ) as [number, number, number, number];
    this.context = context;
    this.isMarkdown = border === "markdown";
    this.set = borderSet(border === "none" ? "hidden" : border, context.profile.unicode);
    const switches =
      border === "none" ? NO_LINES : this.isMarkdown ? MARKDOWN_LINES : { ...USUAL_LINES, ...node.borders };
    const padding = this.isMarkdown ? { top: 0, right, bottom: 0, left } : { top, right, bottom, left };
    const lineWidth = widestGlyph([this.set.left, this.set.right, this.set.middle, this.set.topLeft], context);
    const step = glyphWidth(this.set.top, context);
    this.chrome = { switches, padding, lineWidth, step };
    this.part = {
      isContinued: node.part === "middle" || node.part === "last",
      continues: node.part === "first" || node.part === "middle",
    };
    this.borderRules = partRules("table.border", node, "borderStyle", path, context);

    const captionOf = (field: "title" | "caption"): Caption | undefined => {
      const content = node[field];
      if (content === undefined) return undefined;
      const rules = partRules(`table.${field}`, node, `${field}Style`, path, context);
      const element = builder.styled(content, { ...rules, align: undefined }, scope, at(path, field));
      return { element, align: positionOf(rules.align, this.isMarkdown ? 0 : 0.5) };
    };
    this.title = captionOf("title");
    this.contents = contentsOf(
      plainTable(node, (cells) => context.budget.claim(cells)),
      scope,
      path,
      builder,
    );
    this.caption = captionOf("caption");

    this.columns = this.columnsOf(this.contents.sizing, node.columns);
    const content = this.columns.natural + this.columns.rounding(step, across(padding));
    const own = typeof width === "number" ? context.budget.checkSize(width) : 0;
    this.natural =
      own ||
      Math.max(
        content + this.overhead(this.columns, padding),
        this.captionWidth(),
        context.budget.checkSize(node.minWidth ?? 0),
      );
    this.floor = Math.min(
      this.natural,
      Math.max(
        this.columns.floor + this.overhead(this.columns, leastPadding(this.chrome, this.columns.count)),
        largest(this.captions, ({ element }) => element.floor),
      ),
    );
    this.width = width || (this.columns.grows ? "fill" : undefined);
    const sides = (switches.left ? EDGE.left : 0) | (switches.right ? EDGE.right : 0);
    this.edges =
      sides | (switches.top && !this.title ? EDGE.top : 0) | (switches.bottom && !this.caption ? EDGE.bottom : 0);
  }

  private get captions(): Caption[] {
    return [this.title, this.caption].filter((caption) => caption !== undefined);
  }

  private captionWidth(): number {
    return largest(this.captions, ({ element }) => (this.columns.count > 0 ? element.minWidth() : element.natural));
  }

  private columnsOf(grid: Grid, specs: TableNode["columns"]): Columns {
    const narrowest = this.isMarkdown ? 3 - across(this.chrome.padding) : 0;
    const given = this.node.layout === "records" ? [] : (specs ?? []);
    return new Columns(grid, given, dividerOf(this.chrome), narrowest, this.context.budget);
  }

  private overhead({ count }: Columns, padding: Insets): number {
    return count === 0 ? 0 : overheadOf(count, this.chrome.switches, padding, this.chrome.lineWidth);
  }

  minWidth(): number {
    if (typeof this.width === "number") return this.width;
    const least = this.columns.minWidth + this.overhead(this.columns, this.chrome.padding);
    return Math.min(this.natural, Math.max(least, this.captionWidth()));
  }

  private ellipsis(align: number): CellContent {
    const { pen } = this.scope;
    const element = textElement([{ text: this.context.ellipsis, pen }], { wrap: "none" }, this.context);
    return { element, filler: fillerOf(pen), align, valign: 0, inset: 0, isHeader: false, isText: true };
  }

  /** The columns that fit in `width`, with one of ellipses if any are left out. */
  private visibleColumns(width: number): Contents & { columns: Columns } {
    const { contents, columns, context } = this;
    const count = columnsThatFit(columns, this.chrome, width, context.ruler.width(context.ellipsis));
    if (count === columns.count) return { shown: contents.shown, sizing: contents.sizing, columns };
    const hidden = columns.count - count;
    const message = `${hidden} of ${columns.count} columns ${hidden === 1 ? "does" : "do"} not fit in ${width} cells`;
    context.notify({ message, path: pathKeys(this.path), start: 0, end: 0, hiddenColumns: hidden });
    const mark = this.ellipsis(0);
    const shown = firstColumns(contents.shown, count, mark);
    const sizing = contents.sizing === contents.shown ? shown : firstColumns(contents.sizing, count, mark);
    const specs = Array.from({ length: count }, (_, column) => this.node.columns?.[column] ?? null);
    return { shown, sizing, columns: this.columnsOf(sizing, [...specs, { width: mark.element.natural }]) };
  }

  /** The rows that fit in `height` lines, after `offset`, with a row of ellipses if any are left out. */
  private visibleRows(grid: Grid, geometry: Geometry, height: number): PlacedRow[] {
    const { context, node } = this;
    const { isContinued, continues } = this.part;
    const inSection = (section: GridRow["section"]): GridRow[] => grid.rows.filter((row) => row.section === section);
    const [headers, footer] = [isContinued ? [] : inSection("headers"), continues ? [] : inSection("footer")];
    // Records have been counted off already.
    const body = inSection("rows").slice(node.layout === "records" ? 0 : node.offset);
    const place = (rows: GridRow[]): PlacedRow[] =>
      placeRows([...headers, ...rows, ...footer], geometry, isContinued, context);
    const all = place(body.slice(0, Math.max(1, height + 1)));
    if (sum(all, linesOf) <= height || body.length === 0) return all;

    const slots = geometry.widths.map((_, column) => ({
      content: this.ellipsis(body[0]?.slots[column]?.content.align ?? 0),
      column,
      colSpan: 1,
    }));
    const overflow: GridRow = { section: "rows", slots };
    let spare = height - sum(place([overflow]), linesOf);
    let kept = 0;
    for (const row of all.slice(headers.length, all.length - footer.length)) {
      spare -= row.height + (geometry.switches.row || (kept > 0 && row.ruleAbove) ? 1 : 0);
      if (spare >= 0) kept++;
    }
    return place([...body.slice(0, kept), overflow]);
  }

  private captionLines(caption: Caption | undefined, width: number, filler: Pen): Line[] {
    return caption ? alignedLines(caption.element.layout({ width }), width, caption.align, filler) : [];
  }

  layout(room: Room): Block {
    const { context, node, scope, isMarkdown, chrome, part } = this;
    let width = widthIn(room, this.width, this.natural);
    const { shown, sizing, columns } = this.visibleColumns(width);
    if (columns !== this.columns && !room.exact && !this.width)
      width = Math.min(width, Math.max(columns.natural + this.overhead(columns, chrome.padding), this.captionWidth()));
    const filler = fillerOf(scope.pen);
    const title = this.captionLines(part.isContinued ? undefined : this.title, width, filler);
    const caption = this.captionLines(part.continues ? undefined : this.caption, width, filler);
    if (columns.count === 0) return { lines: [...title, ...caption], width };
    // In Markdown, text that touches a table becomes a row of it.
    if (isMarkdown) title.push(...blankLines(Math.min(1, title.length), width, filler));
    if (isMarkdown) caption.unshift(...blankLines(Math.min(1, caption.length), width, filler));

    const geometry = geometryAt(columns, chrome, width);
    const fixedLines = title.length + caption.length + Number(geometry.switches.top) + Number(geometry.switches.bottom);
    const height = node.height ? context.budget.checkSize(node.height) : Number.POSITIVE_INFINITY;
    const rows = this.visibleRows(shown, geometry, height - fixedLines);
    context.budget.checkArea(width, sum(rows, linesOf));
    const pen = applyNodeRules(drawingOf(scope.pen), this.borderRules);
    const headerRule = isMarkdown ? markdownRule.bind(undefined, sizing) : undefined;
    const drawing = new TableDrawing(geometry, this.set, pen, headerRule, context);
    const lines = paintGradients(drawing.draw(rows, part), this.borderRules, context);
    const whole = [...title, ...lines, ...caption].slice(0, height);
    return { lines: cropped(blockOf(whole), width, context.ruler).lines, width };
  }
}

export const buildTable: BuildKind<TableNode> = (node, scope, path, builder) =>
  new TableElement(node, scope, path, builder);
