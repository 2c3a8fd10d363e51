import { at, invalidAt } from "../../protocol/errors.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import type { ResolvedProfile } from "../../protocol/schemas/context.js";
import type { Context } from "../engine/context.js";
import { encodeLines } from "../engine/encode/ansi.js";
import { frameLines, type Screen, type Shown, updateFrame } from "../engine/encode/frame.js";
import { toConsoleArgs, toHtml } from "../engine/encode/html.js";
import { namedSpans, toPicture } from "../engine/encode/spans.js";
import { toSvg } from "../engine/encode/svg.js";
import type { Block } from "../engine/layout/element.js";
import { regionsOf } from "../engine/layout/regions.js";
import { buildRoot, layOut } from "../engine/root.js";
import { MODAL } from "../engine/style/tag.js";
import { drawTasks } from "../engine/tasks/draw.js";
import type { TaskRow } from "../engine/tasks/row.js";
import { textOf } from "../engine/text/line.js";
import { drawVariants } from "../engine/variants.js";
import { drawPiece } from "../engine/view/piece.js";
import { type FrameSlot, type PureHandlers, withDiagnostics } from "./handler.js";

function frameOutput(
  { lines }: Block,
  { format, screen: isFull, cursor }: Params<"render">,
  context: Context,
  frame: FrameSlot,
): string {
  const written = frameLines(lines, format, context);
  const { output, screen } = updateFrame(frame.screen, { lines: written, cursor, isFull }, context);
  frame.screen = screen;
  return output;
}

/** Undefined if there is to be no window. */
function windowTitle({ window }: Params<"render">): string | undefined {
  if (typeof window === "string") return window;
  return window ? "" : undefined;
}

export function encodeBlock(
  block: Block,
  params: Params<"render">,
  context: Context,
  frame: FrameSlot,
): Result<"render"> {
  const { format = "ansi", page = false, frame: name } = params;
  const { lines, width } = block;
  const height = lines.length;
  if (name !== undefined) return { output: frameOutput(block, params, context, frame), width, height };
  if (params.screen || params.cursor)
    throw invalidAt(at(undefined, params.screen ? "screen" : "cursor"), "works only when frame is set");
  if (format === "ansi")
    return { output: encodeLines(lines, context.look.terminalPainter, context.newline, context.budget), width, height };
  if (format === "plain") return { output: lines.map(textOf).join(context.newline), width, height };
  const picture = toPicture(lines, context);
  const { foreground, background } = picture;
  if (format === "spans")
    return {
      lines: params.classes ? namedSpans(picture, context) : picture.lines,
      foreground,
      background,
      width,
      height,
    };
  if (format === "console") return { args: toConsoleArgs(picture), width, height };
  const title = windowTitle(params);
  const output = format === "html" ? toHtml(picture, page, context, title) : toSvg(picture, width, context, title);
  return { output, width, height };
}

export const renderHandlers: PureHandlers<"render" | "measure"> = {
  render(params, context, frame) {
    const block = layOut(buildRoot(params, context), context);
    const result = encodeBlock(block, params, context, frame);
    if (params.regions) result.regions = regionsOf(block.lines, ({ id }) => id !== MODAL);
    return withDiagnostics(result, context);
  },

  measure(params, context) {
    const element = buildRoot(params, context);
    const { width, lines } = layOut(element, context);
    return withDiagnostics({ width, height: lines.length, minWidth: Math.min(width, element.minWidth()) }, context);
  },
};

/** The steps of frame.broadcast, tasks and views that may need a worker. They are not in the protocol. */
export const frameSteps = {
  "task.lines": ({ rows }: { rows: TaskRow[] }, context: Context) => ({ lines: drawTasks(rows, context) }),
  "view.piece": drawPiece,
  "frame.variants": (params: Params<"render"> & { profiles: ResolvedProfile[] }, context: Context) =>
    withDiagnostics({ variants: drawVariants(params, params.profiles, context) }, context),
  "frame.compare": ({ last, shown }: { last?: Screen; shown: Shown }, context: Context) =>
    updateFrame(last, shown, context),
};
