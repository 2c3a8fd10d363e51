import * as z from "zod";
import { LOG_FORMATS, SOURCE_KINDS } from "../names.js";
import { contextFields } from "../schemas/context.js";
import { count } from "../schemas/named.js";
import { logTimes } from "../schemas/nodes/log.js";
import { method } from "./method.js";
import { renderMethods } from "./render.js";

const kind = z.enum(SOURCE_KINDS).meta({ title: "SourceKind" });
const source = {
  text: z.string().describe("A file as it stands in an editor."),
  filename: z.string().max(4096).optional().describe("Chooses the kind, unless kind is given. No file is opened."),
  kind: kind.optional().describe("Default: by filename and text."),
  ...contextFields,
};
const checked = {
  ...source,
  onlyGesso: z
    .boolean()
    .optional()
    .describe("Finds nothing unless kind, the filename or the JSON shows that the file is for Gesso."),
};
const offset = count.describe("In UTF-16 units of text, as are all starts and ends.");
const range = { start: z.int(), end: z.int() };

const problem = z
  .object({
    ...range,
    message: z.string(),
    severity: z.enum(["error", "warning"]).describe("With an error there is no picture."),
    fix: z
      .object({
        text: z.string(),
        ranges: z.array(z.object(range).meta({ title: "SourceRange" })).describe("Each becomes text."),
      })
      .optional(),
  })
  .meta({ title: "Problem" });
const swatch = z
  .object({
    ...range,
    color: z.string(),
    isFixed: z.boolean().describe("A hex colour cannot replace it."),
  })
  .meta({ title: "SourceColor" });
const item = z
  .object({
    label: z.string(),
    text: z.string().describe("What to put from start to end. It closes a tag that is open."),
    cursor: z.int().optional().describe("Where in text the cursor goes. Default: its end."),
    kind: z.enum(["key", "value", "color"]),
    detail: z.string().optional(),
  })
  .meta({ title: "Completion" });

const shownLine = z.int().describe("A line as it is shown, from 0. With part, it counts from the first part's first.");
const fold = z
  .object({
    start: shownLine.describe("Its title's line, as it is shown, from 0."),
    end: shownLine.describe("Its last line."),
    collapsed: z.boolean().describe("Whether the service shows it closed."),
    duration: z.string().optional().describe("Such as 2m 05s. With part, the title does not show it."),
  })
  .meta({ title: "Fold" });
const logError = z
  .object({ line: shownLine, severity: z.enum(["error", "warning"]), message: z.string() })
  .meta({ title: "LogError" });
const part = z
  .strictObject({
    head: z.string().optional().describe("If text begins in the middle of the file: the file's first 16 kB."),
    state: z.string().optional().describe("If text follows another part: the state in that part's result."),
  })
  .meta({ title: "LogPart" })
  .optional()
  .describe("Makes text one part of a log, whose lines are not wrapped. It wins over kind and filename.");
const ofLog = {
  log: z.enum(LOG_FORMATS).optional().describe("The format of a log. The fields below are given only with it."),
  sourceLines: z.array(z.int()).optional().describe("For each line that is shown, the line it came from, from 0."),
  folds: z.array(fold).optional().describe("One that has not ended is given again with the next part."),
  errors: z.array(logError).optional().describe("What the log reports."),
  part: z
    .object({
      from: z.int().describe("How many of the earlier parts' lines to keep. These lines replace the rest."),
      state: z.string().describe("Send it with the text that comes next."),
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
    "Previews a file, and says where its mistakes are. The profile and theme win over a document's own.",
    {
      ...source,
      format,
      page,
      window,
      classes,
      width: count.optional().describe("The columns, if no profile gives them. Not for a log."),
      times: logTimes,
      part,
    },
    { ...picture, kind, problems: z.array(problem), ...ofLog },
  ),
  "source.check": method("Finds a file's mistakes and colours.", checked, {
    kind,
    problems: z.array(problem),
    colors: z.array(swatch),
  }),
  "source.complete": method(
    "Lists what may be typed at a place.",
    { ...checked, offset },
    { ...range, items: z.array(item) },
  ),
  "source.hover": method(
    "Explains what is at a place.",
    { ...checked, offset },
    {
      hover: z
        .object({ ...range, text: z.string().describe("Plain text.") })
        .meta({ title: "Hover" })
        .optional(),
    },
  ),
};
