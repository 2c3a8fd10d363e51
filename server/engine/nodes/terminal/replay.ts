import type { Context } from "../../context.js";
import type { Pen } from "../../style/pen.js";
import { applySequence } from "../../text/ansi.js";
import { carriesString, introducerAt, nextControl, sequenceEnd } from "../../text/escapes.js";
import type { Run } from "../../text/runs.js";
import { Pens, runsOf, sequenceOfSource, sourceOf } from "./cells.js";
import { type Emulator, openEmulator } from "./emulator.js";

const IS_STYLE = /^(?:\x1b\[|\x9b)[\d;:]*m$/;
const SAVES = /^\x1b(?:7|\[s|\[\?104[89]h)$/;
const RESTORES = /^\x1b(?:8|\[u|\[\?104[89]l)$/;
const RESETS = /^\x1b(?:c|\[!p)$/;
const HALF_A_PAIR = /[\ud800-\udbff]/;
const PIECE = 64 * 1024;
/** Longer than any link. Of a longer sequence, such as an image, only the end matters. */
const LONGEST_SEQUENCE = 8192;

export interface Row {
  runs: Run[];
  /** The line of the input that wrote it. A blank row has none. */
  source: number | undefined;
  /** Whether it is the rest of the row above. */
  isWrapped: boolean;
}

export interface Setup {
  cols: number;
  rows: number;
  /** A recording has what the terminal was sent. In a program's own output, a newline also returns the carriage. */
  isRaw?: boolean;
  /** Whether the caller will join wrapped rows, which then need the spaces at their ends. */
  joinsRows?: boolean;
}

/** A terminal that is given a program's output, piece by piece. */
export class Replay {
  /** The rows that have left the top of the screen. */
  readonly scrollback: Row[] = [];
  wasErased = false;
  pen: Pen;
  savedPen: Pen;
  /** The start of a sequence or a character that the last piece ended inside. */
  unfinished = "";
  private source = 0;
  private latest = 0;
  private unsent = "";
  private readonly pens: Pens;
  private readonly opened: Emulator;

  constructor(
    private readonly setup: Setup,
    base: Pen,
    private readonly context: Context,
  ) {
    this.pen = base;
    this.savedPen = base;
    this.pens = new Pens(base);
    this.opened = openEmulator({ cols: setup.cols, rows: setup.rows }, context, {
      onScroll: (count) => this.keep(count),
      onScrollbackErased: () => {
        this.scrollback.length = 0;
        this.wasErased = true;
      },
    });
  }

  /** The emulator, when it has taken all that was written. */
  get emulator(): Emulator {
    const { unsent } = this;
    this.unsent = "";
    this.opened.write(unsent);
    return this.opened;
  }

  /** What is written from now on comes from this line of the input. */
  beginLine(source: number): void {
    this.source = source;
    this.latest = Math.max(this.latest, source);
    this.unsent += sequenceOfSource(source);
  }

  /** Passes the text on with its styles as numbers, and without titles, images and other strings. */
  write(piece: string): void {
    const whole = this.unfinished + piece;
    this.unfinished = HALF_A_PAIR.test(whole.slice(-1)) ? whole.slice(-1) : "";
    const text = whole.slice(0, whole.length - this.unfinished.length).toWellFormed();
    for (let index = 0; index < text.length; ) {
      const control = nextControl(text, index);
      const plain = text.slice(index, control);
      // Not the emulator's own setting for this, which the input could switch off.
      this.unsent += this.setup.isRaw ? plain : plain.replaceAll("\n", "\r\n");
      if (control === text.length) break;
      this.context.budget.claim(1);
      index = sequenceEnd(text, control);
      if (index <= text.length) this.obey(text.slice(control, index));
      else this.hold(text.slice(control));
      if (this.unsent.length >= PIECE) void this.emulator;
    }
  }

  /** Rows above the cursor that no longer fit go to the scrollback, so that their text is not cut. */
  resize(cols: number, rows: number): void {
    const { terminal, write, resize } = this.emulator;
    const { active } = terminal.buffer;
    let leaving = active.cursorY + 1 - rows;
    for (let row = 0; row < active.cursorY; row++)
      if ((active.getLine(row)?.translateToString(true, cols) ?? "").trim() !== "")
        leaving = Math.max(leaving, row + 1);
    if (leaving > 0 && active.type === "normal") write(`\x1b[${leaving}S\x1b[${leaving}A`);
    resize(cols, rows);
  }

  /** Moves the screen's rows to the scrollback, and starts again at its top. */
  clearToScrollback(): void {
    for (const row of this.screen()) this.scrollback.push(row);
    this.emulator.write(`\x1b[49m\x1b[H\x1b[2J${this.pens.sequenceOf(this.pen)}`);
  }

  /** With no blank rows at the end. */
  screen(buffer: "active" | "normal" = "active"): Row[] {
    const rows = this.rowsOf(buffer, this.emulator.terminal.rows);
    return rows.slice(0, rows.findLastIndex(({ runs }) => runs.length > 0) + 1);
  }

  close(): void {
    this.opened.terminal.dispose();
  }

  private obey(sequence: string): void {
    const { base } = this.pens;
    if (IS_STYLE.test(sequence) || carriesString(introducerAt(sequence, 0))) {
      this.pen = applySequence(this.pen, sequence, 0, sequence.length, base);
      this.unsent += this.pens.sequenceOf(this.pen);
    } else if (RESTORES.test(sequence) || RESETS.test(sequence)) {
      this.pen = RESETS.test(sequence) ? base : this.savedPen;
      this.unsent += sequence + this.pens.sequenceOf(this.pen) + sequenceOfSource(this.source);
    } else if (sequence.charCodeAt(0) < 0xa0) this.unsent += sequence;
    if (SAVES.test(sequence)) this.savedPen = this.pen;
  }

  private hold(start: string): void {
    this.unfinished = start.length > LONGEST_SEQUENCE ? start.slice(0, LONGEST_SEQUENCE) + start.slice(-1) : start;
  }

  private keep(count: number): void {
    for (const row of this.rowsOf("active", count)) this.scrollback.push(row);
  }

  private rowsOf(name: "active" | "normal", count: number): Row[] {
    const { terminal } = this.opened;
    const buffer = terminal.buffer[name];
    const cell = buffer.getNullCell();
    const rows: Row[] = [];
    for (let index = 0; index < count; index++) {
      const row = buffer.getLine(index);
      if (!row) break;
      const goesOn = this.setup.joinsRows === true && index + 1 < terminal.rows && buffer.getLine(index + 1)?.isWrapped;
      const runs = runsOf(row, cell, this.pens, goesOn === true);
      this.context.budget.claim(5 + runs.length + terminal.cols / 64);
      rows.push({ runs, source: sourceOf(row, cell, this.latest), isWrapped: row.isWrapped });
    }
    return rows;
  }
}
