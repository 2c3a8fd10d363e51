import type { ProgressNode } from "../../../../protocol/schemas/nodes/progress.js";
import { clamp, floorOf } from "../../math.js";
import { singleLine } from "../../text/escapes.js";

const BYTE_UNITS = ["B", "kB", "MB", "GB", "TB", "PB"];

/** How far along a bar is. It is 1 only when the work is done, whatever rounding would say. */
export function fractionOf({ value, total = 1 }: ProgressNode): number {
  if (total === 0) return 0;
  return value >= total ? 1 : clamp(value / total, 0, 1 - 1e-12);
}

/** The whole steps of `steps` that are done: all of them only at the very end. */
export function stepsDone(fraction: number, steps: number): number {
  return fraction === 1 ? steps : clamp(floorOf(fraction * steps), 0, steps - 1);
}

function amount(value: number): string {
  return Math.abs(value) < 1e15
    ? String(Math.trunc(value * 100 + Math.sign(value) * 1e-7) / 100)
    : value.toExponential(1);
}

export function inBytes(value: number): string {
  const power = clamp(Math.floor(Math.log10(Math.max(1, value)) / 3), 0, BYTE_UNITS.length - 1);
  return `${(value / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${BYTE_UNITS[power]}`;
}

function duration(seconds: number): string {
  if (!(seconds < 360_000)) return "--:--";
  const whole = Math.ceil(seconds);
  const two = (part: number): string => String(Math.floor(part)).padStart(2, "0");
  const hours = whole >= 3600 ? `${Math.floor(whole / 3600)}:` : "";
  return `${hours}${two((whole / 60) % 60)}:${two(whole % 60)}`;
}

/** The percentage, count, rate and time left, each with the space before it. One that is not shown is empty. */
export function figuresByKind(node: ProgressNode): string[] {
  const { value, total = 1, elapsed } = node;
  const unit = node.unit ? ` ${singleLine(node.unit)}` : "";
  const timed = elapsed !== undefined;
  const measured = elapsed ? Math.max(0, value) / elapsed : 0;
  const rate = Number.isFinite(measured) ? measured : 0;
  const figures = { percent: "", count: "", rate: "", eta: "" };
  if (node.percent ?? true) figures.percent = `${String(stepsDone(fractionOf(node), 100)).padStart(4)}%`;
  if (node.bytes && node.count !== false)
    figures.count = ` ${inBytes(value)}${total === 0 ? "" : `/${inBytes(total)}`}`;
  else if (node.count ?? unit !== "") {
    figures.count =
      total === 0
        ? ` ${amount(value)}${unit}`
        : ` ${amount(value).padStart(amount(total).length)}/${amount(total)}${unit}`;
  }
  const speed = `${rate < 1e15 ? rate.toFixed(rate < 100 ? 1 : 0) : amount(rate)}${unit}`;
  if (node.rate ?? timed) figures.rate = ` ${node.bytes ? inBytes(rate) : speed}/s`;
  if ((node.eta ?? timed) && total > 0) figures.eta = ` ETA ${duration(value >= total ? 0 : (total - value) / rate)}`;
  return [figures.percent, figures.count, figures.rate, figures.eta];
}

/** The figures after a bar, the most important first. */
export function figuresOf(node: ProgressNode): string[] {
  return figuresByKind(node).filter((text) => text !== "");
}
