import { at, type Path, pathKeys } from "../../../../protocol/errors.js";
import type { Diagnostic } from "../../../../protocol/schemas/markup.js";
import type { ProgressNode } from "../../../../protocol/schemas/nodes/progress.js";
import type { Ink } from "../../color/ink.js";
import type { Context } from "../../context.js";
import { ignored } from "../../ignored.js";
import { drawable } from "../../layout/border-sets.js";
import { flattened, widthIn } from "../../layout/element.js";
import { rulesOf } from "../../layout/identity.js";
import type { BuildKind } from "../../layout/scope.js";
import { sum } from "../../math.js";
import { partRules, themedRules } from "../../part-styles.js";
import { blendOf, namedGradient } from "../../style/blends.js";
import { drawingOf, fillerOf, type Pen } from "../../style/pen.js";
import { applyRules } from "../../style/rules.js";
import {
  addLine,
  addSpaces,
  addSpan,
  EMPTY_LINE,
  type Line,
  lineOf,
  newLine,
  repeated,
  spaces,
} from "../../text/line.js";
import { elide } from "../../text/truncate.js";
import { figuresOf, fractionOf, stepsDone } from "./figures.js";

const DEFAULT_WIDTH = 40;
/** The label and figures give way before the bar is shorter than the first; by default it is at least the second. */
const [LEAST_BAR, COMFORTABLE_BAR] = [4, 10];
const HALF_BLOCK = "▌";
const EIGHTHS = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

/** The colour of one of `count` equal parts of the bar, of which `filled` are filled. */
type Coloring = (index: number, count: number, filled: number) => Ink;

function coloringOf(node: ProgressNode, otherwise: Ink, path: Path, { colors }: Context): Coloring {
  const { cellColors, zones = [], value, total = 1 } = node;
  if (cellColors) {
    const inks = cellColors.map((color, index) => colors.resolve(color, at(at(path, "cellColors"), index)));
    return (index, count) => inks[Math.floor((index * inks.length) / count)] as Ink;
  }
  const [first, second] = [node.colors].flat();
  const given = (second === undefined && namedGradient(first, colors)) || node.colors;
  const single = typeof given !== "object" ? given : Array.isArray(given) && given.length === 1 ? given[0] : undefined;
  let base: Coloring = () => otherwise;
  if (typeof single === "string" || typeof single === "number") {
    const ink = colors.resolve(single, at(path, "colors"));
    base = () => ink;
  } else if (typeof given === "object") {
    const { colorAt } = blendOf(given, colors, at(path, "colors"));
    base = (index, count, filled) => colorAt(index / Math.max(1, (node.scaled ? filled : count) - 1));
  }
  const bands = zones
    .map(({ from, color }, index) => ({ from, ink: colors.resolve(color, at(at(at(path, "zones"), index), "color")) }))
    .sort((a, b) => a.from - b.from);
  return (index, count, filled) => {
    const reached = node.zoneBy === "position" ? (index * total) / count + 1e-9 : value;
    return bands.findLast(({ from }) => from <= reached)?.ink ?? base(index, count, filled);
  };
}

function drawBar(
  node: ProgressNode,
  width: number,
  pens: { full: Pen; empty: Pen },
  colorOf: Coloring,
  context: Context,
): Line {
  const { ruler, profile, budget } = context;
  const hasColor = profile.color !== "none" && profile.color !== "mono";
  const asked = drawable(node.fullChar ?? "█", "#", profile.unicode) || "#";
  // Without colours, half blocks would be stripes.
  const full = asked === HALF_BLOCK && !hasColor ? "█" : asked;
  const fullWidth = Math.max(1, ruler.width(full));
  const count = Math.floor(width / fullWidth);
  const smooth = node.smooth && (full === "█" || full === HALF_BLOCK) && fullWidth === 1;
  const eighths = stepsDone(fractionOf(node), count * 8);
  const filled = Math.floor(eighths / 8);
  budget.claim(filled * 3);
  budget.work(filled * (20 + (node.zones?.length ?? 0) / 8));

  const bar = newLine();
  for (let cell = 0; cell < filled; cell++) {
    const halves = [2 * cell, 2 * cell + 1].map((half) =>
      full === HALF_BLOCK ? colorOf(half, 2 * count, 2 * filled) : 0,
    );
    const pen =
      full === HALF_BLOCK
        ? pens.full.withFg(halves[0] as Ink).withBg(halves[1] as Ink)
        : pens.full.withFg(colorOf(cell, count, filled));
    addSpan(bar, repeated(full, fullWidth, pen, ruler));
  }
  const part = smooth ? (EIGHTHS[eighths % 8] ?? "") : "";
  if (part) addSpan(bar, { text: part, pen: pens.full.withFg(colorOf(filled, count, filled + 1)), width: 1 });
  const empty = filled === count && count > 0 ? " " : drawable(node.emptyChar ?? "░", "-", profile.unicode);
  addSpan(bar, repeated(empty, width - bar.width, pens.empty, ruler));
  return bar;
}

export function ignoredWidths(bar: Pick<ProgressNode, "width" | "barWidth">, path: Diagnostic["path"]): Diagnostic[] {
  return bar.width && bar.barWidth ? [ignored([...path, "barWidth"], "with width, which overrides it")] : [];
}

export const buildProgress: BuildKind<ProgressNode> = (node, scope, path, builder) => {
  const { context } = builder;
  const { ruler, ellipsis, budget } = context;
  const filler = fillerOf(scope.pen);
  const barRules = themedRules("progress.bar", node.themed, context);
  const pens = {
    // A colour that the node inherits wins over the default one.
    full: applyRules(drawingOf(scope.pen), scope.pen.fg === filler.fg ? barRules : { ...barRules, fg: null }),
    empty: applyRules(drawingOf(scope.pen), partRules("progress.empty", node, "emptyStyle", path, context)),
  };
  const colorOf = coloringOf(node, pens.full.fg, path, context);
  const figurePen = applyRules(scope.pen, partRules("progress.figure", node, "figureStyle", path, context));
  const figures = figuresOf(node).map((text) => ({ text, pen: figurePen, width: ruler.width(text) }));
  const labelRules = partRules("progress.label", node, "labelStyle", path, context);
  const labelElement =
    node.label === undefined ? undefined : builder.styled(node.label, labelRules, scope, at(path, "label"));
  const label = labelElement ? flattened(labelElement, lineOf(spaces(1, filler))) : EMPTY_LINE;
  const labelWidth = label.width && label.width + 1;
  const extras = labelWidth + sum(figures, (figure) => figure.width);
  const asked = node.width || rulesOf(node, path, context).width || undefined;
  for (const diagnostic of ignoredWidths({ width: asked, barWidth: node.barWidth }, pathKeys(path)))
    context.notify(diagnostic);
  const barWidth = node.width ? 0 : budget.checkSize(node.barWidth ?? 0);
  const own = typeof node.width === "number" ? budget.checkSize(node.width) : 0;
  const natural = own || (barWidth ? extras + barWidth : Math.max(DEFAULT_WIDTH, extras + COMFORTABLE_BAR));
  const leastBar = Math.min(barWidth || LEAST_BAR, LEAST_BAR);

  return {
    natural,
    floor: 1,
    minWidth: () => Math.min(natural, extras + leastBar),
    width: node.width || undefined,
    layout(room) {
      const width = widthIn(room, node.width, natural);
      const shown = [...figures];
      const spare = (): number => width - leastBar - sum(shown, (figure) => figure.width);
      while (shown.length > 0 && spare() < (shown.length > 1 ? labelWidth : 0)) shown.pop();
      const line = newLine();
      if (labelWidth > 0 && spare() > 1) {
        addLine(line, labelWidth > spare() ? elide(label, spare() - 1, { ellipsis }, ruler) : label);
        addSpaces(line, 1, filler);
      }
      addLine(line, drawBar(node, spare() + leastBar - line.width, pens, colorOf, context));
      for (const figure of shown) addSpan(line, figure);
      return { lines: [line], width };
    },
  };
};
