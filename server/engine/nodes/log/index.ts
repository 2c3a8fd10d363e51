import type { Params } from "../../../../protocol/methods/index.js";
import { LOG_HEAD } from "../../../../protocol/names.js";
import type { LogNode } from "../../../../protocol/schemas/nodes/log.js";
import type { Context } from "../../context.js";
import type { Element } from "../../layout/element.js";
import type { BuildKind } from "../../layout/scope.js";
import { textElement } from "../../layout/text-element.js";
import { partPens } from "../../part-styles.js";
import { firstLineOf, sizeInHeader } from "../../read/log/asciicast.js";
import { formatOfLog, hasCrlf, headOf } from "../../read/log/format.js";
import type { Pen } from "../../style/pen.js";
import type { Rules } from "../../style/rules.js";
import { joinLines } from "../../text/runs.js";
import { readCiLog } from "./ci.js";
import type { Options, Reading } from "./reading.js";
import { readReplayed } from "./replayed.js";
import { type LogState, parseState } from "./state.js";

type Part = NonNullable<Params<"source.render">["part"]>;

function stateAtStart(head: string, isMiddle: boolean): LogState {
  const format = formatOfLog(head);
  const size = format === "asciicast" ? sizeInHeader(firstLineOf(headOf(head))) : undefined;
  return { format, hasCrlf: hasCrlf(head), isMiddle, size, settled: 0, pending: "", line: 0 };
}

const isReplayed = ({ format }: LogState): boolean => format === "terminal" || format === "asciicast";

function readOn(text: string, state: LogState, options: Options): Reading {
  return isReplayed(state) ? readReplayed(text, state, options) : readCiLog(text, state, options);
}

const withoutMark = (text: string): string => text.replace(/^\ufeff/, "");

export function readPart(text: string, { head, state: given }: Part, options: Options): Reading {
  if (given === undefined && head !== undefined) return readOn(text, stateAtStart(head, true), options);
  const state = given === undefined ? undefined : parseState(given);
  if (state && state.early === undefined) return readOn(text, state, options);
  // A file that is growing may have been too short to show its format.
  const all = (state?.early ?? "") + text;
  const early = all.length < LOG_HEAD ? all : undefined;
  const start = stateAtStart(all, false);
  if (state?.early && start.format === state.format && start.hasCrlf === state.hasCrlf)
    return readOn(text, { ...state, early }, options);
  return readOn(withoutMark(all), { ...start, early }, options);
}

function linesBefore(text: string, end: number): number {
  let count = 0;
  for (let index = text.indexOf("\n"); index >= 0 && index < end; index = text.indexOf("\n", index + 1)) count++;
  return count;
}

/** With `tail`, only the end is read, and the `notice` is its first line. */
export function readWhole(text: string, tail: number | undefined, options: Options): Reading {
  if (tail === undefined || text.length <= tail) return readOn(withoutMark(text), stateAtStart(text, false), options);
  const { context, pen } = options;
  context.budget.work(text.length / 16);
  const earliest = text.length - tail;
  const lineStart = text.indexOf("\n", earliest - 1) + 1;
  const start = lineStart > 0 && lineStart < text.length ? lineStart : earliest;
  const line = linesBefore(text, start);
  const reading = readOn(text.slice(start), { ...stateAtStart(text, true), line }, options);
  const notice = `Only the end of this log is shown, from line ${line + 1}.`;
  return {
    ...reading,
    notice,
    lines: [[{ text: notice, pen: partPens(pen, undefined, context)("log.notice") }], ...reading.lines],
    sourceLines: [0, ...reading.sourceLines],
    folds: reading.folds.map((fold) => ({ ...fold, start: fold.start + 1, end: fold.end + 1 })),
    errors: reading.errors.map((error) => ({ ...error, line: error.line + 1 })),
  };
}

export function logElement({ lines }: Reading, pen: Pen, flow: Rules, context: Context): Element {
  return textElement(joinLines(lines, pen), { tabStops: 8, ...flow }, context);
}

export const buildLog: BuildKind<LogNode> = (node, { pen }, _path, { context }, flow) => {
  const reading = readWhole(node.content, node.tail, { pen, times: node.times ?? "full", isPart: false, context });
  const isScreen = isReplayed(reading.state);
  return logElement(reading, pen, isScreen ? { wrap: "none", overflow: flow.overflow } : flow, context);
};
