import * as z from "zod";
import { SOURCE_KINDS } from "../names.js";
import { contextFields } from "../schemas/context.js";
import { count } from "../schemas/named.js";
import { method } from "./method.js";
import { renderMethods } from "./render.js";

const kind = z.enum(SOURCE_KINDS);
const source = {
  text: z.string().describe("A file as it stands in an editor."),
  filename: z.string().max(4096).optional().describe("Chooses the kind. No file is opened."),
  kind: kind.optional().describe("Default: by filename and text."),
  ...contextFields,
};
const offset = count.describe("In UTF-16 units of text, as are all starts and ends.");
const range = { start: z.int(), end: z.int() };

const problem = z.object({
  ...range,
  message: z.string(),
  severity: z.enum(["error", "warning"]).describe("With an error there is no picture."),
  fix: z.object({ text: z.string(), ranges: z.array(z.object(range)).describe("Each becomes text.") }).optional(),
});
const swatch = z.object({
  ...range,
  color: z.string(),
  isFixed: z.boolean().describe("A hex colour cannot replace it."),
});
const item = z.object({
  label: z.string(),
  text: z.string().describe("What to put from start to end."),
  kind: z.enum(["key", "value", "color"]),
  detail: z.string().optional(),
});

export type Problem = z.infer<typeof problem>;
export type Swatch = z.infer<typeof swatch>;
export type Completion = z.infer<typeof item>;

const { params: ofRender, result: rendered } = renderMethods.render;
const { format, page, window, classes } = ofRender.shape;
const { diagnostics: _asProblems, ...picture } = rendered.partial().shape;

export const sourceMethods = {
  "source.render": method(
    "Previews a file, and says where its mistakes are. The profile and theme win over a document's own.",
    {
      ...source,
      format,
      page,
      window,
      classes,
      width: count.optional().describe("The columns, if no profile gives them. Not for a log."),
    },
    { ...picture, kind, problems: z.array(problem) },
  ),
  "source.check": method("Finds a file's mistakes and colours.", source, {
    kind,
    problems: z.array(problem),
    colors: z.array(swatch),
  }),
  "source.complete": method(
    "Lists what may be typed at a place.",
    { ...source, offset },
    { ...range, items: z.array(item) },
  ),
  "source.hover": method(
    "Explains what is at a place.",
    { ...source, offset },
    { hover: z.object({ ...range, text: z.string().describe("Plain text.") }).optional() },
  ),
};
