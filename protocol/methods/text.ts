import * as z from "zod";
import { DIALECTS } from "../names.js";
import { contextFields } from "../schemas/context.js";
import { diagnostic, markup, markupFields, searchFields, token, unit } from "../schemas/markup.js";
import { count, shortText } from "../schemas/named.js";
import { align, wrapMode } from "../schemas/style.js";
import { method } from "./method.js";

const input = { text: z.string(), ...markupFields, ...contextFields };
const diagnostics = z.array(diagnostic).optional();
const output = { output: z.string(), diagnostics };
const flag = z.boolean().optional();
const ellipsis = shortText
  .optional()
  .describe("Plain text, in the style of what it follows. One that is wider than width is left out. Default …");
const search = z.union([z.string().min(1), z.strictObject(searchFields).meta({ title: "Search" })]);

export const textMethods = {
  "text.width": method(
    "Measures texts in cells; a text of several lines is as wide as its widest.",
    { texts: z.array(z.string()), ...markupFields, ...contextFields },
    { widths: z.array(z.int()), diagnostics },
  ),
  "text.wrap": method(
    "Wraps text.",
    {
      ...input,
      width: z.int().min(1),
      mode: wrapMode.optional(),
      trim: flag.describe(
        "true drops the spaces at both ends of every line, and false none. Default: those at a break between words.",
      ),
    },
    output,
  ),
  "text.truncate": method(
    "Shortens text to one line no wider than width.",
    {
      ...input,
      width: count,
      position: z.enum(["start", "middle", "end"]).optional(),
      ellipsis,
      preferSpace: flag.describe("Cuts at a space if one is within three cells."),
      eachLine: flag.describe("Shortens each line by itself, and keeps them all."),
    },
    {
      ...output,
      truncated: z.boolean().describe("Whether anything was left out."),
      index: z
        .int()
        .optional()
        .describe("Where that begins, in UTF-16 units of the visible text; else its length. Not with eachLine."),
    },
  ),
  "text.slice": method(
    "Takes part of a text. Negative positions count from the end.",
    { ...input, start: z.int(), end: z.int().optional(), unit: unit.optional().describe("Default cell.") },
    output,
  ),
  "text.align": method(
    "Pads lines on the left to align them.",
    {
      ...input,
      align: align.optional().describe("Default center."),
      width: count.optional().describe("Default: the widest line. When given, lines are padded on both sides."),
      pad: shortText.min(1).optional(),
    },
    output,
  ),
  "text.strip": method("Removes styles, links and controls.", input, output),
  "text.case": method("Changes case.", { ...input, case: z.enum(["upper", "lower", "title"]) }, output),
  "text.outdent": method(
    "Removes the indentation that all lines share.",
    {
      ...input,
      trimLeadingNewline: flag.describe("Default true."),
      trimTrailingNewline: flag.describe("Default true."),
    },
    output,
  ),
  "text.excerpt": method(
    "Gives the start of an HTML document's text.",
    { text: z.string(), width: count, ellipsis, preferSpace: flag, ...contextFields },
    { output: z.string() },
  ),
  "text.replace": method(
    "Replaces matches in the visible text. Of two that overlap, the longer wins.",
    {
      ...input,
      replacements: z.array(
        z
          .strictObject({ ...searchFields, with: z.string().describe("With a pattern: $1, $& and $$.") })
          .meta({ title: "Replacement" }),
      ),
      ignore: z
        .array(z.tuple([count, count]))
        .optional()
        .describe("Half-open ranges to leave alone, in UTF-16 units."),
    },
    output,
  ),
  "text.find": method(
    "Finds matches in the visible text.",
    { ...input, search: z.union([search, z.array(search)]) },
    {
      count: z.int(),
      matches: z.array(
        z
          .object({
            text: z.string(),
            start: z.int().describe("In UTF-16 units of the visible text; end is exclusive."),
            end: z.int(),
            line: z.int(),
            column: z.int().describe("In cells."),
          })
          .meta({ title: "Match" }),
      ),
      diagnostics,
    },
  ),
  "text.inspect": method("Describes the visible text.", input, {
    width: z.int(),
    height: z.int(),
    direction: z.enum(["ltr", "rtl", "neutral"]),
    scripts: z.array(z.string()),
    graphemes: z.array(z.string()),
    hasPunctuationOrSpace: z.boolean(),
    diagnostics,
  }),
  "markup.check": method(
    "Lists a string's problems and the tokens that it uses.",
    { ...input, more: flag.describe("The text is whole lines of a longer one, which is to be read in pieces.") },
    {
      diagnostics: z.array(diagnostic),
      tokens: z.array(token),
      isTag: z.boolean().optional().describe("fmtc: whether the text is nothing but tags."),
      close: z.string().optional().describe("With more: markup to put after this piece."),
      reopen: z.string().optional().describe("With more: markup to put before the next, so that styles go on."),
    },
  ),
  "markdown.complete": method(
    "Finds how much of Markdown that is still arriving is whole blocks, which nothing later can change.",
    {
      text: z.string(),
      top: flag.describe("false if the text does not begin its document."),
      unknownTags: z.enum(["show", "drop"]).optional().describe("As the node will have it."),
      ...contextFields,
    },
    { length: z.int().describe("In UTF-16 units.") },
  ),
  "markup.escape": method(
    "Makes text literal in a dialect; fails where the dialect has no way to write it.",
    {
      text: z.string(),
      markup,
      printf: flag.describe("fmtc and ataman: also doubles %, for use with args."),
      ...contextFields,
    },
    { output: z.string() },
  ),
  "markup.convert": method(
    "Rewrites text in another dialect, keeping its look.",
    {
      ...input,
      from: markup.optional().describe("The same as markup, and wins over it."),
      to: z.enum(DIALECTS).extract(["tags", "tim", "chalk", "rich", "ansi"]).describe("ansi is fitted to the profile."),
      carry: z
        .string()
        .optional()
        .describe(
          "For ANSI in pieces: the last reply's carry, or an empty string at first. With it, values are not filled in.",
        ),
    },
    { ...output, carry: z.string().optional().describe("The style in force, and any unfinished escape sequence.") },
  ),
};
