import * as z from "zod";
import { FORMATS } from "../names.js";
import { contextFields } from "../schemas/context.js";
import { diagnostic, markupFields } from "../schemas/markup.js";
import { count, shortText } from "../schemas/named.js";
import { nodeId } from "../schemas/node-fields.js";
import { node } from "../schemas/nodes.js";
import { style } from "../schemas/style.js";
import { method } from "./method.js";

const on = z.literal(true).optional();
const hex = z.string().optional();

const span = z
  .object({
    text: z.string(),
    width: z.int(),
    fg: hex,
    bg: hex,
    bold: on,
    dim: on,
    italic: on,
    underline: z.union([z.literal(true), z.enum(["double", "curly", "dotted", "dashed"])]).optional(),
    underlineColor: hex,
    blink: z.union([z.literal(true), z.literal("rapid")]).optional(),
    reverse: on,
    hidden: on,
    strikethrough: on,
    overline: on,
    framed: on,
    encircled: on,
    fraktur: on,
    link: z.string().optional(),
    fgName: z
      .string()
      .optional()
      .describe("With classes: the text colour's name, if it is one of the 16 terminal colours or a theme colour."),
    bgName: z.string().optional(),
    fgIndex: z
      .int()
      .optional()
      .describe("With classes: the text colour's index in the 256-colour palette, or the nearest one."),
    bgIndex: z.int().optional(),
  })
  .meta({ title: "Span" });
export type StyledSpan = z.infer<typeof span>;

const params = {
  content: node,
  style: style.optional().describe("The style of a box around the content."),
  format: z.enum(FORMATS).optional().describe("The output format. Default ansi."),
  page: z.boolean().optional().describe("html: returns a whole page instead of a fragment."),
  window: z
    .union([z.boolean(), shortText])
    .optional()
    .describe("html and svg: draws a window around the output. A string is the window's title."),
  classes: z
    .boolean()
    .optional()
    .describe("html: writes theme colours as classes and CSS variables. spans: adds colour names and indexes."),
  frame: shortText
    .min(1)
    .optional()
    .describe(
      "Names a frame to redraw in place. output then has only what changed since the session last drew it. Only for ansi and plain.",
    ),
  screen: z.boolean().optional().describe("With frame, in ansi or plain: draws full screen, on the alternate screen."),
  cursor: z
    .strictObject({ x: count, y: count })
    .meta({ title: "Cursor" })
    .optional()
    .describe("With frame, in ansi or plain: shows the cursor at this cell, counted from 0."),
  ...markupFields,
  ...contextFields,
};
const { session: _ofOne, page: _page, window: _window, classes: _classes, ...shared } = params;
const regionParams = {
  regions: z.boolean().optional().describe("Also returns the position of each node that has an id."),
  focus: nodeId.optional().describe("The id of a node to draw as focused."),
};
const region = z
  .object({ id: z.string(), x: z.int(), y: z.int(), width: z.int(), height: z.int() })
  .meta({ title: "Region" });
const dimensions = { width: z.int().describe("In cells."), height: z.int().describe("In lines.") };
const diagnostics = z.array(diagnostic).optional().describe("Warnings, such as mistakes in the markup.");

export const renderMethods = {
  render: method(
    "Draws content for the profile's terminal, or in another format.",
    { ...params, ...regionParams },
    {
      output: z
        .string()
        .optional()
        .describe("The result, without a final newline. Missing for the spans and console formats."),
      lines: z.array(z.array(span)).optional().describe("spans only: each line, as a list of styled pieces of text."),
      foreground: hex.describe("spans only: the default text colour."),
      background: hex.describe("spans only: the default background colour."),
      args: z.array(z.string()).optional().describe("console only: arguments for console.log."),
      regions: z
        .array(region)
        .optional()
        .describe("The visible rectangle of each node that has an id, in cells from 0. Outer nodes come first."),
      ...dimensions,
      diagnostics,
    },
  ),
  measure: method(
    "Returns the size that render would draw. It accepts render's format and frame params, but ignores them.",
    params,
    {
      ...dimensions,
      minWidth: z.int().describe("The narrowest width, in cells, at which no word is split."),
      diagnostics,
    },
  ),
  "frame.broadcast": method(
    "Draws the same content as a frame in many sessions. Each session gets the output that render would return for it.",
    {
      ...shared,
      sessions: z.array(z.string()).max(100_000).describe("The ids of the sessions to draw for."),
      frame: shortText.min(1).describe("The frame's name."),
    },
    {
      outputs: z.array(z.string()).describe("The distinct outputs. Sessions that need the same bytes share one."),
      which: z
        .array(z.int().nullable())
        .describe("For each session, its index in outputs, or null if the session no longer exists."),
      heights: z.array(z.int().nullable()).describe("For each session, the height of its frame in lines."),
      diagnostics,
    },
  ),
  "frame.close": method(
    "Ends a frame. The output moves the cursor below the frame, or erases the frame.",
    {
      frame: shortText.min(1).describe("The frame's name."),
      clear: z.boolean().optional().describe("Erases the frame."),
      ...contextFields,
    },
    { output: z.string() },
  ),
};
