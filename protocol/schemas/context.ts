// The schemas of what a call draws for: a terminal profile, a theme and a session.

import * as z from "zod";
import { COLOR_DEPTHS, VISIONS } from "../names.js";
import { color } from "./color.js";
import { count, named, shortText } from "./named.js";
import { style } from "./style.js";

export const vision = z.enum(VISIONS).meta({ title: "Vision" });
export const ratio = z.number().min(1).max(21);

export const detectionFields = {
  env: z
    .record(z.string(), z.string())
    .optional()
    .describe("The client's environment variables. The profile is detected from them."),
  tty: z.boolean().optional().describe("Whether the output is a terminal. Default true."),
};

const fullProfile = z.strictObject({
  color: z
    .enum(COLOR_DEPTHS)
    .describe(
      "The colour depth. Default truecolor. mono has attributes such as bold but no colour. none has no escape sequences.",
    ),
  background: shortText.describe("The terminal's background: dark (default), light, or its exact colour."),
  columns: count.describe("The terminal's width in cells. 0 (default) means unlimited."),
  rows: count.describe("The terminal's height in lines. 0 (default) means unlimited."),
  unicode: z.boolean().describe("false draws borders and symbols in ASCII. Default true."),
  hyperlinks: z.boolean().describe("Whether the terminal supports links. Default true."),
  styledUnderline: z
    .boolean()
    .describe("Whether the terminal supports underlines such as curly and dotted. Default true."),
  widthMode: z
    .enum(["grapheme", "codepoint"])
    .describe("Whether the terminal measures text by grapheme cluster (default) or by code point."),
  joins: z
    .enum(["none", "zwj", "emoji"])
    .optional()
    .describe("With widthMode codepoint: which sequences the terminal still draws as one character."),
  bidi: z
    .enum(["logical", "visual"])
    .optional()
    .describe("visual reorders right-to-left text, for a terminal that does not do so itself."),
  ambiguousWidth: z.literal([1, 2]).describe("The width in cells of East Asian Ambiguous characters. Default 1."),
  newline: z.enum(["lf", "crlf"]).describe("The line ending in the output. Default lf."),
  minContrast: ratio
    .nullable()
    .optional()
    .describe("Adjusts text colours to reach this WCAG contrast ratio, from 1 to 21. null turns it off."),
  vision: vision.nullable().optional().describe("A type of colour blindness to simulate. null turns it off."),
});
const partialProfile = fullProfile.partial().extend(detectionFields);

export type ResolvedProfile = z.infer<typeof fullProfile>;
export type Profile = z.infer<typeof partialProfile>;
export const resolvedProfile = named<ResolvedProfile>("ResolvedProfile", () => fullProfile);
export const profile = named<Profile>("Profile", () => partialProfile);

export const entryName = z
  .string()
  .max(100)
  .regex(/^[\p{L}_][\p{L}\p{M}\p{N}_.:-]*$/u, "a name starts with a letter, and holds letters, digits and _ . : -");

const variants = z.strictObject({ light: shortText, dark: shortText }).meta({ title: "ThemeByBackground" });
export const metadata = z.record(z.string(), z.unknown());

export const anyTheme = z.strictObject({
  $schema: z.string().max(4096).optional().describe("The JSON Schema's address, for editors. Gesso ignores it."),
  extends: z
    .union([shortText, variants])
    .optional()
    .describe("The theme to build on: a name, or {light, dark} with a name for each background."),
  colors: z
    .record(entryName, color)
    .optional()
    .describe("Colours by name: roles such as primary, terminal colours such as brightRed, or your own names."),
  styles: z
    .record(entryName, style)
    .optional()
    .describe("Styles by name: parts such as table.header, or your own names."),
  meta: metadata.optional().describe("Any data of your own, such as a name and an author."),
});

export type Theme = z.infer<typeof anyTheme>;
export const theme = named<Theme>("Theme", () => anyTheme);

export const themeChoice = z.union([shortText, theme, variants]).meta({ title: "ThemeChoice" });
export type ThemeChoice = z.infer<typeof themeChoice>;

export const session = shortText.min(1).optional().describe("The session's id. Default: the connection's own session.");

export const contextFields = {
  session,
  profile: profile.optional().describe("What the terminal can show. These fields override the session's profile."),
  theme: themeChoice
    .nullable()
    .optional()
    .describe("Overrides the session's theme: a name, a theme, or a name for each background."),
};
export type ContextParams = z.infer<z.ZodObject<typeof contextFields>>;
