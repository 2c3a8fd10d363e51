import * as z from "zod";
import { DIALECTS } from "../names.js";
import { contextFields } from "../schemas/context.js";
import { diagnostic, markup, markupFields, searchFields, token, unit } from "../schemas/markup.js";
import { count, shortText } from "../schemas/named.js";
import { align, wrapMode } from "../schemas/style.js";
import { method } from "./method.js";

const input = { text: z.string(), ...markupFields, ...contextFields };
const diagnostics = z.array(diagnostic).optional().describe("Warnings, such as mistakes in the markup.");
const output = { output: z.string(), diagnostics };
const flag = z.boolean().optional();
const ellipsis = shortText
  .optional()
  .describe(
    "Plain text that marks the cut, styled like the text before it. Omitted if it is wider than width. Default …",
  );
const search = z.union([z.string().min(1), z.strictObject(searchFields).meta({ title: "Search" })]);

export const textMethods = {
  "text.width": method(
    "Returns the width of each text in cells. For several lines, that is the width of the widest.",
    { texts: z.array(z.string()), ...markupFields, ...contextFields },
    { widths: z.array(z.int()), diagnostics },
  ),
  "text.wrap": method(
    "Wraps text to a width.",
    {
      ...input,
      width: z.int().min(1).describe("In cells."),
      mode: wrapMode.optional().describe("Where lines may break, as in a style's wrap. Default word."),
      trim: flag.describe(
        "true trims spaces from both ends of every line, and false keeps them all. Default: trims only where a line wraps.",
      ),
    },
    output,
  ),
  "text.truncate": method(
    "Shortens text to one line no wider than width.",
    {
      ...input,
      width: count.describe("In cells, including the ellipsis."),
      position: z.enum(["start", "middle", "end"]).optional().describe("Where to remove text. Default end."),
      ellipsis,
      preferSpace: flag.describe("Cuts at a space if one is within three cells."),
      eachLine: flag.describe("Shortens each line separately, and keeps every line."),
    },
    {
      ...output,
      truncated: z.boolean().describe("Whether any text was removed."),
      index: z
        .int()
        .optional()
        .describe(
          "Where the removed text starts, in UTF-16 code units of the visible text. The text's length if nothing was removed. Missing with eachLine.",
        ),
    },
  ),
  "text.slice": method(
    "Returns the text from start up to end, keeping its styles. Negative positions count from the end.",
    {
      ...input,
      start: z.int(),
      end: z.int().optional(),
      unit: unit.optional().describe("The unit of start and end. Default cell."),
    },
    output,
  ),
  "text.align": method(
    "Aligns lines by padding them on the left.",
    {
      ...input,
      align: align.optional().describe("The horizontal position: a name, or 0 (left) to 1 (right). Default center."),
      width: count
        .optional()
        .describe("The width in cells. If set, lines are padded on both sides. Default: the widest line."),
      pad: shortText.min(1).optional().describe("The text to pad with. Default: a space."),
    },
    output,
  ),
  "text.strip": method("Removes styles, links and control characters.", input, output),
  "text.case": method(
    "Converts text to upper, lower or title case.",
    { ...input, case: z.enum(["upper", "lower", "title"]) },
    output,
  ),
  "text.outdent": method(
    "Removes the indentation that all lines share.",
    {
      ...input,
      trimLeadingNewline: flag.describe("Removes the first line if it is blank. Default true."),
      trimTrailingNewline: flag.describe("Removes the last line if it is blank. Default true."),
    },
    output,
  ),
  "text.excerpt": method(
    "Returns the start of an HTML document's text, shortened to width.",
    {
      text: z.string(),
      width: count.describe("In cells, including the ellipsis."),
      ellipsis,
      preferSpace: flag.describe("Cuts at a space if one is within three cells."),
      ...contextFields,
    },
    { output: z.string() },
  ),
  "text.replace": method(
    "Replaces matches in the visible text. If two matches overlap, the longer is replaced.",
    {
      ...input,
      replacements: z.array(
        z
          .strictObject({
            ...searchFields,
            with: z
              .string()
              .describe(
                "The replacement. With pattern, $1 is a group, $& is the whole match, and $$ is a dollar sign.",
              ),
          })
          .meta({ title: "Replacement" }),
      ),
      ignore: z
        .array(z.tuple([count, count]))
        .optional()
        .describe("Ranges to leave unchanged, as [start, end] in UTF-16 code units. end is exclusive."),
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
            start: z.int().describe("In UTF-16 code units of the visible text. end is exclusive."),
            end: z.int(),
            line: z.int().describe("From 0."),
            column: z.int().describe("In cells, from 0."),
          })
          .meta({ title: "Match" }),
      ),
      diagnostics,
    },
  ),
  "text.inspect": method("Returns the size, direction, writing systems and graphemes of the visible text.", input, {
    width: z.int(),
    height: z.int(),
    direction: z.enum(["ltr", "rtl", "neutral"]),
    scripts: z.array(z.string()),
    graphemes: z.array(z.string()),
    hasPunctuationOrSpace: z.boolean(),
    diagnostics,
  }),
  "markup.check": method(
    "Lists the mistakes in some markup, and the tokens that it uses. Set markup, since the default, ansi, has no tags to check. An editor should use source.check, which also offers fixes.",
    {
      ...input,
      more: flag.describe("text is one piece of a longer text, and ends at the end of a line. See close and reopen."),
    },
    {
      diagnostics: z.array(diagnostic),
      tokens: z.array(token),
      isTag: z.boolean().optional().describe("fmtc: whether the text consists only of tags."),
      close: z.string().optional().describe("With more: markup to add after this piece."),
      reopen: z
        .string()
        .optional()
        .describe("With more: markup to add before the next piece, so that open styles continue."),
    },
  ),
  "markdown.complete": method(
    "For streamed Markdown: finds the complete blocks at the start of text, which later text cannot change.",
    {
      text: z.string(),
      top: flag.describe("false if text is not the start of the document."),
      unknownTags: z
        .enum(["show", "drop"])
        .optional()
        .describe("The unknownTags of the markdown node that will draw the text."),
      ...contextFields,
    },
    { length: z.int().describe("The length of the complete blocks, in UTF-16 code units.") },
  ),
  "markup.escape": method(
    "Escapes text so that a markup dialect shows it literally. Fails if the dialect cannot express the text.",
    {
      text: z.string(),
      markup,
      printf: flag.describe("fmtc and ataman: also doubles %, for use with args."),
      ...contextFields,
    },
    { output: z.string() },
  ),
  "markup.convert": method(
    "Converts text to another markup dialect, keeping its appearance.",
    {
      ...input,
      from: markup.optional().describe("The dialect of text. Overrides markup."),
      to: z
        .enum(DIALECTS)
        .extract(["tags", "tim", "chalk", "rich", "ansi"])
        .describe("The dialect to write. ansi uses only what the profile supports."),
      carry: z
        .string()
        .optional()
        .describe(
          "To convert ANSI in pieces: an empty string first, then the previous result's carry. values is then ignored.",
        ),
    },
    {
      ...output,
      carry: z
        .string()
        .optional()
        .describe("The current style and any unfinished escape sequence. Pass it to the next call."),
    },
  ),
};
