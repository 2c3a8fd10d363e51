// Draws what every prompt has round it: the title, the box, and the hints or a refusal.

import { at } from "../../../protocol/errors.js";
import { USUAL_COLUMNS, USUAL_ROWS } from "../../../protocol/names.js";
import { NodeBuilder } from "../build.js";
import type { Context } from "../context.js";
import { frameLines, type Position, type Shown } from "../encode/frame.js";
import { type Block, blockOf, type Element, type Room } from "../layout/element.js";
import type { Scope } from "../layout/scope.js";
import { Sheet } from "../layout/sheet.js";
import { themedRules } from "../part-styles.js";
import { rootScope } from "../root.js";
import type { Pen } from "../style/pen.js";
import { NO_RULES, type Rules } from "../style/rules.js";
import { joined, type Line, type Span, textOf } from "../text/line.js";
import type { PartName } from "../theme/parts.js";
import type { Drawing, Fields, Hint, Prompt } from "./prompt.js";

/** With fewer rows than this, the hints give way. */
const ROWS_FOR_HINTS = 4;

/** A screen's worth of drawing is far less. */
export const MOST_EFFORT = 150_000;

/** A title that has been laid out ahead of its frames. */
export interface Title {
  width: number;
  lines: readonly Line[];
}

const [TITLE, STYLE, STYLES] = ["title", "style", "styles"].map((name) => at(undefined, name));

function rulesOf(name: PartName, fields: Fields, context: Context): Rules {
  const themed = themedRules(name, fields.themed, context);
  const own = fields.styles?.[name];
  const inherited = name === "select.selected" ? rulesOf("select.item", fields, context) : NO_RULES;
  return { ...inherited, ...themed, ...context.styles.resolve(own, at(STYLES, name)) };
}

/** As many as fit. */
function hintLine(hints: Hint[], sheet: Sheet): Line {
  let line = joined();
  for (const [keys, action] of hints) {
    const hint = joined(
      sheet.text(line.width > 0 ? sheet.glyph(" · ", ", ") : "", "prompt.hint"),
      sheet.text(typeof keys === "string" ? keys : sheet.glyph(...keys), "prompt.key"),
      sheet.text(` ${action}`, "prompt.hint"),
    );
    if (line.width + hint.width > sheet.width) break;
    line = joined(line, hint);
  }
  return line;
}

function titleLines(fields: Fields, width: number, scope: Scope, builder: NodeBuilder): readonly Line[] {
  if (fields.title === undefined || fields.title === "") return [];
  return builder.styled(fields.title, rulesOf("select.title", fields, builder.context), scope, TITLE).layout({ width })
    .lines;
}

export function plainTitle(fields: Fields, context: Context): string {
  const lines = titleLines(fields, Number.POSITIVE_INFINITY, rootScope(context, false), new NodeBuilder(context));
  return lines.map(textOf).join("\n");
}

/** Lays out what `layOut` gives, in the prompt's box. */
function boxedLines(
  fields: Fields,
  isFull: boolean,
  builder: NodeBuilder,
  layOut: (room: Room, scope: Scope) => Block,
): readonly Line[] {
  const { context } = builder;
  const { columns, rows } = context.profile;
  const size = { width: columns || USUAL_COLUMNS, height: rows || (isFull ? USUAL_ROWS : undefined) };
  const inside = (scope: Scope): Element => ({
    natural: size.width,
    floor: 1,
    minWidth: () => 1,
    layout: (room) => layOut(room, scope),
  });
  const rules = isFull ? NO_RULES : context.styles.resolve(fields.style, STYLE);
  return builder.boxed(rules, rootScope(context, false), inside).layout(size).lines;
}

/** The title, as `drawPrompt` would lay it out. */
export function drawTitle(fields: Fields, isFull: boolean, context: Context): Title {
  const builder = new NodeBuilder(context);
  let title: Title = { width: 0, lines: [] };
  boxedLines(fields, isFull, builder, ({ width }, scope) => {
    title = { width, lines: titleLines(fields, width, scope, builder) };
    return blockOf([]);
  });
  return title;
}

/** Gives a line a first span of its own, by which it can be found again. */
function marked(lines: Line[], y: number, pen: Pen): Span | undefined {
  const line = lines[y];
  if (!line) return undefined;
  const [first = { text: " ", pen, width: 1 }, ...others] = line.spans;
  const mark = { ...first };
  lines[y] = { spans: [mark, ...others], width: Math.max(line.width, mark.width) };
  return mark;
}

/** A style may have put a box round the line since, but has left its spans as they were. */
function positionOf(first: Span, x: number, lines: readonly Line[]): Position | undefined {
  const y = lines.findIndex(({ spans }) => spans.includes(first));
  const spans = lines[y]?.spans.slice(0, lines[y].spans.indexOf(first));
  return spans && { x: spans.reduce((column, span) => column + span.width, x), y };
}

/** The title, the prompt, and under it the hints or why an answer was refused. It is never larger than the terminal. */
export function drawPrompt(
  prompt: Pick<Prompt, "draw" | "isFullScreen" | "placeAt">,
  fields: Fields,
  refusal: string | undefined,
  context: Context,
  kept?: Title,
): Shown {
  const { budget } = context;
  const builder = new NodeBuilder(context);
  const isFull = prompt.isFullScreen ?? false;
  let cursor: { first: Span; x: number } | undefined;
  let origin: Span | undefined;
  const lines = boxedLines(fields, isFull, builder, ({ width, height = budget.limits.size }, scope) => {
    const hasFoot = refusal === undefined ? fields.hints !== false && height >= ROWS_FOR_HINTS : height > 1;
    const room = Math.max(1, height - Number(hasFoot));
    const wholeTitle = kept?.width === width ? kept.lines : titleLines(fields, width, scope, builder);
    // The prompt itself keeps at least half of the rows.
    const title = wholeTitle.slice(0, Math.max(Math.floor(room / 2), room - 3));
    const sheet = new Sheet(width, room - title.length, (name) => rulesOf(name, fields, context), scope, context);
    const drawing = prompt.draw(sheet);
    const first = drawing.cursor && marked(drawing.lines, drawing.cursor.y, scope.pen);
    if (drawing.cursor && first) cursor = { first, x: drawing.cursor.x };
    if (fields.mouse && prompt.placeAt) origin = drawing.cursor?.y === 0 ? first : marked(drawing.lines, 0, scope.pen);
    const foot =
      refusal === undefined ? hintLine(drawing.hints, sheet) : sheet.fit(sheet.text(refusal, "prompt.error"));
    return blockOf([...title, ...drawing.lines, ...(hasFoot ? [foot] : [])]);
  });
  prompt.placeAt?.(origin && positionOf(origin, 0, lines));
  return {
    lines: frameLines(lines, "ansi", context),
    cursor: cursor && positionOf(cursor.first, cursor.x, lines),
    isFull,
  };
}

/** The lines that an answered prompt leaves, however many they are. */
export function drawSummary(prompt: Prompt, fields: Fields, context: Context): readonly string[] {
  if (!prompt.summary) return [];
  const draw = (sheet: Sheet): Drawing => ({ lines: prompt.summary?.(sheet) ?? [], hints: [] });
  const tall = context.withProfile({ ...context.profile, rows: 0 });
  return drawPrompt({ draw }, { ...fields, hints: false }, undefined, tall).lines;
}
