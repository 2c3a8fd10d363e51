import { at, invalidAt } from "../../../protocol/errors.js";
import type { Scheme } from "../../../protocol/names.js";
import { contrast, ensureContrast, fromOklch, isDark, readableOn, toOklch } from "../color/contrast.js";
import { blend, type Ink, SLOT_NAMES, toHex } from "../color/ink.js";
import { adjust, generatePalette } from "../color/palette.js";
import { LINE_RATIO, MEANINGFUL_HUES, TEXT_RATIO } from "./roles.js";

export interface ThemeRecipe {
  base: Ink | undefined;
  /** Roles that are given, and not derived. */
  bases: ReadonlyMap<string, Ink>;
  scheme: Scheme;
  background: Ink | "dark" | "light";
  level: "AA" | "AAA" | undefined;
  minContrast?: number | undefined;
  neutrals?: boolean | undefined;
}

/** OKLCH hues of red, green, yellow, blue, magenta and cyan. */
const SLOT_HUES = [25, 148, 90, 255, 325, 200];
/** Below this chroma, red and green can no longer be told from black or white. */
const RECOGNISABLE_CHROMA = 0.035;

const NEUTRAL = /^(background|foreground|muted|debug|border|surface\d?|black|white|brightBlack|brightWhite)$/;

/** The contrast that the caller insists on, and the param that says so. */
function demandOf({ level, minContrast = 0 }: ThemeRecipe): { ratio: number; field: string; name: string } | undefined {
  const ofLevel = level ? { AA: TEXT_RATIO, AAA: 7 }[level] : 0;
  if (minContrast > ofLevel) return { ratio: minContrast, field: "minContrast", name: `${minContrast}:1` };
  return level && { ratio: ofLevel, field: "level", name: level };
}

function refuse({ field, name }: { field: string; name: string }, background: Ink, reason: string): Error {
  return invalidAt(at(undefined, field), `${name} cannot be met on ${toHex(background)}: ${reason}`);
}

export function generateTheme(recipe: ThemeRecipe, random: () => number): Record<string, string> {
  const { scheme, neutrals = true } = recipe;
  const level = demandOf(recipe);
  const [primary, secondary, accent, fourth] = generatePalette({ base: recipe.base, scheme, count: 4 }, random) as [
    Ink,
    Ink,
    Ink,
    Ink,
  ];
  // A triad has no fourth hue of its own.
  const tertiary = scheme === "triadic" ? adjust(primary, { complement: true }) : fourth;
  const { c, h } = toOklch(primary);
  const tint = Math.min(c, 0.015);
  const background =
    typeof recipe.background === "number"
      ? recipe.background
      : fromOklch(recipe.background === "dark" ? 0.2 : 0.985, tint / 2, h);
  const dark = isDark(background);
  const ratio = level?.ratio ?? TEXT_RATIO;
  const best = contrast(readableOn(background), background);
  if (level && best < ratio) throw refuse(level, background, `no colour has more than ${best.toFixed(2)}:1 on it`);

  const readable = (ink: Ink, least = ratio): Ink => ensureContrast(ink, [background], least);
  const ofHue = (hue: number, bright = false): Ink =>
    readable(fromOklch((dark ? 0.72 : 0.52) + (bright ? 0.07 : 0) * (dark ? 1 : -1), 0.16, hue));
  const grey = (lightness: number): Ink => fromOklch(lightness, tint, h);
  const foreground = readable(grey(dark ? 0.92 : 0.24));
  const muted = readable(blend(foreground, background, 0.45));
  const colors: Record<string, Ink> = {
    background,
    foreground,
    primary: readable(primary),
    secondary: readable(secondary),
    tertiary: readable(tertiary),
    accent: readable(accent),
    header: readable(primary),
    emphasis: readable(accent),
    info: ofHue(235),
    debug: muted,
    muted,
    border: readable(blend(foreground, background, 0.7), level ? ratio : LINE_RATIO),
    surface: blend(background, foreground, 0.06),
    surface2: blend(background, foreground, 0.12),
    surface3: blend(background, foreground, 0.18),
    surface4: blend(background, foreground, 0.24),
  };
  for (const [role, hue] of MEANINGFUL_HUES) {
    const ink = ofHue(hue, role === "critical");
    if (level && toOklch(ink).c < RECOGNISABLE_CHROMA) {
      throw refuse(level, background, `${role} would have to be so ${dark ? "pale" : "dark"} that it loses its colour`);
    }
    colors[role] = ink;
  }
  for (const [role, ink] of recipe.bases) colors[role] = level && !role.startsWith("surface") ? readable(ink) : ink;
  [colors.header, colors.emphasis] = [colors.primary as Ink, colors.accent as Ink];
  const slots = [
    grey(0.27),
    ...SLOT_HUES.map((hue) => ofHue(hue)),
    grey(0.85),
    muted,
    ...SLOT_HUES.map((hue) => ofHue(hue, true)),
    grey(0.98),
  ];
  for (const [slot, name] of SLOT_NAMES.entries()) colors[name] = slots[slot] as Ink;
  const kept = Object.entries(colors).filter(([name]) => neutrals || recipe.bases.has(name) || !NEUTRAL.test(name));
  return Object.fromEntries(kept.map(([name, ink]) => [name, toHex(ink)]));
}
