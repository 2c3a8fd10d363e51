import type { Blend } from "../color/gradient.js";
import { BLENDED, type Ink } from "../color/ink.js";
import type { Context } from "../context.js";
import { addSpan, eachCluster, type Line, newLine, type Span } from "../text/line.js";

type Channel = "fg" | "bg";

/** A cell is about twice as tall as it is wide, which an angle has to allow for. */
const CELL_ASPECT = 2;
/** Blending a colour, in the budget's pieces. */
const BLEND_EFFORT = 10;

/** Gives each cluster that waits for a gradient its colour. */
export function tinted(
  line: Line,
  channel: Channel,
  colorAt: (column: number) => Ink,
  { ruler, budget }: Context,
): Line {
  const result = newLine();
  for (const span of line.spans) {
    if (span.pen[channel] !== BLENDED) {
      addSpan(result, span);
      continue;
    }
    budget.claim(span.text.length * 3);
    budget.work(span.text.length * BLEND_EFFORT);
    const start = result.width;
    eachCluster({ spans: [span], width: span.width }, ruler, ({ text, pen, width }, column) => {
      const ink = colorAt(start + column);
      addSpan(result, { text, width, pen: channel === "fg" ? pen.withFg(ink) : pen.withBg(ink) });
    });
  }
  return result;
}

/** Where the cells that count lie along the gradient's direction. */
class Extent {
  least = Number.POSITIVE_INFINITY;
  most = Number.NEGATIVE_INFINITY;
  private total = 0;
  private count = 0;

  add(place: number): void {
    this.least = Math.min(this.least, place);
    this.most = Math.max(this.most, place);
    this.total += place;
    this.count++;
  }

  get centre(): number {
    return this.total / this.count;
  }
}

function share(place: number, from: number, to: number): number {
  return Math.abs(to - from) > 1e-9 && Number.isFinite(to - from) ? (place - from) / (to - from) : 0;
}

function paintGradient(lines: readonly Line[], blend: Blend, channel: Channel, context: Context): Line[] {
  const radians = ((blend.angle % 360) * Math.PI) / 180;
  const [across, down] = [Math.cos(radians), Math.sin(radians) * CELL_ASPECT];
  const placeOf = (column: number, row: number): number => Math.round((column * across + row * down) * 1e6) / 1e6;
  const counts = ({ pen, text }: Span): boolean => pen[channel] === BLENDED && (channel === "bg" || text !== " ");
  const whole = new Extent();
  const extents = lines.map((line, row) => {
    const extent = blend.mode === "line" ? new Extent() : whole;
    context.budget.work(line.width);
    eachCluster(line, context.ruler, (cluster, column) => {
      if (counts(cluster)) extent.add(placeOf(column, row));
    });
    return extent;
  });

  const known = new Map<number, Ink>();
  return lines.map((line, row) => {
    const extent = extents[row] as Extent;
    const [from, to] = blend.bounds ?? [extent.least, extent.most];
    const { centre } = extent;
    const ofRow = blend.rowAt?.(share(row, 0, lines.length - 1));
    const colorAt = (column: number): Ink => {
      if (ofRow) return ofRow(share(column, from, to));
      let place = placeOf(column, row);
      const length = to - from + 1;
      if (blend.offset !== 0 && length > 0)
        place = from + ((((place - from - blend.offset) % length) + length) % length);
      const aboutCentre = blend.mode === "center" && centre > from && centre < to;
      const halves = place < centre ? share(place, from, centre) : 1 + share(place, centre, to);
      const position = aboutCentre ? halves / 2 : share(place, from, to);
      const ink = known.get(position) ?? blend.colorAt(position);
      if (known.size < 4096) known.set(position, ink);
      return ink;
    };
    return tinted(line, channel, colorAt, context);
  });
}

/** Paints the gradients of a node's rules. */
export function paintGradients(
  lines: readonly Line[],
  { gradient, bgGradient }: { gradient?: Blend | false | null; bgGradient?: Blend | false | null },
  context: Context,
): readonly Line[] {
  const behind = bgGradient ? paintGradient(lines, bgGradient, "bg", context) : lines;
  return gradient ? paintGradient(behind, gradient, "fg", context) : behind;
}
