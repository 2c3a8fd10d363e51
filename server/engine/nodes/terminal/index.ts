import { ErrorCode, Fault } from "../../../../protocol/errors.js";
import { overLimit } from "../../../../protocol/limits.js";
import type { TerminalNode } from "../../../../protocol/schemas/nodes/terminal.js";
import type { Context } from "../../context.js";
import type { BuildKind } from "../../layout/scope.js";
import { textElement } from "../../layout/text-element.js";
import { xterm } from "../../libraries.js";
import { clamp, largest } from "../../math.js";
import type { Pen } from "../../style/pen.js";
import { stripControls } from "../../text/escapes.js";
import { joinLines } from "../../text/runs.js";
import { Replay, type Setup } from "./replay.js";

const COLUMNS = 80;
export const MOST_GUESSED_COLUMNS = 240;
export const ROWS = 24;

/** A log does not say how wide its terminal was. In one too narrow, a line that is redrawn would leave copies. */
export function guessedColumns(content: string, { ruler }: Context): number {
  const lines = stripControls(content.replaceAll("\r", "\n")).split("\n");
  const widthOf = (line: string): number =>
    line.split("\t").reduce((width, text) => width + 8 - (width % 8) + ruler.width(text), -8);
  return clamp(largest(lines, widthOf), COLUMNS, MOST_GUESSED_COLUMNS);
}

/** Refuses what is too long to replay, and takes the rest to a worker. */
export function admitReplay(content: string, { budget }: Context): void {
  if (Buffer.byteLength(content) > budget.limits.replayBytes) throw overLimit("replayBytes", budget.limits);
  budget.leaveMainThread();
}

/** Does work on a new terminal, under a time limit that grows with the `length` of the input. */
export function replaying<T extends object>(
  setup: Setup,
  length: number,
  pen: Pen,
  context: Context,
  work: (replay: Replay) => T,
): T {
  const { budget } = context;
  const cols = Math.max(2, budget.checkSize(setup.cols));
  const rows = budget.checkSize(setup.rows);
  budget.claim(2 * cols * rows);
  // Loaded first, since being stopped half way would leave it broken.
  xterm();
  const result = context.stoppable(length + cols * rows, () => {
    const replay = new Replay({ ...setup, cols }, pen, context);
    try {
      return work(replay);
    } finally {
      replay.close();
    }
  });
  if (!result) throw new Fault(ErrorCode.OverLimit, "A terminal node's content takes too long to replay");
  return result;
}

export const buildTerminal: BuildKind<TerminalNode> = (node, { pen }, _path, { context }, flow) => {
  const { content } = node;
  const { profile } = context;
  admitReplay(content, context);
  const cols = node.columns ?? (profile.columns || guessedColumns(content, context));
  const lines = replaying(
    { cols, rows: node.rows ?? (profile.rows || ROWS) },
    content.length,
    pen,
    context,
    (replay) => {
      replay.write(content.toWellFormed());
      const screen = replay.screen();
      return [...replay.scrollback, ...screen].map(({ runs }) => runs);
    },
  );
  const shown = lines.slice(0, lines.findLastIndex((runs) => runs.length > 0) + 1);
  return textElement(joinLines(shown, pen), { wrap: "none", overflow: flow.overflow }, context);
};
