import { at, type Path } from "../../../../protocol/errors.js";
import type { TableNode } from "../../../../protocol/schemas/nodes.js";
import type { Size } from "../../../../protocol/schemas/style.js";
import type { Context } from "../../context.js";
import { glyphWidth, widestGlyph } from "../../layout/border.js";
import { type BorderSet, borderSet } from "../../layout/border-sets.js";
import {
  alignedLines,
  type Block,
  blankLines,
  cropped,
  EDGE,
  type Element,
  type Room,
  widthIn,
} from "../../layout/element.js";
import { paintGradients } from "../../layout/gradient.js";
import { type Builder, type BuildKind, partRules, type Scope } from "../../layout/scope.js";
import { across, type Insets, shed } from "../../layout/surround.js";
import { textElement } from "../../layout/text-element.js";
import { largest, sum } from "../../math.js";
import { drawingOf, fillerOf, type Pen } from "../../style/pen.js";
import { applyNodeRules, positionOf, type Rules, spreadSides } from "../../style/rules.js";
import type { Line } from "../../text/line.js";
import { contentMaker } from "./cells.js";
import { Columns } from "./columns.js";
import { TableDrawing } from "./draw.js";
import { Geometry, NO_LINES, overheadOf, type Switches } from "./geometry.js";
import { type Grid, type GridRow, gridOf } from "./grid.js";
import { linesOf, type PlacedRow, placeRows } from "./rows.js";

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

/** Markdown has no table without a header, and no footer. */
function asMarkdown({ headers, rows = [], footer, ...rest }: TableNode): TableNode {
  const body = footer?.length ? [...rows, footer] : rows;
  return { ...rest, rows: body, headers: headers?.length || body.length === 0 ? headers : [null] };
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
  private readonly switches: Switches;
  private readonly padding: Insets;
  private readonly lineWidth: number;
  private readonly step: number;
  private readonly grid: Grid;
  private readonly columns: Columns;
  private readonly borderRules: Rules;
  private readonly title: Caption | undefined;
  private readonly caption: Caption | undefined;

  constructor(
    private readonly node: TableNode,
    private readonly scope: Scope,
    path: Path,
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
    this.switches =
      border === "none" ? NO_LINES : this.isMarkdown ? MARKDOWN_LINES : { ...USUAL_LINES, ...node.borders };
    this.padding = this.isMarkdown ? { top: 0, right, bottom: 0, left } : { top, right, bottom, left };
    this.lineWidth = widestGlyph([this.set.left, this.set.right, this.set.middle, this.set.topLeft], context);
    this.step = glyphWidth(this.set.top, context);
    this.borderRules = partRules("table.border", node, "borderStyle", path, context);

    const captionOf = (field: "title" | "caption"): Caption | undefined => {
      const content = node[field];
      if (content === undefined) return undefined;
      const rules = partRules(`table.${field}`, node, `${field}Style`, path, context);
      const element = builder.styled(content, { ...rules, align: undefined }, scope, at(path, field));
      return { element, align: positionOf(rules.align, this.isMarkdown ? 0 : 0.5) };
    };
    this.title = captionOf("title");

    const shaped = this.isMarkdown ? asMarkdown(node) : node;
    this.grid = gridOf(shaped, path, !this.isMarkdown, contentMaker(node, scope, path, builder), context.budget);
    this.caption = captionOf("caption");

    const divider = across(this.padding) + (this.switches.column ? this.lineWidth : 0);
    this.columns = new Columns(
      this.grid,
      node.columns ?? [],
      divider,
      this.isMarkdown ? 3 - across(this.padding) : 0,
      context.budget,
    );
    const content = this.columns.natural + this.columns.rounding(this.step, across(this.padding));
    const own = typeof width === "number" ? context.budget.checkSize(width) : 0;
    this.natural = own || Math.max(content + this.overhead(this.padding), this.captionWidth());
    this.floor = Math.min(
      this.natural,
      Math.max(
        this.columns.floor + this.overhead(shed(this.padding, 0)),
        largest(this.captions, ({ element }) => element.floor),
      ),
    );
    this.width = width || (this.columns.grows ? "fill" : undefined);
    const { switches } = this;
    const sides = (switches.left ? EDGE.left : 0) | (switches.right ? EDGE.right : 0);
    this.edges =
      sides | (switches.top && !this.title ? EDGE.top : 0) | (switches.bottom && !this.caption ? EDGE.bottom : 0);
  }

  private get captions(): Caption[] {
    return [this.title, this.caption].filter((caption) => caption !== undefined);
  }

  private captionWidth(): number {
    return largest(this.captions, ({ element }) => (this.grid.columns > 0 ? element.minWidth() : element.natural));
  }

  private overhead(padding: Insets, switches = this.switches): number {
    return this.grid.columns === 0 ? 0 : overheadOf(this.grid.columns, switches, padding, this.lineWidth);
  }

  minWidth(): number {
    if (typeof this.width === "number") return this.width;
    return Math.min(this.natural, Math.max(this.columns.minWidth + this.overhead(this.padding), this.captionWidth()));
  }

  /** In too little room the padding goes first, then the outer lines, then the inner ones. */
  private geometryAt(width: number): Geometry {
    const spare = width - this.columns.floor;
    const open = { ...this.switches, left: false, right: false };
    const switches = [this.switches, open].find((each) => this.overhead(shed(this.padding, 0), each) <= spare) ?? {
      ...open,
      column: false,
    };
    const padding = shed(
      this.padding,
      Math.floor((spare - this.overhead(shed(this.padding, 0), switches)) / this.grid.columns),
    );
    const widths = this.columns.fit(Math.max(0, width - this.overhead(padding, switches)), this.step, across(padding));
    return new Geometry(widths, switches, padding, this.lineWidth);
  }

  /** The rows that fit in `height` lines, after `offset`, with a row of ellipses if any are left out. */
  private visibleRows(geometry: Geometry, height: number): PlacedRow[] {
    const { grid, context, node } = this;
    const inSection = (section: GridRow["section"]): GridRow[] => grid.rows.filter((row) => row.section === section);
    const [headers, footer] = [inSection("headers"), inSection("footer")];
    const body = inSection("rows").slice(node.offset ?? 0);
    const place = (rows: GridRow[]): PlacedRow[] => placeRows([...headers, ...rows, ...footer], geometry, context);
    const all = place(body.slice(0, Math.max(1, height + 1)));
    if (sum(all, linesOf) <= height || body.length === 0) return all;

    const element = textElement([{ text: context.ellipsis, pen: this.scope.pen }], { wrap: "none" }, context);
    const slots = geometry.widths.map((_, column) => {
      const align = body[0]?.slots[column]?.content.align ?? 0;
      return { content: { element, filler: fillerOf(this.scope.pen), align, valign: 0 }, column, colSpan: 1 };
    });
    const overflow: GridRow = { section: "rows", slots };
    let spare = height - sum(place([overflow]), linesOf);
    let kept = 0;
    for (const row of all.slice(headers.length, all.length - footer.length)) {
      spare -= row.height + (geometry.switches.row ? 1 : 0);
      if (spare >= 0) kept++;
    }
    return place([...body.slice(0, kept), overflow]);
  }

  // Not an arrow in a field: V8 puts those in the old generation, where one would keep each whole table alive.
  private markdownRule(column: number, width: number): string {
    const align = this.grid.rows[0]?.slots[column]?.content.align ?? 0;
    if (width < 3 || align === 0) return "-";
    return `${align === 1 ? "-" : ":"}${"-".repeat(width - 2)}:`;
  }

  private captionLines(caption: Caption | undefined, width: number, filler: Pen): Line[] {
    return caption ? alignedLines(caption.element.layout({ width }), width, caption.align, filler) : [];
  }

  layout(room: Room): Block {
    const { context, node, scope, isMarkdown } = this;
    const width = widthIn(room, this.width, this.natural);
    const filler = fillerOf(scope.pen);
    const [title, caption] = [
      this.captionLines(this.title, width, filler),
      this.captionLines(this.caption, width, filler),
    ];
    if (this.grid.columns === 0) return { lines: [...title, ...caption], width };
    // In Markdown, text that touches a table becomes a row of it.
    if (isMarkdown) title.push(...blankLines(Math.min(1, title.length), width, filler));
    if (isMarkdown) caption.unshift(...blankLines(Math.min(1, caption.length), width, filler));

    const geometry = this.geometryAt(width);
    const fixedLines = title.length + caption.length + Number(geometry.switches.top) + Number(geometry.switches.bottom);
    const height = node.height ? context.budget.checkSize(node.height) : Number.POSITIVE_INFINITY;
    const rows = this.visibleRows(geometry, height - fixedLines);
    context.budget.checkArea(width, sum(rows, linesOf));
    const pen = applyNodeRules(drawingOf(scope.pen), this.borderRules);
    const drawing = new TableDrawing(
      geometry,
      this.set,
      pen,
      isMarkdown ? this.markdownRule.bind(this) : undefined,
      context,
    );
    const lines = paintGradients(drawing.draw(rows), this.borderRules, context);
    const whole = [...title, ...lines, ...caption].slice(0, height);
    return { ...cropped({ lines: whole, width: largest(whole, (line) => line.width) }, width, context.ruler), width };
  }
}

export const buildTable: BuildKind<TableNode> = (node, scope, path, builder) =>
  new TableElement(node, scope, path, builder);
