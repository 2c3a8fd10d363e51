import { at, invalidAt } from "../../protocol/errors.js";
import type { MethodName, Result } from "../../protocol/methods/index.js";
import { THEME_BASES, type Vision } from "../../protocol/names.js";
import type { Color } from "../../protocol/schemas/color.js";
import { contrast, ensureContrast, toOklch } from "../engine/color/contrast.js";
import { sampler } from "../engine/color/gradient.js";
import { BLACK, blend, channels, type Ink, isTrue, toCulori, toHex, WHITE } from "../engine/color/ink.js";
import { adjust, generatePalette, pickColor } from "../engine/color/palette.js";
import { to8, to16, to256 } from "../engine/color/reduce.js";
import { difference, simulate } from "../engine/color/vision.js";
import type { Context } from "../engine/context.js";
import { transition } from "../engine/encode/ansi.js";
import { culori } from "../engine/libraries.js";
import { rounded } from "../engine/math.js";
import { hashOf, seededRandom } from "../engine/random.js";
import { blendOf } from "../engine/style/blends.js";
import { PLAIN } from "../engine/style/pen.js";
import { generateTheme } from "../engine/theme/generate.js";
import { importTheme } from "../engine/theme/import/index.js";
import type { PureHandlers } from "./handler.js";

type Stored = "palette.save" | "palette.load" | "palette.list" | "palette.delete";
type Name = Exclude<Extract<MethodName, `palette.${string}`>, Stored> | "theme.generate" | "theme.import";

const DICHROMACIES: Vision[] = ["protanopia", "deuteranopia", "tritanopia"];
/** Converting a colour through culori, in the budget's pieces. */
const COLOR_EFFORT = 30;

function inkOf(color: Color, field: string, { colors }: Context): Ink {
  const isBackground = field === "bg" || field === "background";
  return colors.resolveTrue(color, at(undefined, field), isBackground ? colors.background : colors.foreground);
}

/** A colour as it is seen on another. */
function inkOn(behind: Ink, color: Color, field: string, { colors }: Context): Ink {
  return colors.over(behind).resolveTrue(color, at(undefined, field));
}

export function inksOf(list: readonly Color[], { colors, budget }: Context): Ink[] {
  budget.work(budget.checkSize(list.length) * COLOR_EFFORT);
  return list.map((color, index) => colors.resolveTrue(color, at(at(undefined, "colors"), index)));
}

const freshSeed = ({ clock }: Context): number => hashOf(String(clock()));

function lipglossColor(ink: Ink): string {
  if (ink < 0) return "";
  return isTrue(ink) ? toHex(ink) : String(ink);
}

function describe(color: Color, context: Context): Result<"palette.convert"> {
  const ink = inkOf(color, "color", context);
  const given = context.colors.resolve(color, undefined);
  const source = given < 0 ? ink : given;
  const hsl = culori().hsl(toCulori(ink));
  const hsv = culori().hsv(toCulori(ink));
  const oklch = toOklch(ink);
  const triple = (a: number, b: number, c: number): [number, number, number] => [
    rounded(a, 4),
    rounded(b, 4),
    rounded(c, 4),
  ];
  // As a background, a colour is reduced without regard to what is behind it.
  const { bg: shown } = context.look.terminalPainter.show(PLAIN.withBg(source));
  return {
    hex: toHex(ink),
    rgb: channels(ink),
    hsl: triple(hsl.h ?? 0, hsl.s, hsl.l),
    hsv: triple(hsv.h ?? 0, hsv.s, hsv.v),
    oklch: triple(oklch.l, oklch.c, oklch.h),
    ansi256: to256(context.colors.themedSlots.has(source) ? ink : source),
    ansi16: to16(source),
    ansi8: to8(source),
    fg: transition(PLAIN, PLAIN.withFg(shown)),
    bg: transition(PLAIN, PLAIN.withBg(shown)),
    reset: transition(PLAIN.withFg(shown), PLAIN),
    lipgloss: lipglossColor(shown),
  };
}

export const colorHandlers: PureHandlers<Name> = {
  "palette.generate"(
    { base, scheme = "analogous", count = 5, saturation, lightness, value, randomize, seed: given },
    context,
  ) {
    context.budget.work(context.budget.checkSize(count) * COLOR_EFFORT);
    for (const [field, range] of Object.entries({ saturation, lightness, value })) {
      if (range && range[0] > range[1])
        throw invalidAt(at(undefined, field), "expected [min, max], with the smaller number first");
    }
    if (value && lightness) throw invalidAt(at(undefined, "value"), "give value or lightness, not both");
    const seed = given ?? freshSeed(context);
    const recipe = {
      base: base === undefined ? undefined : inkOf(base, "base", context),
      scheme,
      count,
      saturation,
      lightness,
      value,
      randomize,
    };
    return { colors: generatePalette(recipe, seededRandom(seed)).map(toHex), seed };
  },

  "palette.adjust"(params, context) {
    const behind = inkOf(params.background ?? "default", "background", context);
    return {
      color: toHex(blend(behind, adjust(inkOn(behind, params.color, "color", context), params), params.alpha ?? 1)),
    };
  },

  "palette.mix": ({ colors, weight = 0.5, space }, context) => ({
    color: toHex(
      sampler(
        inksOf(colors, context).map((ink) => ({ ink })),
        space,
      )(1 - weight),
    ),
  }),

  "palette.gradient"({ stops, count = 10, position, space }, { colors, budget }) {
    const { colorAt } = blendOf(stops, colors, at(undefined, "stops"), space);
    if (position !== undefined) return { colors: [toHex(colorAt(position))], color: toHex(colorAt(position)) };
    budget.work(budget.checkSize(count) * COLOR_EFFORT);
    return { colors: Array.from({ length: count }, (_, index) => toHex(colorAt(index / Math.max(1, count - 1)))) };
  },

  "palette.convert": ({ color }, context) => describe(color, context),

  "palette.contrast"({ fg, bg }, context) {
    const behind = inkOf(bg, "bg", context);
    const ratio = contrast(inkOn(behind, fg, "fg", context), behind);
    return { ratio, aa: ratio >= 4.5, aaLarge: ratio >= 3, aaa: ratio >= 7, aaaLarge: ratio >= 4.5 };
  },

  "palette.ensureContrast"({ fg, bg, ratio: wanted = 4.5 }, context) {
    const behind = inkOf(bg, "bg", context);
    const ink = ensureContrast(inkOn(behind, fg, "fg", context), [behind], wanted);
    const ratio = contrast(ink, behind);
    return { color: toHex(ink), ratio, met: ratio >= wanted };
  },

  "palette.simulate"({ color, colors, vision }, context) {
    if ((color === undefined) === (colors === undefined)) throw invalidAt(undefined, "give either color or colors");
    const inks = color === undefined ? inksOf(colors ?? [], context) : [inkOf(color, "color", context)];
    const seen = inks.map((ink) => toHex(simulate(ink, vision)));
    return color === undefined ? { colors: seen } : { color: seen[0], colors: seen };
  },

  "palette.check"({ colors, vision: only, threshold = 10 }, context) {
    const inks = inksOf(colors, context);
    const visions = only ? [only] : DICHROMACIES;
    context.budget.claim(inks.length ** 2 * visions.length * 4);
    const pairs: Result<"palette.check">["pairs"] = [];
    for (const vision of visions) {
      const seen = inks.map((ink) => simulate(ink, vision));
      for (const [first, a] of seen.entries()) {
        for (let second = first + 1; second < seen.length; second++) {
          const apart = difference(a, seen[second] as Ink);
          const pair = [inks[first], inks[second]] as Ink[];
          if (apart < threshold)
            pairs.push({ indexes: [first, second], colors: pair.map(toHex), vision, difference: rounded(apart, 2) });
        }
      }
    }
    return { safe: pairs.length === 0, pairs };
  },

  "palette.pick"({ key, colors }, context) {
    const inks = colors && inksOf(colors, context);
    return {
      color: toHex(inks?.[hashOf(String(key)) % inks.length] ?? pickColor(String(key), context.colors.background)),
    };
  },

  "theme.generate"(
    { base, scheme = "triadic", background: behind, level, minContrast, neutrals, seed: given, ...params },
    context,
  ) {
    const seed = given ?? freshSeed(context);
    const asked = behind ?? context.profile.background;
    const background =
      (["dark", "light"] as const).find((kind) => kind === asked) ?? inkOf(asked, "background", context);
    const under = typeof background === "string" ? { dark: BLACK, light: WHITE }[background] : background;
    const fixed = THEME_BASES.flatMap((name) =>
      params[name] === undefined ? [] : [[name, inkOn(under, params[name], name, context)] as const],
    );
    const bases = new Map<string, Ink>(fixed);
    const recipe = {
      base: base === undefined ? bases.get("primary") : inkOn(under, base, "base", context),
      bases,
      scheme,
      background,
      level,
      minContrast,
      neutrals,
    };
    return {
      theme: {
        colors: generateTheme(recipe, seededRandom(seed)),
        styles: {},
        meta: { scheme, seed, ...(level && { level }) },
      },
      seed,
    };
  },

  "theme.import"({ text, format }, { budget }) {
    budget.work(text.length);
    return importTheme(text, format, budget.limits);
  },
};
