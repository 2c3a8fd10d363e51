import { prefixOf } from "../../layout/hanging.js";
import { largest, sum } from "../../math.js";
import { joined, type Line } from "../../text/line.js";
import { labelIn, type Plot } from "./plot.js";
import { shareOf } from "./scale.js";

const [BLOCKS, ASCII] = ["▁▂▃▄▅▆▇█", "_.-:=+*#"];

export function nameWidth({ series, context }: Plot): number {
  return largest(series, ({ name }) => (name === "" ? 0 : context.ruler.width(name) + 1));
}

/** Values that share a cell are shown by their mean. */
export function drawSparkline(plot: Plot, width: number): Line[] {
  const { series, count, extent, hasBlocks, context } = plot;
  const names = Math.min(nameWidth(plot), Math.floor(width / 2) + Math.max(0, Math.ceil(width / 2) - count));
  const cells = width - names;
  const glyphs = hasBlocks ? BLOCKS : ASCII;
  const isZero = extent.min === 0 && extent.max === 0;
  return series.map(({ name, values, pen }) => {
    const text = Array.from({ length: cells }, (_, cell) => {
      const first = Math.floor((cell * count) / cells);
      const own = values.slice(first, Math.max(first + 1, Math.floor(((cell + 1) * count) / cells)));
      const shares = own.flatMap((value) => (value === null ? [] : isZero ? 0 : shareOf(value, extent)));
      const mean = sum(shares, (share) => share) / shares.length;
      return shares.length === 0 ? " " : glyphs[Math.round(mean * (glyphs.length - 1) - 1e-9)];
    });
    const label = joined(labelIn(name, Math.max(0, names - 1), plot), labelIn("", Math.min(1, names), plot));
    return joined(label, prefixOf(text.join(""), pen, context));
  });
}
