// The rows of a text that is being edited. It is wrapped in pieces, and an edit wraps only those that it changes.

import { Outgrown } from "../budget.js";
import type { Context } from "../context.js";
import { shownText } from "../layout/field.js";
import { prefixOf } from "../layout/hanging.js";
import type { Pen } from "../style/pen.js";
import { type Line, textOf } from "../text/line.js";
import { wrapLine } from "../text/wrap.js";

/** About a millisecond of wrapping. */
const PIECE_LENGTH = 4000;
/** A piece's last rows may depend on the text after it, so the next piece starts with them. */
const UNSETTLED_ROWS = 2;
const ROW_BYTES = 200;

/** A row on the screen: where in the text it starts, and the number of the line that starts there, if one does. */
export interface Row {
  start: number;
  line: Line;
  number: number | undefined;
}

interface Look {
  width: number;
  pen: Pen;
  context: Context;
}

function wrapped(text: string, { width, pen, context }: Look): Line[] {
  const lines: Line[] = [];
  wrapLine(prefixOf(text, pen, context), width, "word", context.ruler, context.budget, lines, true);
  return lines;
}

export class TextRows {
  /** That of the last drawing. Before the first, there are no rows. */
  private look: Look | undefined;
  private text: string | undefined;
  private rows: Row[] = [];
  /** The pieces of `text`, wrapped. */
  private pieces = new Map<string, Line[]>();

  get bytes(): number {
    return ROW_BYTES * this.rows.length;
  }

  setLook(look: Look): void {
    const old = this.look;
    this.look = look;
    if (look.width === old?.width && look.pen === old.pen && look.context.ruler === old.context.ruler) return;
    this.text = undefined;
    this.pieces.clear();
  }

  /** In one step, unless `wrap` has been through this text. */
  of(text: string): Row[] {
    Array.from(this.steps(text));
    return this.rows;
  }

  /** Each step has the whole budget. One that outgrows it leaves the text to `of`. */
  *wrap(text: string): Generator<void> {
    if (!this.look) return;
    const { context } = this.look;
    const steps = this.steps(text);
    try {
      for (;;) {
        // Other calls may have run since the last step.
        context.resume();
        context.budget.restart();
        if (steps.next().done) return;
        yield;
      }
    } catch (error) {
      if (!(error instanceof Outgrown)) throw error;
    }
  }

  private *steps(text: string): Generator<void> {
    const { look } = this;
    if (!look || text === this.text) return;
    const rows: Row[] = [];
    const pieces = new Map<string, Line[]>();
    let start = 0;
    let nextPause = PIECE_LENGTH;
    for (const [index, line] of shownText(text).split("\n").entries()) {
      let offset = 0;
      do {
        for (const row of this.settledRows(line.slice(offset), look, pieces)) {
          rows.push({ start: start + offset, line: row, number: offset === 0 ? index + 1 : undefined });
          offset += textOf(row).length;
        }
        if (start + offset < nextPause) continue;
        nextPause = start + offset + PIECE_LENGTH / 2;
        yield;
      } while (offset < line.length);
      start += line.length + 1;
    }
    this.text = text;
    this.rows = rows;
    this.pieces = pieces;
  }

  /** At least one row from the start of a line. A piece that is too short to settle any is doubled. */
  private settledRows(line: string, look: Look, pieces: Map<string, Line[]>): Line[] {
    for (let length = PIECE_LENGTH; ; length *= 2) {
      const piece = line.slice(0, length);
      const rows = pieces.get(piece) ?? this.pieces.get(piece) ?? wrapped(piece, look);
      pieces.set(piece, rows);
      if (piece.length === line.length) return rows;
      if (rows.length > UNSETTLED_ROWS) return rows.slice(0, -UNSETTLED_ROWS);
    }
  }
}
