// Replays a program's output, or a recording, on a terminal. What has left the top of the screen is settled. The screen
// is shown too, but goes into the state, since later text can still change it.
import type { LogError } from "../../../../protocol/methods/source.js";
import type { Context } from "../../context.js";
import { clamp } from "../../math.js";
import { partPens } from "../../part-styles.js";
import { eventOf, sizeInHeader } from "../../read/log/asciicast.js";
import { readAnsi, sequencesOf } from "../../text/ansi.js";
import { singleLine } from "../../text/escapes.js";
import { plainText, type Run } from "../../text/runs.js";
import { admitReplay, guessedColumns, MOST_GUESSED_COLUMNS, ROWS, replaying } from "../terminal/index.js";
import type { Replay, Row, Setup } from "../terminal/replay.js";
import { restore, save } from "../terminal/snapshot.js";
import { errorOn, LONGEST_PENDING, type Options, type Reading, severityIn } from "./reading.js";
import type { LogState } from "./state.js";

/** Wrapped rows are joined into lines of at most this many characters. */
const LONGEST_LINE = 64 * 1024;
const MOST_MESSAGE_ROWS = 10;
const NOT_AN_EVENT = "warning: not an event: ";

interface Line {
  runs: Run[];
  source: number;
  length: number;
  isWrapped: boolean;
}

function setupOf(text: string, state: LogState, { isPart, context }: Options): Setup {
  const { columns, rows } = context.profile;
  if (state.format === "asciicast") return { cols: 80, rows: ROWS, ...state.size, isRaw: true };
  const guessed = (): number => (isPart ? MOST_GUESSED_COLUMNS : guessedColumns(text, context));
  return { ...(state.size ?? { cols: columns || guessed(), rows: rows || ROWS }), joinsRows: isPart && !columns };
}

function resize(replay: Replay, cols: number, rows: number, { budget }: Context): void {
  budget.claim((budget.checkSize(cols) * budget.checkSize(rows)) / 4);
  replay.resize(cols, rows);
}

/** A line that is no event is shown in its place, so that a damaged recording hides nothing. */
function play(replay: Replay, line: string, source: number, { pen, context }: Options): void {
  const size = sizeInHeader(line);
  const event = size ? { size } : eventOf(line);
  if (event === "other") return;
  if (event === undefined) {
    replay.clearToScrollback();
    const runs = [{ text: NOT_AN_EVENT + singleLine(line), pen: partPens(pen, undefined, context)("log.warning") }];
    replay.scrollback.push({ runs, source, isWrapped: false });
  } else if ("size" in event) resize(replay, event.size.cols, event.size.rows, context);
  else replay.write(event.output);
}

/** Gives the line on which the text ends. */
function feed(replay: Replay, text: string, firstLine: number, state: LogState, options: Options): number {
  const lines = text.split("\n");
  for (const [index, line] of lines.entries()) {
    replay.beginLine(firstLine + index);
    if (state.format === "asciicast") play(replay, line, firstLine + index, options);
    else replay.write(index + 1 < lines.length ? `${line}\n` : line);
  }
  return firstLine + lines.length - 1;
}

/** A blank row is taken to come from the line after the last row's; in a recording, from the same event. */
function addRows(
  lines: Line[],
  rows: readonly Row[],
  { joinsRows, isRaw }: Setup,
  before: number,
  latest: number,
): void {
  const step = isRaw ? 0 : 1;
  for (const { runs, source, isWrapped } of rows) {
    const last = lines.at(-1);
    const { length } = plainText(runs);
    if (last && joinsRows && isWrapped && last.length < LONGEST_LINE) {
      last.runs.push(...runs);
      last.length += length;
    } else lines.push({ runs, length, isWrapped, source: source ?? clamp((last?.source ?? before) + step, 0, latest) });
  }
}

function unsettledLines({ unsettled }: LogState, { pen, context }: Options): Line[] {
  if (!unsettled) return [];
  const { runs } = readAnsi(unsettled.text.replaceAll("\n", ""), pen, context.ruler, context.budget);
  return [{ runs, source: unsettled.source, length: plainText(runs).length, isWrapped: false }];
}

/** A message goes on in the rows into which the terminal wrapped it. */
function errorsIn(lines: readonly Line[], from: number): LogError[] {
  return lines.flatMap(({ runs }, index) => {
    const severity = severityIn(runs);
    if (!severity) return [];
    let end = index + 1;
    while (lines[end]?.isWrapped && end - index < MOST_MESSAGE_ROWS) end++;
    return [
      errorOn(
        from + index,
        severity,
        lines.slice(index, end).flatMap((line) => line.runs),
      ),
    ];
  });
}

function readOn(replay: Replay, text: string, state: LogState, setup: Setup, options: Options): Reading {
  let from = state.settled;
  let lines = unsettledLines(state, options);
  const before = state.lastSource ?? -1;
  const takeScrollback = (latest: number): Row[] => {
    const screen = replay.screen();
    if (replay.wasErased) {
      from = 0;
      lines = [];
      replay.wasErased = false;
    }
    addRows(lines, replay.scrollback.splice(0), setup, before, latest);
    return screen;
  };

  // An unfinished line is read again with the next part, so it does not matter where a part was cut.
  const lineStart = text.lastIndexOf("\n") + 1;
  const cut = state.format === "terminal" && text.length - lineStart > LONGEST_PENDING ? text.length : lineStart;
  if (state.screen) restore(replay, state.screen);
  const line = feed(replay, text.slice(0, cut), state.line, state, options);
  const goesOn = takeScrollback(line)[0]?.isWrapped === true && setup.joinsRows === true;
  const open = goesOn ? lines.at(-1) : undefined;
  const settled = lines.length - (open ? 1 : 0);
  const { cols, rows } = replay.emulator.terminal;
  const next: LogState = {
    ...state,
    settled: from + settled,
    pending: text.slice(cut),
    line,
    size: { cols, rows },
    screen: options.isPart ? save(replay) : undefined,
    unsettled: open && { text: open.runs.map((run) => sequencesOf(run.pen) + run.text).join(""), source: open.source },
    lastSource: lines[settled - 1]?.source ?? before,
  };

  feed(replay, next.pending, line, state, options);
  const screen = takeScrollback(line);
  addRows(lines, screen, setup, before, line);
  if (!options.isPart) lines.length = lines.findLastIndex(({ length }) => length > 0) + 1;
  const sourceLines = lines.map(({ source }) => source);
  return {
    from,
    lines: lines.map(({ runs }) => runs),
    sourceLines,
    folds: [],
    errors: errorsIn(lines, from),
    state: next,
  };
}

export function readReplayed(added: string, state: LogState, options: Options): Reading {
  const text = state.pending + added;
  admitReplay(text, options.context);
  const setup = setupOf(text, state, options);
  return replaying(setup, text.length, options.pen, options.context, (replay) =>
    readOn(replay, text, state, setup, options),
  );
}
