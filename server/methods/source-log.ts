/** `source.render` of a log: its picture, and what an editor needs to fold it and to find its way. */

import type { Params, Result } from "../../protocol/methods/index.js";
import type { Context } from "../engine/context.js";
import { logElement, readPart, readWhole } from "../engine/nodes/log/index.js";
import { tailOf } from "../engine/read/log/format.js";
import { PLAIN } from "../engine/style/pen.js";
import { encodeBlock } from "./render.js";

export function previewLog(
  { text, part, times = "full" }: Params<"source.render">,
  params: Params<"render">,
  context: Context,
): Result<"source.render"> {
  const { budget } = context;
  const options = { pen: PLAIN, times, isPart: part !== undefined, context };
  const reading = part ? readPart(text, part, options) : readWhole(text, tailOf(text, budget.limits), options);
  const { from, sourceLines, folds, errors, state, notice } = reading;
  // Each line of the log is one line here, so none is wrapped or cut.
  const block = logElement(reading, PLAIN, { wrap: "none" }, context).layout({ width: Number.POSITIVE_INFINITY });
  budget.checkLines(block.lines);
  const isEmpty = reading.lines.length === 0;
  return {
    ...encodeBlock(isEmpty && part ? { lines: [], width: 0 } : block, params, context, { screen: undefined }),
    kind: "terminal",
    problems: notice === undefined ? [] : [{ start: 0, end: 0, message: notice, severity: "warning" }],
    log: state.format,
    sourceLines: isEmpty && !part ? [0] : sourceLines,
    folds,
    errors,
    part: part && { from, state: JSON.stringify(state) },
  };
}
