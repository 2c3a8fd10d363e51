import type { Blend } from "../color/gradient.js";
import { BLENDED, type Ink } from "../color/ink.js";
import type { Context } from "../context.js";
import { FormatArguments } from "../markup/format-arguments.js";
import { drawingOf, type Pen } from "../style/pen.js";
import { applyRules, cellsBefore, NO_RULES, positionOf, type Rules } from "../style/rules.js";
import {
  addLine,
  addSpaces,
  addSpan,
  eachCluster,
  flanked,
  joined,
  type Line,
  lineOf,
  newLine,
  repeated,
  type Span,
  spaces,
} from "../text/line.js";
import { elide } from "../text/truncate.js";
import { BORDER_SETS, type BorderSet, borderSet } from "./border-sets.js";
import { EDGE, type Element, flattened } from "./element.js";
import { tinted } from "./gradient.js";
import type { Builder, Scope } from "./scope.js";

/** An edge with a title set in it, as `─ Title ───`, exactly `width` cells. */
export function titledEdge(
  pattern: string,
  width: number,
  pen: Pen,
  title: Line | undefined,
  position: number,
  context: Context,
): Line {
  const { ruler, ellipsis } = context;
  if (!title || title.width === 0 || width < 3) return lineOf(repeated(pattern, width, pen, ruler));
  const step = glyphWidth(pattern, context);
  const shown = title.width + 2 > width ? elide(title, width - 2, { ellipsis }, ruler) : title;
  const spare = width - shown.width - 2;
  const inset = spare >= 2 * step ? step : 0;
  const ideal = inset + cellsBefore(spare - 2 * inset, position);
  const before = ideal - (ideal % step);
  const line = newLine();
  addSpan(line, repeated(pattern, before, pen, ruler));
  addSpaces(line, 1, pen);
  addLine(line, shown);
  // With wide glyphs an odd cell may be left over; beside the title it does not look like a hole.
  addSpaces(line, 1 + ((spare - before) % step), pen);
  addSpan(line, repeated(pattern, width - line.width, pen, ruler));
  return line;
}

/** The width of a pattern's first cluster, and at least 1. */
export function glyphWidth(pattern: string, { ruler }: Context): number {
  if (pattern === "") return 1;
  ruler.next(pattern, 0);
  return Math.max(1, ruler.clusterWidth);
}

/** A side's pattern as one span for each line that it repeats over, all of one width. */
export function sideSpans(pattern: string, width: number, pen: Pen, { ruler }: Context): Span[] {
  if (pattern.length === 1 && ruler.width(pattern) === width && width > 0) return [{ text: pattern, pen, width }];
  const spans: Span[] = [];
  eachCluster(lineOf({ text: pattern, pen, width: 1 }), ruler, (cluster) => {
    const fits = cluster.width > 0 && cluster.width <= width;
    spans.push(fits ? { text: cluster.text + " ".repeat(width - cluster.width), pen, width } : spaces(width, pen));
  });
  return spans;
}

export function widestGlyph(patterns: string[], { ruler }: Context): number {
  ruler.widest = 1;
  for (const pattern of patterns) ruler.width(pattern);
  return ruler.widest;
}

interface Edge {
  pen: Pen;
  title: Line | undefined;
  position: number;
}

/** The border of a box. */
export class BoxBorder {
  readonly edges: number;
  readonly leftWidth: number;
  readonly rightWidth: number;
  readonly height: number;
  /** The inside is best a multiple of this, so that the edges are whole glyphs. */
  readonly step: number;
  /** The width inside that its titles need. */
  readonly titleWidth: number;
  private readonly top: Edge | undefined;
  private readonly bottom: Edge | undefined;
  private readonly leftPen: Pen;
  private readonly rightPen: Pen;
  private readonly cornerRules: Rules;
  private readonly gradient: Blend | undefined;
  private readonly context: Context;

  static of(rules: Rules, scope: Scope, builder: Builder): BoxBorder | undefined {
    const { border, borderTop, borderRight, borderBottom, borderLeft, title, subtitle } = rules;
    if (border === false || border === "none") return undefined;
    // With no border named, only the sides that are asked for are drawn.
    const all = Boolean(border);
    const asked = Boolean(borderTop || borderRight || borderBottom || borderLeft);
    const edges =
      ((borderTop ?? (all || title)) ? EDGE.top : 0) |
      ((borderRight ?? all) ? EDGE.right : 0) |
      ((borderBottom ?? (all || subtitle)) ? EDGE.bottom : 0) |
      ((borderLeft ?? all) ? EDGE.left : 0);
    if (edges === 0) return undefined;
    const { unicode } = builder.context.profile;
    const set = all || asked ? borderSet(border && border !== true ? border : "normal", unicode) : BORDER_SETS.hidden;
    return new BoxBorder(set, edges, rules, scope, builder);
  }

  private constructor(
    private readonly set: BorderSet,
    edges: number,
    rules: Rules,
    scope: Scope,
    builder: Builder,
  ) {
    const { context } = builder;
    const gradient = rules.borderGradient || undefined;
    const base = drawingOf(scope.pen);
    // A title is built before the content, and must not take the arguments that are meant for that.
    const formatArgs = scope.formatArgs.forOneString ? new FormatArguments({}, false) : scope.formatArgs;
    const penOf = (fg: Ink | null | undefined, bg: Ink | null | undefined): Pen =>
      base.withFg(gradient ? BLENDED : (fg ?? base.fg)).withBg(bg ?? base.bg);
    const edge = (pen: Pen, caption: Rules["title"], position: Rules["titleAlign"]): Edge => {
      const title: Element | undefined = caption
        ? builder.node(caption.node, { ...scope, pen, formatArgs }, caption.path)
        : undefined;
      return { pen, title: title && flattened(title, lineOf(spaces(1, pen))), position: positionOf(position) };
    };
    this.context = context;
    this.edges = edges;
    this.gradient = gradient;
    this.cornerRules = rules.borderCornerStyle ?? NO_RULES;
    this.top =
      edges & EDGE.top ? edge(penOf(rules.borderTopFg, rules.borderTopBg), rules.title, rules.titleAlign) : undefined;
    this.bottom =
      edges & EDGE.bottom
        ? edge(penOf(rules.borderBottomFg, rules.borderBottomBg), rules.subtitle, rules.subtitleAlign)
        : undefined;
    this.leftPen = penOf(rules.borderLeftFg, rules.borderLeftBg);
    this.rightPen = penOf(rules.borderRightFg, rules.borderRightBg);
    this.leftWidth = edges & EDGE.left ? widestGlyph([set.left, set.topLeft, set.bottomLeft], context) : 0;
    this.rightWidth = edges & EDGE.right ? widestGlyph([set.right, set.topRight, set.bottomRight], context) : 0;
    this.height = (this.top ? 1 : 0) + (this.bottom ? 1 : 0);
    this.step = this.height > 0 ? glyphWidth(this.top ? set.top : set.bottom, context) : 1;
    const titles = Math.max(this.top?.title?.width ?? 0, this.bottom?.title?.width ?? 0);
    this.titleWidth = titles > 0 ? titles + 2 + 2 * this.step : 0;
  }

  get width(): number {
    return this.leftWidth + this.rightWidth;
  }

  /** Draws round lines that are each `inside` cells wide. */
  around(lines: readonly Line[], inside: number): Line[] {
    const { set, context, leftWidth, rightWidth } = this;
    const width = inside + this.width;
    const lefts = sideSpans(set.left, leftWidth, this.leftPen, context);
    const rights = sideSpans(set.right, rightWidth, this.rightPen, context);
    const result: Line[] = [];
    // A gradient runs clockwise from the top left corner.
    const perimeter = 2 * (width + lines.length);
    if (this.top)
      result.push(this.blended(this.edgeLine(this.top, set.topLeft, set.top, set.topRight, inside), 0, 1, perimeter));
    for (const [row, inner] of lines.entries()) {
      const [left, right] = [lefts[row % lefts.length] as Span, rights[row % rights.length] as Span];
      if (this.gradient) {
        const blendedLeft = this.blended(lineOf(left), perimeter - 1 - row, 0, perimeter);
        result.push(joined(blendedLeft, inner, this.blended(lineOf(right), width + row, 0, perimeter)));
      } else result.push(flanked(left, inner, right));
    }
    if (this.bottom) {
      const line = this.edgeLine(this.bottom, set.bottomLeft, set.bottom, set.bottomRight, inside);
      result.push(this.blended(line, 2 * width + lines.length - 1, -1, perimeter));
    }
    return result;
  }

  private edgeLine({ pen, title, position }: Edge, left: string, pattern: string, right: string, inside: number): Line {
    const { context } = this;
    const cornerPen = this.cornerRules === NO_RULES ? pen : applyRules(pen, this.cornerRules);
    return flanked(
      sideSpans(left, this.leftWidth, cornerPen, context)[0] as Span,
      titledEdge(pattern, inside, pen, title, position, context),
      sideSpans(right, this.rightWidth, cornerPen, context)[0] as Span,
    );
  }

  private blended(line: Line, first: number, direction: number, perimeter: number): Line {
    const { gradient } = this;
    if (!gradient) return line;
    const colorAt = (column: number): Ink => {
      const place = (((first + direction * column - gradient.offset) % perimeter) + perimeter) % perimeter;
      return gradient.colorAt(place / Math.max(1, perimeter - 1));
    };
    return tinted(line, "fg", colorAt, this.context);
  }
}
