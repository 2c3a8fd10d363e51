// The schemas of markup options, of the values put into markup, and of what parsing it reports.

import * as z from "zod";
import { DIALECTS } from "../names.js";
import { named } from "./named.js";
import { textNode } from "./references.js";

const delimiter = z.string().min(1).max(8).optional();

const markupOptions = z
  .strictObject({
    dialect: z.enum(DIALECTS),
    open: delimiter.describe("fx and ataman: the text that opens a tag."),
    close: delimiter.describe("fx and ataman: the text that closes a tag."),
    separator: delimiter.describe("ataman: the text between attributes."),
    joiner: delimiter.describe("ataman: the text between the words of one attribute."),
    builtIns: z
      .boolean()
      .optional()
      .describe("zsh: false disables the built-in directives, leaving only those in vars."),
    sortKeys: z.boolean().optional().describe("fx: prints objects with their keys sorted."),
  })
  .meta({ title: "MarkupOptions" });
const anyMarkup = z
  .union([z.enum(DIALECTS), markupOptions])
  .describe("The markup dialect that strings are written in. Default ansi.");

export type MarkupOptions = z.infer<typeof markupOptions>;
export type Markup = z.infer<typeof anyMarkup>;
export const markup = named<Markup>("Markup", () => anyMarkup);

const filling = z.union([z.string(), z.number(), z.boolean(), textNode]);

export const fillFields = {
  args: z
    .array(z.unknown())
    .optional()
    .describe("Arguments for the placeholders: {} in fx and rich, printf verbs in fmtc and ataman, and spans in tint."),
  values: z
    .array(filling)
    .optional()
    .describe("Replaces each U+FFFC character, in order, with literal text or a text node. Works in every dialect."),
};

export const markupFields = {
  markup: markup.optional().describe("The markup dialect that strings are written in. Default ansi."),
  ...fillFields,
  vars: z
    .record(z.string(), filling)
    .optional()
    .describe("The text for custom tokens in the markup, keyed by name or name:argument."),
  strict: z
    .boolean()
    .optional()
    .describe("Fails with error 1004 on a mistake in the markup, instead of returning diagnostics."),
  now: z
    .union([z.string().max(64), z.number()])
    .optional()
    .describe("The time that time tokens show: ISO 8601, or milliseconds since 1970."),
  timeZone: z
    .string()
    .max(64)
    .optional()
    .describe("The zone for time tokens: an IANA name, or an offset such as +05:30. Default UTC."),
};

export type MarkupInput = z.infer<z.ZodObject<typeof markupFields>>;

export const diagnostic = z
  .object({
    message: z.string(),
    path: z.array(z.union([z.string(), z.int()])),
    start: z.int().describe("The position in the string at path, in UTF-16 code units."),
    end: z.int(),
    suggestion: z.string().optional(),
    hiddenColumns: z
      .int()
      .optional()
      .describe("How many columns of the table at path did not fit. strict does not treat this as an error."),
    ignored: z
      .literal(true)
      .optional()
      .describe("The option at path had no effect. strict does not treat this as an error."),
  })
  .meta({ title: "Diagnostic" });
export type Diagnostic = z.infer<typeof diagnostic>;

export const token = z
  .object({
    kind: z.enum(["style", "argument", "custom"]),
    name: z.string(),
    argument: z.string().optional(),
    start: z.int(),
    end: z.int(),
  })
  .meta({ title: "MarkupToken" });
export type Token = z.infer<typeof token>;

export const searchFields = {
  text: z.string().min(1).optional().describe("Literal text to look for."),
  pattern: z.string().min(1).max(1000).optional().describe("An RE2 regular expression, instead of text."),
  ignoreCase: z.boolean().optional(),
};
export type Search = z.infer<z.ZodObject<typeof searchFields>>;

export const unit = z.enum(["cell", "grapheme"]);
export type Unit = z.infer<typeof unit>;
