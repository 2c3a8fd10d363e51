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
    fgName: z.string().optional().describe("With classes: the colour's name, if it is one of the 16 or the theme's."),
    bgName: z.string().optional(),
    fgIndex: z.int().optional().describe("With classes: the colour's index, or the nearest of the 256."),
    bgIndex: z.int().optional(),
  })
  .meta({ title: "Span" });
export type StyledSpan = z.infer<typeof span>;

const params = {
  content: node,
  style: style.optional().describe("Wraps the content in a box."),
  format: z.enum(FORMATS).optional().describe("Default ansi."),
  page: z.boolean().optional().describe("html: a whole page in place of a fragment."),
  window: z.union([z.boolean(), shortText]).optional().describe("html and svg: a window frame, or its title."),
  classes: z
    .boolean()
    .optional()
    .describe("html: the theme's colours as classes and CSS variables. spans: the colours' names."),
  frame: shortText
    .min(1)
    .optional()
    .describe("Makes output the update of this session's frame of that name. Only for ansi and plain."),
  screen: z.boolean().optional().describe("With frame, in ansi or plain: it fills the alternate screen."),
  cursor: z
    .strictObject({ x: count, y: count })
    .meta({ title: "Cursor" })
    .optional()
    .describe("With frame, in ansi or plain: shows the cursor in that cell, from 0."),
  ...markupFields,
  ...contextFields,
};
const { session: _ofOne, page: _page, window: _window, classes: _classes, ...shared } = params;
const regionParams = {
  regions: z.boolean().optional().describe("Also says where each node that has an id was drawn."),
  focus: nodeId.optional().describe("The id of a node to draw as having the focus."),
};
const region = z
  .object({ id: z.string(), x: z.int(), y: z.int(), width: z.int(), height: z.int() })
  .meta({ title: "Region" });
const dimensions = { width: z.int(), height: z.int() };
const diagnostics = z.array(diagnostic).optional();

export const renderMethods = {
  render: method(
    "Lays a node out and encodes it for the profile.",
    { ...params, ...regionParams },
    {
      output: z.string().optional().describe("With no final newline. Every format but spans and console."),
      lines: z.array(z.array(span)).optional().describe("spans only."),
      foreground: hex.describe("spans only: the default text colour."),
      background: hex.describe("spans only: the colour behind the text."),
      args: z.array(z.string()).optional().describe("console only: arguments for console.log."),
      regions: z
        .array(region)
        .optional()
        .describe("In cells from 0, round what can be seen of each. Outer ones come first."),
      ...dimensions,
      diagnostics,
    },
  ),
  measure: method(
    "Gives the size that render would. It takes render's params, but those of the format and the frame change nothing.",
    params,
    {
      ...dimensions,
      minWidth: z.int().describe("The narrowest width that splits no word."),
      diagnostics,
    },
  ),
  "frame.broadcast": method(
    "Draws one content as a frame of many sessions. Each gets the bytes that render would give it.",
    { ...shared, sessions: z.array(z.string()).max(100_000), frame: shortText.min(1) },
    {
      outputs: z.array(z.string()).describe("Each distinct one, once."),
      which: z.array(z.int().nullable()).describe("For each session, the index of its output; null if it has gone."),
      heights: z.array(z.int().nullable()).describe("For each session, its frame's."),
      diagnostics,
    },
  ),
  "frame.close": method(
    "Forgets a frame, and leaves the cursor below it or erases it.",
    { frame: shortText.min(1), clear: z.boolean().optional(), ...contextFields },
    { output: z.string() },
  ),
};
