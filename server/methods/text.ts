import { at, type Path } from "../../protocol/errors.js";
import type { MethodName, Params, Result } from "../../protocol/methods/index.js";
import type { Diagnostic } from "../../protocol/schemas/markup.js";
import type { Context } from "../engine/context.js";
import { encodeLines } from "../engine/encode/ansi.js";
import { quickWrap } from "../engine/encode/quick-wrap.js";
import { parse } from "../engine/markup/parse.js";
import { largest } from "../engine/math.js";
import { rootScope } from "../engine/root.js";
import { PLAIN } from "../engine/style/pen.js";
import { cellsBefore, positionOf } from "../engine/style/rules.js";
import { ansiLines, ansiWidth, quickStrip } from "../engine/text/ansi.js";
import { directionIn, visualLine, visualLines } from "../engine/text/bidi.js";
import { outdent, replace, slice } from "../engine/text/edit.js";
import { singleLine } from "../engine/text/escapes.js";
import { directionOf, htmlText, scriptsOf } from "../engine/text/inspect.js";
import { joined, type Line, lineOf, repeated, sliceLine, textOf } from "../engine/text/line.js";
import { DEFAULT_TABS, KEEP_TABS, toLines } from "../engine/text/measure.js";
import { plainText, type Run, withCase } from "../engine/text/runs.js";
import { findAll } from "../engine/text/search.js";
import { elide, keptEnds, type Truncation } from "../engine/text/truncate.js";
import { HAS_QUICK_UNITS } from "../engine/text/units.js";
import { SOFT_HYPHEN, trimmed, withoutSoftHyphens, wrapLine } from "../engine/text/wrap.js";
import { type PureHandlers, withDiagnostics } from "./handler.js";

type Output = { output: string; diagnostics?: Diagnostic[] };

/** For less than this, setting up a quick wrap costs more than it saves. */
const LONG_TEXT = 1000;
const TEXT = at(undefined, "text");

const read = (text: string, context: Context, path: Path = TEXT): Run[] =>
  parse(text, rootScope(context, true), path, context);
const linesOf = (runs: Run[], { ruler, budget }: Context): Line[] => toLines(runs, DEFAULT_TABS, ruler, budget);
const widthOf = (lines: Line[]): number => largest(lines, (line) => line.width);

const isBareAnsi = ({ input }: Context): boolean => (input.markup ?? "ansi") === "ansi" && !input.values;

function readLines(text: string, context: Context): Line[] {
  const { ruler, budget } = context;
  if (isBareAnsi(context)) return ansiLines(text, PLAIN, DEFAULT_TABS, ruler, budget);
  return linesOf(read(text, context), context);
}

function written(lines: Line[], context: Context): Output {
  return withDiagnostics(
    { output: encodeLines(lines, context.look.terminalPainter, context.newline, context.budget) },
    context,
  );
}

/** For lines that have been fitted to a width, and so will not break again. */
function fitted(lines: Line[], source: string, context: Context): Output {
  const { args, values } = context.input;
  return written(args || values || source.includes(SOFT_HYPHEN) ? lines.map(withoutSoftHyphens) : lines, context);
}

function ordered(lines: Line[], { isVisual, ruler, budget }: Context): Line[] {
  return isVisual ? visualLines(lines, ruler, budget) : lines;
}

/** For methods that edit text rather than lay it out: tabs stay tabs. */
function edited(runs: Run[], context: Context): Output {
  return written(toLines(runs, KEEP_TABS, context.ruler, context.budget), context);
}

/** For text that goes to the terminal unwrapped. */
export function converted(runs: Run[], context: Context): Output {
  return written(ordered(toLines(runs, KEEP_TABS, context.ruler, context.budget), context), context);
}

/** Undefined if nothing is to be cut. The text is taken as one string, so its other lines are part of what is cut. */
function cutOf(
  lines: Line[],
  width: number,
  options: Partial<Truncation>,
  context: Context,
): [Line, Truncation] | undefined {
  context.budget.checkSize(width);
  const line = lines.at(options.position === "start" ? -1 : 0) as Line;
  if (lines.length === 1 && line.width <= width) return undefined;
  const ellipsis = singleLine(options.ellipsis ?? context.ellipsis);
  const position = options.position === "middle" && line.width < width ? "end" : options.position;
  return [line, { ellipsis, position, preferSpace: options.preferSpace }];
}

function truncated(lines: Line[], width: number, options: Partial<Truncation>, context: Context): Line {
  const cut = cutOf(lines, width, options, context);
  return cut ? elide(cut[0], width, cut[1], context.ruler) : (lines[0] as Line);
}

/** Where the text that was left out begins. In the line, each of its tabs has become spaces. */
function indexOfCut(
  visible: string,
  [line, truncation]: [Line, Truncation],
  width: number,
  { ruler }: Context,
): number {
  if (truncation.position === "start") return 0;
  const { head } = keptEnds(line, width, truncation, ruler);
  let index = 0;
  for (let left = textOf(head).length; left > 0; index++) left -= visible[index] === "\t" ? DEFAULT_TABS.width : 1;
  return index;
}

function find(
  visible: string,
  given: Params<"text.find">["search"],
  { ruler, budget }: Context,
): Result<"text.find">["matches"] {
  const path = at(undefined, "search");
  const found = [given]
    .flat()
    .flatMap((search, index) => findAll(visible, search, budget, Array.isArray(given) ? at(path, index) : path));
  let line = 0;
  let column = 0;
  let reached = 0;
  return found
    .sort((a, b) => a.start - b.start)
    .map(({ start, end }) => {
      const passed = visible.slice(reached, start).split("\n");
      const width = ruler.width((passed.at(-1) as string).replaceAll("\t", " ".repeat(DEFAULT_TABS.width)));
      line += passed.length - 1;
      column = passed.length > 1 ? width : column + width;
      reached = start;
      budget.claimText(end - start + 8);
      return { text: visible.slice(start, end), start, end, line, column };
    });
}

export const textHandlers: PureHandlers<Extract<MethodName, `text.${string}`>> = {
  "text.width"({ texts, markup = "ansi", values }, context) {
    const scope = rootScope(context, texts.length === 1);
    const widths = texts.map(
      (text, index) =>
        (markup === "ansi" && !values ? ansiWidth(text, context.ruler) : undefined) ??
        widthOf(linesOf(parse(text, scope, at(at(undefined, "texts"), index), context), context)),
    );
    return withDiagnostics({ widths }, context);
  },

  "text.wrap"({ text, width, mode = "word", trim }, context) {
    const { ruler, budget, profile } = context;
    const limit = Math.min(budget.checkSize(width), profile.columns || width);
    const isUsual = mode === "word" && trim === undefined && isBareAnsi(context) && !context.isVisual;
    const suitsQuick = isUsual && text.length > LONG_TEXT && HAS_QUICK_UNITS && !text.includes(SOFT_HYPHEN);
    const output = suitsQuick ? quickWrap(text, limit, context) : undefined;
    if (output !== undefined) return { output };
    // A long word may overrun the width if the mode allows it, but never the terminal.
    const most = mode === "word" || mode === "char" ? limit : profile.columns || Number.POSITIVE_INFINITY;
    const cut = (line: Line): Line => (trim ? trimmed(line, ruler) : line);
    const lines: Line[] = [];
    for (const paragraph of readLines(text, context)) {
      const first = lines.length;
      const direction = context.isVisual ? directionIn(paragraph) : undefined;
      wrapLine(cut(paragraph), limit, mode, ruler, budget, lines, trim === false);
      for (let row = first; row < lines.length; row++)
        lines[row] = visualLine(sliceLine(cut(lines[row] as Line), 0, most, ruler), direction, ruler, budget);
    }
    return fitted(lines, text, context);
  },

  "text.truncate"(params, context) {
    const { text, width, eachLine } = params;
    const runs = isBareAnsi(context) && !text.includes("\t") ? undefined : read(text, context);
    const lines = runs ? linesOf(runs, context) : readLines(text, context);
    const texts = eachLine ? lines.map((line) => [line]) : [lines];
    const kept = texts.map((each) => truncated(each, width, params, context));
    const result = fitted(ordered(kept, context), text, context);
    if (eachLine) return { ...result, truncated: lines.some((line) => line.width > width) };
    const visible = plainText(runs ?? (lines[0] as Line).spans);
    const cut = cutOf(lines, width, params, context);
    return {
      ...result,
      truncated: cut !== undefined,
      index: cut ? indexOfCut(visible, cut, width, context) : visible.length,
    };
  },

  "text.excerpt": (params, context) =>
    written(
      [truncated(linesOf([{ text: htmlText(params.text), pen: PLAIN }], context), params.width, params, context)],
      context,
    ),

  "text.slice": (params, context) => edited(slice(read(params.text, context), params, context.ruler), context),

  "text.align"({ text, align, width, pad = " " }, context) {
    const { ruler, budget } = context;
    const lines = ordered(readLines(text, context), context);
    const whole = Math.max(widthOf(lines), budget.checkSize(width ?? 0));
    budget.checkArea(whole, lines.length);
    const padding = (cells: number): Line => lineOf(repeated(singleLine(pad), cells, PLAIN, ruler));
    const aligned = lines.map((line) => {
      const before = cellsBefore(whole - line.width, positionOf(align, 0.5));
      return joined(padding(before), line, padding(width === undefined ? 0 : whole - before - line.width));
    });
    return fitted(aligned, text, context);
  },

  "text.strip"({ text }, context) {
    const { newline, budget } = context;
    const plain = (isBareAnsi(context) ? quickStrip(text, budget) : undefined) ?? plainText(read(text, context));
    return withDiagnostics({ output: newline === "\n" ? plain : plain.replaceAll("\n", newline) }, context);
  },

  "text.case": (params, context) => edited(withCase(read(params.text, context), params.case), context),

  "text.outdent": (params, context) => edited(outdent(read(params.text, context), params, context.budget), context),

  "text.replace": (params, context) => edited(replace(read(params.text, context), params, context.budget), context),

  "text.find"({ text, search }, context) {
    const matches = find(plainText(read(text, context)), search, context);
    return withDiagnostics({ count: matches.length, matches }, context);
  },

  "text.inspect"({ text }, context) {
    const runs = read(text, context);
    const visible = plainText(runs);
    const lines = linesOf(runs, context);
    context.budget.claim(visible.length);
    const graphemes: string[] = [];
    for (let index = 0, end = 0; index < visible.length; index = end) {
      end = context.ruler.next(visible, index);
      graphemes.push(visible.slice(index, end));
    }
    const size = { width: widthOf(lines), height: lines.length };
    const hasPunctuationOrSpace = /[\p{P}\s]/u.test(visible);
    return withDiagnostics(
      { ...size, direction: directionOf(visible), scripts: scriptsOf(visible), graphemes, hasPunctuationOrSpace },
      context,
    );
  },
};
