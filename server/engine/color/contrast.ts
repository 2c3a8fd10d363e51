import { culori } from "../libraries.js";
import { BLACK, fromCulori, type Ink, toCulori, WHITE } from "./ink.js";

export function contrast(a: Ink, b: Ink): number {
  return culori().wcagContrast(toCulori(a), toCulori(b));
}

/** Black or white, whichever reads better. */
export function readableOn(background: Ink): Ink {
  return contrast(WHITE, background) >= contrast(BLACK, background) ? WHITE : BLACK;
}

export function isDark(ink: Ink): boolean {
  return readableOn(ink) === WHITE;
}

/** An OKLCH colour, with as much of the chroma as sRGB can show at that lightness and hue. */
export function fromOklch(l: number, c: number, h: number): Ink {
  if (l <= 0 || l >= 1) return l <= 0 ? BLACK : WHITE;
  return fromCulori(culori().clampChroma({ mode: "oklch", l, c, h }, "oklch"));
}

export function toOklch(ink: Ink): { l: number; c: number; h: number } {
  const { l, c, h = 0 } = culori().oklch(toCulori(ink));
  return { l, c, h };
}

/**
 * The colour of the same hue, nearest in lightness, that has the ratio against every background. Each trial is
 * rounded to 24 bits first, so the ratio holds for the hex value. If none has it, the best of black and white.
 */
export function ensureContrast(ink: Ink, backgrounds: readonly Ink[], ratio: number): Ink {
  const worst = (candidate: Ink): number => Math.min(...backgrounds.map((behind) => contrast(candidate, behind)));
  if (worst(ink) >= ratio) return ink;
  const { l, c, h } = toOklch(ink);
  let best = worst(WHITE) >= worst(BLACK) ? WHITE : BLACK;
  let bestMove = Number.POSITIVE_INFINITY;
  for (const end of [0, 1]) {
    if (worst(fromOklch(end, c, h)) < ratio) continue;
    let [failing, passing] = [l, end];
    for (let step = 0; step < 12; step++) {
      const middle = (failing + passing) / 2;
      if (worst(fromOklch(middle, c, h)) >= ratio) passing = middle;
      else failing = middle;
    }
    if (Math.abs(passing - l) < bestMove) [best, bestMove] = [fromOklch(passing, c, h), Math.abs(passing - l)];
  }
  return best;
}
