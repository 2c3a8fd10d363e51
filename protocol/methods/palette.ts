import * as z from "zod";
import { SCHEMES } from "../names.js";
import { color, gradient, space } from "../schemas/color.js";
import { contextFields, metadata, ratio, vision } from "../schemas/context.js";
import { fraction, shortText } from "../schemas/named.js";
import { method } from "./method.js";

export const scheme = z.enum(SCHEMES).meta({ title: "Scheme" });
export const seed = z.union([z.int(), shortText]);
export const storageProblems = z
  .array(z.object({ name: z.string(), message: z.string() }).meta({ title: "StorageProblem" }))
  .optional();

const hex = z.string();
const colors = z.array(hex);
const triple = z.tuple([z.number(), z.number(), z.number()]);
const range = z.tuple([fraction, fraction]).optional();
const amount = fraction.optional();
const name = shortText;

export const paletteMethods = {
  "palette.generate": method(
    "Makes a palette, the base colour first. The same seed gives the same colours.",
    {
      base: color.optional(),
      scheme: scheme.optional().describe("Default analogous."),
      count: z.int().min(1).optional().describe("Default 5."),
      seed: seed.optional(),
      saturation: range.describe("[least, most] in HSL; so is lightness."),
      lightness: range,
      value: range.describe("In place of lightness: [least, most] in HSV, which saturation is then in too."),
      randomize: z.boolean().optional().describe("false gives the scheme's exact hues, with no variation."),
      ...contextFields,
    },
    { colors, seed },
  ),
  "palette.adjust": method(
    "Changes a colour, in the order of these params.",
    {
      color,
      space: z.enum(["hsl", "hsv"]).optional().describe("Default hsl."),
      lighten: amount,
      darken: amount,
      saturate: amount,
      desaturate: amount,
      hue: z.number().optional().describe("Degrees to turn."),
      complement: z.boolean().optional(),
      invert: z.boolean().optional(),
      alpha: amount.describe("Opacity over background."),
      background: color.optional().describe("Default: the background in force."),
      ...contextFields,
    },
    { color: hex },
  ),
  "palette.mix": method(
    "Blends two colours.",
    {
      colors: z.tuple([color, color]),
      weight: amount.describe("The first colour's share. Default 0.5."),
      space: space.optional(),
      ...contextFields,
    },
    { color: hex },
  ),
  "palette.gradient": method(
    "Gives count colours along a gradient, or the colour at a position.",
    {
      stops: gradient.describe("Its fields that place it on cells, such as offset and bounds, do nothing here."),
      count: z.int().min(1).optional().describe("Default 10. position wins over it."),
      position: z.number().optional().describe("Clamped to 0-1."),
      space: space.optional(),
      ...contextFields,
    },
    { colors, color: hex.optional() },
  ),
  "palette.convert": method(
    "Gives a colour in other notations, and as the profile shows it.",
    { color, ...contextFields },
    {
      hex,
      rgb: triple,
      hsl: triple.describe("Degrees, then 0-1; so is hsv."),
      hsv: triple,
      oklch: triple,
      ansi256: z.int(),
      ansi16: z.int(),
      ansi8: z.int(),
      fg: z.string().describe("The sequence that sets it as the foreground."),
      bg: z.string(),
      reset: z.string(),
      lipgloss: z.string().describe("What lipgloss.Color takes for this profile."),
    },
  ),
  "palette.contrast": method(
    "Gives the WCAG 2 contrast of two colours.",
    { fg: color, bg: color, ...contextFields },
    {
      ratio: z.number(),
      aa: z.boolean(),
      aaLarge: z.boolean(),
      aaa: z.boolean(),
      aaaLarge: z.boolean(),
    },
  ),
  "palette.ensureContrast": method(
    "Changes fg's lightness as little as reaches the ratio, keeping its hue.",
    { fg: color, bg: color, ratio: ratio.optional().describe("Default 4.5."), ...contextFields },
    { color: hex, ratio: z.number(), met: z.boolean() },
  ),
  "palette.simulate": method(
    "Shows a colour, or several, as seen with a colour-vision type.",
    { color: color.optional(), colors: z.array(color).optional(), vision, ...contextFields },
    { color: hex.optional(), colors },
  ),
  "palette.check": method(
    "Finds pairs that are hard to tell apart.",
    {
      colors: z.array(color),
      vision: vision.optional().describe("Default: protanopia, deuteranopia and tritanopia."),
      threshold: z.number().min(0).optional().describe("The least CIEDE2000 difference. Default 10."),
      ...contextFields,
    },
    {
      safe: z.boolean(),
      pairs: z.array(
        z
          .object({ indexes: z.tuple([z.int(), z.int()]), colors, vision, difference: z.number() })
          .meta({ title: "ColorPair" }),
      ),
    },
  ),
  "palette.pick": method(
    "Gives the same colour for the same key, readable on the background unless colors is given.",
    { key: z.union([z.string(), z.number()]), colors: z.array(color).min(1).optional(), ...contextFields },
    { color: hex },
  ),
  "palette.save": method(
    "Stores a palette, as hex colours.",
    { name, colors: z.array(color).min(1), meta: metadata.optional(), ...contextFields },
    { name },
  ),
  "palette.load": method("Gives a stored palette.", { name }, { name, colors, meta: metadata.optional() }),
  "palette.list": method(
    "Lists stored palettes.",
    {},
    {
      palettes: z.array(z.object({ name, colors, meta: metadata.optional() }).meta({ title: "SavedPalette" })),
      problems: storageProblems,
    },
  ),
  "palette.delete": method("Deletes a stored palette.", { name }, { name }),
};
