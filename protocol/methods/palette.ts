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
    "Generates a palette that starts with the base colour. The same seed returns the same colours.",
    {
      base: color.optional(),
      scheme: scheme.optional().describe("How the hues relate to the base colour. Default analogous."),
      count: z.int().min(1).optional().describe("The number of colours. Default 5."),
      seed: seed.optional().describe("Makes the result repeatable. Default: a new seed, which is returned."),
      saturation: range.describe(
        "The range of saturation as [min, max], from 0 to 1. It is HSL's, or HSV's if value is set.",
      ),
      lightness: range.describe("The range of HSL lightness as [min, max], from 0 to 1."),
      value: range.describe("Instead of lightness: the range of HSV value as [min, max], from 0 to 1."),
      randomize: z.boolean().optional().describe("false uses the scheme's exact hues, with no random variation."),
      ...contextFields,
    },
    { colors, seed },
  ),
  "palette.adjust": method(
    "Adjusts a colour. The changes apply in the order in which the params are listed.",
    {
      color,
      space: z.enum(["hsl", "hsv"]).optional().describe("The colour space for lightness and saturation. Default hsl."),
      lighten: amount.describe("Added to the lightness, which runs from 0 to 1."),
      darken: amount.describe("Subtracted from the lightness, which runs from 0 to 1."),
      saturate: amount.describe("Added to the saturation, which runs from 0 to 1."),
      desaturate: amount.describe("Subtracted from the saturation, which runs from 0 to 1."),
      hue: z.number().optional().describe("Degrees to rotate the hue by."),
      complement: z.boolean().optional().describe("Rotates the hue by 180 degrees."),
      invert: z.boolean().optional().describe("Inverts the red, green and blue channels."),
      alpha: amount.describe("Blends the result over background at this opacity, from 0 to 1. Default 1."),
      background: color.optional().describe("The colour to blend over. Default: the current background."),
      ...contextFields,
    },
    { color: hex },
  ),
  "palette.mix": method(
    "Blends two colours.",
    {
      colors: z.tuple([color, color]),
      weight: amount.describe("The first colour's share, from 0 to 1. Default 0.5."),
      space: space.optional().describe("The colour space to blend in. Default oklab."),
      ...contextFields,
    },
    { color: hex },
  ),
  "palette.gradient": method(
    "Returns evenly spaced colours along a gradient, or the colour at one position.",
    {
      stops: gradient.describe(
        "The gradient. Fields that position it on the screen, such as offset and bounds, are ignored.",
      ),
      count: z.int().min(1).optional().describe("The number of colours. Default 10. Ignored if position is set."),
      position: z
        .number()
        .optional()
        .describe("Returns only the colour at this position, from 0 to 1. Other values are clamped."),
      space: space.optional().describe("The colour space to blend in."),
      ...contextFields,
    },
    { colors, color: hex.optional() },
  ),
  "palette.convert": method(
    "Converts a colour to other notations, and to escape sequences for the profile.",
    { color, ...contextFields },
    {
      hex,
      rgb: triple,
      hsl: triple.describe("Hue in degrees, then saturation and lightness from 0 to 1."),
      hsv: triple.describe("Hue in degrees, then saturation and value from 0 to 1."),
      oklch: triple.describe("Lightness, chroma, and hue in degrees."),
      ansi256: z.int(),
      ansi16: z.int(),
      ansi8: z.int(),
      fg: z.string().describe("The escape sequence that sets it as the text colour."),
      bg: z.string().describe("The escape sequence that sets it as the background."),
      reset: z.string().describe("The escape sequence that undoes fg."),
      lipgloss: z.string().describe("The argument for lipgloss.Color on this profile."),
    },
  ),
  "palette.contrast": method(
    "Returns the WCAG 2 contrast ratio of two colours.",
    { fg: color, bg: color, ...contextFields },
    {
      ratio: z.number(),
      aa: z.boolean().describe("Meets WCAG AA: a ratio of at least 4.5."),
      aaLarge: z.boolean().describe("Meets WCAG AA for large text: at least 3."),
      aaa: z.boolean().describe("Meets WCAG AAA: at least 7."),
      aaaLarge: z.boolean().describe("Meets WCAG AAA for large text: at least 4.5."),
    },
  ),
  "palette.ensureContrast": method(
    "Changes the lightness of fg just enough to reach a contrast ratio on bg. The hue is kept.",
    {
      fg: color,
      bg: color,
      ratio: ratio.optional().describe("The contrast ratio to reach, from 1 to 21. Default 4.5."),
      ...contextFields,
    },
    { color: hex, ratio: z.number(), met: z.boolean().describe("Whether the requested ratio was reached.") },
  ),
  "palette.simulate": method(
    "Returns colours as they look with a type of colour blindness. Pass either color or colors.",
    { color: color.optional(), colors: z.array(color).optional(), vision, ...contextFields },
    { color: hex.optional(), colors },
  ),
  "palette.check": method(
    "Finds pairs of colours that are hard to tell apart with colour blindness.",
    {
      colors: z.array(color),
      vision: vision
        .optional()
        .describe("The type of colour blindness to check. Default: protanopia, deuteranopia and tritanopia."),
      threshold: z
        .number()
        .min(0)
        .optional()
        .describe("Pairs with a smaller CIEDE2000 difference are reported. Default 10."),
      ...contextFields,
    },
    {
      safe: z.boolean().describe("true if no pair was found."),
      pairs: z.array(
        z
          .object({ indexes: z.tuple([z.int(), z.int()]), colors, vision, difference: z.number() })
          .meta({ title: "ColorPair" }),
      ),
    },
  ),
  "palette.pick": method(
    "Picks a stable colour for a key, such as a user name. It comes from colors, or else is readable on the background.",
    { key: z.union([z.string(), z.number()]), colors: z.array(color).min(1).optional(), ...contextFields },
    { color: hex },
  ),
  "palette.save": method(
    "Saves a palette, as hex colours.",
    { name, colors: z.array(color).min(1), meta: metadata.optional(), ...contextFields },
    { name },
  ),
  "palette.load": method("Returns a saved palette.", { name }, { name, colors, meta: metadata.optional() }),
  "palette.list": method(
    "Lists the saved palettes.",
    {},
    {
      palettes: z.array(z.object({ name, colors, meta: metadata.optional() }).meta({ title: "SavedPalette" })),
      problems: storageProblems,
    },
  ),
  "palette.delete": method("Deletes a saved palette.", { name }, { name }),
};
