import * as z from "zod";
import { IMPORT_FORMATS, THEME_BASES } from "../names.js";
import { color } from "../schemas/color.js";
import { contextFields, entryName, metadata, session, theme, themeChoice } from "../schemas/context.js";
import { shortText } from "../schemas/named.js";
import { style } from "../schemas/style.js";
import { method } from "./method.js";
import { scheme, seed, storageProblems } from "./palette.js";

const name = shortText;
const asGiven = color.optional().describe("Kept as it is, unless level needs it lifted.");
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
      problems: storageProblems.describe("Files that cannot be read."),
    },
  ),
  "theme.get": method(
    "Gives a theme by name, or the session's, with what it extends merged in.",
    { name: name.optional(), raw: z.boolean().optional().describe("With name: as saved, unmerged."), ...contextFields },
    { theme },
  ),
  "theme.set": method("Sets the session's theme; null removes it.", { theme: themeChoice.nullable(), session }, {}),
  "theme.define": method(
    "Merges colours and styles into the session's theme; null removes a name.",
    {
      colors: z.record(entryName, color.nullable()).optional(),
      styles: z.record(entryName, style.nullable()).optional(),
      session,
    },
    {},
  ),
  "theme.generate": method(
    "Makes a whole theme from a colour.",
    {
      base: color.optional(),
      scheme: scheme.optional().describe("Default triadic."),
      background: color.optional().describe("dark, light or a colour. Default: the profile's."),
      level: z.enum(["AA", "AAA"]).optional().describe("A level that is asked for and cannot be met is an error."),
      minContrast: z
        .number()
        .min(1)
        .max(21)
        .optional()
        .describe("Any other least ratio. With level, the higher counts."),
      neutrals: z.boolean().optional().describe("false leaves out the greys: background, text, borders and surfaces."),
      seed: seed.optional(),
      ...bases,
      ...contextFields,
    },
    { theme, seed },
  ),
  "theme.import": method(
    "Reads a theme file's contents.",
    { text: z.string(), format: format.optional().describe("Default: detected.") },
    { theme, format, palette: z.array(z.string()).optional().describe("If the file is a list of colours: those.") },
  ),
  "theme.export": method(
    "Writes a theme as a file's contents.",
    { theme: themeChoice, format: z.enum(["gesso", "css"]).optional().describe("Default gesso."), session },
    { text: z.string() },
  ),
  "theme.save": method("Stores a theme. It is on disk before the reply.", { name, theme }, { name }),
  "theme.delete": method("Deletes a saved theme.", { name }, { name }),
  "theme.watch": method(
    "Asks for theme.changed notifications: {session?} when that session's theme changes, {name} when a saved one does.",
    { session, watch: z.boolean().optional().describe("false stops them.") },
    {},
  ),
};
