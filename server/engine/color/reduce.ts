import type { Oklab } from "culori";
import { culori } from "../libraries.js";
import { type Ink, toCulori, trueInk } from "./ink.js";

const range = (from: number, to: number): Ink[] => Array.from({ length: to - from }, (_, index) => from + index);

/** The indexes that a true colour may become at each depth. 0-15 are left out of 256: users redefine them. */
export const CHOICES = { ansi256: range(16, 256), ansi16: range(0, 16), ansi8: range(0, 8) };

/** OKLCH chroma from which a colour is seen as having a hue, rather than as a tinted grey. */
const CLEARLY_COLOURED = 0.04;

/** Where each slot's share of the HSV wheel ends. */
const HUE_SLOTS = [
  [22, 1],
  [72, 3],
  [162, 2],
  [200, 6],
  [262, 4],
  [335, 5],
  [361, 1],
] as const;

export const GREYS = [0, 7, 8, 15];

let indexLabs: Oklab[] | undefined;

function oklab(ink: Ink): Oklab {
  return culori().convertRgbToOklab(toCulori(ink));
}

export function nearestOf(ink: Ink, indexes: readonly Ink[]): Ink {
  indexLabs ??= range(0, 256).map((index) => oklab(trueInk(index)));
  const { l, a, b } = oklab(ink);
  let best = 0;
  let bestDistance = Number.POSITIVE_INFINITY;
  for (const index of indexes) {
    const other = indexLabs[index] as Oklab;
    const distance = (l - other.l) ** 2 + (a - other.a) ** 2 + (b - other.b) ** 2;
    if (distance < bestDistance) [best, bestDistance] = [index, distance];
  }
  return best;
}

export function to256(ink: Ink): Ink {
  return ink < 256 ? ink : nearestOf(ink, CHOICES.ansi256);
}

/** The hue is chosen first: by distance alone, most soft or dark colours would turn grey. */
export function slotsOfHue(color: Ink): Ink[] {
  const { a, b } = oklab(color);
  if (Math.hypot(a, b) < CLEARLY_COLOURED) return GREYS;
  const hue = culori().convertRgbToHsv(toCulori(color)).h ?? 0;
  const slot = HUE_SLOTS.find(([end]) => hue < end)?.[1] ?? 1;
  return [slot, slot + 8];
}

export function to16(ink: Ink): Ink {
  return ink < 16 ? ink : nearestOf(trueInk(ink), slotsOfHue(trueInk(ink)));
}

export function to8(ink: Ink): Ink {
  if (ink < 16) return ink & 7;
  return nearestOf(
    trueInk(ink),
    slotsOfHue(trueInk(ink)).filter((slot) => slot < 8),
  );
}
