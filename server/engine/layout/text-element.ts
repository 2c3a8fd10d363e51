import type { Context } from "../context.js";
import { largest } from "../math.js";
import type { Pen } from "../style/pen.js";
import type { Rules } from "../style/rules.js";
import { ansiLines } from "../text/ansi.js";
import { directionIn, visualLine } from "../text/bidi.js";
import { EMPTY_LINE, type Line, sliceLine } from "../text/line.js";
import { DEFAULT_TABS, type Tabs, toLines } from "../text/measure.js";
import type { Run } from "../text/runs.js";
import { elide } from "../text/truncate.js";
import { longestWord, SOFT_HYPHEN, withoutSoftHyphens, wrapLine } from "../text/wrap.js";
import type { Block, Element, Room } from "./element.js";

/** Text that may end in an ellipsis still shows this many cells before anything else has to give way. */
const LEAST_ELIDED = 6;

const widthOf = (line: Line): number => line.width;

export class TextElement implements Element {
  readonly natural: number;
  readonly floor: number;
  private longestWord = -1;

  constructor(
    private readonly lines: readonly Line[],
    widestCluster: number,
    private readonly hasSoftHyphens: boolean,
    private readonly isVisual: boolean,
    private readonly flow: Rules,
    private readonly context: Context,
  ) {
    this.natural = lines.length === 1 ? (lines[0] as Line).width : largest(lines, widthOf);
    this.floor = Math.max(widestCluster, Math.min(1, this.natural));
  }

  minWidth(least = 0): number {
    const { flow, lines, natural, context } = this;
    if (flow.wrap === "none" || flow.inline)
      return flow.overflow === "ellipsis" ? Math.min(natural, LEAST_ELIDED) : natural;
    if (flow.wrap === "char") return this.floor;
    if (this.longestWord >= 0) return this.longestWord;
    let longest = Math.max(this.floor, least);
    for (const line of lines)
      if (line.width > longest || this.hasSoftHyphens)
        longest = longestWord(line, context.ruler, context.budget, longest);
    if (longest > least) this.longestWord = longest;
    return longest;
  }

  layout({ width }: Room): Block {
    if (this.natural <= width && !this.hasSoftHyphens && !this.isVisual)
      return { lines: this.lines, width: this.natural, loose: true };
    if (width <= 0 && this.natural > 0) return { lines: [EMPTY_LINE], width: 0, loose: true };
    const lines: Line[] = [];
    for (const paragraph of this.lines) this.fit(paragraph, width, lines);
    return { lines, width: largest(lines, widthOf), loose: true };
  }

  /** Wraps a paragraph, cuts what is still too wide, and makes each line ready to be shown. */
  private fit(paragraph: Line, width: number, lines: Line[]): void {
    const { ruler, budget, ellipsis } = this.context;
    const { inline, wrap, overflow } = this.flow;
    const first = lines.length;
    const direction = this.isVisual ? directionIn(paragraph) : undefined;
    wrapLine(paragraph, width, inline ? "none" : (wrap ?? "word"), ruler, budget, lines);
    for (let row = first; row < lines.length; row++) {
      let line = lines[row] as Line;
      if (this.hasSoftHyphens) line = withoutSoftHyphens(line);
      if (line.width > width)
        line = overflow === "ellipsis" ? elide(line, width, { ellipsis }, ruler) : sliceLine(line, 0, width, ruler);
      lines[row] = visualLine(line, direction, ruler, budget);
    }
  }
}

function tabsOf({ tabWidth, tabStops }: Rules, { budget }: Context): Tabs {
  if (tabWidth === undefined && !tabStops) return DEFAULT_TABS;
  const width = typeof tabStops === "number" ? tabStops : (tabWidth ?? DEFAULT_TABS.width);
  return { width: budget.checkSize(width), stops: Boolean(tabStops) };
}

/** A string of ANSI text that needs nothing done to it between reading and measuring. */
export function ansiElement(source: string, pen: Pen, flow: Rules, context: Context): TextElement {
  const { ruler, budget } = context;
  ruler.widest = 0;
  const lines = ansiLines(source, pen, tabsOf(flow, context), ruler, budget);
  return new TextElement(lines, ruler.widest, source.includes(SOFT_HYPHEN), context.isVisual, flow, context);
}

/** Text that `isLaidOut` has been through a layout once, and is in the order in which it is seen. */
export function textElement(runs: readonly Run[], flow: Rules, context: Context, isLaidOut = false): TextElement {
  const { ruler, budget } = context;
  const flowing = flow.inline ? runs.map(({ text, pen }) => ({ text: text.replaceAll("\n", ""), pen })) : runs;
  ruler.widest = 0;
  const lines = toLines(flowing, tabsOf(flow, context), ruler, budget);
  const hasSoftHyphens = runs.some(({ text }) => text.includes(SOFT_HYPHEN));
  return new TextElement(lines, ruler.widest, hasSoftHyphens, context.isVisual && !isLaidOut, flow, context);
}
