import type { Size } from "../../../protocol/schemas/style.js";
import type { Context } from "../context.js";
import { BoxBorder } from "../layout/border.js";
import { type Block, type Element, heightOf, type Room, repainted, resolveSize, Undrawn } from "../layout/element.js";
import { paintGradients } from "../layout/gradient.js";
import type { Paint } from "../layout/identity.js";
import { type Builder, narrowed, type Scope } from "../layout/scope.js";
import { across, type Insets, NO_INSETS, shed, surround } from "../layout/surround.js";
import { fillerOf, type Pen } from "../style/pen.js";
import { hasBoxRule, positionOf, type Rules } from "../style/rules.js";
import { singleLine } from "../text/escapes.js";
import { type Line, padded, sliceLine, textOf } from "../text/line.js";
import { elide } from "../text/truncate.js";

type Cells = number | null | undefined;

function insetsOf(top: Cells, right: Cells, bottom: Cells, left: Cells, { budget }: Context): Insets {
  if (!top && !right && !bottom && !left) return NO_INSETS;
  const insets = { top: top ?? 0, right: right ?? 0, bottom: bottom ?? 0, left: left ?? 0 };
  budget.checkSize(Math.max(insets.top, insets.right, insets.bottom, insets.left));
  return insets;
}

const cellsOf = (size: Size | null | undefined): number => (typeof size === "number" ? size : 0);

/** What is left of a box's trimmings once it has been fitted to its room. */
interface Fit {
  margin: Insets;
  border: BoxBorder | undefined;
  padding: Insets;
  /** The cells for content; and whether the box takes all of them, or shrinks to what the content uses. */
  inner: number;
  fixed: boolean;
}

/** The cells between the padding. */
function usedWidth(content: Block, { border, padding, inner, fixed }: Fit): number {
  const wanted = Math.max(content.width + across(padding), border?.titleWidth ?? 0);
  const step = border?.step ?? 1;
  return fixed ? inner : Math.min(inner, Math.ceil(wanted / step) * step - across(padding));
}

/** The box model: content, alignment, padding, border, margin, then cropping. */
class BoxElement implements Element {
  readonly natural: number;
  readonly floor: number;
  readonly width: Size | undefined;
  readonly maxWidth: number | undefined;
  readonly grow: number | undefined;
  readonly align: number | undefined;
  readonly fillsHeight: boolean;
  readonly isPane: boolean;
  readonly edges: number;
  private readonly padding: Insets;
  private readonly margin: Insets;

  constructor(
    private readonly content: Element,
    private readonly rules: Rules,
    private readonly border: BoxBorder | undefined,
    private readonly pens: { inside: Pen; margin: Pen },
    /** The rules are the content's own, so a width is meant for the content too. */
    private readonly isOwnStyle: boolean,
    private readonly context: Context,
    private readonly tag: Paint | undefined,
  ) {
    const { width, height, maxWidth, maxHeight, inline } = rules;
    context.budget.checkSize(Math.max(cellsOf(width), cellsOf(height), cellsOf(maxWidth), cellsOf(maxHeight)));
    this.padding = inline
      ? NO_INSETS
      : insetsOf(rules.paddingTop, rules.paddingRight, rules.paddingBottom, rules.paddingLeft, context);
    this.margin = inline
      ? NO_INSETS
      : insetsOf(rules.marginTop, rules.marginRight, rules.marginBottom, rules.marginLeft, context);
    this.natural = this.outerWidth(content.natural, true);
    this.floor = Math.min(this.natural, content.floor + (border?.width ?? 0));
    const inheritsWidth = typeof content.width === "string" && (isOwnStyle || content.width === "fill");
    this.width = width || (inheritsWidth ? content.width : undefined);
    this.maxWidth = cellsOf(maxWidth) || undefined;
    this.grow = rules.grow ?? (isOwnStyle ? content.grow : undefined);
    this.align = border || rules.align === undefined ? undefined : positionOf(rules.align);
    this.fillsHeight = height ? height === "fill" : Boolean(content.fillsHeight);
    this.isPane = Boolean(content.isPane) && (!height || height === "fill");
    const bare = this.padding === NO_INSETS ? content.edges : 0;
    this.edges = this.margin === NO_INSETS ? (border?.edges ?? bare ?? 0) : 0;
  }

  minWidth(): number {
    return cellsOf(this.rules.maxWidth)
      ? this.natural
      : Math.min(this.natural, this.outerWidth(this.content.minWidth(), false));
  }

  private outerWidth(content: number, withTitle: boolean): number {
    const { border, rules } = this;
    const inside = Math.max(content + across(this.padding), withTitle ? (border?.titleWidth ?? 0) : 0);
    const step = border?.step ?? 1;
    const width = cellsOf(rules.width) || Math.ceil(inside / step) * step + (border?.width ?? 0);
    return Math.min(width + across(this.margin), cellsOf(rules.maxWidth) || Number.POSITIVE_INFINITY);
  }

  /** In too little room the margin goes first, then the padding, then the border: the content matters most. */
  private fit(room: Room, limit: number): Fit {
    const { content, rules } = this;
    const least = content.floor + across(this.padding) + (this.border?.width ?? 0);
    const margin = shed(this.margin, limit - Math.min(cellsOf(rules.width) || least, least));
    const available = limit - across(margin);
    const asked = room.exact && limit === room.width ? available : resolveSize(rules.width, room.width);
    const width = Math.min(available, asked ?? available);
    const border = this.border && width - this.border.width >= Math.min(content.floor, 2) ? this.border : undefined;
    let inside = width - (border?.width ?? 0);
    if (asked === undefined && border && inside > content.floor) inside -= inside % border.step || 0;
    const padding = shed(this.padding, inside - content.floor);
    return { margin, border, padding, inner: inside - across(padding), fixed: asked !== undefined };
  }

  layout(offered: Room): Block {
    const { rules, content } = this;
    const maxWidth = resolveSize(rules.maxWidth, offered.width) ?? Number.POSITIVE_INFINITY;
    // A box that stretches to its room stops stretching at maxWidth.
    const stretches = typeof this.width !== "number" && (offered.exact || this.width === "fill");
    const room = stretches && maxWidth < offered.width ? { ...offered, width: maxWidth } : offered;
    // maxWidth crops, and does not wrap; where it is the tighter bound, the room has no say.
    const cropsFirst = maxWidth <= room.width && !stretches && typeof this.width !== "string";
    const fit = this.fit(room, cropsFirst ? Number.POSITIVE_INFINITY : room.width);
    const trim = fit.padding.top + fit.padding.bottom + (fit.border?.height ?? 0);
    const margins = fit.margin.top + fit.margin.bottom;
    const height = rules.height === "fill" ? undefined : resolveSize(rules.height, room.height);
    const known = height ?? (room.height === undefined ? undefined : room.height - margins);
    const block = content.layout({
      width: fit.inner,
      exact: fit.fixed && this.isOwnStyle && typeof content.width !== "number",
      isFixed: fit.fixed,
      height: known === undefined ? undefined : Math.max(0, known - trim),
    });
    const maxHeight = resolveSize(rules.maxHeight, room.height) ?? Number.POSITIVE_INFINITY;
    const atHeight = (total: number | undefined): Block => {
      const inner = total === undefined ? 0 : total - trim;
      const heightens = inner > heightOf(block) && (content.fillsHeight || !(content instanceof BoxElement));
      const inside = (heightens && block.stretch?.(inner)) || block;
      const used = usedWidth(inside, fit);
      const rows = Math.max(1, heightOf(inside), inner);
      return new Undrawn(
        Math.min(maxWidth, used + across(fit.padding) + (fit.border?.width ?? 0) + across(fit.margin)),
        Math.min(maxHeight, rows + trim + margins),
        () => this.crop(this.draw(inside, fit, used, rows), maxWidth, maxHeight),
        height === undefined ? (taller) => atHeight(taller - margins) : undefined,
      );
    };
    return atHeight(height);
  }

  private draw(block: Block, { margin, border, padding }: Fit, used: number, rows: number): Block {
    const { rules, context, pens } = this;
    const placement = {
      width: used,
      height: rows,
      align: positionOf(rules.align),
      valign: positionOf(rules.valign),
      insets: padding,
      pattern: rules.paddingChar ? singleLine(rules.paddingChar) : " ",
      pen: pens.inside,
    };
    let width = used + across(padding);
    let lines = paintGradients(surround(block, placement, context), rules, context);
    if (border) [lines, width] = [border.around(lines, width), width + border.width];
    if (this.tag) lines = this.tag(lines);
    if (margin === NO_INSETS) return { lines, width };
    const pattern = rules.marginChar ? singleLine(rules.marginChar) : " ";
    const outer = { width, height: lines.length, align: 0, valign: 0, insets: margin, pattern, pen: pens.margin };
    return { lines: surround({ lines, width }, outer, context), width: width + across(margin) };
  }

  private crop(block: Block, maxWidth: number, maxHeight: number): Block {
    if (block.width <= maxWidth && block.lines.length <= maxHeight) return block;
    const { ruler, ellipsis } = this.context;
    const width = Math.min(block.width, maxWidth);
    const marksCuts = this.rules.overflow === "ellipsis" && !this.border;
    const cut = (line: Line, row: number): Line => {
      const inked = marksCuts ? inkedWidth(line) : 0;
      const isCut = marksCuts && (inked > width || (row === maxHeight - 1 && block.lines.length > maxHeight));
      if (!isCut) return sliceLine(line, 0, width, ruler);
      const marked = elide(sliceLine(line, 0, inked, ruler), width, { ellipsis }, ruler);
      return padded(marked, 0, width - marked.width, this.pens.inside);
    };
    return { lines: block.lines.slice(0, maxHeight).map(cut), width };
  }
}

/** A line's width without the spaces at its end. */
function inkedWidth(line: Line): number {
  const text = textOf(line);
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return line.width - (text.length - end);
}

/** Text rules that act on a whole block, and leave it ragged. */
function withBlockRules(content: Element, rules: Rules, context: Context): Element {
  const painted = repainted(content, (lines) => paintGradients(lines, rules, context));
  return { ...painted, grow: rules.grow ?? content.grow };
}

/** Builds content under a style, and puts it in a box if the style asks for one. `tag` leaves out the margin. */
export function withRules(
  rules: Rules,
  scope: Scope,
  builder: Builder,
  isOwnStyle: boolean,
  build: (inner: Scope) => Element,
  tag?: Paint,
): Element {
  const { context } = builder;
  const inner = narrowed(scope, rules);
  if (!hasBoxRule(rules) && inner.pen.bg === scope.pen.bg) {
    const content = tag ? repainted(build(inner), tag) : build(inner);
    return rules.gradient || rules.grow ? withBlockRules(content, rules, context) : content;
  }
  context.budget.claim(20);
  const border = rules.inline ? undefined : BoxBorder.of(rules, scope, builder);
  const outside = fillerOf(scope.pen);
  // A padding character is text, and takes the text's colour.
  const inside = rules.paddingChar ? fillerOf(inner.pen).withFg(inner.pen.fg) : fillerOf(inner.pen);
  const pens = { inside, margin: outside.withBg(rules.marginBg ?? outside.bg) };
  return new BoxElement(build(inner), rules, border, pens, isOwnStyle, context, tag);
}
