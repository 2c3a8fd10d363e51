// The schemas of what a call draws for: a terminal profile, a theme and a session.

import * as z from "zod";
import { COLOR_DEPTHS, VISIONS } from "../names.js";
import { color } from "./color.js";
import { count, named, shortText } from "./named.js";
import { style } from "./style.js";

export const vision = z.enum(VISIONS).meta({ title: "Vision" });
export const ratio = z.number().min(1).max(21);

export const detectionFields = {
  env: z.record(z.string(), z.string()).optional().describe("The client's environment, to detect the rest from."),
  tty: z.boolean().optional().describe("Whether the output is a terminal. Default true."),
};

const fullProfile = z.strictObject({
  color: z.enum(COLOR_DEPTHS).describe("Default truecolor. mono keeps attributes; none has no escapes."),
  background: shortText.describe("dark (default), light, or the terminal's real colour."),
  columns: count.describe("0 (default) is unlimited; so is rows."),
  rows: count,
  unicode: z.boolean().describe("false draws in ASCII."),
  hyperlinks: z.boolean(),
  styledUnderline: z.boolean(),
  widthMode: z.enum(["grapheme", "codepoint"]),
  joins: z.enum(["none", "zwj", "emoji"]).optional().describe("What a terminal that counts code points still joins."),
  bidi: z
    .enum(["logical", "visual"])
    .optional()
    .describe("visual reorders right-to-left text, for a terminal that does not."),
  ambiguousWidth: z.literal([1, 2]),
  newline: z.enum(["lf", "crlf"]),
  minContrast: ratio.nullable().optional().describe("A WCAG ratio that text is raised to; null is off."),
  vision: vision.nullable().optional().describe("A colour-vision type to simulate; null is off."),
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
  $schema: z.string().max(4096).optional().describe("For editors; ignored."),
  extends: z.union([shortText, variants]).optional().describe("A theme's name, or one for each kind of background."),
  colors: z
    .record(entryName, color)
    .optional()
    .describe("Roles such as primary, the 16 such as brightRed, or your own."),
  styles: z.record(entryName, style).optional().describe("Parts such as table.header, or your own."),
  meta: metadata.optional().describe("Anything, such as a name and an author."),
});

export type Theme = z.infer<typeof anyTheme>;
export const theme = named<Theme>("Theme", () => anyTheme);

export const themeChoice = z.union([shortText, theme, variants]).meta({ title: "ThemeChoice" });
export type ThemeChoice = z.infer<typeof themeChoice>;

export const session = shortText.min(1).optional().describe("Default: the connection's own.");

export const contextFields = {
  session,
  profile: profile.optional(),
  theme: themeChoice.nullable().optional(),
};
export type ContextParams = z.infer<z.ZodObject<typeof contextFields>>;
