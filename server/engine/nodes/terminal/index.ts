import { ErrorCode, Fault } from "../../../../protocol/errors.js";
import { overLimit } from "../../../../protocol/limits.js";
import type { TerminalNode } from "../../../../protocol/schemas/nodes/terminal.js";
import type { Context } from "../../context.js";
import type { BuildKind } from "../../layout/scope.js";
import { textElement } from "../../layout/text-element.js";
import { xterm } from "../../libraries.js";
import { clamp, largest } from "../../math.js";
import { stripControls } from "../../text/escapes.js";
import { replay } from "./replay.js";

const [COLUMNS, MOST_GUESSED_COLUMNS, ROWS] = [80, 240, 24];

/** A log does not say how wide its terminal was. In one too narrow, a line that is redrawn would leave copies. */
function guessedColumns(content: string, { ruler }: Context): number {
  const lines = stripControls(content.replaceAll("\r", "\n")).split("\n");
  const widthOf = (line: string): number =>
    line.split("\t").reduce((width, text) => width + 8 - (width % 8) + ruler.width(text), -8);
  return clamp(largest(lines, widthOf), COLUMNS, MOST_GUESSED_COLUMNS);
}

export const buildTerminal: BuildKind<TerminalNode> = (node, { pen }, _path, { context }, flow) => {
  const { content } = node;
  const { budget, profile } = context;
  if (Buffer.byteLength(content) > budget.limits.replayBytes) throw overLimit("replayBytes", budget.limits);
  budget.leaveMainThread();
  const columns = Math.max(2, budget.checkSize(node.columns ?? (profile.columns || guessedColumns(content, context))));
  const rows = budget.checkSize(node.rows ?? (profile.rows || ROWS));
  budget.claim(2 * columns * rows);
  // Loaded first, since being stopped half way would leave it broken.
  xterm();
  const lines = context.stoppable(content.length + columns * rows, () => replay(content, columns, rows, pen, context));
  if (!lines) throw new Fault(ErrorCode.OverLimit, "A terminal node's content takes too long to replay");
  const runs = lines.flatMap((line, row) => (row > 0 ? [{ text: "\n", pen }, ...line] : line));
  return textElement(runs, { wrap: "none", overflow: flow.overflow }, context);
};
