import type { Space } from "../../../protocol/names.js";
import { culori } from "../libraries.js";
import { clamp } from "../math.js";
import { fromCulori, type Ink, toCulori } from "./ink.js";

export interface Stop {
  ink: Ink;
  position?: number;
}

export interface Blend {
  /** The colour at a position from 0 to 1. */
  colorAt(position: number): Ink;
  /** For a gradient from four corners: the colours across, at a position from the top. */
  rowAt?(position: number): Blend["colorAt"];
  angle: number;
  mode: "content" | "line" | "center";
  bounds: readonly [number, number] | undefined;
  offset: number;
}

/** The CIE spaces are taken at D65, as sRGB is, where culori offers it. */
const MODES = { oklab: "oklab", oklch: "oklch", lab: "lab65", luv: "luv", hsl: "hsl", srgb: "rgb" } as const;

/** As in CSS: the ends default to 0 and 1, no stop comes before an earlier one, and the rest are spread evenly. */
function positionsOf(stops: readonly Stop[]): number[] {
  const positions = [stops[0]?.position ?? 0];
  for (let index = 1; index < stops.length; index++) {
    const given = stops[index]?.position ?? (index === stops.length - 1 ? 1 : undefined);
    if (given === undefined) continue;
    const from = positions.at(-1) ?? 0;
    const steps = index - positions.length + 1;
    for (let step = 1; step <= steps; step++) positions.push(from + (Math.max(0, given - from) * step) / steps);
  }
  return positions;
}

export function sampler(stops: readonly Stop[], space: Space = "oklab"): (position: number) => Ink {
  const positions = positionsOf(stops);
  const segments: ((share: number) => Ink)[] = [];
  const segment = (from: Ink, to: Ink): ((share: number) => Ink) => {
    const between = culori().interpolate([toCulori(from), toCulori(to)], MODES[space]);
    return (share) => fromCulori(between(share));
  };
  return (position) => {
    const place = clamp(position, 0, 1);
    const next = positions.findIndex((candidate) => candidate > place);
    const to = stops.at(next) as Stop;
    if (next <= 0) return to.ink;
    const from = stops[next - 1] as Stop;
    const start = positions[next - 1] ?? 0;
    if (place === start) return from.ink;
    segments[next] ??= segment(from.ink, to.ink);
    return segments[next]((place - start) / ((positions[next] ?? 1) - start));
  };
}
