import type { Sheet } from "../layout/sheet.js";
import { clamp } from "../math.js";
import { PLAIN } from "../style/pen.js";
import { readAnsi } from "../text/ansi.js";
import { EMPTY_LINE, joined, type Line, padded } from "../text/line.js";
import { DEFAULT_TABS, toLines } from "../text/measure.js";
import type { Key } from "./keys.js";

const LEAST_WIDTH_BESIDE = 60;
const LEAST_WIDTH_BELOW = 20;
/** For the list, the rule and the pane. */
const LEAST_ROWS_BELOW = 7;
const RULE_WIDTH = 3;
const MOST_LINES = 10_000;
const LONGEST_LINE = 16 * 1024;

/** How the list and the pane share their room. A pane that is left out has no rows. */
export interface Split {
  isBeside: boolean;
  list: { width: number; rows: number };
  pane: { width: number; rows: number };
}

/** `wanted` is the height of the list. */
export function splitOf(width: number, rows: number, wanted: number): Split {
  const height = Math.min(wanted, rows);
  if (width >= LEAST_WIDTH_BESIDE) {
    const listWidth = Math.floor((width - RULE_WIDTH) / 2);
    const pane = { width: width - RULE_WIDTH - listWidth, rows: height };
    return { isBeside: true, list: { width: listWidth, rows: height }, pane };
  }
  if (width < LEAST_WIDTH_BELOW || rows < LEAST_ROWS_BELOW)
    return { isBeside: false, list: { width, rows: height }, pane: { width, rows: 0 } };
  const listRows = Math.min(wanted, Math.floor((rows - 1) / 2));
  const pane = { width, rows: Math.min(wanted, rows - 1 - listRows) };
  return { isBeside: false, list: { width, rows: listRows }, pane };
}

/** A filter's pane, which scrolls lines that have been rendered for one item. */
export class Preview {
  /** As it was last drawn. */
  size = { width: 0, rows: 0 };
  bytes = 0;
  private item: number | undefined;
  private lines: string[] = [];
  private top = 0;
  /** The columns that the prompt's box takes. */
  private inset = 0;

  /** The width that it will have on a terminal of so many columns. */
  widthAt(columns: number): number {
    return Math.max(1, splitOf(columns - this.inset, 0, 0).pane.width);
  }

  /** `output` is ANSI text, no wider than the pane. */
  show(item: number, output: string): void {
    if (item !== this.item) this.top = 0;
    this.item = item;
    this.lines = output.split("\n", MOST_LINES);
    this.bytes = output.length * 3;
  }

  /** False if the key is not for scrolling. */
  press({ name }: Key): boolean {
    const [, modifier, direction] = /^(shift|alt)-(up|down)$/.exec(name) ?? [];
    if (!modifier) return false;
    const distance = modifier === "alt" ? this.size.rows : 1;
    this.scrollTo(this.top + (direction === "up" ? -distance : distance));
    return true;
  }

  /** The list with the pane beside or after it. The pane is empty unless its lines are those of the `current` item. */
  draw(list: Line[], current: number | undefined, split: Split, sheet: Sheet): Line[] {
    this.size = split.pane;
    this.inset = (sheet.context.profile.columns || sheet.width) - sheet.width;
    this.scrollTo(this.top);
    if (split.pane.rows === 0) return list;
    if (current !== this.item) this.top = 0;
    const lines = current === this.item ? this.lines : [];
    const pane = Array.from({ length: split.pane.rows }, (_, row) => this.line(lines[this.top + row], sheet));
    if (!split.isBeside) return [...list, this.ruleBelow(lines.length, sheet), ...pane];
    return list.map((line, row) => {
      const item = padded(line, 0, split.list.width - line.width, sheet.scope.pen);
      return joined(item, this.ruleBeside(row, lines.length, sheet), pane[row] ?? EMPTY_LINE);
    });
  }

  private scrollTo(top: number): void {
    this.top = clamp(top, 0, Math.max(0, this.lines.length - this.size.rows));
  }

  private line(written: string | undefined, sheet: Sheet): Line {
    if (!written) return EMPTY_LINE;
    const { ruler, budget } = sheet.context;
    const { runs } = readAnsi(written.slice(0, LONGEST_LINE), PLAIN, ruler, budget);
    return sheet.fit(toLines(runs, DEFAULT_TABS, ruler, budget)[0] ?? EMPTY_LINE, this.size.width);
  }

  /** It is also the scroll bar. */
  private ruleBeside(row: number, total: number, sheet: Sheet): Line {
    const { rows } = this.size;
    const isThumb = total > rows && row === Math.round((this.top / (total - rows)) * (rows - 1));
    return sheet.text(isThumb ? sheet.glyph(" ┃ ", " # ") : sheet.glyph(" │ ", " | "), "select.status");
  }

  private ruleBelow(total: number, sheet: Sheet): Line {
    const { rows, width } = this.size;
    const place = total > rows ? ` ${this.top + 1}-${this.top + rows} of ${total}` : "";
    return sheet.fit(sheet.text(place.padStart(width, sheet.glyph("─", "-")), "select.status"));
  }
}
