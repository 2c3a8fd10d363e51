import type { Budget } from "../budget.js";
import { clamp } from "../math.js";
import { BOLD, type Pen, UNDERLINE } from "../style/pen.js";
import { bodyStart, CSI, introducerAt } from "./escapes.js";
import type { Ruler } from "./ruler.js";
import { addRun, type Run } from "./runs.js";

/** A terminal stops the cursor at its edge, and programs rely on that. This stands for the edge. */
const FARTHEST_MOVE = 1000;
const TAB_STOP = 8;
/** Stands in the later cells of a wide character. */
const COVERED = "";

interface Cell {
  text: string;
  pen: Pen;
}

/** Whether the control or sequence from `start` to `end` can make its line differ from the text that was written. */
export function isRedraw(source: string, start: number, end: number): boolean {
  const code = source.charCodeAt(start);
  if (code === 0x0d) return end < source.length && !"\r\n".includes(source.charAt(end));
  if (code === 0x08) return true;
  const last = source.charAt(end - 1);
  if (last === "m" || end > source.length) return false;
  const introducer = introducerAt(source, start);
  if (introducer !== CSI) return introducer === 0x37 && code === 0x1b;
  // At the end of a line there is nothing to its right to erase, and grep does that after every colour.
  return last === "K" ? /[12]/.test(source.charAt(end - 2)) : "CDG`as".includes(last);
}

/**
 * One line of a terminal, for text that moves along it. With ⌫ for backspace:
 *
 *   load 10%\rload 100%   shows   load 100%          N⌫N_⌫f   shows a bold N and an underlined f
 */
export class RedrawnLine {
  /** A cell that is blank because it was skipped or erased is undefined. */
  private readonly cells: (Cell | undefined)[] = [];
  private cursor = 0;
  private saved = 0;
  /** Where the last cluster was written, while only backspaces have come since. */
  private struck = -1;

  constructor(
    private readonly base: Pen,
    private readonly ruler: Ruler,
    private readonly budget: Budget,
  ) {}

  /** The text has no control but tab. */
  write(text: string, pen: Pen): void {
    this.budget.work(text.length);
    for (let index = 0, end = 0; index < text.length; index = end) {
      end = this.ruler.next(text, index);
      const [cluster, width] = [text.slice(index, end), this.ruler.clusterWidth];
      if (cluster === "\t") this.tab();
      else if (width === 0) this.attach(cluster);
      else if (!this.overstrike(cluster, width)) this.put(cluster, width, pen);
    }
  }

  /** Obeys the control or sequence from `start` to `end`, if it acts along the line. */
  obey(source: string, start: number, end: number): void {
    const code = source.charCodeAt(start);
    const introducer = introducerAt(source, start);
    if (code === 0x08) this.cursor = Math.max(0, this.cursor - 1);
    else if (code === 0x0d) this.moveTo(0);
    else if (code === 0x1b && (introducer === 0x37 || introducer === 0x38))
      this.act(introducer === 0x37 ? "s" : "u", 0);
    else if (introducer === CSI && end <= source.length) {
      const parameter = source.slice(bodyStart(source, start), end - 1);
      if (/^\d*$/.test(parameter)) this.act(source.charAt(end - 1), Math.min(Number(parameter), FARTHEST_MOVE));
    }
  }

  addTo(runs: Run[]): void {
    const { cells, base } = this;
    while (cells.length > 0 && !cells.at(-1)) cells.pop();
    let run = { text: "", pen: base };
    for (const cell of cells) {
      const { text, pen } = cell ?? { text: " ", pen: base };
      if (pen !== run.pen) {
        addRun(runs, run.text, run.pen);
        run = { text: "", pen };
      }
      run.text += text;
    }
    addRun(runs, run.text, run.pen);
  }

  private act(action: string, parameter: number): void {
    const { cursor, cells } = this;
    const count = parameter || 1;
    if (action === "C" || action === "a") this.moveTo(cursor + count);
    else if (action === "D") this.moveTo(cursor - count);
    else if (action === "G" || action === "`") this.moveTo(count - 1);
    else if (action === "s") this.saved = cursor;
    else if (action === "u") this.moveTo(this.saved);
    else if (action === "X") this.erase(cursor, cursor + count);
    else if (action === "K") this.erase(parameter === 0 ? cursor : 0, parameter === 1 ? cursor + 1 : cells.length);
    else if (action === "J" && parameter === 0) this.erase(cursor, cells.length);
    else if ((action === "P" || action === "@") && cursor < cells.length) {
      const [removed, added] = action === "P" ? [count, 0] : [0, count];
      this.erase(cursor, cursor + removed);
      this.budget.claim(added / 4);
      this.budget.work(cells.length / 16);
      cells.splice(cursor, removed, ...Array(added).fill(undefined));
    }
  }

  private moveTo(column: number): void {
    this.cursor = clamp(column, 0, Math.max(this.cells.length, FARTHEST_MOVE));
    this.struck = -1;
  }

  /** Half a wide character cannot stay, so what the edges cut goes too. */
  private erase(from: number, to: number): void {
    const { cells } = this;
    let [start, end] = [from, to];
    while (start > 0 && cells[start]?.text === COVERED) start--;
    while (cells[end]?.text === COVERED) end++;
    this.budget.work((end - start) / 16);
    if (end >= cells.length) cells.length = Math.min(start, cells.length);
    else cells.fill(undefined, start, end);
    this.struck = -1;
  }

  private put(text: string, width: number, pen: Pen): void {
    const { cells, cursor } = this;
    // Spaces that are written over text are there to erase it.
    const isEraser = text === " " && pen === this.base && cursor < cells.length;
    if (cursor + width > cells.length) this.budget.claim((cursor + width - cells.length) / 4);
    const { length } = cells;
    this.erase(cursor, cursor + width);
    while (cells.length < Math.max(length, cursor)) cells.push(undefined);
    cells[cursor] = isEraser ? undefined : { text, pen };
    for (let covered = 1; covered < width; covered++) cells[cursor + covered] = { text: COVERED, pen };
    this.struck = cursor;
    this.cursor += width;
  }

  private tab(): void {
    this.cursor += TAB_STOP - (this.cursor % TAB_STOP);
    this.struck = -1;
  }

  private attach(marks: string): void {
    let column = this.cursor - 1;
    while (this.cells[column]?.text === COVERED) column--;
    const cell = this.cells[column];
    if (cell) cell.text += marks;
  }

  /** How man and nroff write bold and underline. */
  private overstrike(text: string, width: number): boolean {
    const { struck, cells } = this;
    const under = cells[struck];
    if (
      !under ||
      text === " " ||
      this.cursor < struck ||
      (this.cursor > struck && cells[this.cursor]?.text !== COVERED)
    )
      return false;
    // An underscore over itself goes on as the word began.
    const isUnderlined = text === "_" && (cells[struck - 1]?.pen.attributes ?? 0) & UNDERLINE;
    const added = under.text === text && !isUnderlined ? BOLD : under.text === "_" || text === "_" ? UNDERLINE : 0;
    if (added === 0) return false;
    const [shown, cellsWide] = text === "_" ? [under.text, this.ruler.width(under.text)] : [text, width];
    this.cursor = struck;
    this.put(shown, cellsWide, under.pen.withAttributes(under.pen.attributes | added));
    return true;
  }
}
