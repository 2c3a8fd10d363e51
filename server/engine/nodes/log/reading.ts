import type { Fold, LogError } from "../../../../protocol/methods/source.js";
import type { LogTimes } from "../../../../protocol/names.js";
import type { Context } from "../../context.js";
import type { Pen } from "../../style/pen.js";
import { plainText, type Run } from "../../text/runs.js";
import type { LogState } from "./state.js";

/** What a piece of a log shows. Its lines take the place of those from `from` on. */
export interface Reading {
  from: number;
  lines: Run[][];
  sourceLines: number[];
  folds: Fold[];
  errors: LogError[];
  state: LogState;
  /** The first line, if only the end of the log was read. */
  notice?: string;
}

export interface Options {
  pen: Pen;
  times: LogTimes;
  /** Whether more text may follow. */
  isPart: boolean;
  context: Context;
}

/** A line that has not ended by now is shown as it is, and goes on as another. */
export const LONGEST_PENDING = 256 * 1024;

const LONGEST_MESSAGE = 500;
/** Such as `my dir/main.c:3:1: `, `a.ts(3,1): ` or `a.ts:3:1 - `. */
const PLACE = /(?:[^\s:][^:]{0,200}?|[A-Z]:[^:]{1,200}?)(?::\d+(?::\d+)?|\(\d+(?:,\d+)*\))(?::| -) /;
/** Such as `ERROR: `, `error[E0308]: ` or `warning TS6133: `. */
const SEVERITY = /(?:fatal )?(error|fatal|warning)(?: ?\[[\w-]+\]| [A-Z]+\d+)?: /;
const COMPLAINT = new RegExp(`^(?:${PLACE.source})?${SEVERITY.source}`, "i");

export function severityIn(runs: readonly Run[]): LogError["severity"] | undefined {
  const word = COMPLAINT.exec(plainText(runs))?.[1]?.toLowerCase();
  if (word === undefined) return undefined;
  return word === "warning" ? word : "error";
}

export function errorOn(line: number, severity: LogError["severity"], runs: readonly Run[]): LogError {
  return { line, severity, message: plainText(runs).trim().slice(0, LONGEST_MESSAGE).toWellFormed() };
}
