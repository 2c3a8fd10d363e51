import * as z from "zod";
import { IMPORT_FORMATS, THEME_BASES } from "../names.js";
import { color } from "../schemas/color.js";
import { contextFields, entryName, metadata, session, theme, themeChoice } from "../schemas/context.js";
import { shortText } from "../schemas/named.js";
import { style } from "../schemas/style.js";
import { method } from "./method.js";
import { scheme, seed, storageProblems } from "./palette.js";

const name = shortText;
const asGiven = color.optional().describe("A fixed colour for this role. It is changed only to meet level.");
const bases = Object.fromEntries(THEME_BASES.map((role) => [role, asGiven])) as Record<
  (typeof THEME_BASES)[number],
  typeof asGiven
>;
const format = z.enum(IMPORT_FORMATS);

export const themeMethods = {
  "theme.list": method(
    "Lists built-in and saved themes.",
    {},
    {
      themes: z.array(
        z.object({ name, builtIn: z.boolean(), meta: metadata.optional() }).meta({ title: "ThemeSummary" }),
      ),
      problems: storageProblems.describe("The saved files that cannot be read."),
    },
  ),
  "theme.get": method(
    "Returns the named theme, or else the session's, merged with the themes that it extends.",
    {
      name: name.optional(),
      raw: z.boolean().optional().describe("With name: returns the theme as it was saved, without merging."),
      ...contextFields,
    },
    { theme },
  ),
  "theme.set": method("Sets the session's theme. null removes it.", { theme: themeChoice.nullable(), session }, {}),
  "theme.define": method(
    "Adds colours and styles to the session's theme. A null value removes that name.",
    {
      colors: z.record(entryName, color.nullable()).optional(),
      styles: z.record(entryName, style.nullable()).optional(),
      session,
    },
    {},
  ),
  "theme.generate": method(
    "Generates a whole theme from one colour.",
    {
      base: color.optional(),
      scheme: scheme.optional().describe("How the hues relate to the base colour. Default triadic."),
      background: color
        .optional()
        .describe("The background to design for: dark, light or a colour. Default: the profile's."),
      level: z
        .enum(["AA", "AAA"])
        .optional()
        .describe("The WCAG contrast level to meet. The call fails if the level is set and cannot be met."),
      minContrast: z
        .number()
        .min(1)
        .max(21)
        .optional()
        .describe("A minimum contrast ratio, from 1 to 21. If level is also set, the stricter one applies."),
      neutrals: z
        .boolean()
        .optional()
        .describe("false omits the neutral colours: background, text, borders and surfaces."),
      seed: seed.optional().describe("Makes the result repeatable. Default: a new seed, which is returned."),
      ...bases,
      ...contextFields,
    },
    { theme, seed },
  ),
  "theme.import": method(
    "Converts the contents of a theme file to a Gesso theme.",
    { text: z.string(), format: format.optional().describe("The file's format. Default: detected from text.") },
    {
      theme,
      format,
      palette: z.array(z.string()).optional().describe("The file's colours, if it is only a list of colours."),
    },
  ),
  "theme.export": method(
    "Returns a theme as the contents of a file.",
    {
      theme: themeChoice,
      format: z.enum(["gesso", "css"]).optional().describe("The file's format. Default gesso."),
      session,
    },
    { text: z.string() },
  ),
  "theme.save": method("Saves a theme. It is written to disk before the call returns.", { name, theme }, { name }),
  "theme.delete": method("Deletes a saved theme.", { name }, { name }),
  "theme.watch": method(
    "Subscribes to theme.changed notifications. They have {session?} when the session's theme changes, and {name} when a saved theme changes.",
    { session, watch: z.boolean().optional().describe("false unsubscribes.") },
    {},
  ),
};
