import type { Params } from "../../../protocol/methods/index.js";
import type { Scheme } from "../../../protocol/names.js";
import { culori } from "../libraries.js";
import { clamp } from "../math.js";
import { hashOf } from "../random.js";
import { ensureContrast, fromOklch } from "./contrast.js";
import { fromCulori, type Ink, rgb, toCulori } from "./ink.js";

type Range = readonly [number, number];

/** Degrees from the base on the HSL wheel, which is the one that the schemes' names refer to. */
const HUE_TURNS: Record<Exclude<Scheme, "random">, number[]> = {
  monochromatic: [0],
  analogous: [0, 30, -30, 15, -15],
  complementary: [0, 180],
  splitComplementary: [0, 150, 210],
  triadic: [0, 120, 240],
  tetradic: [0, 60, 180, 240],
  square: [0, 90, 180, 270],
};

/** Steps of this size round a circle never land near an earlier one until they must. */
const GOLDEN = 0.6180339887;

export interface PaletteRecipe {
  base: Ink | undefined;
  scheme: Scheme;
  count: number;
  saturation?: Range | undefined;
  lightness?: Range | undefined;
  /** HSV's, in place of lightness. */
  value?: Range | undefined;
  randomize?: boolean | undefined;
}

const WHOLE: Range = [0, 1];

const within = ([from, to]: Range, share: number): number => from + (to - from) * share;
const fromHsl = (h: number, s: number, l: number): Ink =>
  fromCulori({ mode: "hsl", h: ((h % 360) + 360) % 360, s: clamp(s, 0, 1), l: clamp(l, 0, 1) });

const fromHsv = (h: number, s: number, v: number): Ink =>
  fromCulori({ mode: "hsv", h: ((h % 360) + 360) % 360, s: clamp(s, 0, 1), v: clamp(v, 0, 1) });

export function generatePalette(recipe: PaletteRecipe, random: () => number): Ink[] {
  const { scheme, count, saturation, value, randomize = true } = recipe;
  const lightness = value ?? recipe.lightness;
  const inkOf = value ? fromHsv : fromHsl;
  const [hue, saturated, light] = [random() * 360, random(), random()];
  const base =
    recipe.base ?? inkOf(hue, within(saturation ?? [0.55, 0.85], saturated), within(lightness ?? [0.45, 0.65], light));
  const own = value ? culori().hsv(toCulori(base)) : culori().hsl(toCulori(base));
  const { h = hue, s } = own;
  const l = "v" in own ? own.v : own.l;
  // A grey has no hue to turn, so its companions get colour of their own.
  const keepsSaturation = scheme === "monochromatic" || (!randomize && s > 0);
  const baseSaturation = keepsSaturation ? s : Math.max(s, 0.35);
  const lightRange = lightness ?? [0.2, 0.85];
  const baseShare = clamp((l - lightRange[0]) / (lightRange[1] - lightRange[0] || 1), 0, 1);
  const vary = (): number => (randomize ? random() : 0.5);
  const jitter = (): number => (vary() - 0.5) * 0.06;

  const colors = [base];
  for (let index = 1; index < count; index++) {
    const turns = scheme === "random" ? [360 * (index * GOLDEN + vary() * 0.15)] : HUE_TURNS[scheme];
    const round = scheme === "random" ? 0 : Math.floor(index / turns.length);
    const turned = h + (turns[index % turns.length] ?? 0);
    if (!randomize && round === 0 && s > 0) {
      colors.push(inkOf(turned, clamp(s, ...(saturation ?? WHOLE)), clamp(l, ...(lightness ?? WHOLE))));
      continue;
    }
    // Once the hues are used up they come round again, each time at another lightness.
    const share =
      round === 0 ? clamp(baseShare, lightness ? 0 : 0.25, lightness ? 1 : 0.8) : (baseShare + round * GOLDEN) % 1;
    colors.push(
      inkOf(
        turned,
        saturation ? within(saturation, vary()) : baseSaturation * (1 + jitter()),
        within(lightRange, clamp(share + jitter(), 0, 1)),
      ),
    );
  }
  return colors;
}

/** Channels are cut and not rounded, as Vargula's are, so that the two agree. */
function cutHsv(h: number, s: number, v: number): Ink {
  const { r, g, b } = culori().rgb({ mode: "hsv", h: ((h % 360) + 360) % 360, s: clamp(s, 0, 1), v: clamp(v, 0, 1) });
  return rgb(Math.floor(r * 255), Math.floor(g * 255), Math.floor(b * 255));
}

export function adjust(ink: Ink, change: Omit<Params<"palette.adjust">, "color">): Ink {
  const { lighten = 0, darken = 0, saturate = 0, desaturate = 0, hue = 0 } = change;
  const inHsv = change.space === "hsv";
  const color = inHsv ? culori().hsv(toCulori(ink)) : culori().hsl(toCulori(ink));
  const { h, s } = color;
  const turn = hue + (change.complement ? 180 : 0);
  const level = ("v" in color ? color.v : color.l) + lighten - darken;
  const isSame = turn % 360 === 0 && lighten === darken && saturate === desaturate;
  const adjusted = isSame
    ? ink
    : (inHsv ? cutHsv : fromHsl)((h ?? 0) + turn, h === undefined ? 0 : s + saturate - desaturate, level);
  return change.invert ? adjusted ^ 0xffffff : adjusted;
}

export function pickColor(key: string, background: Ink): Ink {
  const hash = hashOf(key);
  return ensureContrast(fromOklch(0.62 + ((hash >>> 16) % 4) * 0.06, 0.15, hash % 360), [background], 4.5);
}
