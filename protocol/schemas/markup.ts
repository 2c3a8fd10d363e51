// The schemas of markup options, of the values put into markup, and of what parsing it reports.

import * as z from "zod";
import { DIALECTS } from "../names.js";
import { named } from "./named.js";
import { textNode } from "./references.js";

const delimiter = z.string().min(1).max(8).optional();

const markupOptions = z
  .strictObject({
    dialect: z.enum(DIALECTS),
    open: delimiter.describe("fx and ataman: what opens a tag."),
    close: delimiter.describe("fx and ataman: what closes a tag."),
    separator: delimiter.describe("ataman: what stands between attributes."),
    joiner: delimiter.describe("ataman: what joins the words of an attribute."),
    builtIns: z.boolean().optional().describe("zsh: false leaves only the directives in vars."),
    sortKeys: z.boolean().optional().describe("fx: print objects in key order."),
  })
  .meta({ title: "MarkupOptions" });
const anyMarkup = z.union([z.enum(DIALECTS), markupOptions]).describe("How strings are read. Default ansi.");

export type MarkupOptions = z.infer<typeof markupOptions>;
export type Markup = z.infer<typeof anyMarkup>;
export const markup = named<Markup>("Markup", () => anyMarkup);

const filling = z.union([z.string(), z.number(), z.boolean(), textNode]);

export const fillFields = {
  args: z
    .array(z.unknown())
    .optional()
    .describe("Fills {} in fx and rich, printf verbs in fmtc and ataman, and tint's spans."),
  values: z.array(filling).optional().describe("Fills each U+FFFC with literal text or a text node, in any dialect."),
};

export const markupFields = {
  markup: markup.optional(),
  ...fillFields,
  vars: z.record(z.string(), filling).optional().describe("The text of custom tokens, by name or name:argument."),
  strict: z.boolean().optional().describe("Turns diagnostics into error 1004."),
  now: z
    .union([z.string().max(64), z.number()])
    .optional()
    .describe("For time tokens: ISO 8601, or ms since 1970."),
  timeZone: z.string().max(64).optional().describe("An IANA zone or an offset such as +05:30. Default UTC."),
};

export type MarkupInput = z.infer<z.ZodObject<typeof markupFields>>;

export const diagnostic = z
  .object({
    message: z.string(),
    path: z.array(z.union([z.string(), z.int()])),
    start: z.int().describe("In UTF-16 units of the string at path."),
    end: z.int(),
    suggestion: z.string().optional(),
    hiddenColumns: z
      .int()
      .optional()
      .describe("Of the table at path, which is too wide. This is no error under strict."),
    ignored: z.literal(true).optional().describe("The option at path has no effect. This is no error under strict."),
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
  pattern: z.string().min(1).max(1000).optional().describe("An RE2 pattern, in place of text."),
  ignoreCase: z.boolean().optional(),
};
export type Search = z.infer<z.ZodObject<typeof searchFields>>;

export const unit = z.enum(["cell", "grapheme"]);
export type Unit = z.infer<typeof unit>;
