/** Line and scatter charts, which differ only in whether their points are joined. */
import { prefixOf } from "../../layout/hanging.js";
import { clamp } from "../../math.js";
import { DAY } from "../../read/dates.js";
import { joined, type Line, padded } from "../../text/line.js";
import { besideAxis, marginOf, xAxisRows } from "./axes.js";
import { Canvas } from "./canvas.js";
import { legendOf, type Plot, type Series } from "./plot.js";
import { extentOf, type Range, shareOf } from "./scale.js";
import { labelTicks, numberTicks, type Tick, timeTicks } from "./x-axis.js";
import { yAxisOf } from "./y-axis.js";

interface Area {
  canvas: Canvas;
  xRange: Range;
  yRange: Range;
  columns: number;
}

type Painter = (series: Series, owner: number, area: Area) => void;

const placeOf = ({ x }: Series, index: number): number => x?.[index] ?? index + 1;
const isWithin = (value: number, { min, max }: Range): boolean => value >= min && value <= max;

/** Draws the part of a segment that is between the limits, at its true slope. */
function paintSegment(fromX: number, from: number, toX: number, to: number, owner: number, area: Area): void {
  const { canvas, yRange } = area;
  if (Math.max(from, to) < yRange.min || Math.min(from, to) > yRange.max) return;
  const crossing = (value: number): number => {
    const share = (clamp(value, yRange.min, yRange.max) / 2 - from / 2) / (to / 2 - from / 2);
    return fromX + (toX - fromX) * clamp(share || 0, 0, 1);
  };
  const start = isWithin(from, yRange) ? fromX : crossing(from);
  const end = isWithin(to, yRange) ? toX : crossing(to);
  canvas.line(start, shareOf(from, yRange), end, shareOf(to, yRange), owner);
}

const paintLine: Painter = (series, owner, area) => {
  const { values, x } = series;
  const order = [...values.keys()];
  if (x) order.sort((a, b) => placeOf(series, a) - placeOf(series, b));
  let last: number | null = null;
  let lastX = 0;
  for (const index of order) {
    const value = values[index] ?? null;
    const across = shareOf(placeOf(series, index), area.xRange);
    if (value !== null) paintSegment(last === null ? across : lastX, last ?? value, across, value, owner, area);
    last = value;
    lastX = across;
  }
};

const paintPoints: Painter = (series, owner, { canvas, xRange, yRange, columns }) => {
  const isSparse = series.values.length <= columns;
  for (const [index, value] of series.values.entries())
    if (value !== null && isWithin(value, yRange))
      canvas.point(shareOf(placeOf(series, index), xRange), shareOf(value, yRange), owner, isSparse);
};

function ticksOf(plot: Plot, range: Range, columns: number): Tick[] {
  const { series, labels, count, isTime, xUnit } = plot;
  const { ruler } = plot.context;
  const isPlaced = series.some(({ x }) => x);
  const areAll = (test: (place: number) => boolean): boolean => series.every(({ x = [] }) => x.every(test));
  if (!isPlaced && labels.length > 0) return labelTicks(labels, count, columns, ruler);
  if (!isPlaced || !isTime) return numberTicks(range, columns, xUnit, areAll(Number.isInteger), ruler);
  return timeTicks(range, columns, areAll((time) => time % DAY === 0) ? DAY : 1, ruler);
}

/** The x axis's name goes at the right, on the legend's first line if there is room. */
function withXName(legend: Line[], columns: number, { xName, pens, context }: Plot): Line[] {
  if (xName === "") return legend;
  const name = prefixOf(xName, pens("chart.figure"), context);
  const atRight = (width: number): Line => padded(name, Math.max(0, width - name.width), 0, pens("chart.label"));
  const [first, ...rest] = legend;
  if (!first || first.width + 2 + name.width > columns) return [atRight(columns), ...legend];
  return [joined(first, atRight(columns - first.width)), ...rest];
}

function drawWith(paint: Painter, plot: Plot, width: number): Line[] {
  const { series, extent, given, height, needsMarks, pens, context } = plot;
  context.budget.checkArea(width, height);
  context.budget.claim(width * height);
  const axis = yAxisOf(extent, given, height, plot.unit);
  const margin = marginOf(axis, plot);
  const columns = Math.max(1, width - margin);
  const canvas = new Canvas(columns, plot, context.profile.unicode && !needsMarks);
  const xRange = extentOf(series.map(({ x }) => x ?? [])) ?? { min: 1, max: plot.count };
  for (const [owner, own] of series.entries()) paint(own, owner, { canvas, xRange, yRange: axis.range, columns });

  const marks = ticksOf(plot, xRange, columns).map(({ value, text }) => ({
    column: canvas.columnOf(shareOf(value, xRange)),
    text,
  }));
  const legend = withXName(
    legendOf(plot, (owner) => canvas.markOf(owner), columns),
    columns,
    plot,
  );
  return [
    ...Array.from({ length: height }, (_, row) =>
      besideAxis(axis.ticks.get(height - 1 - row), canvas.row(row), margin, plot),
    ),
    ...xAxisRows(marks, columns, margin, plot),
    ...legend.map((line) => padded(line, margin, 0, pens("chart.label"))),
  ];
}

export const drawLines = (plot: Plot, width: number): Line[] => drawWith(paintLine, plot, width);
export const drawScatter = (plot: Plot, width: number): Line[] => drawWith(paintPoints, plot, width);
