import * as z from "zod";
import { LOG_FORMATS, SOURCE_KINDS } from "../names.js";
import { contextFields } from "../schemas/context.js";
import { count } from "../schemas/named.js";
import { logTimes } from "../schemas/nodes/log.js";
import { method } from "./method.js";
import { renderMethods } from "./render.js";

const kind = z.enum(SOURCE_KINDS).meta({ title: "SourceKind" });
const source = {
  text: z.string().describe("The file's contents, such as the text in an editor."),
  filename: z.string().max(4096).optional().describe("Used to detect kind. The file is not opened."),
  kind: kind.optional().describe("The kind of file. Default: detected from filename and text."),
  ...contextFields,
};
const checked = {
  ...source,
  onlyGesso: z
    .boolean()
    .optional()
    .describe("Returns empty results unless kind, filename or the JSON itself shows that the file is for Gesso."),
};
const offset = count.describe("The position in text, in UTF-16 code units. start and end use the same unit.");
const range = {
  start: z.int().describe("The offset of its first UTF-16 code unit."),
  end: z.int().describe("The offset just after its last one."),
};

const problem = z
  .object({
    ...range,
    message: z.string(),
    severity: z.enum(["error", "warning"]).describe("An error prevents the preview, and a warning does not."),
    fix: z
      .object({
        text: z.string(),
        ranges: z.array(z.object(range).meta({ title: "SourceRange" })).describe("The ranges to replace with text."),
      })
      .optional(),
  })
  .meta({ title: "Problem" });
const swatch = z
  .object({
    ...range,
    color: z.string(),
    isFixed: z.boolean().describe("true if a hex colour cannot be written in its place."),
  })
  .meta({ title: "SourceColor" });
const item = z
  .object({
    label: z.string(),
    text: z.string().describe("The text that replaces start to end. It also closes an open tag."),
    cursor: z.int().optional().describe("The cursor's position in text after inserting it. Default: the end."),
    kind: z.enum(["key", "value", "color"]),
    detail: z.string().optional(),
  })
  .meta({ title: "Completion" });

const shownLine = z
  .int()
  .describe("A line of the output, from 0. With part, lines count from the start of the first part.");
const fold = z
  .object({
    start: shownLine.describe("The output line of the section's title, from 0."),
    end: shownLine.describe("The section's last output line."),
    collapsed: z.boolean().describe("Whether the CI service shows the section collapsed."),
    duration: z
      .string()
      .optional()
      .describe("How long the section took, such as 2m 05s. With part, the title does not show it."),
  })
  .meta({ title: "Fold" });
const logError = z
  .object({ line: shownLine, severity: z.enum(["error", "warning"]), message: z.string() })
  .meta({ title: "LogError" });
const part = z
  .strictObject({
    head: z.string().optional().describe("The first 16 kB of the file, if text starts in the middle of it."),
    state: z.string().optional().describe("The state from the previous part's result, if there is one."),
  })
  .meta({ title: "LogPart" })
  .optional()
  .describe("Treats text as one part of a log, and does not wrap its lines. Overrides kind and filename.");
const ofLog = {
  log: z
    .enum(LOG_FORMATS)
    .optional()
    .describe("The log's format, if text is a log. The fields below are returned only for a log."),
  sourceLines: z
    .array(z.int())
    .optional()
    .describe("For each output line, the source line that it came from, counted from 0."),
  folds: z
    .array(fold)
    .optional()
    .describe("The log's collapsible sections. An unfinished section is returned again with the next part."),
  errors: z.array(logError).optional().describe("The errors and warnings that the log reports."),
  part: z
    .object({
      from: z.int().describe("How many lines of the earlier parts to keep. This result's lines replace the rest."),
      state: z.string().describe("Pass this as part.state with the next part."),
    })
    .meta({ title: "LogProgress" })
    .optional(),
};

export type Fold = z.infer<typeof fold>;
export type LogError = z.infer<typeof logError>;
export type Problem = z.infer<typeof problem>;
export type Swatch = z.infer<typeof swatch>;
export type Completion = z.infer<typeof item>;

const { params: ofRender, result: rendered } = renderMethods.render;
const { format, page, window, classes } = ofRender.shape;
const { diagnostics: _asProblems, ...picture } = rendered.partial().shape;

export const sourceMethods = {
  "source.render": method(
    "Previews a file and reports its mistakes. The call's profile and theme override those in the document.",
    {
      ...source,
      format,
      page,
      window,
      classes,
      width: count.optional().describe("The width in cells, if no profile sets columns. Ignored for a log."),
      times: logTimes,
      part,
    },
    { ...picture, kind, problems: z.array(problem), ...ofLog },
  ),
  "source.check": method("Returns the positions of the mistakes and the colours in a file.", checked, {
    kind,
    problems: z.array(problem),
    colors: z.array(swatch),
  }),
  "source.complete": method(
    "Lists the completions at a position in a file.",
    { ...checked, offset },
    { ...range, items: z.array(item) },
  ),
  "source.hover": method(
    "Returns the hover text for a position in a file.",
    { ...checked, offset },
    {
      hover: z
        .object({ ...range, text: z.string().describe("Plain text.") })
        .meta({ title: "Hover" })
        .optional(),
    },
  ),
};
